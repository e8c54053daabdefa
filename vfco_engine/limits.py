"""Size limits. Each is checked before the memory that it guards is taken."""

from numbers import Integral

from vfco_engine.errors import LimitError, VfcoError

MAX_FILE_BYTES = 256 * 2**20
"""Largest graph file, after unpacking."""
MAX_VERTICES = 5_000_000
MAX_EDGES = 20_000_000
MAX_NESTING = 100
"""Deepest nesting of brackets, elements or subgraphs in a file."""
MEMORY_BUDGET = 4 * 2**30
"""Default for every oracle's ``memory_budget``, in bytes."""


def check_size(vertices: int = 0, edges: int = 0) -> None:
    """Refuse a graph with too many vertices or edges."""
    for count, limit, what in ((vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges")):
        if count > limit:
            raise LimitError(f"The graph has {count:,} {what}, past the limit of {limit:,} {what}.")


def check_memory(estimate: int, budget: int) -> None:
    """Refuse to build an oracle whose estimated size in bytes is past the budget."""
    if estimate > budget:
        raise LimitError(
            f"This oracle needs about {estimate / 2**20:,.1f} MB, past the memory budget of "
            f"{budget / 2**20:,.1f} MB; lower the bound on failures or raise memory_budget."
        )


def check_bound(parameter: str, value: object) -> int:
    """Return a bound on failures as an ``int``, refusing anything but 0, 1, 2, ..."""
    if not isinstance(value, Integral) or int(value) < 0:
        raise VfcoError(f"{parameter} must be a whole number of at least 0, not {value!r}.")
    return int(value)
