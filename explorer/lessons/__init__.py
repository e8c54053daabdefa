"""Lessons as data, and the facts by which the engine marks them. See ``docs/lessons.md``."""
