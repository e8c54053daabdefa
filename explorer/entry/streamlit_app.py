"""Stands apart from ``pages``: Streamlit would run a folder of that name beside it as scripts."""

from explorer.app import main

if __name__ == "__main__":
    main()
