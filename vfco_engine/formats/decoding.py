"""From bytes to text whose lines end in a line feed."""

import codecs
import re

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import fault_at

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\x00|MM\x00\*|BM....\0\0\0\0": (
        "a picture, not a graph file"
    ),
    rb"%PDF-": "a PDF document, not a graph file",
    rb"\xd0\xcf\x11\xe0": "an old or locked Office file; save it as .xlsx or CSV",
    rb"\x80[\x02-\x05]": "a Python pickle, which is never opened; save the graph as GraphML",
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": "a 7z, RAR or Zstandard archive; unpack it first",
    rb"MATLAB \d\.\d MAT": "a MATLAB file; take the Matrix Market version",
}
_HEAD = 2**16


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text of a file, in the given encoding or the one that its bytes show."""
    for magic, what in _NOT_TEXT.items():
        if re.match(magic, data, re.S):
            raise GraphFormatError(f"it is {what}")
    encoding = encoding or _marked(data)
    if encoding is None:
        _check_text(data[:_HEAD].decode("latin-1"))
    text = _decoded(data, encoding) if encoding else _unmarked(data, notes)
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    _check_text(text)
    if fence := re.match(r"\s*```[\w-]*[ \t]*(?=\n)", text):  # pasted from Markdown
        text = text[fence.end() :].rstrip().removesuffix("```")
    if not text or text.isspace():
        raise GraphFormatError("the file is empty")
    return text


def _check_text(text: str) -> None:
    if len(re.findall("[\0-\x08\x0e-\x19]", text[:1000])) > 10:
        raise GraphFormatError("it holds binary data, not a graph as text")
    if "\0" in text:
        raise fault_at(text, text.index("\0"), "there is a zero byte, which text never has")


def _marked(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2], data[1:2000:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > 1 + len(high) // 5 + 8 * low.count(0):
            return encoding
    return None


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        cause = f"the text is not valid {encoding}; set the encoding"
        if error.end == len(data) and re.search("truncated|end of data", error.reason):
            cause = "the file is cut off in the middle of a character"
        raise GraphFormatError(cause, line=data.count(b"\n", 0, error.start) + 1) from None
    except (LookupError, ValueError):
        raise GraphFormatError(f"{encoding[:40]!r} is not a known encoding") from None


def _unmarked(data: bytes, notes: list[str]) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        start = error.start
    declared = re.match(rb"""\s*<\?xml[^>]{0,40}encoding\s*=\s*["']([\w.-]{1,30})""", data)
    if declared and not declared[1].lower().startswith(b"utf"):
        encoding = declared[1].decode().lower()
        return _decoded(data, "cp1252" if encoding == "iso-8859-1" else encoding)
    sample = data[max(0, start - 1000) : start + _HEAD]
    runs = re.findall(rb"[\x80-\xff]+", sample)
    # Western text has an accent here and there. Other scripts have whole words of high bytes.
    if 3 * sum(len(run) for run in runs if len(run) > 2) <= sum(map(len, runs)):
        if not data.decode(errors="ignore").isascii():
            return _decoded(data, "utf-8")  # partly UTF-8: any other reading would split names
        try:
            text = data.decode("cp1252")
        except UnicodeDecodeError:
            pass
        else:
            notes.append("Read the text as Windows-1252; set the encoding if accents look wrong.")
            return text
    from charset_normalizer import from_bytes

    guess = from_bytes(sample).best()
    hint = f" (perhaps {guess.encoding})" if guess else ""
    raise GraphFormatError(
        f"the text is neither UTF-8 nor Windows-1252; set the encoding{hint}",
        line=data.count(b"\n", 0, start) + 1,
    )
