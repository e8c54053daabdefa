"""``vfco verify FILE --decomposition X.td``: the checks of the decomposition debugger."""

from explorer.commands.shared import print_json, progress_bar
from vfco_engine.graph import Graph, counted
from vfco_engine.inspection import json_ready
from vfco_engine.unbreakable import Decomposition, Diagnosis, diagnose, read_td

DEFAULT_K = 2


def run(graph: Graph, path: str, k: int | None, q: int | None, as_json: bool) -> int:
    """Print every check, and return 1 if one fails. k and q default to the file's own claim."""
    decomposition = read_td(path, graph)
    if k is None:
        k = DEFAULT_K if decomposition.k is None else decomposition.k
    if q is None and k == decomposition.k:
        q = decomposition.q
    with progress_bar() as progress:
        diagnosis = diagnose(decomposition, k, q, progress)
    if as_json:
        head = {"ok": diagnosis.ok, "bags": len(decomposition), "notes": decomposition.notes}
        print_json(json_ready(head) | json_ready(diagnosis))
    else:
        print(*_report(decomposition, diagnosis), sep="\n")
    return 0 if diagnosis.ok else 1


def _report(decomposition: Decomposition, diagnosis: Diagnosis) -> list[str]:
    largest = counted(max(map(len, decomposition.index_bags), default=0), "vertex", "vertices")
    lines = [f"{counted(len(decomposition), 'bag')}; the largest has {largest}."]
    lines += decomposition.notes
    for check in diagnosis.checks:
        lines.append(f"{'ok    ' if check.ok else 'FAILED'} {check.name}. {check.detail}".rstrip())
    if diagnosis.least_q is None:
        return [*lines, "It is not a tree decomposition, so the other checks do not apply."]
    reason = f" {diagnosis.witness}" if diagnosis.witness else ""
    return [
        *lines,
        f"For k = {diagnosis.k}, the least q that holds is {diagnosis.least_q}.{reason}",
    ]
