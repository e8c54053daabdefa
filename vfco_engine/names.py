"""Translation between users' vertex names and the indices 0..n-1 that oracles work on."""

import difflib
import unicodedata
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import compress, islice
from typing import Any

import numpy as np

from vfco_engine.compiled import Ints
from vfco_engine.errors import UnknownVertexError, VfcoError
from vfco_engine.numerals import Numerals

_NEAR_MATCH_CANDIDATES = 20_000
_MOST_MATCHED, _MOST_LISTED = 20, 200


def collected(names: Iterable[Hashable]) -> frozenset[Hashable]:
    """A collection of names as a set."""
    _check_collection(names)
    return _as_set(names)


def _as_set(names: Iterable[Hashable]) -> frozenset[Hashable]:
    try:
        return frozenset(names)
    except TypeError as error:
        raise VfcoError(f"A vertex's name must be hashable ({error}).") from None


class Names:
    """Distinct hashable names in a fixed order. The names ``range(n)`` need no table.

    A file that labels its vertices also gives them ``ids``. An id finds its vertex as the name
    does, unless it is the name of another.
    """

    def __init__(self, names: Sequence[Hashable], ids: Sequence[str] | None = None) -> None:
        if ids is not None and len(ids) != len(names):
            raise VfcoError(f"There are {len(ids):,} ids for {len(names):,} vertices.")
        self.ids = None if ids is None else tuple(ids)
        plain = isinstance(names, range) and names == range(len(names))
        lazy = isinstance(names, Numerals) and ids is None
        self._identity = len(names) if plain else 0  # how many names are their own index
        self.sequence: Sequence[Hashable] = names if plain or lazy else tuple(names)

    @cached_property
    def _table(self) -> dict[Hashable, int]:
        table = {name: index for index, name in enumerate(self.sequence)}
        if len(table) < len(self.sequence):
            twice = next(name for i, name in enumerate(self.sequence) if table[name] != i)
            raise VfcoError(f"Two vertices are both named {twice!r}.")
        return {id: index for index, id in enumerate(self.ids)} | table if self.ids else table

    def find(self, name: Any) -> int | None:
        """The index of a name or id, or None. Composed and decomposed accents are the same."""
        if self._identity:
            known = isinstance(name, (int, np.integer)) and 0 <= name < len(self.sequence)
            return int(name) if known else None
        if type(self.sequence) is Numerals:  # isinstance is slow for an abstract base's subclass
            return self.sequence.find(name)
        try:
            index = self._table.get(name)
        except TypeError:
            return None
        if index is None and isinstance(name, str):
            return self._table.get(unicodedata.normalize("NFC", name))
        return index

    def index(self, name: Any) -> int:
        """The index of ``name``; an unknown name is an error that offers near matches."""
        if type(name) is int and 0 <= name < self._identity:
            return name
        index = self.find(name)
        if index is None:
            shown = name.item() if isinstance(name, np.generic) else name
            raise UnknownVertexError(shown, self.near(str(shown)))
        return index

    def collected(self, names: Iterable[Hashable]) -> frozenset[Hashable]:
        """A collection of names as a set. A mask stands for the vertices that it marks True."""
        if type(names) is set or type(names) is frozenset:
            return frozenset(names)
        if (
            type(names) is list
            and 0 < len(names) != len(self.sequence)
            and not _is_boolean(names[0])
        ):
            return _as_set(names)  # plainly no mask, and this is on the path of every update
        _check_collection(names)
        if isinstance(names, Mapping) and _are_booleans(names.values()):
            return collected([name for name, marked in names.items() if marked])
        entries = names.tolist() if isinstance(names, np.ndarray) and names.ndim else list(names)
        if _are_booleans(entries) and not any(map(_is_boolean, self.sequence[:2])):
            return frozenset(self._marked(entries, getattr(names, "index", None)))
        found = collected(entries)
        if len(entries) == len(self.sequence) > 4 and found <= {0, 1}:
            raise VfcoError(
                "A 0 or 1 for each vertex could be a mask or the vertices 0 and 1; "
                "pass it as a boolean array, or as a set of names."
            )
        return found

    def _marked(self, mask: Sequence[Any], labels: Any) -> Iterable[Hashable]:
        """A mask goes by the order of the vertices; a pandas Series by its labels, if they fit."""
        if not hasattr(labels, "__iter__"):
            labels = range(len(mask))
        elif all(self.find(label) is not None for label in labels):
            return compress(labels, mask)
        if list(labels) != list(range(len(mask))):
            self.index_array(labels)  # names the label that is no vertex
        if len(mask) != len(self.sequence):
            raise VfcoError(
                f"A mask needs one entry for each of the {len(self.sequence):,} vertices, "
                f"not {len(mask):,}."
            )
        return compress(self.sequence, mask)

    def index_set(self, names: Iterable[Hashable]) -> frozenset[int]:
        """The indices of a collection of names."""
        found = self.collected(names)
        if not self._identity and type(self.sequence) is tuple and self._table.keys() >= found:
            return frozenset(map(self._table.__getitem__, found))
        return frozenset(map(self.index, found))

    def index_array(self, names: Iterable[Hashable]) -> Ints:
        """The indices of a sequence of names; vectorised for integer arrays."""
        _check_collection(names)
        if getattr(names, "dtype", None) == np.bool_:
            raise VfcoError("Expected vertices in order, not a mask of True and False.")
        if isinstance(names, np.ndarray) and names.ndim == 1:
            if names.dtype.kind in "iu" and names.size:
                found = self._find_integers(names)
                if found is not None:
                    return found
            names = names.tolist()
        return np.fromiter(map(self.index, names), np.int32)

    def _find_integers(self, names: np.ndarray) -> Ints | None:
        if self._identity:
            known = names.min() >= 0 and names.max() < len(self.sequence)
            return names.astype(np.int32) if known else None
        if self._sorted_integers is None:
            return None
        values, order = self._sorted_integers
        at = np.minimum(np.searchsorted(values, names), len(values) - 1)
        return order[at] if np.array_equal(values[at], names) else None

    @cached_property
    def _sorted_integers(self) -> tuple[np.ndarray, Ints] | None:
        if not self.sequence or not all(isinstance(v, (int, np.integer)) for v in self.sequence):
            return None
        values = np.array(self.sequence)
        if values.dtype.kind not in "iu":
            return None
        order = np.argsort(values).astype(np.int32)
        return values[order], order

    def near(self, text: str) -> list[Hashable]:
        """Up to three names that resemble a text."""
        wanted = text.strip().casefold()
        spelled = {str(v).casefold(): v for v in islice(self.sequence, _NEAR_MATCH_CANDIDATES)}
        extended = [name for name in spelled if wanted and name.startswith(wanted)]
        close = difflib.get_close_matches(wanted, spelled, n=3)
        return [spelled[name] for name in dict.fromkeys(close + extended)][:3]


def unknown_names(names: Names, texts: Sequence[str]) -> str:
    """A line for each text that is no name, with its near matches. Many are merely listed."""
    lines = [str(UnknownVertexError(text, names.near(text))) for text in texts[:_MOST_MATCHED]]
    if rest := texts[_MOST_MATCHED:]:
        more = f" and {len(rest) - _MOST_LISTED:,} more" if len(rest) > _MOST_LISTED else ""
        lines.append(f"Nor has it {', '.join(map(repr, rest[:_MOST_LISTED]))}{more}.")
    return "\n".join(lines)


def _is_boolean(value: object) -> bool:
    return isinstance(value, (bool, np.bool_))


def _are_booleans(values: Collection[object]) -> bool:
    return len(values) > 0 and all(map(_is_boolean, values))


def _check_collection(names: object) -> None:
    """A text would pass as its letters, so it is refused too."""
    if isinstance(names, str) or not hasattr(names, "__iter__"):
        raise VfcoError(f"Expected a collection of vertices, such as [{names!r}].")
