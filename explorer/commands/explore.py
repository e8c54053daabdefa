"""Start the explorer in the browser.

Streamlit loads while the browser opens, and the engine while the browser loads the page. So
nothing at the top of this file may import either.
"""

import errno
import gc
import os
import socket
import sys
import threading
import webbrowser
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module

from explorer.commands.shared import add_file, open_file
from vfco_engine.errors import VfcoError


def configure(parser: ArgumentParser) -> None:
    add_file(parser, optional=True)
    parser.add_argument("--port", type=int, default=8501, help="default: 8501")
    parser.add_argument(
        "--host", default="127.0.0.1", help="default: 127.0.0.1, which only this computer can reach"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def main(arguments: Namespace) -> int:
    host, port = arguments.host, arguments.port
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads would spin on a core
    sys.setswitchinterval(0.001)  # so that one user's long build holds up the others only briefly
    with _listen(host, port) as listener:
        if arguments.file is not None:
            _start_with(arguments)
        _announce(host, port, not arguments.no_browser)
        with _loading():
            from explorer.server import serve

        threading.Thread(target=_warm_up, daemon=True).start()
        serve(listener, host)
    return 0


def _start_with(arguments: Namespace) -> None:
    from explorer import gallery
    from explorer.scenario import Scenario
    from explorer.widgets import session

    first = open_file(arguments)
    session.start_with = (
        gallery.opened(first.network) if first == Scenario(first.network) else first
    )


def _listen(host: str, port: int) -> socket.socket:
    """A socket on which a browser can wait until the server is ready."""
    if not 0 < port < 65536:
        raise VfcoError(f"There is no port {port}; choose one from 1 to 65535 with --port.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server(
            (host, port), family=family, dualstack_ipv6=host == "::" and socket.has_dualstack_ipv6()
        )
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise VfcoError(f"Port {port} is in use; choose another with --port.") from None
        cause = str(error.strerror).partition(" (while")[0]
        raise VfcoError(f"Cannot listen on {host}, port {port}: {cause}.") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)  # connections inherit it
    return listener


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


@_loading()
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


def _announce(host: str, port: int, open_browser: bool) -> None:
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    address = f"http://[{local}]:{port}" if ":" in local else f"http://{local}:{port}"
    print(f"vfco is running at {address} (Ctrl+C stops it)", flush=True)
    if open_browser:  # opening may block until the browser closes
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
