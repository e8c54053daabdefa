"""Run every benchmark, or those named: ``python -m tests.benchmarks [topic ...]``."""

import importlib
import os
import platform
import sys
from pathlib import Path

from tests.benchmarks.harness import Report

known = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*"))
if unknown := set(sys.argv[1:]) - set(known):
    sys.exit(f"There is no benchmark {min(unknown)!r}; choose from {', '.join(known)}.")

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
report = Report()
for topic in sys.argv[1:] or known:
    print(f"\n{topic}", flush=True)
    importlib.import_module(f"tests.benchmarks.bench_{topic}").run(report)
print(f"\nTargets missed: {len(report.missed)}", *report.missed, sep="\n  ")
sys.exit(bool(report.missed))
