"""The canvas as text: for the Streamlit component, and as a page that works offline."""

import html
import json
from functools import cache
from importlib.resources import files

from explorer.drawing.scene import Scene

_SCRIPTS = ("dom", "marks", "labels", "picture", "figures", "panel", "plot", "player", "stage")


@cache
def asset(name: str) -> str:
    """A file of this package."""
    return files("explorer.canvas").joinpath(name).read_text(encoding="utf-8")


@cache
def script() -> str:
    """The vis-network that pyvis bundles, then our own scripts. Defines ``globalThis.vfco``."""
    vis = files("pyvis").joinpath("lib/vis-9.1.2/vis-network.min.js").read_text(encoding="utf-8")
    own = "\n".join(asset(f"{name}.js") for name in _SCRIPTS)
    return f"(function () {{\n{vis}\n}}).call(globalThis);\n(function () {{\n{own}\n}})();\n"


def offline_page(scene: Scene, title: str) -> str:
    """One HTML file with the scene: linked panels, step player and figure export, no clicks."""
    data = json.dumps(scene.to_data() | {"key": "saved", "reserve": 16}).replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,">
<title>{html.escape(title)}</title>
<style>
body {{ margin: 16px 16px 0; background: #ffffff; }}
@media (prefers-color-scheme: dark) {{ body {{ background: #0e1117; }} }}
{asset("canvas.css")}
</style>
<body>
<script>{script()}</script>
<script>vfco.mount(document.body, {data});</script>
</body>
</html>
"""
