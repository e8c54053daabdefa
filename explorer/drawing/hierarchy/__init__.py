"""Pictures of a low-degree hierarchy: its levels, its construction, and an update on it."""
