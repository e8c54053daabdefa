"""The Streamlit app: the frame around every page."""

from functools import partial
from importlib import import_module
from importlib.resources import files

import streamlit as st

from explorer.widgets import session
from explorer.widgets.canvas import load_canvas
from explorer.widgets.sidebar import sidebar

PAGES = {
    "explore": "Explore",
    "torsos": "Torsos & profiles",
    "cuts": "Cuts",
    "hierarchy": "Hierarchy",
    "prediction_error": "Prediction error",
    "compare": "Compare",
    "lessons": "Lessons",
}
"""Each module of ``explorer.pages``, whose name is also its address, with its title."""

_STYLE = files("explorer").joinpath("app.css").read_text(encoding="utf-8")
_LOGO = files("explorer").joinpath("logo.svg").read_text(encoding="utf-8")
_PRESENTING_STYLE = """
[data-testid="stSidebar"], [data-testid="stExpandSidebarButton"] { display: none; }
.st-key-lesson-card { font-size: 19px; }
@media (min-height: 781px) { html { font-size: 19px; } }
"""


def main() -> None:
    """Run the page that the address names."""
    pages = [
        st.Page(partial(_show, name), title=title, url_path=name) for name, title in PAGES.items()
    ]
    st.session_state["pages"] = dict(zip(PAGES, pages, strict=True))
    page = st.navigation(pages, position="top")
    icon = _LOGO.replace('0 104 32" width="104"', '0 32 32" width="32"')
    st.set_page_config(f"{page.title} · vfco", icon, layout="wide", initial_sidebar_state=256)
    st.logo(_LOGO)
    session.update_address()
    st.html(f"<style>{_STYLE}{_PRESENTING_STYLE if session.presenting() else ''}</style>")
    load_canvas()
    page.run()


def _show(name: str) -> None:
    module = import_module(f"explorer.pages.{name}")
    getattr(module, "sidebar", sidebar)()  # a page without the shared scenario brings its own
    session.show_problem("page")
    module.show()


if __name__ == "__main__":
    main()
