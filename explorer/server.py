"""The web server: Streamlit's app under uvicorn, on a socket that already listens."""

import os
import signal
import socket
from contextlib import suppress
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import streamlit as st
import uvicorn
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import Mount, Route
from streamlit.web import bootstrap

from vfco_engine.errors import VfcoError
from vfco_engine.limits import MAX_FILE_BYTES

_SETTINGS: dict[str, Any] = {
    "browser.gatherUsageStats": False,
    "client.allowedOrigins": [],  # no page that embeds the app may steer it
    "client.toolbarMode": "viewer",
    "client.showErrorLinks": False,
    "global.developmentMode": False,
    "logger.level": "warning",
    "runner.magicEnabled": False,
    "runner.postScriptGC": False,  # a full collection after every click costs more than the click
    "server.fileWatcherType": "none",
    "server.headless": True,
    "server.maxUploadSize": MAX_FILE_BYTES // 2**20,
    "theme.light.primaryColor": "#0072b2",
    "theme.dark.primaryColor": "#2b8cc4",
}
_SCRIPTS = Path(st.__file__).parent / "static" / "static" / "js"
_FOR_GOOD = {"Cache-Control": "public, immutable, max-age=31536000"}  # names hold a hash
_PING_SECONDS = 30


def serve(listener: socket.socket, host: str) -> None:
    """Run the app until it is interrupted."""
    settings = _SETTINGS | {"server.address": host, "server.port": listener.getsockname()[1]}
    bootstrap.load_config_options(settings)
    app = st.App(str(files("explorer.entry").joinpath("streamlit_app.py")))
    routes = [Route("/explore", _first_page), Route("/static/js/{name}.js", _script)]
    config = uvicorn.Config(
        Starlette(routes=[*routes, Mount("/", app)], lifespan=app.lifespan()),
        log_level="warning",
        ssl_certfile=st.get_option("server.sslCertFile"),
        ssl_keyfile=st.get_option("server.sslKeyFile"),
        ws="websockets-sansio",
        ws_max_size=st.get_option("server.maxMessageSize") * 2**20,
        ws_per_message_deflate=st.get_option("server.enableWebsocketCompression"),
        ws_ping_interval=_PING_SECONDS,
        ws_ping_timeout=_PING_SECONDS,
    )
    try:
        config.load()
    except OSError as error:
        raise VfcoError(f"Cannot use Streamlit's TLS certificate and key: {error}.") from None
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # uvicorn passes signals on
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])


async def _first_page(request: Request) -> Response:
    """Streamlit gives every page its name as an address, except the first."""
    return RedirectResponse(f"./?{request.url.query}")


async def _script(request: Request) -> Response:
    """One of the hundred scripts of Streamlit's page.

    Streamlit's own route passes each through several threads, which all wait for the interpreter
    while the engine loads.
    """
    name = f"{request.path_params['name']}.js"
    if name not in _script_names():
        return Response(status_code=404)
    return Response((_SCRIPTS / name).read_bytes(), headers=_FOR_GOOD, media_type="text/javascript")


@cache
def _script_names() -> frozenset[str]:
    return frozenset(os.listdir(_SCRIPTS))
