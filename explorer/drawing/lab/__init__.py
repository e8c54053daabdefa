"""The prediction-error experiment as charts, each with a sentence on what it shows."""
