"""What the commands share: the graph argument, output and progress bars.

Each function imports what it needs, because ``explore`` starts its server before the engine.
"""

from __future__ import annotations

import json
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from vfco_engine.format_names import FORMATS

if TYPE_CHECKING:
    from explorer.scenario import Scenario
    from vfco_engine.steps import Progress


def add_file(parser: ArgumentParser, *, optional: bool = False) -> None:
    """Add FILE, and the options that settle how it is read."""
    about = "a graph file, a scenario file, or a gallery name such as topozoo/Geant2012"
    parser.add_argument("file", metavar="FILE", nargs="?" if optional else None, help=about)
    group = parser.add_argument_group("reading FILE (all detected unless given)")
    group.add_argument("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    group.add_argument("--separator", help="a character, or tab, space, comma or semicolon")
    group.add_argument("--header", action=BooleanOptionalAction, help="the first row is a header")
    group.add_argument(
        "--columns", nargs=2, metavar=("FROM", "TO"), help="names, or positions from 1"
    )
    group.add_argument("--encoding", help="such as utf-8 or windows-1252")
    group.add_argument("--nodes", metavar="TABLE", help="a node table with labels or coordinates")


def open_file(arguments: Namespace) -> Scenario:
    """The scenario in FILE; for a plain graph, one with nothing chosen."""
    from explorer.storage import open_path

    return open_path(
        arguments.file,
        format=arguments.format,
        separator=arguments.separator,
        header=arguments.header,
        columns=arguments.columns,
        encoding=arguments.encoding,
        nodes=arguments.nodes,
    )


def print_json(value: Any) -> None:
    """Print a result for programs."""
    print(json.dumps(value, indent=2))


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A ``progress`` for the engine that draws on standard error, if that is a terminal."""
    from rich.console import Console
    from rich.progress import Progress as Bars

    from vfco_engine.steps import no_progress

    console = Console(stderr=True)
    if not console.is_terminal:
        yield no_progress
        return
    with Bars(console=console, transient=True, redirect_stdout=False) as bars:
        bar = bars.add_task("", total=1, visible=False)
        yield lambda task, done: bars.update(bar, description=task, completed=done, visible=True)
