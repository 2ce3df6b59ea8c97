"""Writes a Python function, or SymPy's expressions, as the text of equations."""

import functools
import inspect
import math
import numbers
import re
import types
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any, NoReturn

import numpy as np

from ._arguments import number
from ._files import numeral

NAME = re.compile(r"\\?[^\W\d_](\w|_\{\w+\})*")
# A formula that is longer or deeper than this gets a line and a name of its own.
LONGEST, DEEPEST = 400, 20
# By the names of NumPy's functions.
FORMS = {
    **{name: name + "({})" for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "tanh")},
    **{"add": "({} + {})", "subtract": "({} - {})", "multiply": "({}*{})", "divide": "({}/{})", "power": "pow({}, {})"},
    **{"negative": "(-{})", "positive": "{}", "square": "pow({}, 2)", "absolute": "abs({})", "fabs": "abs({})"},
    **{"minimum": "min({}, {})", "maximum": "max({}, {})", "expm1": "(exp({}) - 1)", "log1p": "log(1 + {})"},
}
SYMPY = {"Add": "add", "Mul": "multiply", "Pow": "power", "Abs": "absolute", "Min": "minimum", "Max": "maximum"}
BRANCH = "the function branches on {}; write one formula for all states, perhaps with np.minimum, np.maximum or np.tanh"


class Lines(list[str]):
    """The statements so far."""

    def symbol(self, name: str) -> "Symbol":
        if not NAME.fullmatch(name):
            raise ValueError(f"{name!r} is no name; use letters, and after the first also digits and underscores")
        return Symbol(self, name, 0)

    def formula(self, value: object) -> str:
        if isinstance(value, Symbol):
            if value.text == "t":
                raise ValueError("the equations use the time t; rates may depend on the state alone")
            return value.text
        exact = number(value, "each part of a formula")
        if not isinstance(exact, Fraction) and not math.isfinite(exact):
            raise ValueError(f"a formula has the number {exact}")
        return f"({exact})"

    def apply(self, name: str, *values: object) -> "Symbol":
        text = FORMS[name].format(*map(self.formula, values))
        depth = 1 + max((value.depth for value in values if isinstance(value, Symbol)), default=0)
        if len(text) <= LONGEST and depth <= DEEPEST:
            return Symbol(self, text, depth)
        # No name of the user's has a point.
        self.append(f"part.{len(self)} = {text}")
        return Symbol(self, f"part.{len(self) - 1}", 0)


class Cell(Lines):
    """Writes for a table's cell, which has one line, no pow, and no time."""

    def formula(self, value: object) -> str:
        return value.text if isinstance(value, Symbol) else f"({numeral(value, 'each part of a formula')})"

    def apply(self, name: str, *values: object) -> "Symbol":
        if name in ("minimum", "maximum", "tanh"):
            raise ValueError(f"a payoff cannot have the function {name}, which only equations can")
        return Symbol(self, ("({}^{})" if name == "power" else FORMS[name]).format(*map(self.formula, values)), 0)


def _operator(name: str, swapped: bool = False) -> Callable[..., Any]:
    def method(*values: Any) -> Any:
        if any(isinstance(value, (np.ndarray, list, tuple)) for value in values):
            return getattr(np, name)(*(values[::-1] if swapped else values))
        return values[0].lines.apply(name, *(values[::-1] if swapped else values))

    return method


