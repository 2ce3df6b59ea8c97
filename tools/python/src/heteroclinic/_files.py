"""Hands the file of a game and its options to the reader that the command line has too."""

import math
import os
from collections.abc import Iterable
from typing import IO, Any, TypeAlias

import jpype

from ._arguments import FilePath, absolute, number, text
from ._jvm import load

File: TypeAlias = FilePath | IO[str] | IO[bytes]


def reading(**options: Any) -> Any:
    """Returns the bridge's FileReading with the keywords of Game.read."""
    java = load("python.internal.FileReading")()
    for name, value in options.items():
        option = load("formats.internal.cells.TableOption").valueOf(name.upper())
        if name in ("population", "species"):
            for names in _declarations(value, name):
                java.request.declare(option, names)
        elif option.isFlag() or value is None:
            java.request.state(option, "" if value else None)
        elif name == "growth" and hasattr(value, "iloc"):
            java.request.offer(option, text_file("the table", value.to_csv(), False))
        elif name in ("growth", "second") and (isinstance(value, (str, os.PathLike)) or hasattr(value, "read")):
            java.request.state(option, value if isinstance(value, str) else None).offer(option, table_file(value))
        else:
            java.request.state(option, (_cell if name in ("growth", "diagonal") else text)(value, name))
    return java


def _declarations(given: Any, what: str) -> list[str]:
    """Takes "x,y,z", a list of names, or a list of either for several populations."""
    if given is None or isinstance(given, str):
        return [given] if given else []
    if not isinstance(given, Iterable):
        raise ValueError(f'{what} must be names, as in "x,y,z", but it is {given!r:.60}')
    items = [item if isinstance(item, (list, tuple)) else str(item).split(",") for item in given]
    groups = [",".join(map(str, item)) for item in items]
    return [",".join(groups)] if groups and all(len(item) == 1 for item in items) else groups


def text_file(name: str, content: str, users_own: bool = True) -> Any:
    return load("formats.internal.options.TableFile").ofText(name, content, users_own)


def table_file(file: Any) -> Any:
    files = load("formats.internal.options.TableFile")
    if not hasattr(file, "read"):
        return files.of(load("java.io.File")(absolute(file)))
    name = str(getattr(file, "name", "the table"))
    if isinstance(content := file.read(), str):
        return text_file(name, content)
    stream = load("java.io.ByteArrayInputStream")(jpype.JArray(jpype.JByte)(content))
    return files.of(name, stream)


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
