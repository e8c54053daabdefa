"""From a path, bytes or a stream to the bytes of one file: unpacked, and within the size limit."""

import bz2
import gzip
import io
import lzma
import os
import re
import tarfile
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import IO, Any, BinaryIO

from vfco_engine.errors import GraphFormatError, LimitError, VfcoError
from vfco_engine.formats.draft import examples, quoted
from vfco_engine.limits import MAX_FILE_BYTES

Source = str | os.PathLike[str] | bytes | BinaryIO

_CHUNK = 2**22
_MOST_WRAPPERS = 3
_MOST_MEMBERS = 1000
_COMPRESSED: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_DAMAGE = (OSError, ValueError, RuntimeError, OverflowError, zlib.error, lzma.LZMAError)
_NOT_A_GRAPH = re.compile(
    r"(^|/)(\.|__MACOSX|readme|licen[cs]e|meta\.|ent\.|rel\.)|\.(html?|md|pdf|png|bib)$", re.I
)


@dataclass(frozen=True)
class Content:
    """A file's bytes. ``suffix`` is its extension, such as ``".csv"``, under any compression."""

    data: bytes
    suffix: str
    notes: tuple[str, ...]
    is_workbook: bool = False


def name_of(source: Source) -> str | None:
    """The file name of a path or an open file."""
    path = source if isinstance(source, (str, os.PathLike)) else getattr(source, "name", None)
    return os.path.basename(path) or str(path) if isinstance(path, (str, os.PathLike)) else None


def load(source: Source, name: str | None) -> Content:
    """Read the source, and take off gzip, bzip2, xz, zip and tar."""
    data, name = _read(source), name or ""
    notes: list[str] = []
    for _ in range(_MOST_WRAPPERS + 1):
        try:
            opener = next((o for magic, o in _COMPRESSED.items() if re.match(magic, data)), None)
            if opener:
                data = _bounded(opener(io.BytesIO(data)))
                continue
            if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
                member = _from_zip(data)
                if member is None:
                    return Content(data, ".xlsx", tuple(notes), is_workbook=True)
            elif data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
                member = _from_tar(data)
            else:
                inner = re.sub(r"\.(gz|bz2|xz)$", "", name.lower())
                return Content(data, PurePosixPath(inner).suffix, tuple(notes))
        except (EOFError, zipfile.BadZipFile, tarfile.TarError, *_DAMAGE):
            raise GraphFormatError("the archive is cut off or damaged") from None
        name, data = member
        notes.append(f"Read {quoted(name)} from the archive.")
    raise LimitError(f"The file is packed past the limit of {_MOST_WRAPPERS} times over.")


def _read(source: Source) -> bytes:
    if isinstance(source, (bytes, bytearray, memoryview)):
        _check_bytes(len(source))
        return bytes(source)
    try:
        if isinstance(source, (str, os.PathLike)):
            with open(source, "rb") as file:
                _check_bytes(size := os.fstat(file.fileno()).st_size)
                data = file.read(size)
                data += _bounded(file)  # a pipe has no size, and a file may grow
                _check_bytes(len(data))
                return data
        if hasattr(source, "read") and not isinstance(source, io.TextIOBase):
            return _bounded(source)
    except FileNotFoundError:
        raise GraphFormatError("there is no such file") from None
    except IsADirectoryError:
        raise GraphFormatError("it is a folder, not a file") from None
    except (EOFError, *_DAMAGE) as error:
        raise GraphFormatError(str(getattr(error, "strerror", None) or error).lower()) from None
    raise VfcoError(
        f"Expected a path, bytes or a file opened in binary mode, not {type(source).__name__}."
    )


def _bounded(stream: IO[bytes]) -> bytes:
    kept = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        _check_bytes(kept.tell() + len(chunk))
        kept.write(chunk)
    return kept.getvalue()


def _check_bytes(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise LimitError(f"The file is past the limit of {MAX_FILE_BYTES >> 20} MB, once unpacked.")


def _from_zip(data: bytes) -> tuple[str, bytes] | None:
    """The one graph file of a zip archive, or None if the archive is an Excel workbook."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = {
            member.filename: member for member in archive.infolist() if member.filename[-1:] != "/"
        }
        if "xl/workbook.xml" in files:
            _check_bytes(sum(member.file_size for member in archive.infolist()))
            for member in archive.infolist():  # reading checks that the stated sizes are true
                _bounded(archive.open(member))
            return None
        if "[Content_Types].xml" in files or "mimetype" in files:
            raise GraphFormatError("it is an office document but not .xlsx; save it as that or CSV")
        name = _only_graph(list(files))
        _check_bytes(files[name].file_size)
        if files[name].flag_bits & 1:
            raise GraphFormatError("the archive has a password; unpack it first")
        return name, _bounded(archive.open(name))


def _from_tar(data: bytes) -> tuple[str, bytes]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        members = zip(range(_MOST_MEMBERS), archive, strict=False)
        files = {m.name: m for _, m in members if m.isfile() and not m.issparse()}
        member = files[_only_graph(list(files))]
    if member.offset_data + member.size > len(data):
        raise EOFError
    return member.name, data[member.offset_data : member.offset_data + member.size]


def _only_graph(names: Sequence[str]) -> str:
    """The member that is left without read-me files and, beside others, text files."""
    found = [name for name in names if not _NOT_A_GRAPH.search(name.removeprefix("./"))]
    found = [name for name in found if not name.lower().endswith(".txt")] or found
    paths = {name: PurePosixPath(name) for name in found}
    # SuiteSparse puts x/x.mtx beside x/x_coord.mtx and the like.
    found = [n for n, p in paths.items() if p.name == f"{p.parent.name}.mtx"] or found
    if not found:
        raise GraphFormatError("the archive holds no graph file")
    if len(found) > 1:
        raise GraphFormatError(f"the archive holds {examples(found)}; unpack it and choose one")
    return found[0]
