"""Orbits of the real flow."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arguments import Number, choice, configured, doubles, long, real, with_auxiliary
from ._calls import Handle, in_java, warn
from ._figure import Figure
from ._game import Game, Payoffs, member
from ._jvm import load
from ._results import Array, Report, State, Support, Vertex, as_json, filled
from ._tables import Table


@dataclass(frozen=True, eq=False)
class Visit:
    """A stretch of an orbit on which the strategies of one node lead. It begins at time, and lasts for residence."""

    node: Vertex
    time: float
    residence: float


@dataclass(frozen=True, eq=False)
class Phase:
    """The strategies, or support, that an orbit has from some time on."""

    time: float
    support: Support


@dataclass(frozen=True, eq=False, repr=False)
class Orbit(Report):
    """An orbit of the real flow.

    times, shares, log_shares: shares[p][k, i] is the share of strategy i of population p at times[k].
    auxiliary_values: for each auxiliary variable of equations, by name, an array over the times.
    itinerary: a visit for the start, and one for each change of a leading strategy.
    communities: a phase for the start, and one for each invasion.

    At the end:
    time, log_state, auxiliary: when and where it ends. ending says why.
    time_average: the mean state over the whole orbit.
    converged: whether it is at a rest point that it will never leave. False does not say that it has no limit.
    settled_cycle: the vertices of the cycle that it is seen to close in on, or None.
    survivors: the strategies that are left in each population.
    notes: sentences on absent strategies, symmetry, doubt and an early end.
    """

    times: Array
    shares: list[Array]
    log_shares: list[Array]
    auxiliary_values: dict[str, Array]
    time: float
    log_state: State
    auxiliary: dict[str, float] | None
    time_average: State
    ending: str
    converged: bool
    settled_cycle: list[Vertex] | None
    survivors: Support
    itinerary: list[Visit]
    communities: list[Phase]
    notes: list[str]

    @in_java
    def figure(self, kind: str | None = None, *, log_time: bool = False) -> Figure:
        """Draws the orbit on its "simplices", or its "shares" or "log_shares" over time, which may be logarithmic."""
        plots = load("plot.OrbitPlot")
        kinds = {"simplices": plots.simplices, "shares": plots.shares, "log_shares": plots.logShares}
        plot = kinds[choice(kind or ("shares" if log_time else "simplices"), "kind", kinds)](self._java.game)
        return Figure(Handle(figure=(plot.withLogTime() if log_time else plot).figure(self._java.run)))


@in_java
def simulate(
    game: Game,
    *,
    start: Payoffs | None = None,
    log_start: Payoffs | None = None,
    auxiliary: Mapping[str, Number] | None = None,
    until: Number | None = None,
    switches: int | None = None,
    times: Payoffs | None = None,
    max_steps: int | None = None,
) -> Orbit:
    """Follows an orbit until a time, or until a leading strategy has changed a number of times.

    start has each population's shares, and is by default what the equations give or else uniform; log_start has their
    natural logarithms, and auxiliary the starts of auxiliary variables by name. The orbit is given at the times, the
    last of which is the default for until, or else densely enough to draw every switch.
    """
    java, strategies = member(game), game.strategies
    sampled = None if times is None else _floats(Table(times, "times", 1))
    until = max(sampled) if until is None and sampled is not None else until
    if until is None and switches is None:
        raise ValueError("say when to stop, with until, switches or times")
    if start is not None and log_start is not None:
        raise ValueError("give either start or log_start")
    if log_start is not None:
        state = load("ode.State").ofLogShares(java, *_start(log_start, "log_start", strategies))
    else:
        usual = game._start or [[1 / len(own)] * len(own) for own in strategies]
        state = load("ode.State").ofShares(java, *_start(usual if start is None else start, "start", strategies))
    state = with_auxiliary(state, auxiliary, game.auxiliaries)
    # JPype adds an underscore to a name that is a keyword.
    run = configured(load("ode.Flow").of(java).from_(state), max_steps=(long, max_steps))
    run = run if until is None else run.until(real(until, "until"))
    run = run if switches is None else run.untilSwitches(long(switches, "switches"))

    arrays = load("python.internal.OrbitArrays")()
    orbit = (run.tracing(arrays) if sampled is None else arrays.sampling(run, doubles(sampled))).orbit()
    record = as_json(orbit)
    if record["ending"] == "WORK_LIMIT":
        warn(f"the orbit ends early, at t = {record['time']:g}; raise the limit with max_steps")
    sizes = [1, *map(len, strategies), *map(len, strategies), len(names := game.auxiliaries)]
    at, *parts, others = np.split(np.array(arrays.rows()).reshape(-1, sum(sizes)), np.cumsum(sizes[:-1]), axis=1)
    shares, logs = parts[: len(strategies)], parts[len(strategies) :]
    values = dict(zip(names, others.T))
    handle = Handle(report=orbit, game=java, run=run)
    return filled(Orbit, record, _java=handle, times=at[:, 0], shares=shares, log_shares=logs, auxiliary_values=values)


def _start(given: Any, what: str, strategies: list[list[str]]) -> list[Any]:
    """Takes a row for each population, or the row alone if there is one. Labels are matched to the strategies."""
    is_rows = isinstance(given, Collection) and all(
        isinstance(row, Collection) and not isinstance(row, str) for row in given
    )
    rows = []
    for p, row in enumerate(given if is_rows else [given]):
        table = Table(row, f"{what}[{p}]" if is_rows else what, 1)
        values, labels = _floats(table), table.labels[0]
        if labels is not None and labels != [str(i) for i in range(len(labels))] and p < len(strategies):
            if sorted(labels) != sorted(strategies[p]):
                raise ValueError(f"{table.name} is labelled {labels}, but the strategies are {strategies[p]}")
            values = [values[labels.index(name)] for name in strategies[p]]
        rows.append(doubles(values))
    return rows


def _floats(table: Table) -> list[float]:
    return [real(cell, f"{table.name}[{i}]") for i, cell in enumerate(table.cells)]
