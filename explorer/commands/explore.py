"""Start the explorer in the browser.

The server listens first, and the engine loads while the browser loads the page. So nothing at
the top of this file may import numba or networkx.
"""

import errno
import gc
import os
import socket
import sys
import threading
import time
import webbrowser
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from importlib.resources import files
from typing import Any

from explorer.commands.shared import add_file, open_file
from vfco_engine.errors import VfcoError
from vfco_engine.limits import MAX_FILE_BYTES

_SETTINGS: dict[str, Any] = {
    "browser.gatherUsageStats": False,
    "client.allowedOrigins": [],  # no page that embeds the app may steer it
    "client.toolbarMode": "viewer",
    "client.showErrorLinks": False,
    "global.developmentMode": False,
    "logger.hideWelcomeMessage": True,
    "logger.level": "warning",
    "runner.magicEnabled": False,
    "runner.postScriptGC": False,  # a full collection after every click costs more than the click
    "server.fileWatcherType": "none",
    "server.headless": True,
    "server.maxUploadSize": MAX_FILE_BYTES // 2**20,
    "theme.light.primaryColor": "#0072b2",
    "theme.dark.primaryColor": "#2b8cc4",
}


def configure(parser: ArgumentParser) -> None:
    add_file(parser, optional=True)
    parser.add_argument("--port", type=int, default=8501, help="default: 8501")
    parser.add_argument(
        "--host", default="127.0.0.1", help="default: 127.0.0.1, which only this computer can reach"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def main(arguments: Namespace) -> int:
    host, port = arguments.host, arguments.port
    _check_free(host, port)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads would spin on a core
    if arguments.file is not None:
        _start_with(arguments)
    threading.Thread(
        target=_announce, args=(host, port, not arguments.no_browser), daemon=True
    ).start()
    sys.setswitchinterval(0.001)  # so that one user's long build holds up the others only briefly

    with _loading():
        from streamlit.web import bootstrap

    settings = _SETTINGS | {"server.address": host, "server.port": port}
    flags = {name.replace(".", "_"): value for name, value in settings.items()}
    bootstrap.load_config_options(flags)
    bootstrap.run(str(files("explorer.entry").joinpath("streamlit_app.py")), False, [], flags)
    return 0


def _start_with(arguments: Namespace) -> None:
    from explorer import gallery
    from explorer.scenario import Scenario
    from explorer.widgets import session

    first = open_file(arguments)
    session.start_with = (
        gallery.opened(first.network) if first == Scenario(first.network) else first
    )


def _check_free(host: str, port: int) -> None:
    if not 0 < port < 65536:
        raise VfcoError(f"There is no port {port}; choose one from 1 to 65535 with --port.")
    try:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            if os.name == "posix":  # as the server does, so that a port just left counts as free
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind((host, port))
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise VfcoError(f"Port {port} is in use; choose another with --port.") from None
        raise VfcoError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from None


def _warm_up() -> None:
    """Load the first picture's code and kernels while the browser loads the page."""
    import_module("explorer.app")  # first, as a page does, so that the two threads take turns
    import_module("explorer.pages.explore")
    from unittest.mock import patch

    from explorer import gallery
    from explorer.drawing.dfs.scene import decomposition_scene
    from explorer.oracles import prediction_oracle

    # numba would import scipy.linalg, which is slow to load, to offer BLAS. No kernel uses it.
    with (
        suppress(ImportError, AttributeError),
        patch("numba.np.linalg.ensure_blas", side_effect=ImportError),
    ):
        import_module("numba.np.arraymath")
    example = gallery.load(gallery.EXAMPLE)
    oracle = prediction_oracle(example)
    decomposition_scene(example, oracle, oracle.update(example.failed))


@contextmanager
def _loading() -> Iterator[None]:
    """Libraries make many objects that live for good, so spare the collector from walking them.

    The price is paid by the very first start alone, which keeps some 30 MB that compiling left.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _announce(host: str, port: int, open_browser: bool) -> None:
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while True:
        try:
            socket.create_connection((local, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.05)
    address = f"http://[{local}]:{port}" if ":" in local else f"http://{local}:{port}"
    print(f"vfco is running at {address} (Ctrl+C stops it)", flush=True)
    if open_browser:  # opening may block until the browser closes
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    with _loading():
        _warm_up()
