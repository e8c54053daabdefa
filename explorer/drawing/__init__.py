"""Pure functions from the engine's structures to pictures. Nothing here knows Streamlit."""
