"""Verdicts and stability indices."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._arguments import Number, strings, whole
from ._calls import Handle, in_java, warn
from ._certificate import store_certificate
from ._figure import Figure
from ._files import File
from ._game import Game, member
from ._jvm import load
from ._results import Array, Eigenvalues, Exact, Report, Support, Vertex, as_json, behind, filled, written


@dataclass(frozen=True, eq=False, repr=False)
class StabilityReport(Report):
    """The stability of one cycle. Entry j of an array or a list is on the connection into nodes[j].

    name, nodes: the whole cycle. period is the number of nodes after which a symmetry repeats it.
    verdict: "AS", "EAS", "FAS", "CU" or "DEGENERATE", with its reason and any notes.
    invaders: the strategy that invades at each step, for a cycle through mixed rest points.
    indices, first_return_indices: the stability indices, and those of one turn. A degenerate cycle has None.

    If the cycle attracts:
    index_errors: a bound on the error of each index.
    first_return_verdict: the verdict that the indices of one turn would give.
    log_growth: the logarithm of the dominant eigenvalue.
    measured_indices, measured_agree: with check=True, the indices in the real flow, and whether they agree.

    With exact=True:
    proved: whether the result is proved. assumed_connections lists any that the proof takes for granted.
    exact_indices: a lower and an upper bound on each index, which are equal if it is known exactly.

    With details=True, over one period:
    coordinates: the strategies whose depths are the coordinates of each connection.
    basic_matrices: the matrices that take those depths to the next connection.
    witnesses, eigenvectors: the witness of each index, and the dominant eigenvector.
    return_matrix, eigenvalues: of one period from connection 0, to be multiplied by 2**return_exponent.
    """

    name: str
    nodes: list[Vertex] | list[Support]
    period: int
    verdict: str
    reason: str
    notes: list[str]
    invaders: list[str] | None
    indices: Array | None
    first_return_indices: Array | None
    index_errors: Array | None
    first_return_verdict: str | None
    log_growth: float | None
    proved: bool | None
    exact_indices: list[tuple[Exact, Exact]] | None
    assumed_connections: list[str] | None
    measured_indices: Array | None
    measured_agree: bool | None
    coordinates: list[list[str]] | None
    basic_matrices: list[Array] | None
    witnesses: list[Array | None] | None
    eigenvectors: list[Array | None] | None
    return_matrix: Array | None
    return_exponent: int | None
    eigenvalues: Eigenvalues | None

    @in_java
    def latex(self) -> str:
        """Returns a LaTeX table of the indices and the matrices."""
        report = self._java.report
        return as_latex(
            report, (report.mixedCycle().get() if report.mixedCycle().isPresent() else report.cycle()).game()
        )

    @in_java
    def figure(self) -> Figure:
        """Draws the cycle in its network, with its indices."""
        return Figure(Handle(figure=load("plot.NetworkPlot").of(self._java.report)))


@dataclass(frozen=True, eq=False)
class TiedCycle:
    """A cycle along an edge with a growth rate of zero at an end. It has nodes, and a reason for having no indices."""

    nodes: list[Vertex]
    reason: str


@dataclass(frozen=True, eq=False, repr=False)
class GameReport(Report):
    """The cycles of a game, with the attracting ones first.

    cycles: a StabilityReport for each cycle of vertices. truncated tells whether a limit cut the list short.
    mixed_cycles: the same for those through mixed rest points. all_mixed_cycles tells whether their search was
        complete.
    tied_cycles: those along an edge with a growth rate of zero.
    notes: what else to know, such as what was not looked at.
    """

    cycles: list[StabilityReport]
    mixed_cycles: list[StabilityReport]
    tied_cycles: list[TiedCycle]
    all_mixed_cycles: bool
    truncated: bool
    notes: list[str]

    @in_java
    def latex(self) -> str:
        """Returns a LaTeX table for each attracting cycle and for the first 20 others."""
        return as_latex(self._java.report, self._java.report.game())

    @in_java
    def write_certificate(self, file: File) -> None:
        """Writes the proofs of analyze(game, exact=True) as JSON, for check_certificate."""
        if not self._java.exact:
            raise ValueError("the report has no proofs; make it with analyze(game, exact=True)")
        store_certificate(file, self._java.report, load("python.internal.Saving").hasClaim(self._java.report))


@in_java
def analyze(
    game: Game,
    *,
    cycles: str | Iterable[str] | None = None,
    elementary: bool = False,
    max_cycles: int | None = None,
    max_length: int | None = None,
    exact: bool = False,
    check: bool = False,
    details: bool = False,
) -> GameReport:
    """Gives the verdict and the indices of a game's named cycles, or if it has none, of those that repeat no node.

    cycles chooses some by name or by their nodes, as in "RP SP SR PR PS RS" or "2 {1,3} 4". elementary, max_cycles and
    max_length list those that repeat no node even if some are named. exact proves the results in fractions, check
    measures the indices in the real flow too, and details adds the matrices, eigenvalues and witnesses.
    """
    java = member(game)
    analyzer = load("stability.StabilityAnalyzer")
    if elementary or max_cycles is not None or max_length is not None:
        if cycles is not None:
            raise ValueError("cycles does not go with elementary, max_cycles or max_length")
        length = load("core.network.Cycle").MAX_LENGTH if max_length is None else whole(max_length, "max_length")
        count = analyzer.DEFAULT_MAX_CYCLES if max_cycles is None else whole(max_cycles, "max_cycles")
        report = analyzer.forElementaryCycles(java, length, count)
    elif cycles is not None:
        report = analyzer.forCycles(java, load("java.util.Arrays").asList(strings(cycles, "cycles")))
    else:
        report = analyzer.forGame(java)
    if exact:
        report = load("stability.StabilityProver").prove(report)
        warn(*load("stability.internal.proof.ExactGame").of(java).get().warning().stream().toArray())

    record = as_json(report, _measured(report) if check else load("java.util.ArrayList")(), bool(details))
    behind(record["cycles"], report.reports())
    behind(record["mixedCycles"], report.mixedCycles())
    return filled(GameReport, record, _java=Handle(report=report, exact=exact))


@in_java
def for_cycle(cycle: str, ex: Number, ey: Number, *, exact: bool = False) -> StabilityReport:
    """Analyses "C0" to "C4" of two-person Rock-Scissors-Paper, in which a tie pays ex to X and ey to Y."""
    report = analyze(Game.catalogue("rsp").at(ex=ex, ey=ey), cycles=[cycle], exact=exact)
    return (report.cycles + report.mixed_cycles)[0]


def _measured(report: Any) -> Any:
    measured = load("java.util.ArrayList")()
    for cycle in [*report.reports(), *report.mixedCycles()]:
        if cycle.verdict().attracts():
            measured.add(load("stability.check.MeasuredIndices").of(cycle))
    if not all(each.agrees() for each in measured):
        warn("some measured indices do not agree with the computed ones")
    return measured


def as_latex(report: Any, game: Any) -> str:
    warn(*load("formats.results.Latex").warnings(game))
    return written(load("formats.results.Latex").write, report)
