"""Data structures that several oracles share, one per file."""
