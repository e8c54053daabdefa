"""Explore: the graph, the DFS tree and M, for the prediction oracle."""

from explorer.drawing.dfs.scene import decomposition_scene
from explorer.drawing.dfs.tables import decomposition_tables
from explorer.drawing.dfs.tree import is_folded
from explorer.drawing.layouts import is_drawable
from explorer.drawing.scene import Tool
from explorer.editing import Handler
from explorer.oracles import prediction_oracle
from explorer.widgets import session
from explorer.widgets.canvas import ASK, FAIL, PREDICT, canvas, graph_tools
from explorer.widgets.details import details
from explorer.widgets.progress import working

_HANDLERS: dict[str, Handler] = {
    "unfold": lambda s, event: s.with_options(unfold=None if s.option("unfold", False) else True),
    "pick": lambda s, event: s.with_options(focus=event["value"]),
}


def show() -> None:
    """Draw the page."""
    scenario = session.scenario()
    with working("explore") as progress:
        oracle = prediction_oracle(scenario, progress)
    state = oracle.update(scenario.failed)
    scene = decomposition_scene(scenario, oracle, state)
    actions = []
    if not is_drawable(scenario.graph):
        if scenario.vertex_option("focus") is not None:
            actions.append(Tool("unfocus", "Back to the pieces", "Show the whole graph again"))
    elif scenario.option("unfold", False):
        actions.append(Tool("unfold", "Fold tree", "Draw only the vertices that matter"))
    elif is_folded(scene.panels[1]):
        actions.append(Tool("unfold", "Unfold tree", "Draw every vertex of the DFS tree"))
    tools = (FAIL, PREDICT, *ASK, *graph_tools(scenario))
    canvas(scene, "explore", tools=tools, actions=actions, handlers=_HANDLERS)
    details("explore", scene, state, decomposition_tables(scenario, oracle, state))
