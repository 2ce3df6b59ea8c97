"""Reads and writes files, and hands that of a game with its options to the reader that the command line has too."""

import codecs
import errno
import io
import math
import numbers
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO, Any, TypeAlias

import jpype

from ._arguments import FilePath, absolute, number, path, text, whole
from ._jvm import load

File: TypeAlias = FilePath | IO[str] | IO[bytes]

CAUSES = {errno.ENOENT: "there is no such file", errno.EISDIR: "it is a folder", errno.EACCES: "permission denied"}


@dataclass(frozen=True)
class Content:
    """A file as it was when it was read. Only to a text that the user wrote does the stated decimal mark apply."""

    name: str
    data: str | bytes
    users_own: bool = True

    def java(self) -> Any:
        files = load("formats.internal.options.TableFile")
        if isinstance(self.data, str):
            return files.ofText(self.name, self.data, self.users_own)
        return files.of(self.name, load("java.io.ByteArrayInputStream")(jpype.JArray(jpype.JByte)(self.data)))


@dataclass(frozen=True)
class Unread:
    """A file that could not be read, which is no fault if its name turns out to mean something else."""

    message: str
    exists: bool

    def java(self) -> Any:
        return load("python.internal.FileReading").unread(self.message, self.exists)


def content(file: Any) -> Content | Unread:
    if hasattr(file, "read"):
        data = file.read()
        return Content(str(getattr(file, "name", "the table")), data if isinstance(data, str) else bytes(data))
    place = absolute(file)
    name = place.encode(errors="replace").decode()
    try:
        with open(place, "rb") as opened:
            return Content(name, opened.read(int(load("formats.internal.cells.Content").MAX_BYTES) + 1))
    except OSError as error:
        return Unread(f"cannot read {name}: {CAUSES.get(error.errno or 0, error.strerror)}", os.path.isfile(place))


def store(file: Any, data: bytes) -> None:
    """Writes to an open file, or replaces the one at a path when the new one is complete."""
    if hasattr(file, "write"):
        file.write(data.decode() if is_for_text(file) else data)
    else:
        load("python.internal.Saving").save(path(file), jpype.JArray(jpype.JByte)(data))


def is_for_text(file: object) -> bool:
    return isinstance(file, io.TextIOBase) or getattr(file, "encoding", None) is not None


def statements(**options: Any) -> list[tuple[str, Any]]:
    """Returns the keywords of Game.read as plain data: each option with a text, a file, or the place of a sheet."""
    found: list[tuple[str, Any]] = []
    for name, value in options.items():
        given: list[Any]
        if name in ("population", "species"):
            given = _declarations(value, name)
        elif value is None or _option(name).isFlag():
            given = [""] if value else []
        elif name == "growth" and hasattr(value, "iloc"):
            given = [Content("the table", value.to_csv(), False)]
        elif name in ("growth", "second") and (isinstance(value, (str, os.PathLike)) or hasattr(value, "read")):
            given = [str(value), content(value)] if isinstance(value, str) else [content(value)]
        elif name == "sheet" and isinstance(value, numbers.Integral) and not isinstance(value, bool):
            given = [whole(value, name)]
        else:
            given = [{"growth": numeral, "diagonal": numeral, "encoding": _charset}.get(name, text)(value, name)]
        found += [(name, each) for each in given]
    return found


def read(method: str, file: Content | Unread, stated: list[tuple[str, Any]]) -> dict[str, Any]:
    """Returns the Java objects behind a game, from a method of the bridge's FileReading."""
    java = load("python.internal.FileReading")()
    for name, value in stated:
        if name in ("population", "species"):
            java.request.declare(_option(name), value)
        elif isinstance(value, str):
            java.request.state(_option(name), value)
        elif isinstance(value, int):
            java.request.stateSheet(value)
        else:
            java.request.offer(_option(name), value.java())
    return {"family": getattr(java, method)(file.java()), "warnings": java.warnings, "reading": java}


def _option(name: str) -> Any:
    return load("formats.internal.cells.TableOption").valueOf(name.upper())


def _charset(given: object, what: str) -> str:
    """Returns Java's name for an encoding that has one of Python's. The reader drops a byte-order mark in any case."""
    name = text(given, what)
    try:
        own = codecs.lookup(name).name.removesuffix("-sig")
    except LookupError:
        return name
    # Java takes the names of these two for IBM's code pages, and Python for Microsoft's.
    spellings = [{"cp932": "ms932", "cp949": "ms949"}.get(own, name), own, re.sub(r"[-_](?=[^-_]*$)", "", own)]
    legal = (each for each in spellings if re.fullmatch(r"[^\W_][-\w]*", each, re.ASCII))
    return next(filter(load("java.nio.charset.Charset").isSupported, legal), name)


def _declarations(given: Any, what: str) -> list[str]:
    """Takes "x,y,z", a list of names, or a list of either for several populations."""
    if given is None or isinstance(given, str):
        return [given] if given else []
    if not isinstance(given, Iterable):
        raise ValueError(f'{what} must be names, as in "x,y,z", but it is {given!r:.60}')
    items = [item if isinstance(item, (list, tuple)) else str(item).split(",") for item in given]
    groups = [",".join(map(str, item)) for item in items]
    return [",".join(groups)] if groups and all(len(item) == 1 for item in items) else groups


def numeral(given: object, what: str) -> str:
    """Writes a number or a list of them for the readers, which take a numeral for its double."""
    if isinstance(given, str):
        return given
    if isinstance(given, Iterable) and getattr(given, "ndim", 1) > 0:
        return ", ".join(numeral(item, what) for item in given)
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
