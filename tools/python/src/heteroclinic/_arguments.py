"""Checks single arguments, and turns them into what Java takes."""

import math
import numbers
import os
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, TypeAlias, cast

import jpype
import numpy as np

from ._jvm import load

Number: TypeAlias = SupportsFloat
FilePath: TypeAlias = str | os.PathLike[str]


def number(value: object, what: str) -> float | Fraction:
    """Returns a Fraction for an exact number that a float might not stand for, and otherwise a float."""
    if isinstance(value, float):
        return float(value)
    if isinstance(value, (np.float16, np.float32)):
        # The shortest decimal that gives it back is what was typed. Whole numbers that leave no gaps stay as they are.
        is_whole = float(value).is_integer() and abs(float(value)) <= 2**24
        return float(value) if is_whole else float(np.format_float_scientific(value))
    if isinstance(value, (numbers.Integral, np.bool_)) and not isinstance(value, np.timedelta64):
        return float(int(value)) if abs(int(value)) <= 2**53 else Fraction(int(value))
    if isinstance(value, numbers.Rational) and not isinstance(value, np.timedelta64):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal) and value.is_finite() and abs(value.adjusted()) < 10_000:
        return Fraction(value)
    if isinstance(value, (numbers.Real, Decimal)) and not isinstance(value, np.timedelta64):
        return float(value)
    if isinstance(value, np.ndarray) and value.ndim == 0 and value is not np.ma.masked:
        return number(value[()], what)
    if getattr(value, "is_number", False) is True and getattr(value, "is_real", False):
        # A constant of SymPy's, such as sqrt(2).
        return float(cast(SupportsFloat, value))
    raise ValueError(f"{what} must be a real number, but it is {value!r:.60}")


def real(value: object, what: str) -> float:
    exact = number(value, what)
    try:
        return float(exact)
    except OverflowError:
        return math.inf if exact > 0 else -math.inf


def whole(value: object, what: str, bits: int = 32) -> int:
    """Takes 1e6 as well as 1000000."""
    exact = number(value, what)
    if not abs(exact) < 2 ** (bits - 1) or exact != int(exact):
        raise ValueError(f"{what} must be a whole number below 2**{bits - 1} in size, but it is {real(exact, what)}")
    return int(exact)


def long(value: object, what: str) -> int:
    return whole(value, what, 64)


def ratio(value: Fraction) -> Any:
    return load("python.internal.PythonFraction")(f"{value.numerator:x}", f"{value.denominator:x}")


def doubles(values: object) -> Any:
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values, dtype=np.float64))


def text(value: object, what: str) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{what} must be a string, but it is {value!r:.60}")
    return str(value)


def strings(values: object, what: str) -> Any:
    """Takes one string as a list of one, and writes out anything else in a list, such as numbers."""
    items = [values] if isinstance(values, str) else values
    if not isinstance(items, Iterable):
        raise ValueError(f"{what} must be a list of strings, but it is {values!r:.60}")
    return jpype.JArray(jpype.JString)([str(item) for item in items])


def choice(value: object, what: str, choices: Iterable[str]) -> str:
    """Takes the command line's spelling too, which has hyphens."""
    chosen = text(value, what).replace("-", "_")
    if chosen not in choices:
        raise ValueError(f"{what} must be one of {', '.join(choices)}, but it is {value!r}")
    return chosen


def entries(value: object, what: str, example: str) -> list[tuple[str, Any]]:
    if not isinstance(value, Mapping):
        raise ValueError(f"{what} must be a dictionary such as {example}, but it is {value!r:.60}")
    return [(str(name), item) for name, item in value.items()]


def matched(given: Iterable[str], known: Collection[str], *, keywords: bool = False) -> list[str]:
    """Returns the known spelling of each name that has one. Python turns a keyword into NFKC, such as ϵ into ε.

    So the very spelling decides between names that are alike, except that of a keyword which Python may have changed.
    """
    names, found = list(given), []
    for name in names:
        alike = [each for each in known if _normal(each) == _normal(name)]
        if name in known and (not keywords or name != _normal(name) or set(alike) <= set(names)):
            alike = [name]
        if len(alike) > 1:
            spellings = " or ".join(f"{each} ({each!a})" for each in alike)
            raise ValueError(f"{name} may be {spellings}; spell it exactly in a dictionary, as in {{{alike[0]!r}: 1}}")
        found.append(alike[0] if alike else name)
        if found[-1] in found[:-1]:
            raise ValueError(f"{found[-1]} is given twice")
    return found


def _normal(name: str) -> str:
    """The readers drop the marks of LaTeX from a name, which one of SymPy's symbols may have."""
    return unicodedata.normalize("NFKC", re.sub(r"[\\{}]", "", name))


def items(value: Any, what: str, *parts: str) -> list[Any]:
    if isinstance(value, str) or not isinstance(value, Iterable) or len(found := list(value)) != len(parts):
        raise ValueError(f"{what} must have the form ({', '.join(parts)}), but it is {value!r:.60}")
    return found


def absolute(file: object) -> str:
    if not isinstance(file, (str, os.PathLike)):
        raise ValueError(f"a file must be given by its path, but this is {file!r:.60}")
    return os.path.join(os.getcwd(), os.path.expanduser(os.fsdecode(file)))


def path(file: object) -> Any:
    """Java does not follow Python to another working directory, so it gets the whole path."""
    return load("java.io.File")(absolute(file)).toPath()


def with_auxiliary(target: Any, values: Mapping[str, Number] | None, known: Collection[str]) -> Any:
    """Returns a Java state or settings with some values of the auxiliary variables."""
    given = entries({} if values is None else values, "auxiliary", '{"s": 5}')
    for name, (_, value) in zip(matched((name for name, _ in given), known), given):
        target = target.withAuxiliary(name, real(value, name))
    return target


def configured(settings: Any, **options: tuple[Callable[[Any, str], object], object]) -> Any:
    """For each option that is not None, checks the value and calls Java's method: max_length is withMaxLength."""
    for name, (check, value) in options.items():
        if value is not None:
            settings = getattr(settings, "with" + name.title().replace("_", ""))(check(value, name))
    return settings
