"""What a lesson can be about. Each module here has ``scene(scenario)`` and its own ``FACTS``."""
