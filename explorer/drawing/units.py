"""Quantities and names as people read them."""

from math import floor, log10


def duration(seconds: float) -> str:
    """A time with two or three digits: "4.2 µs", "130 ms", "2.5 s"."""
    unit, size = ("s", 1.0) if seconds >= 1 else ("ms", 1e-3) if seconds >= 1e-3 else ("µs", 1e-6)
    return f"{rounded(seconds / size)}\u00a0{unit}"


def memory(count: float) -> str:
    """A number of bytes: "310 kB", "2.4 MB"."""
    unit, size = ("MB", 1e6) if count >= 1e6 else ("kB", 1e3) if count >= 1e3 else ("B", 1.0)
    return f"{rounded(count / size)}\u00a0{unit}"


def percent(share: float) -> str:
    """A share that never rounds to nothing: "16.7%", "0.0023%", and "0%" only for none."""
    if not share:
        return "0%"
    return f"{share:.{max(1, -1 - floor(log10(share)))}%}"


def shortened(name: str) -> str:
    """A name short enough for a headline. Both ends stay, since either may tell it from others."""
    return name if len(name) <= 24 else f"{name[:16]}…{name[-7:]}"


def rounded(value: float) -> str:
    """A number with no more digits than matter."""
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"
