"""Quantities as people read them."""


def duration(seconds: float) -> str:
    """A time with two or three digits: "4.2 µs", "130 ms", "2.5 s"."""
    unit, size = ("s", 1.0) if seconds >= 1 else ("ms", 1e-3) if seconds >= 1e-3 else ("µs", 1e-6)
    return f"{rounded(seconds / size)}\u00a0{unit}"


def memory(count: float) -> str:
    """A number of bytes: "310 kB", "2.4 MB"."""
    unit, size = ("MB", 1e6) if count >= 1e6 else ("kB", 1e3) if count >= 1e3 else ("B", 1.0)
    return f"{rounded(count / size)}\u00a0{unit}"


def rounded(value: float) -> str:
    """A number with no more digits than matter."""
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"
