"""Long work: a progress bar that appears when needed, and a way to stop."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from explorer.widgets import session
from explorer.widgets.text import say
from vfco_engine import VfcoError
from vfco_engine.steps import Progress

_PATIENCE = 0.5
_REFRESH = 0.15


@contextmanager
def working(key: str) -> Iterator[Progress]:
    """Yield a ``progress`` for the engine. If the work is refused or cancelled, end the page.

    Any click starts a new run of the page, and Streamlit ends the old one by raising from the
    next redraw of its bar. Cancelling only has to keep the new run from starting over.
    """
    slot, flag = st.empty(), f"cancelled-{key}"
    if st.session_state.get(flag) is session.scenario():
        with slot.container(horizontal=True, vertical_alignment="center"):
            say("Cancelled. The scenario is unchanged.", "info")
            st.button("Start again", on_click=st.session_state.pop, args=(flag, None))
            _undo_button()
        st.stop()
    bar, due = None, time.monotonic() + _PATIENCE

    def report(task: str, fraction: float) -> None:
        nonlocal bar, due
        if time.monotonic() < due:
            return
        if bar is None:
            with slot.container(horizontal=True, vertical_alignment="bottom"):
                bar = st.empty()
                stopped = {flag: session.scenario()}
                st.button(
                    "Cancel", key=f"cancel-{key}", on_click=st.session_state.update, args=(stopped,)
                )
        bar.progress(min(1.0, max(0.0, fraction)), task)
        due = time.monotonic() + _REFRESH

    try:
        yield report
    except VfcoError as error:
        with slot.container(horizontal=True, vertical_alignment="center"):
            say(str(error), "error")
            _undo_button()
        st.stop()
    if bar is not None:
        slot.empty()


def _undo_button() -> None:
    history = session.history()
    st.button("Undo the last change", on_click=history.undo, disabled=not history.past)
