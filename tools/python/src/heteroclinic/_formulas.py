"""Results as formulas in the parameters. Each formula is a string that SymPy's sympify reads."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ._arguments import Number, configured, items, real, strings
from ._calls import Handle, in_java, warn
from ._files import File, store
from ._game import Game, by_parameter, setting
from ._jvm import load
from ._results import Array, Report, Support, Vertex, filled, written


@dataclass(frozen=True, eq=False)
class Parameter:
    """The name of a symbol of the formulas, with the open range that was sampled."""

    name: str
    range: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Rate:
    """The formula of the growth rate of a strategy that is absent from a node."""

    strategy: str
    formula: str


@dataclass(frozen=True, eq=False)
class VertexFormulas:
    """The eigenvalues at the vertex node.

    rates, radial_rate: those of the absent strategies, and that of a species along its own axis.
    conditions: the inequalities under which it attracts. never_attracts tells that they cannot hold.
    tied: whether a rate is identically zero, so that the conditions decide nothing where they hold.
    """

    node: Vertex
    rates: list[Rate]
    radial_rate: str | None
    conditions: list[str]
    never_attracts: bool
    tied: bool


@dataclass(frozen=True, eq=False)
class RestPointFormulas:
    """The rest point of one face.

    support, state: the strategies that are present, and the formula of every share, for each population.
    rates: the growth rate of each absent strategy.
    exists: the inequalities under which it exists.
    attracts_where: those under which it exists and all its eigenvalues have negative real parts, unless given up.
    """

    support: Support
    state: list[list[str]]
    rates: list[Rate]
    exists: list[str]
    attracts_where: list[str] | None


@dataclass(frozen=True, eq=False)
class Crossing:
    """Two points beside a boundary.

    negative_at, positive_at: the points, at which its polynomial is negative and positive.
    negative, positive: the verdicts there, or None where there is no cycle.
    """

    negative: str | None
    positive: str | None
    negative_at: dict[str, float]
    positive_at: dict[str, float]


@dataclass(frozen=True, eq=False)
class Boundary:
    """A polynomial across whose zeros, or a part of them, the verdict changes.

    cause, reason: what gives way there, as a code and in words.
    crossings: pairs of points that show the change.
    """

    polynomial: str
    cause: str
    reason: str
    crossings: list[Crossing]


@dataclass(frozen=True, eq=False)
class Piece:
    """One formula of an index, with its share of the samples and a point, at, where it holds.

    If there is a root, the report's variable in the formula stands for the largest real root of that polynomial.
    """

    formula: str
    root: str | None
    share: float
    at: dict[str, float]


@dataclass(frozen=True, eq=False)
class CycleFormulas:
    """The formulas of one cycle. Entry j of a list is on the connection into nodes[j].

    name, nodes, invaders, coordinates, basic_matrices, notes: as in a StabilityReport.
    conditions: the inequalities under which it is a cycle.
    return_matrices, characteristic_polynomial: the matrix of one turn from each connection, and their polynomial.
    samples: the number of sampled points with each verdict.
    boundaries: where the verdict changes. every_change_explained tells whether they cover each change that was seen.
    attracts_where: inequalities that hold just where it attracts, of the points where it exists, if signs tell that.
    complete: whether that is proved everywhere off the critical_polynomials. Without those it is only sampled.
    undecided_where: the inequalities of a part of which the proof says nothing, if there is one.
    attracting_cells: a point in each cell between the critical curves where it is proved to attract.
    indices, first_return_indices: the pieces of each index.
    remainders, first_return_remainders: the share of the region that those pieces leave over.
    """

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
    attracts_where: list[str] | None
    complete: bool
    critical_polynomials: list[str] | None
    undecided_where: list[str] | None
    attracting_cells: list[dict[str, float]]
    indices: list[list[Piece]]
    first_return_indices: list[list[Piece]]
    remainders: Array
    first_return_remainders: Array
    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class FormulaReport(Report):
    """The formulas of a game with parameters. Each is a string that sympy.sympify reads.

    parameters, fixed, near: the symbols, the values that were set, and the point that was asked about.
    variable: the name of the eigenvalue in polynomials.
    vertices, rest_points, cycles, mixed_cycles: the formulas of each.
    notes: what else to know, such as what was not looked at.
    """

    parameters: list[Parameter]
    fixed: dict[str, float]
    near: dict[str, float] | None
    variable: str
    vertices: list[VertexFormulas]
    rest_points: list[RestPointFormulas]
    cycles: list[CycleFormulas]
    mixed_cycles: list[CycleFormulas]
    notes: list[str]

    @in_java
    def brief(self) -> str:
        """Returns the theorem alone: a few lines for each cycle."""
        return str(self._java.report.brief())

    @in_java
    def latex(self, *, brief: bool = False) -> str:
        """Returns the report, or the theorem alone, as LaTeX that compiles by itself and that a document can input."""
        report = self._java.report
        return written(lambda out: warn(*(report.writeBriefLatex if brief else report.writeLatex)(out)))

    @in_java
    def write_certificate(self, file: File) -> None:
        """Writes the proved regions as JSON, for check_regions."""
        store(file, written(lambda out: warn(*self._java.report.writeCertificate(out))).encode())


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
