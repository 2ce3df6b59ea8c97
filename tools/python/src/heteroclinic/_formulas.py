"""Results as formulas in the parameters. Each formula is a string that SymPy's sympify reads."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ._arguments import Number, configured, items, real, strings
from ._calls import Handle, in_java, warn
from ._game import Game, by_parameter, setting
from ._jvm import load
from ._results import Array, Report, Support, Vertex, filled, written


@dataclass(frozen=True, eq=False)
class Parameter:
    """A symbol of the formulas, with the open interval that was sampled."""

    name: str
    range: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Rate:
    """The growth rate of a strategy that is absent from a vertex."""

    strategy: str
    formula: str


@dataclass(frozen=True, eq=False)
class VertexFormulas:
    """The eigenvalues at a vertex, and the inequalities under which it attracts."""

    node: Vertex
    rates: list[Rate]
    radial_rate: str | None
    conditions: list[str]
    never_attracts: bool
    tied: bool


@dataclass(frozen=True, eq=False)
class Crossing:
    """The verdicts at two points beside a boundary, where its polynomial is negative and where it is positive."""

    negative: str | None
    positive: str | None
    negative_at: dict[str, float]
    positive_at: dict[str, float]


@dataclass(frozen=True, eq=False)
class Boundary:
    """A polynomial across whose zeros, or a part of them, the verdict changes."""

    polynomial: str
    cause: str
    reason: str
    crossings: list[Crossing]


@dataclass(frozen=True, eq=False)
class Piece:
    """One formula of an index, with its share of the samples and a point at which it holds.

    If there is a root, the report's variable in the formula stands for the largest real root of that polynomial.
    """

    formula: str
    root: str | None
    share: float
    at: dict[str, float]


@dataclass(frozen=True, eq=False)
class CycleFormulas:
    """The formulas of one cycle. Entry j of a list is on the connection into nodes[j]."""

    name: str
    nodes: list[Vertex] | list[Support]
    invaders: list[str] | None
    conditions: list[str]
    coordinates: list[list[str]]
    basic_matrices: list[list[list[str]]]
    return_matrices: list[list[list[str]]]
    characteristic_polynomial: str | None
    samples: dict[str, int]
    boundaries: list[Boundary]
    every_change_explained: bool
    # Inequalities that hold at just those sampled points where it attracts, if its boundaries give any.
    attracts_where: list[str] | None
    indices: list[list[Piece]]
    first_return_indices: list[list[Piece]]
    remainders: Array
    first_return_remainders: Array
    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class FormulaReport(Report):
    """The formulas of a game with parameters. Each is a string that sympy.sympify reads."""

    parameters: list[Parameter]
    fixed: dict[str, float]
    near: dict[str, float] | None
    variable: str
    vertices: list[VertexFormulas]
    cycles: list[CycleFormulas]
    mixed_cycles: list[CycleFormulas]
    notes: list[str]

    @in_java
    def latex(self) -> str:
        """Returns the report as LaTeX, which compiles by itself and which another document can input."""
        return written(lambda out: warn(*self._java.report.writeLatex(out)))


@in_java
def formulas(
    game: Game,
    vary: Mapping[str, tuple[Number, Number]] | None = None,
    *,
    near: Mapping[str, Number] | None = None,
    cycles: str | Iterable[str] | None = None,
) -> FormulaReport:
    """Derives eigenvalues, boundaries and indices as formulas in the parameters that are not set.

    vary confines parameters to ranges, as in {"a": (0, 2)}. near, as in {"a": 1.5}, asks for the one formula of each
    index that holds about a point. cycles chooses some by name or by their nodes.
    """
    ranges = by_parameter(game, vary, "vary", '{"a": (0, 2)}')
    point = by_parameter(game, near, "near", '{"a": 1.5}')
    fixed = setting(game, [*ranges, *point], defaults=False)
    plan = configured(load("symbolic.Formulas").of(fixed.family()).withValues(fixed.values()), cycles=(strings, cycles))
    for name, given in ranges.items():
        what = f"the range of {name}"
        plan = plan.withRange(name, *(real(end, what) for end in items(given, what, "from", "to")))
    if point:
        values = load("java.util.HashMap")()
        for name, value in point.items():
            values.put(name, load("java.lang.Double")(real(value, name)))
        plan = plan.near(values)
    report = plan.run()
    record = json.loads(written(report.writeJson))
    # A long fraction is a constant to Java, which so does not list it.
    record["fixed"] |= {name: real(value, name) for name, value in game._values.items() if name not in ranges | point}
    return filled(FormulaReport, record, _java=Handle(report=report))
