"""Reads the file of a game, with the command line's options."""

import math
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO, Any, TypeAlias

import jpype

from ._arguments import FilePath, choice, configured, number, path, text
from ._jvm import load

File: TypeAlias = FilePath | IO[str] | IO[bytes]

# The readers ask for a setting in words that suit every language.
ASKS = re.compile(r"state (the|its) (labels|decimal mark|encoding|sheet|variable|cells|diagonal|growth)( rates)?")
KEYWORDS = {
    "state that it is long": "long=True",
    "state the plus sign": "glv=True",
    "state the minus sign": "lotka_volterra=True",
    "this is a Lotka-Volterra table": "lotka_volterra=True or glv=True",
}


def with_keywords(message: object) -> str:
    """Names the keyword wherever a reader's message asks for a setting."""
    named = ASKS.sub(lambda ask: f"{ask[0]} ({ask[2].replace(' ', '_')}=...)", str(message))
    for words, keyword in KEYWORDS.items():
        named = named.replace(words, f"{words} ({keyword})")
    return named


@dataclass(frozen=True)
class Reading:
    """The options of Game.read, and the bridge's Sentences for what the readers say."""

    lotka_volterra: bool
    glv: bool
    growth: object
    second: object
    convention: str | None
    part: str | None
    cells: str | None
    long: bool
    labels: str | None
    diagonal: object
    decimal_mark: str | None
    encoding: str | None
    taken: Any
    warnings: Any

    def family(self, file: object) -> Any:
        if sum(map(bool, [self.lotka_volterra, self.glv, self.second is not None, self.long])) > 1:
            raise ValueError("lotka_volterra, glv, second and long each say what the table is, so choose one")
        if self.growth is not None and not (self.lotka_volterra or self.glv):
            raise ValueError("growth goes with lotka_volterra=True, for r - A x, or glv=True, for r + A x")
        if (self.second is None) != (self.convention is None):
            raise ValueError("second and convention go together; the convention is own_rows or first_on_rows")
        if self.long and self.labels is not None:
            raise ValueError("labels is for a matrix, and does not go with long")
        try:
            return self._family(self._table(file))
        except load("java.lang.IllegalArgumentException") as error:
            message = with_keywords(error.getMessage())
        raise ValueError(message)

    def _family(self, table: Any) -> Any:
        if self.second is not None:
            own_rows = choice(self.convention, "convention", ["own_rows", "first_on_rows"]) == "own_rows"
            if _is_file(self.second) or (self.part is None and self.cells is None):
                other = self._table(self.second)
            else:
                name = text(self.second, "second")
                other = table.withCells(name) if ":" in name else table.withPart(name)
            return table.bimatrixOwnRows(other) if own_rows else table.bimatrixFirstOnRows(other)
        if hasattr(self.growth, "iloc"):
            table = table.withGrowth(load("formats.table.PayoffTable").parse(getattr(self.growth, "to_csv")()))
        elif self.growth is not None:
            table = table.withGrowth(self._file(self.growth) if _is_file(self.growth) else _cell(self.growth, "growth"))
        if self.lotka_volterra or self.glv:
            return table.glv() if self.glv else table.lotkaVolterra()
        return table.longTable() if self.long else table.family()

    def _table(self, file: object) -> Any:
        return configured(
            self._file(file).withNotes(self.taken, self.warnings),
            part=(text, self.part),
            cells=(text, self.cells),
            diagonal=(_cell, self.diagonal),
            labels=(_labels, self.labels),
        )

    def _file(self, file: Any) -> Any:
        tables = load("formats.table.PayoffTable")
        charset = None if self.encoding is None else _charset(text(self.encoding, "encoding"))
        if not hasattr(file, "read"):
            table = tables.read(path(file)) if charset is None else tables.read(path(file), charset)
        elif isinstance(content := file.read(), str):
            table = tables.parse(content)
        else:
            stream = load("java.io.ByteArrayInputStream")(jpype.JArray(jpype.JByte)(content))
            table = tables.read(stream, str(getattr(file, "name", "the table")), charset)
        return configured(table, decimal_mark=(lambda mark, what: choice(mark, what, [".", ","]), self.decimal_mark))


def _is_file(given: object) -> bool:
    """Tells a file from a list of rates, a range of cells or a name within a file."""
    if not isinstance(given, str):
        return isinstance(given, os.PathLike) or hasattr(given, "read")
    if re.fullmatch(r"first|last|[-+\d.,]+", given):
        return False
    return bool(re.search(r"\.[^\W\d_]{2,}$", given)) or os.path.isfile(given)


def _cell(given: object, what: str) -> str:
    """Writes a number or a list of them for the readers, which take a numeral for its double."""
    if isinstance(given, str):
        return given
    if isinstance(given, Iterable) and getattr(given, "ndim", 1) > 0:
        return ", ".join(_cell(item, what) for item in given)
    value = number(given, what)
    if isinstance(value, float):
        # Without a point, a numeral means the same whatever the file's decimal mark.
        digits, _, exponent = repr(value).removesuffix(".0").partition("e")
        power = int(exponent or 0) - len(digits.partition(".")[2])
        return (
            digits if not math.isfinite(value) else str(int(digits.replace(".", ""))) + (f"e{power}" if power else "")
        )
    return f"{_whole(value.numerator)}/{_whole(value.denominator)}"


def _whole(value: int) -> str:
    """Writes a long whole number as a sum of products of short ones, which stays exact."""
    high, low = divmod(value, 10**12)
    return str(value) if abs(value) < 10**15 else f"({_whole(high)}*10^12+{low})"


def _labels(given: object, what: str) -> Any:
    where = choice(given, what, ["none", "rows", "columns", "both"])
    return load("formats.table.PayoffTable$Labels").valueOf(where.upper())


def _charset(name: str) -> Any:
    try:
        return load("java.nio.charset.Charset").forName(name)
    except load("java.lang.IllegalArgumentException"):
        pass
    raise ValueError(f"{name} is no encoding that Java knows")
