"""What the user may say about a table in place of the reader's guesses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from vfco_engine.errors import VfcoError

_SPELLED = {"tab": "\t", "\\t": "\t", "space": " ", "spaces": " ", "comma": ",", "semicolon": ";"}


@dataclass(frozen=True)
class Overrides:
    """None leaves a choice to the reader. The separator " " stands for any run of spaces."""

    separator: str | None = None
    header: bool | None = None
    columns: tuple[str | int, ...] | None = None

    @classmethod
    def checked(
        cls, separator: str | None, header: bool | None, columns: Sequence[str | int] | None
    ) -> Overrides:
        """Refuse values that no table could satisfy."""
        if separator is not None:
            separator = _SPELLED.get(str(separator).lower(), str(separator))
            if len(separator) != 1 or separator in '"\n\r':
                raise VfcoError(
                    "The separator must be one character other than a quote, or tab, space, "
                    f"comma or semicolon, not {separator!r}."
                )
        if header not in (None, True, False):
            raise VfcoError(f"header must be True, False or None, not {header!r}.")
        if columns is not None and (
            isinstance(columns, str)
            or not isinstance(columns, Sequence)
            or len(columns) != 2
            or not all(isinstance(column, (str, int)) for column in columns)
        ):
            raise VfcoError(f"columns must be two titles or positions from 1, not {columns!r}.")
        return cls(
            separator,
            None if header is None else bool(header),
            None if columns is None else tuple(columns),
        )
