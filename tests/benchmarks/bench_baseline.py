"""Reading files, against the time that commit 71c1d39 took, which judged no reading.

VFCO_BASELINE names a checkout of that commit. Both versions run on the same core and read each
file in turns. The figure is the median over the rounds of new CPU time over old.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.benchmarks.bench_reading import WRITERS
from tests.benchmarks.harness import barabasi_albert

ROUNDS = {10**3: 41, 10**4: 21, 10**5: 11, 10**6: 7}
QUICK_TO_READ = ("edge list", "CSV with names", "PACE")

READER = """
import os, sys, time
from vfco_engine import read_graph
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
for line in sys.stdin:
    start = time.process_time()
    m = read_graph(line.strip()).m
    print(time.process_time() - start, m, flush=True)
"""


@contextmanager
def reader(checkout):
    """A function that has this checkout read a file, and gives the seconds and the edges."""
    with subprocess.Popen(
        [sys.executable, "-c", READER],
        cwd=checkout,
        env={**os.environ, "PYTHONPATH": str(checkout)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as process:

        def read(path):
            print(path, file=process.stdin, flush=True)
            seconds, m = process.stdout.readline().split()
            return float(seconds), int(m)

        yield read


def run(report):
    if not (baseline := os.environ.get("VFCO_BASELINE")):
        report.note("skipped: VFCO_BASELINE is not set")
        return
    here = Path(__file__).parents[2]
    with tempfile.TemporaryDirectory() as folder, reader(here) as new, reader(baseline) as old:
        path = Path(folder, "graph")
        for title, write in WRITERS.items():
            for m, rounds in ROUNDS.items():
                if m == 10**6 and title not in QUICK_TO_READ:
                    continue
                graph = barabasi_albert(m // 3 + 1)
                path.write_text(write(graph))
                assert new(path)[1] == old(path)[1] == graph.m
                ratios = [new(path)[0] / old(path)[0] for _ in range(rounds)]
                report.target(f"{title}, {m:,} edges", statistics.median(ratios), at_most=1)
