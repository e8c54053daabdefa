"""The dialogs that bring a graph in or take a scenario out."""

from dataclasses import replace
from hashlib import sha256
from typing import Any
from urllib.parse import urlencode

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from explorer import gallery, storage
from explorer.cache import cached
from explorer.drawing.layouts import is_drawable
from explorer.editing import in_same_view, with_graph
from explorer.generators import FAMILIES, MOST_GENERATED
from explorer.scenario import Network, Scenario
from explorer.widgets import session
from explorer.widgets.fields import bound
from explorer.widgets.text import say
from vfco_engine import VfcoError, read_graph
from vfco_engine.formats import FORMATS, read_edge_list, write_edge_list
from vfco_engine.graph import counted
from vfco_engine.search import count_components

_PREVIEWED_EDGES = 6
_SEPARATORS = ("comma", "semicolon", "tab", "space", "|")
_ENCODINGS = (
    "utf-8",
    "utf-16",
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "shift_jis",
    "gb18030",
)
_DETECT = "Detect"


def open_graph() -> None:
    """Upload or paste, look at what was read, correct the reading, and only then take it."""
    _forget_uploads()
    st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
    _open_graph(st.session_state["uploads"])


@st.dialog("Open a graph or a scenario", width="large")
def _open_graph(turn: int) -> None:
    """``turn`` gives the upload boxes new keys, so that they start empty."""
    left, right = st.columns(2, gap="medium")
    with left:
        upload = _upload_box("A file, in any common format", f"upload-{turn}")
        pasted = st.text_area(
            "Or paste one",
            placeholder="Oslo, Bergen\nBergen, Trondheim",
            disabled=upload is not None,
        )
        with st.expander("Correct the reading, or add a node table"):
            overrides = _overrides(turn)
    with right:
        if upload is None and not pasted.strip():
            say(f"vfco reads its own scenario files and: {', '.join(FORMATS.values())}.", "quiet")
            say("Files may be packed with gzip, bzip2 or xz.", "quiet")
            st.button("Read the pasted text")  # leaving the box is what sends its text
            return
        data, name = (
            (upload.getvalue(), upload.name) if upload else (pasted.encode(), "Pasted graph")
        )
        try:
            with st.spinner("Reading"):
                key = "read", sha256(repr((name, overrides)).encode() + data).digest()
                scenario = cached(
                    key, lambda: _read(data, name, overrides), lambda s: s.network.nbytes
                )
        except VfcoError as error:
            say(str(error), "error")
            return
        _preview(scenario)
        if st.button("Use this graph", type="primary"):
            with st.spinner("Laying it out"):
                _ = scenario.positions
            whole = storage.is_scenario(data)
            session.change(lambda left: scenario if whole else in_same_view(left, scenario))
            _forget_uploads()
            st.rerun()


def _upload_box(label: str, key: str) -> UploadedFile | None:
    upload = st.file_uploader(label, key=key)
    if upload is not None:
        st.session_state.setdefault("upload-ids", set()).add(upload.file_id)
    return upload


def _forget_uploads() -> None:
    """Streamlit would keep every uploaded file in memory until the tab is closed."""
    context = get_script_run_ctx()
    for file_id in st.session_state.pop("upload-ids", ()):
        if context and isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
            context.uploaded_file_mgr.remove_file(context.session_id, file_id)


def _overrides(turn: int) -> dict[str, Any]:
    left, right = st.columns(2)
    chosen: dict[str, Any] = {"index": None, "placeholder": _DETECT}
    columns = st.text_input("The two columns with the ends", placeholder="from, to   or   1, 2")
    nodes = _upload_box("A node table with labels or coordinates", f"nodes-{turn}")
    return {
        "format": left.selectbox(
            "Format", list(FORMATS), format_func=FORMATS.__getitem__, **chosen
        ),
        "encoding": right.selectbox("Encoding", _ENCODINGS, accept_new_options=True, **chosen),
        "separator": left.selectbox("Separator", _SEPARATORS, accept_new_options=True, **chosen),
        "header": right.selectbox(
            "First row",
            (True, False),
            format_func=lambda on: "a header" if on else "data",
            **chosen,
        ),
        "columns": [word.strip() for word in columns.split(",")] if columns.strip() else None,
        "nodes": nodes and nodes.getvalue(),
    }


