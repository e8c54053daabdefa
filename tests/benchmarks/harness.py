"""What every benchmark shares: graphs, timing, and the report of targets.

A benchmark is a module ``bench_<topic>.py`` with a function ``run(report)``.
"""

import os
import statistics
import time
from functools import cache
from pathlib import Path

import numpy as np

from vfco_engine import Graph
from vfco_engine.compiled import kernel


class Report:
    """Prints figures, and remembers the targets that were missed."""

    def __init__(self):
        self.missed = []

    def note(self, text):
        print(f"  {text}", flush=True)

    def target(self, what, value, *, at_most=None, at_least=None, unit=""):
        met = value <= at_most if at_least is None else value >= at_least
        goal = f"≤ {at_most:,}" if at_least is None else f"≥ {at_least:,}"
        shown = f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
        line = f"{what}: {shown}{unit} (target {goal}{unit})"
        self.note(f"{'met   ' if met else 'MISSED'} {line}")
        if not met:
            self.missed.append(line)


def timed(function, *arguments, **options):
    """The result of one call, and its seconds."""
    start = time.perf_counter()
    result = function(*arguments, **options)
    return result, time.perf_counter() - start


def median_seconds(function, inputs):
    """The median time of ``function`` over the inputs, each used once."""
    return statistics.median(timed(function, item)[1] for item in inputs)


def corpus_file(name, report):
    """A file of the public corpus that VFCO_CORPUS names, or None with a note."""
    folder = os.environ.get("VFCO_CORPUS")
    if not folder:
        report.note(f"skipped {name}: VFCO_CORPUS is not set")
    return Path(folder, name) if folder else None


@cache
def grid(n):
    """A square grid of about n vertices, named 0, 1, 2, ..."""
    side = round(n**0.5)
    at = np.arange(side * side).reshape(side, side)
    across = np.column_stack((at[:, :-1].ravel(), at[:, 1:].ravel()))
    down = np.column_stack((at[:-1].ravel(), at[1:].ravel()))
    return Graph.from_edges(np.concatenate((across, down)))


@cache
def barabasi_albert(n):
    """Preferential attachment with about 3n edges, named 0, 1, 2, ..."""
    return Graph.from_edges(_attach(np.random.default_rng(n).random(3 * (n - 1))))


@kernel
def _attach(dice):
    edges = np.zeros((len(dice), 2), np.int64)
    for i in range(len(dice)):
        end = int(dice[i] * 2 * (i - i % 3))
        edges[i, 1] = edges[end // 2, end % 2] if i >= 3 else 0
        edges[i, 0] = i // 3 + 1
    return edges
