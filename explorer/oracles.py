"""The DFS-based oracle for a scenario, built once for everybody who needs the same one."""

from explorer.cache import cached
from explorer.scenario import Scenario
from vfco_engine import PredictionOracle
from vfco_engine.steps import Progress, no_progress

_BOUND_STEP = 4


def roomy_bound(needed: int) -> int:
    """A bound with room for a few more clicks, so that most of them need no new oracle."""
    return max(1, -(-needed // _BOUND_STEP)) * _BOUND_STEP


def prediction_oracle(scenario: Scenario, progress: Progress = no_progress) -> PredictionOracle:
    """The prediction oracle with the scenario's prediction, root and choice of sparsifying."""
    root = scenario.root
    bound, sparsify = roomy_bound(scenario.error), scenario.option("sparsify", False)
    return cached(
        ("prediction", scenario.network.key, scenario.predicted, bound, root, sparsify),
        lambda: PredictionOracle(
            scenario.graph,
            scenario.predicted,
            bound,
            root=root,
            sparsify=sparsify,
            progress=progress,
        ),
    )
