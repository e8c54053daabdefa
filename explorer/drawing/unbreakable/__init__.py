"""Pictures of the unbreakable-decomposition oracle and of the decomposition debugger."""
