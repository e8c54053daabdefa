"""Input past a limit is refused by that limit's name, and before it takes the memory."""

import gzip
import io
import sys

import pytest

from tests.formats.helpers import read
from tests.formats.oversized import BYTES, MEGABYTE, OVERSIZED, read_capped, write_oversized
from vfco_engine import LimitError, read_graph

needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")


@needs_linux
@pytest.mark.parametrize("name", OVERSIZED)
def test_refusals_under_a_memory_cap(name, tmp_path):
    path = write_oversized(name, tmp_path)
    outcome, _, _ = read_capped(path, megabytes=600)
    path.unlink()
    assert outcome.startswith("LimitError")
    assert OVERSIZED[name][1] in outcome


@needs_linux
def test_a_large_file_is_refused_unread(tmp_path):
    with (tmp_path / "large.txt").open("wb") as file:
        file.truncate(257 * MEGABYTE)
    assert BYTES in read_capped(file.name, megabytes=20)[0]


@needs_linux
def test_running_out_of_memory_is_a_refusal_too(tmp_path):
    (tmp_path / "g.gr").write_text("p tw 5000000 0")
    assert "limit of this machine's memory" in read_capped(tmp_path / "g.gr", megabytes=50)[0]


def test_an_endless_stream_is_refused():
    class Endless(io.RawIOBase):
        def read(self, size):
            return bytes(size)

    with pytest.raises(LimitError, match=BYTES):
        read_graph(Endless())


def test_archives_in_archives_are_refused():
    data = b"a b"
    for _ in range(3):
        data = gzip.compress(data)
    assert read(data).m == 1
    with pytest.raises(LimitError, match="limit of 3"):
        read(gzip.compress(data))


@pytest.mark.parametrize(
    "nested",
    [
        lambda depth: "graph " + "{" * depth + "a" + "}" * depth,
        lambda depth: "graph [ node [ id a ] " + "x [ " * (depth - 1) + "]" * depth,
        lambda depth: (
            '{"nodes": ["[[a"], "links": [], "x": ' + "[" * (depth - 1) + "]" * (depth - 1) + "}"
        ),
        lambda depth: (
            '<gexf><graph><node id="a"/></graph>'
            + "<x>" * (depth - 1)
            + "</x>" * (depth - 1)
            + "</gexf>"
        ),
    ],
)
def test_nesting_is_allowed_up_to_the_limit(nested):
    assert read(nested(100)).n == 1
    with pytest.raises(LimitError, match="100 levels"):
        read(nested(101))
