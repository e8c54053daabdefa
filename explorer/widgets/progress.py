"""Long work: a progress bar that appears when needed, and a way to stop."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from explorer.widgets import session
from explorer.widgets.postponed import catch_up
from explorer.widgets.text import say
from vfco_engine import VfcoError
from vfco_engine.steps import Progress

_PATIENCE = 0.5
_REFRESH = 0.15


class EndOfPage(Exception):
    """Ends a page's ``show``. Unlike ``st.stop``, it lets the sidebar be drawn afterwards."""


def cancelled(key: str, job: object, kept: str = "The finished trials are kept.") -> bool:
    """Whether the user cancelled this ``job``. If so, say so and offer to start it again."""
    flag = f"cancelled-{key}"
    if st.session_state.get(flag) != job:
        return False
    with st.container(horizontal=True, vertical_alignment="center"):
        say(f"Cancelled. {kept}", "info")
        st.button("Start again", on_click=st.session_state.pop, args=(flag, None))
        _undo_button(key)
    return True


@contextmanager
def working(key: str, job: object = None) -> Iterator[Progress]:
    """Yield a ``progress`` for the engine. If the work is refused or cancelled, end the page.

    Any click starts a new run of the page, and Streamlit ends the old one by raising from the
    next redraw of its bar. Cancelling only has to keep the new run from starting the same
    ``job`` over; by default, a job is the same as long as the scenario is.
    """
    job = session.scenario() if job is None else job
    if cancelled(key, job, "The scenario is unchanged."):
        raise EndOfPage
    slot, bar, due = st.empty(), None, time.monotonic() + _PATIENCE

    def cancel() -> None:
        st.session_state[f"cancelled-{key}"] = job

    def report(task: str, fraction: float) -> None:
        nonlocal bar, due
        if time.monotonic() < due:
            return
        if bar is None:
            catch_up()
            with slot.container(horizontal=True, vertical_alignment="bottom"):
                bar = st.empty()
                st.button("Cancel", key=f"cancel-{key}", on_click=cancel)
        bar.progress(min(1.0, max(0.0, fraction)), task)
        due = time.monotonic() + _REFRESH

    try:
        yield report
    except VfcoError as error:
        with slot.container(horizontal=True, vertical_alignment="center"):
            say(str(error), "error")
            _undo_button(key)
        raise EndOfPage from None
    if bar is not None:
        slot.empty()


def _undo_button(key: str) -> None:
    history = session.history()
    label = "Undo the last change"
    st.button(label, key=f"undo-{key}", on_click=history.undo, disabled=not history.past)
