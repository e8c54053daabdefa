"""The one place where a finished reading is judged: is this the graph that the file means?

Each check looks for one way in which a reading goes wrong, and gives a sentence that names the
cause and the option that settles it. Once the user has set that option, the check is not made.
"""

from vfco_engine.formats.doubts import columns, graphs
from vfco_engine.formats.draft import Draft
from vfco_engine.formats.options import Cleaning
from vfco_engine.formats.tables import Overrides


def judge(draft: Draft, overrides: Overrides, cleaning: Cleaning, format: str | None) -> None:
    """Add to the draft's warnings whatever casts doubt on it."""
    evidence = draft.evidence
    doubts: list[str | None] = []
    if evidence and not overrides.columns:
        # These have one cause and one cure, so the most telling of them is enough.
        doubts.append(
            columns.stop_sequence(evidence)
            or columns.values_as_vertices(evidence, draft)
            or columns.values_as_ends(evidence)
            or graphs.mostly_loops(draft)
            or columns.blank_means_above(evidence)
            or graphs.mostly_lone_names(draft)
            or graphs.several_names_in_one(draft)
            or columns.repeated_ends(evidence)
            or columns.ignored_names(evidence)
            or columns.rival_ends(evidence)
        )
    if evidence and evidence.ends and cleaning.lines is None:
        doubts.append(graphs.stray_text(draft))
    if evidence and not overrides.where:
        doubts.append(columns.ignored_status(evidence) or graphs.every_pair_listed(draft))
    if draft.statuses:
        doubts.append(
            columns.ignored_status(draft.statuses, "Every edge was read, though the attribute")
        )
    if evidence and evidence.ends and not evidence.titles and overrides.header is None:
        doubts.append(graphs.lone_first_edge(draft))
    if format is None:
        doubts.append(graphs.pivot_table(draft) or graphs.weights_as_neighbours(draft))
    if cleaning.missing is None:
        doubts.append(graphs.missing_mark(draft))
    if cleaning.merge_similar is None:
        doubts.append(graphs.similar_names(draft))
    if not (evidence and any(doubts)) and not (format == "node-table" or overrides.columns):
        doubts.append(graphs.no_edges(draft))
    draft.warnings += filter(None, doubts)