def _ufunc(self: object, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
    """Applies one of NumPy's functions to symbols, entry by entry. NumPy's own minimum would compare them."""
    name = ufunc.__name__.replace("true_divide", "divide")
    if "out" not in options and not any(map(_has_symbol, inputs)):
        return getattr(ufunc, method)(*(np.array(np.asarray(value).tolist()) for value in inputs), **options)
    if name not in FORMS and name != "matmul":
        is_branch = re.match("less|greater|equal|not_equal|sign|heaviside", name)
        raise ValueError(BRANCH.format("a symbol") if is_branch else f"np.{name} is none of {', '.join(FORMS)}")

    def entry(*values: Any) -> Any:
        symbol = next((value for value in values if isinstance(value, Symbol)), None)
        return ufunc(*values) if symbol is None else symbol.lines.apply(name, *values)

    each = ufunc if name == "matmul" else np.frompyfunc(entry, ufunc.nin, 1, identity=ufunc.identity)
    if "out" in options:
        options["out"] = tuple(np.asarray(array) for array in options["out"])
    return _symbols(getattr(each, method)(*(np.asarray(value, dtype=object) for value in inputs), **options))


def _has_symbol(values: Any) -> bool:
    return any(isinstance(value, Symbol) for value in np.asarray(values, dtype=object).flat)


def _symbols(value: Any) -> Any:
    return value.view(Symbols) if isinstance(value, np.ndarray) else value


class Symbols(np.ndarray):  # type: ignore[type-arg]
    """An array of symbols."""

    __array_ufunc__ = _ufunc


class Symbol:
    """Stands for a number, and records what is done to it."""

    def __init__(self, lines: Lines, text: str, depth: int) -> None:
        self.lines, self.text, self.depth = lines, text, depth

    __array_ufunc__ = _ufunc
    __add__, __radd__ = _operator("add"), _operator("add", True)
    __sub__, __rsub__ = _operator("subtract"), _operator("subtract", True)
    __mul__, __rmul__ = _operator("multiply"), _operator("multiply", True)
    __truediv__, __rtruediv__ = _operator("divide"), _operator("divide", True)
    __pow__, __rpow__ = _operator("power"), _operator("power", True)
    __neg__, __pos__, __abs__ = _operator("negative"), _operator("positive"), _operator("absolute")

    def __getattr__(self, name: str) -> Any:
        """In an ordinary array of objects, NumPy looks for methods such as exp."""
        if name not in FORMS:
            raise AttributeError(f"a symbol has no {name}")
        return functools.partial(self.lines.apply, name, self)

    def _branch(self, *other: object) -> NoReturn:
        raise ValueError(BRANCH.format(f"{self.text:.60}"))

    __bool__ = __lt__ = __le__ = __gt__ = __ge__ = __eq__ = __ne__ = _branch

    def __float__(self) -> NoReturn:
        raise TypeError(f"{self.text:.60} is made a float")


def _on_objects(usual: Callable[..., Any], values: Any, *given: Any, **options: Any) -> Any:
    """Calls one of NumPy's functions, but keeps it from making floats of symbols and from comparing them."""
    if not _has_symbol(values):
        return usual(values, *given, **options)
    options.pop("dtype", None)
    return _symbols(usual(_symbols(np.asarray(values, dtype=object)), *given, **options))


def _with_symbols(rhs: Any) -> Callable[..., Any]:
    """Returns a copy of a function in whose module arrays hold objects, and math, min and max take symbols."""
    if not isinstance(rhs, types.FunctionType):
        return rhs  # type: ignore[no-any-return]

    def extreme(usual: Callable[..., Any], ufunc: np.ufunc) -> Callable[..., Any]:
        def found(*given: Any, **options: Any) -> Any:
            values = list(given[0] if len(given) == 1 else given)
            has_symbol = not options and any(isinstance(value, Symbol) for value in values)
            return functools.reduce(ufunc, values) if has_symbol else usual(values, **options)

        return found

    class Numpy:
        def __getattr__(self, name: str) -> Any:
            usual = getattr(np, name)
            if name in ("zeros", "ones", "empty", "full"):
                return lambda *given, **options: _symbols(usual(*given, **options).astype(object))
            if name in ("array", "asarray", "min", "max"):
                return functools.partial(_on_objects, usual)
            return usual

    formulas = {name: getattr(np, name) for name in FORMS if hasattr(math, name)} | {"pow": np.power}
    stand_ins = {id(getattr(math, name)): ufunc for name, ufunc in formulas.items()}
    stand_ins |= {id(np): Numpy(), id(math): types.SimpleNamespace(**vars(math) | formulas)}
    names = {"min": extreme(min, np.minimum), "max": extreme(max, np.maximum)}
    names |= {name: stand_ins.get(id(value), value) for name, value in rhs.__globals__.items()}
    before = dict(names)
    copy = types.FunctionType(rhs.__code__, names, rhs.__name__, rhs.__defaults__, rhs.__closure__)
    copy.__kwdefaults__ = rhs.__kwdefaults__

    def call(*given: Any, **options: Any) -> Any:
        result = copy(*given, **options)
        rhs.__globals__.update({name: value for name, value in names.items() if value is not before.get(name)})
        return result

    return call


def function_text(rhs: Callable[..., Any], n: int, names: Iterable[str] | None) -> str:
    """Calls rhs(t, x, ...) or rhs(x, t, ...) once. Further arguments are parameters, unless a default is no number."""
    arguments = list(inspect.signature(rhs).parameters.values()) if callable(rhs) else []
    if len(arguments) < 2 or any(each.kind == each.VAR_POSITIONAL for each in arguments[:2]):
        raise ValueError("rhs must be a function of the time and the state, as in def rhs(t, x, a, b)")
    order = -1 if arguments[1].name in ("t", "time") else 1
    state = arguments[:2][::order][1].name
    variables = [f"{state}{i}" for i in range(n)] if names is None else list(map(str, names))
    if len(set(variables) - {each.name for each in arguments[2:]}) != n or len(variables) != n:
        raise ValueError(f"names must be {n} names that differ from each other and from the parameters: {variables}")
    lines, parameters = Lines(), {}
    for each in arguments[2:]:
        is_fixed = isinstance(each.default, bool) or each.name in getattr(rhs, "keywords", ())
        if isinstance(each.default, numbers.Real) and not is_fixed:
            lines.append(f"{each.name} = {lines.formula(each.default)}")
        elif each.default is not each.empty or each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            continue
        parameters[each.name] = lines.symbol(each.name)
    symbols = _symbols(np.array([lines.symbol(name) for name in variables], dtype=object))
    try:
        rates = np.array(_with_symbols(rhs)(*(lines.symbol("t"), symbols)[::order], **parameters), dtype=object)
    except TypeError as error:
        raise ValueError(
            f"the function is called with a symbol for each variable and each further argument, and then fails:"
            f" {error}. Use NumPy's functions and np.zeros_like(x), and fix vectors and counts with functools.partial"
        ) from error
    if rates.size != n:
        raise ValueError(f"the function must return {n} derivatives, but it returns {rates.size}")
    return "\n".join([*lines, *(f"{name}' = {lines.formula(rate)}" for name, rate in zip(variables, rates.flat))])


def sympy_text(given: Any) -> str:
    """Takes a dictionary from variables to their derivatives, or equations such as Eq(x.diff(t), x*y) or Eq(a, 2)."""
    if isinstance(given, Mapping):
        sides = [(left, right, True) for left, right in given.items()]
    else:
        equations = list(given) if isinstance(given, Iterable) else [given]
        if not all(getattr(each, "is_Equality", False) for each in equations):
            raise ValueError(f"equations must be a text, a file, a dictionary or SymPy's Eq, not {given!r:.60}")
        sides = [(each.lhs, each.rhs, False) for each in equations]
    lines = Lines()
    times = {time for left, _, _ in sides for time in _variable(left)[1]}

    def formula(part: Any) -> Any:
        return _from_sympy(part, lines, times)

    for left, right, is_rate in sides:
        if getattr(left, "is_Add", False) and right == 1:
            lines.append(" + ".join(lines.formula(formula(each)) for each in left.args) + " = 1")
        else:
            prime = "'" if is_rate or left.is_Derivative else ""
            lines.append(f"{lines.symbol(_variable(left)[0]).text}{prime} = {lines.formula(formula(right))}")
    return "\n".join(lines)


def cell_text(expression: Any) -> str:
    """Returns one of SymPy's expressions as a payoff's formula. Its own text would make a parameter of pi."""
    return Cell().formula(_from_sympy(expression, Cell(), set()))


def _from_sympy(part: Any, lines: Lines, times: set[Any]) -> Any:
    kind = type(part).__name__
    if not hasattr(part, "free_symbols"):
        return part
    if not part.free_symbols:
        return Fraction(int(part.p), int(part.q)) if part.is_Rational else float(part) if part.is_real else part
    if part.is_Symbol or (_is_unknown(part) and set(part.args) <= times):
        return lines.symbol("t" if part in times else part.name)
    name = SYMPY.get(kind, kind)
    if name not in FORMS or _is_unknown(part):
        raise ValueError(f"{str(part):.60} is no formula of sqrt, exp, log, Abs, sin, cos, tan, tanh, Min and Max")
    if name == "power" and part.exp.is_number and part.exp.is_negative:
        return lines.apply("divide", 1, _from_sympy(1 / part, lines, times))
    values = [_from_sympy(each, lines, times) for each in part.args]
    if len(values) == 1:
        return lines.apply(name, *values)
    return functools.reduce(lambda left, right: lines.apply(name, left, right), values)


def _is_unknown(part: Any) -> bool:
    return type(type(part)).__name__ == "UndefinedFunction"


def _variable(left: Any) -> tuple[str, tuple[Any, ...]]:
    """Returns the name in x, x(t) or the first derivative of x(t), and the time if that shows."""
    if getattr(left, "is_Derivative", False) and len(left.variables) == 1:
        return _variable(left.expr)[0], left.variables
    is_of_time = _is_unknown(left) and len(left.args) == 1 and left.args[0].is_Symbol
    return (left.name, left.args) if is_of_time else (str(left), ())
