"""Sweeps over grids of parameters."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arguments import Number, choice, configured, items, number, ratio, real, strings, text, whole
from ._calls import Handle, in_java, warn
from ._figure import Figure
from ._game import Game, by_parameter, setting
from ._jvm import load
from ._results import Array, Report, as_json, filled, written
from ._tables import Table

# An array of Python strings.
Texts: TypeAlias = NDArray[np.object_]


@dataclass(frozen=True, eq=False)
class Boundary:
    """A place at which a cycle's verdict changes, or the outcome.

    cycle: its name, or "" for a change of outcome.
    values, error: the value there of each parameter that varies, and a bound on the error of each.
    before, after: what holds on each side, or None on one without the cycle or a game.
    cause: what gives way. For a change of outcome, evidence says what was seen to cross zero or to meet.
    failure: why the game cannot be made on one side, if that is what changes.
    """

    cycle: str
    values: dict[str, float]
    error: float
    before: str | None
    after: str | None
    cause: str
    evidence: list[str] | None = None
    failure: str | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Report):
    """The results over a grid. Arrays have an axis for each parameter that varies.

    axes: the values along each axis, by the name of its parameter.
    verdicts: an array of strings for each cycle, with "" where the walk is no cycle or the point failed.
    indices, first_return_indices: with indices=True, an array for each cycle. A last axis has the indices into the
        nodes of one period, or NaN.
    word, fate: with discover=True, the itinerary that starts settle on, and what becomes of them.
    network: with network=True, the verdicts of each point's networks, joined by " + ".
    outcome: with outcomes=True, the attractors of each point, as in "CYCLE{A,B,C} + REST_POINT{D}".
    note: why a point failed, or else which cycles attract there and are not listed.

    Over all points:
    counts: for each cycle, the number of points with each verdict.
    words, networks, outcomes: the number of points with each of those texts.
    points, failed, unlisted: the number of all, of those that failed, and of those where an unlisted cycle attracts.
    notes: what was not looked at.
    """

    axes: dict[str, Array]
    verdicts: dict[str, Texts]
    indices: dict[str, Array] | None
    first_return_indices: dict[str, Array] | None
    word: Texts | None
    fate: Texts | None
    network: Texts | None
    networks: dict[str, int] | None
    outcome: Texts | None
    outcomes: dict[str, int] | None
    note: Texts
    counts: dict[str, dict[str, int]]
    words: dict[str, int]
    points: int
    failed: int
    unlisted: int
    notes: list[str]

    @in_java
    def figure(
        self,
        kind: str | None = None,
        *,
        cycle: str | None = None,
        into: str | None = None,
        index_range: tuple[Number, Number] | None = None,
        axis_titles: Sequence[str] | None = None,
        curves: bool = False,
        published_curves: bool = False,
    ) -> Figure:
        """Draws the "verdicts", an "index" or "first_return_index", or what the sweep added.

        That is "itineraries", "network" or "outcomes", the phase diagram, and is drawn unless a kind is given.
        The index is the least of a cycle, or the one into a node. curves adds the boundaries that formulas
        derives, and published_curves adds those that were published for "rsp".
        """
        java, plots = self._java.sweep, load("plot.SweepPlot")
        columns = [name for name in ("outcomes", "network") if getattr(self, name) is not None]
        kinds = ["verdicts", "itineraries", "index", "first_return_index", *columns]
        kind = choice(kind or next(iter(columns), "verdicts" if self.word is None else "itineraries"), "kind", kinds)
        if kind.endswith("index"):
            plot = (plots.index if kind == "index" else plots.firstReturnIndex)(java, *_subject(java, cycle, into))
        elif cycle is not None or into is not None:
            raise ValueError("cycle and into go with the figure of an index")
        else:
            plot = getattr(plots, kind)(java)
        if index_range is not None:
            ends = items(index_range, "index_range", "low", "high")
            plot = plot.withIndexRange(*(real(end, "index_range") for end in ends))
        varied = [each for each in self._java.axes if each.java.points() > 1]
        if not all(each.even for each in varied):
            if curves or published_curves:
                raise ValueError("curves and published_curves need evenly spaced axes")
            plot = plot.withAxisTitles([each.title for each in varied])
        if curves:
            if published_curves or len(varied) != 2:
                raise ValueError(
                    "curves needs two axes with more than one point, and does not go with published_curves"
                )
            said = load("python.internal.Sentences")()
            plot = self._java.setting.withCurves(plot, java, self._java.cycles, said)
            warn(*said.take())
        plot = configured(plot.withRspBoundaries() if published_curves else plot, axis_titles=(strings, axis_titles))
        return Figure(Handle(figure=self._java.arrays.figure(plot)))

    @in_java
    def boundaries(self) -> list[Boundary]:
        """Locates each change of verdict on the line from the grid's first point to its last.

        A sweep with outcomes=True locates each change of outcome instead, and names its cause.
        """
        writer, sweep = load("formats.results.Json"), self._java.sweep
        if sweep.columns().contains(load("stability.sweep.SweepColumn").OUTCOME):
            found = written(writer.writeOutcomeBoundaries, sweep.outcomeBoundaries())
        else:
            found = written(writer.writeBoundaries, sweep.boundaries())
        records = json.loads(found)["boundaries"]
        for record in records:
            places = {
                name: each.place(value, record["error"])
                for each, (name, value) in zip(self._java.axes, record["values"].items())
            }
            record["values"] = {name: value for name, (value, _) in places.items()}
            record["error"] = max(error for _, error in places.values())
        return [filled(Boundary, {"cycle": "", **record}) for record in records]


@in_java
def sweep(
    game: Game,
    vary: Mapping[str, tuple[Number, Number, int] | Iterable[Number]],
    *,
    cycles: str | Iterable[str] | None = None,
    indices: bool = False,
    discover: bool = False,
    network: bool = False,
    outcomes: bool = False,
    every_point: bool = False,
    threads: int | None = None,
) -> Sweep:
    """Analyses a game at every point of a grid, such as vary={"a": (0, 2, 101)}: from 0 to 2 in 101 points.

    An axis may also be an array or a list of its values, such as np.logspace(-2, 1, 31).
    cycles chooses some by name or by their nodes. indices adds the indices to the verdicts, discover adds the
    itinerary that sampled starts settle on, and network adds whether the whole network attracts. outcomes adds
    where play ends up: the phase diagram. On a large grid it spares searches, unless every_point is set.
    """
    ranges = by_parameter(game, vary, "vary", '{"a": (0, 2, 101)}')
    fixed = setting(game, ranges)
    given = [_axis(name, values) for name, values in ranges.items()]
    axes = [each.java for each in given]
    for each in given:
        if not each.even:
            fixed.setListed(each.java, each.values)
    java = load("stability.sweep.Sweep").of(fixed.family(), fixed.values(), *axes)
    chosen = strings([] if cycles is None else cycles, "cycles")
    java = configured(java.withCycles(chosen), threads=(whole, threads))
    java = java.withIndices() if indices else java
    java = java.withDiscovery() if discover else java
    java = java.withEveryPoint() if every_point else java
    java = java.withColumn(load("stability.sweep.SweepColumn").OUTCOME) if outcomes else java
    java = java.withColumn(load("stability.sweep.SweepColumn").NETWORK) if network else java

    arrays = load("python.internal.SweepArrays")(java)
    if arrays.counts.failed():
        warn(f"{arrays.counts.failed()} points failed, the first because {arrays.counts.firstFailure().get()}")
    shape = tuple(int(axis.points()) for axis in axes)
    names = [str(each.name()) for each in java.cycles()]

    def by_cycle(flat: Any) -> dict[str, Array] | None:
        return {name: np.array(own).reshape(*shape, -1) for name, own in zip(names, flat)} if indices else None

    return filled(
        Sweep,
        as_json(arrays.counts),
        _java=Handle(report=arrays.counts, sweep=java, arrays=arrays, setting=fixed, cycles=chosen, axes=given),
        axes={name: each.values.copy() for name, each in zip(map(str, vary), given)},
        verdicts={name: _texts(arrays.verdictCodes(), own, shape) for name, own in zip(names, arrays.verdicts)},
        indices=by_cycle(arrays.indices),
        first_return_indices=by_cycle(arrays.firstReturnIndices),
        word=_texts(arrays.words.distinct(), arrays.words.places, shape) if discover else None,
        fate=_texts(arrays.fates.distinct(), arrays.fates.places, shape) if discover else None,
        note=_texts(arrays.notes.distinct(), arrays.notes.places, shape),
        **{str(name): _texts(own.distinct(), own.places, shape) for name, own in dict(arrays.columns).items()},
    )


@dataclass(frozen=True)
class _Axis:
    """An axis of a sweep.

    java: the Java axis, which is evenly spaced. Unless the values are, it runs over their logarithms or their places.
    title: what a figure calls that axis.
    listed: the values, if they are not evenly spaced.
    """

    java: Any
    title: str
    listed: Array | None = None

    @property
    def even(self) -> bool:
        return self.listed is None

    @property
    def steps(self) -> Array:
        return np.array(load("python.internal.SweepArrays").values(self.java))

    @property
    def values(self) -> Array:
        return self.steps if self.listed is None else self.listed

    def place(self, step: float, error: float) -> tuple[float, float]:
        """Returns the value at some place on the Java axis, and a bound on its error."""
        if self.even:
            return step, error
        steps = self.steps
        order = np.argsort(steps)
        near = np.interp([step, step - error, step + error], steps[order], self.values[order])
        return float(near[0]), float(np.abs(near - near[0]).max() + 4 * np.spacing(abs(near[0])))


def _axis(name: str, given: object) -> _Axis:
    what, java = f"the axis {name}", load("stability.sweep.Axis")
    if hasattr(given, "__array__") or isinstance(given, (range, list)):
        cells = Table(given, what, 1).cells
        values = np.array([real(cell, f"each value of {what}") for cell in cells])
        if isinstance(given, list) and len(values) == 3 and values[2] >= 1 and values[2].is_integer():
            raise ValueError(
                f"{what} must be a tuple if it means (from, to, points), or an array if it has three values"
            )
        rounding = 8 * 2.0 ** (-23 if getattr(given, "dtype", None) == np.float32 else -52)
        if not _is_even(values, rounding * np.abs(values).max()):
            logs = np.log10(values) if values.min() > 0 else None
            if logs is not None and _is_even(logs, rounding * (1 + np.abs(logs).max())):
                return _Axis(java.of(name, logs[0], logs[-1], len(values)), f"log10 {name}", values)
            return _Axis(java.of(name, 0.0, len(values) - 1.0, len(values)), f"{name}, by its place from 0", values)
        given = cells[0], cells[-1], len(cells)
    first, last, points = items(given, what, "from", "to", "points")
    ends = [number(end, f"an end of {what}") for end in (first, last)]
    if any(isinstance(end, Fraction) and not ratio(end).isShort() for end in ends):
        raise ValueError(f"an end of {what} is too long a fraction to stay exact; shorten it, or give a float")
    return _Axis(java.of(name, *map(float, ends), whole(points, f"the points of {what}")), name)


def _is_even(values: Array, rounding: float) -> bool:
    return bool(np.allclose(values, np.linspace(values[0], values[-1], len(values)), rtol=0, atol=rounding))


def _texts(distinct: Any, places: Any, shape: tuple[int, ...]) -> Texts:
    if len(places) == 0:
        return np.broadcast_to(np.array("", dtype=object), shape)
    texts: Texts = np.array([str(each) for each in distinct], dtype=object)[np.asarray(places)]
    return texts.reshape(shape)


def _subject(java: Any, cycle: str | None, into: str | None) -> list[Any]:
    """Returns the name of the cycle whose index is drawn, and its node if one is chosen."""
    known = {str(each.name()): each for each in java.cycles()}
    if cycle is None and len(known) != 1:
        raise ValueError(f"the figure of an index shows one cycle; choose it with cycle, from {list(known)[:10]}")
    name = next(iter(known)) if cycle is None else text(cycle, "cycle")
    if into is None or name not in known:
        return [name]
    for node in known[name].nodes():
        names = [str(each) for each in node.names()]
        if text(into, "into") in (str(node), ",".join(names), "".join(names)):
            return [name, node]
    raise ValueError(f"{into} is none of the nodes {known[name].nodes()}")