def _read(data: bytes, name: str, overrides: dict[str, Any]) -> Scenario:
    if storage.is_scenario(data):
        return storage.from_file(data, name)
    return gallery.opened(Network(read_graph(data, name=name, **overrides), name))


def _preview(scenario: Scenario) -> None:
    graph = scenario.graph
    say(
        f"{FORMATS.get(graph.format or '', 'Scenario')}: {counted(graph.n, 'vertex', 'vertices')}, "
        f"{counted(graph.m, 'edge')}, {counted(count_components(graph), 'component')}"
        f"{'' if graph.positions is None else ', with coordinates'}.",
        "good",
    )
    for note in graph.notes:
        say(note, "info")
    edges = graph.edge_array[:_PREVIEWED_EDGES].tolist()
    lines = [f"{scenario.name(u)}  —  {scenario.name(v)}" for u, v in edges]
    if lines:
        st.code("\n".join(lines + ["…"] * (graph.m > len(lines))), language=None)


@st.dialog("Choose a backbone")
def choose_backbone() -> None:
    """The long list, which would slow every click if it stood in the sidebar."""
    titles = {
        name: title for name, title in gallery.titles().items() if not name.startswith("sample/")
    }
    name = st.selectbox(
        f"{len(titles)} networks with coordinates",
        list(titles),
        index=None,
        format_func=titles.__getitem__,
        placeholder="Type to search",
    )
    if name is not None:
        session.change(lambda _: gallery.load(name))
        st.rerun()


@st.dialog("Generate a graph")
def generate() -> None:
    """Choose a family, a size and a seed."""
    with st.form("generate", border=False):
        family = st.selectbox("Family", list(FAMILIES), format_func=lambda key: FAMILIES[key].title)
        left, right = st.columns(2)
        n = left.number_input("Vertices", 2, MOST_GENERATED, 36)
        seed = right.number_input("Seed", 0, 999_999_999, 1)
        if st.form_submit_button("Generate it", type="primary"):
            with st.spinner("Generating"):
                session.change(lambda _: gallery.load(gallery.generated_name(family, n, seed)))
            st.rerun()


@st.dialog("Edit the graph as text")
def edit_graph() -> None:
    """The graph as an edge list. Vertices that remain keep their places and their roles."""
    graph = session.scenario().graph
    if not is_drawable(graph):
        say("This graph is too large to edit here; edit its file and open it again.", "info")
        return
    with st.form("edit", border=False):
        text = st.text_area(
            "One edge per line; a name alone is a vertex without edges",
            write_edge_list(graph),
            height=380,
        )
        if st.form_submit_button("Apply", type="primary") and session.change(
            lambda scenario: with_graph(scenario, read_edge_list(text)), "edit"
        ):
            st.rerun()
    session.show_problem("edit")


@st.dialog("Save or share", on_dismiss="rerun")
def share() -> None:
    """A title and a note, the scenario file, and the link."""
    scenario = session.scenario()
    st.text_input("Title", **bound("title", scenario.title, lambda s, text: replace(s, title=text)))
    st.text_area(
        "Note, shown under the pictures",
        **bound("note", scenario.note, lambda s, text: replace(s, note=text)),
    )
    st.download_button(
        "Save the scenario file",
        storage.to_file(scenario),
        "vfco-scenario.json",
        "application/json",
        type="primary",
        on_click="ignore",
    )
    session.update_address()
    link = session.link()
    if "held" in link:
        say("This graph is too large to travel in a link. Hand out the file instead.", "info")
    else:
        say("Or hand out this link. The address bar always holds it too.")
        st.code(f"{st.context.url or ''}?{urlencode(link, safe='/')}", language=None)
