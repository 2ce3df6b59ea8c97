"""Fills the classes of results from the JSON that Java writes, so that their fields have the same names."""

import functools
import json
import re
import types
import typing
from collections.abc import Callable
from dataclasses import dataclass, field, fields, is_dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._calls import Handle, in_java
from ._jvm import load

Kind = TypeVar("Kind")


def _floats(value: object) -> NDArray[np.float64]:
    return np.array(value, dtype=np.float64)


def _complex(pairs: object) -> NDArray[np.complex128]:
    return _floats(pairs).reshape(-1).view(np.complex128)


def _exact(text: str) -> Fraction | float:
    # Decimal reads more digits than int does.
    return float(text) if text.endswith("Infinity") else Fraction(*(int(Decimal(part)) for part in text.split("/")))


class _Answer(str):
    """YES, NO or UNKNOWN. As a condition, YES is true, NO is false, and UNKNOWN raises a ValueError."""

    def __bool__(self) -> bool:
        if self not in ("YES", "NO"):
            raise ValueError(f'the answer is {self}, which is neither true nor false; compare it with "YES" or "NO"')
        return self == "YES"


Answer: TypeAlias = Annotated[str, _Answer]
Array: TypeAlias = Annotated[NDArray[np.float64], _floats]
Eigenvalues: TypeAlias = Annotated[NDArray[np.complex128], _complex]
# A fraction, or an infinite float.
Exact: TypeAlias = Annotated[Fraction | float, _exact]
# These have an entry for each population: the strategy in play, those that are present, and a number for each strategy.
Vertex: TypeAlias = list[str]
Support: TypeAlias = list[list[str]]
State: TypeAlias = list[Array]


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """A result that prints as the command line does, and shows that text in a notebook."""

    _java: Handle = field(repr=False)

    @in_java
    def __str__(self) -> str:
        if not self._java:
            return repr(self)
        return str(self._java.report.toString())

    def __repr__(self) -> str:
        """Names the fields that are short."""
        short = {each.name: getattr(self, each.name) for each in fields(self) if each.repr}
        shown = (f"{name}={value!r}" for name, value in short.items() if isinstance(value, (str, int, float)))
        return f"{type(self).__name__}({', '.join(text for text in shown if len(text) <= 60)}, ...)"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        # As plain text, no name of a strategy can be taken for markup.
        return {"text/plain": str(self)}


def written(write: Callable[..., None], *arguments: object) -> str:
    """Returns what a Java method writes to its last argument."""
    out = load("java.io.StringWriter")()
    write(*arguments, out)
    return str(out.toString())


def as_json(*arguments: object) -> Any:
    return json.loads(written(load("formats.results.Json").write, *arguments))


def behind(records: list[dict[str, Any]], reports: Any) -> None:
    """Gives each JSON object the Java report that it was written from."""
    for record, report in zip(records, reports, strict=True):
        record["_java"] = Handle(report=report)


def filled(kind: type[Kind], record: dict[str, Any], **given: object) -> Kind:
    """Makes a dataclass from a JSON object and the other fields that are given. A field that neither has is None."""
    found = {
        name: convert(record.get(key)) for name, key, convert in _plan(typing.cast(Any, kind)) if name not in given
    }
    return kind(**found, **given)


@functools.cache
def _plan(kind: Any) -> list[tuple[str, str, Callable[[Any], Any]]]:
    hints = typing.get_type_hints(kind, include_extras=True)
    return [
        (each.name, re.sub(r"(?<=.)_(.)", lambda part: part[1].upper(), each.name), _converter(hints[each.name]))
        for each in fields(kind)
    ]


def _converter(hint: Any) -> Callable[[Any], Any]:
    origin, parts = typing.get_origin(hint), typing.get_args(hint)
    if origin is Annotated:
        return typing.cast(Callable[[Any], Any], parts[1])
    if origin in (typing.Union, types.UnionType):
        present = _converter(parts[0]) if len(parts) == 2 and type(None) in parts else _same
        return lambda value: None if value is None else present(value)
    if origin in (list, tuple):
        item = _converter(parts[0])
        return lambda values: (list if origin is list else tuple)(map(item, values))
    if is_dataclass(hint):
        return lambda record: filled(hint, record)
    # JSON has strings for the numbers that are not finite.
    return (lambda value: float(value)) if hint is float else _same


def _same(value: Any) -> Any:
    return value
