"""Where a game ends up, and its invasion graph."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ._analysis import StabilityReport, as_latex
from ._arguments import Number, choice, configured, long, real, whole, with_auxiliary
from ._calls import Handle, in_java
from ._figure import Figure
from ._game import Game, member
from ._jvm import load
from ._results import Answer, Array, Eigenvalues, Report, State, Support, as_json, behind, filled


@dataclass(frozen=True, eq=False, repr=False)
class Attractor(Report):
    """One thing that attracts. A field that does not apply to it is None.

    kind: REST_POINT, REST_SET, CYCLE, NEUTRAL, OTHER or UNBOUNDED.
    form: the kind, except that OTHER becomes LIMIT_CYCLE, CHAOS, SWITCHING or UNDECIDED.
    name, support: a short description, and the survivors of each population.
    share, share_interval: its share of the starts, with the 95% interval.
    from_theory: whether theory shows that it attracts.
    undecided: whether it stands for orbits that came to no conclusion.
    log_start, start_auxiliary: one start that ends here, as logarithms and the values of auxiliary variables.
    state, auxiliary: the rest point or the time average, and the auxiliary variables at a rest point.
    average_range: in place of a state that depends on the start, each strategy's least and greatest time average.
    range: for a limit cycle or chaos, the least and the greatest amount of each strategy.
    eigenvalues, nash, evolutionarily_stable: what holds at a rest point.
    corners: those of a continuum of rest points.
    in_evolutionarily_stable_set: for a set of rest points, together with any that it touches.
    communities, cycle: the nodes of a heteroclinic cycle, and its StabilityReport if it has a verdict.
    in_stable_network: whether a cycle or switching lies in a network that is proved to attract.
    period, exponent: the period of a limit cycle, and the Lyapunov exponent of chaos.
    approach_rate, approach_rate_range: for switching, the total depth over the time, as the median of the starts and as
        the least and the greatest.
    notes: what is in doubt, such as that it may be a long transient.
    """

    kind: str
    name: str
    support: Support
    share: float
    share_interval: tuple[float, float]
    from_theory: bool
    undecided: bool
    log_start: State
    state: State | None
    auxiliary: dict[str, float] | None
    corners: list[State] | None
    eigenvalues: Eigenvalues | None
    nash: bool | None
    evolutionarily_stable: bool | None
    communities: list[Support] | None
    cycle: StabilityReport | None
    in_stable_network: bool
    period: float | None
    exponent: float | None
    form: str
    average_range: list[State] | None
    in_evolutionarily_stable_set: bool | None
    approach_rate: float | None
    approach_rate_range: tuple[float, float] | None
    start_auxiliary: dict[str, float] | None
    range: list[State] | None
    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class OutcomeReport(Report):
    """Where a game ends up.

    attractors: everything that was found to attract, with the largest share first.
    samples, undecided: the number of starts that were followed, and the share that came to no conclusion.
    permanent: whether all strategies survive from every start, as "YES", "NO" or "UNKNOWN". As a condition the first is
        true, the second is false, and the third raises a ValueError.
    permanence_reason, permanence_weights: why, and any weights that show it.
    exhaustive: whether all faces were searched for rest points.
    notes: what was not looked at.
    """

    attractors: list[Attractor]
    samples: int
    undecided: float
    permanent: Answer
    permanence_reason: str
    permanence_weights: Array | None
    exhaustive: bool
    notes: list[str]

    @in_java
    def latex(self) -> str:
        """Returns LaTeX tables of the attractors, and of the amounts at each."""
        return as_latex(self._java.report, self._java.report.game())

    @in_java
    def figure(self, kind: str | None = None) -> Figure:
        """Draws the phase "portrait" of a small game, or else the attractors' shares as "bars"."""
        plots = load("plot.OutcomePlot")
        kinds = {"portrait": plots.portrait, "bars": plots.bars}
        draw = plots.of if kind is None else kinds[choice(kind, "kind", kinds)]
        return Figure(Handle(figure=draw(self._java.report)))


@in_java
def outcomes(
    game: Game,
    *,
    samples: int | None = None,
    seed: int | None = None,
    effort: Number | None = None,
    threads: int | None = None,
    max_total: Number | None = None,
    auxiliary: Mapping[str, Number] | None = None,
) -> OutcomeReport:
    """Tells where a game ends up: everything that attracts, with its share of random starts.

    By default it follows from 16 to 1000 samples, from the seed 1, on all cores. effort multiplies the bounds on work.
    With max_total, the starts of species are uniform among the abundances up to that total. auxiliary gives the
    values that auxiliary variables have at every start.
    """
    settings = with_auxiliary(load("stability.outcomes.Outcomes").of(member(game)), auxiliary, game.auxiliaries)
    report = configured(
        settings,
        samples=(whole, samples),
        seed=(long, seed),
        effort=(real, effort),
        threads=(whole, threads),
        max_total=(real, max_total),
    ).run()
    record = as_json(report)
    prepare_attractors(record["attractors"], report.attractors())
    return filled(OutcomeReport, record, _java=Handle(report=report))


def prepare_attractors(records: list[dict[str, Any]], attractors: Any) -> None:
    behind(records, attractors)
    for attractor in records:
        if "cycle" in attractor:
            _part_cycle(attractor)


def _part_cycle(attractor: dict[str, Any]) -> None:
    """JSON has a cycle's nodes and its verdict in one object, even where there is no verdict."""
    cycle, report = attractor.pop("cycle"), attractor["_java"].report.report().orElse(None)
    attractor["communities"] = cycle["nodes"]
    if report is not None:
        known = {
            "name": attractor["name"],
            "period": int(report.basicMatrices().size()),
            "_java": Handle(report=report),
        }
        attractor["cycle"] = known | cycle


@dataclass(frozen=True, eq=False)
class Community:
    """A rest point, or a continuum of them.

    support: the strategies that are present in each population.
    state, auxiliary: the rest point, and the auxiliary variables of equations there.
    rates: each strategy's growth rate there.
    dimension, corners: those of a continuum. A single point has the dimension 0.
    """

    support: Support
    dimension: int
    state: State
    auxiliary: dict[str, float] | None
    rates: State
    corners: list[State] | None


@dataclass(frozen=True, eq=False, repr=False)
class InvasionGraph(Report):
    """The communities of a game, and which can replace which.

    community_count, edge_count: the size of the graph. acyclic tells whether it has no closed walk.
    permanent, permanence_reason, permanence_weights: as in an OutcomeReport.
    singular_face_count: the number of faces that hold no rest point, or a continuum, since their equations are
        singular.
    continuum_count: the number of communities that are continua.
    exhaustive: whether the list of communities is known to be complete.
    communities, edges: with details=True. An edge is a pair of places in the list of communities.
    """

    community_count: int
    edge_count: int
    acyclic: bool
    permanent: Answer
    permanence_reason: str
    permanence_weights: Array | None
    singular_face_count: int
    continuum_count: int
    exhaustive: bool
    communities: list[Community] | None
    edges: list[tuple[int, int]] | None

    @in_java
    def figure(self) -> Figure:
        """Draws the graph, with the communities in rows by their size."""
        return Figure(Handle(figure=load("plot.NetworkPlot").of(self._java.report)))


@in_java
def invasions(game: Game, *, details: bool = False) -> InvasionGraph:
    """Finds every community, who can invade it, and whether all strategies survive. details adds the lists."""
    graph = load("stability.outcomes.InvasionGraph").of(member(game))
    return filled(InvasionGraph, as_json(graph, bool(details)), _java=Handle(report=graph))
