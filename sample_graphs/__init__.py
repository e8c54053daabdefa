"""The graphs that ship with vfco. README.md gives their sources."""
