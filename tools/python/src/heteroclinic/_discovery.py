"""The sequences of play that attract."""

from dataclasses import dataclass

from ._analysis import StabilityReport, TiedCycle
from ._arguments import Number, configured, long, real, whole
from ._calls import Handle, in_java
from ._game import Game, member
from ._jvm import load
from ._results import Report, State, as_json, behind, filled


@dataclass(frozen=True, eq=False, repr=False)
class AttractingCycle(StabilityReport):
    """A cycle that was discovered. It has the fields of a StabilityReport, and these:

    word: its itinerary as a short text.
    share: its share of the starts.
    log_start: the logarithms of one start that follows it.
    """

    word: str
    share: float
    log_start: State


@dataclass(frozen=True, eq=False)
class Fate:
    """A fate that starts can meet, with their share, and the growth_rate of their depth per step if they go on."""

    fate: str
    share: float
    growth_rate: float | None


@dataclass(frozen=True, eq=False, repr=False)
class DiscoveryReport(Report):
    """The attracting cycles that were found, and how far the search went.

    cycles, mixed_cycles: those of vertices and those through mixed rest points, with the largest share first.
    samples, fates: the number of starts that were followed, and what became of them.
    searched_length: the length up to which the search is complete. truncated tells whether it stopped early.
    degenerate: the walks on which the linear theory cannot decide.
    tied_cycles: the cycles along an edge with a growth rate of zero, which are not followed.
    notes: what else to know, such as what was not looked at.
    """

    cycles: list[AttractingCycle]
    mixed_cycles: list[AttractingCycle]
    samples: int
    fates: list[Fate]
    searched_length: int
    truncated: bool
    degenerate: list[StabilityReport]
    tied_cycles: list[TiedCycle]
    notes: list[str]


@in_java
def discover(
    game: Game,
    *,
    samples: int | None = None,
    steps: int | None = None,
    seed: int | None = None,
    max_length: int | None = None,
    effort: Number | None = None,
    threads: int | None = None,
) -> DiscoveryReport:
    """Finds the cycles that attract, even those that repeat a vertex, by sampling and by search.

    By default it follows 1000 samples for up to 16384 steps from the seed 1, and searches up to the length 24, on all
    cores. effort multiplies the bound on the search's work.
    """
    report = configured(
        load("stability.discovery.Discovery").of(member(game)),
        samples=(whole, samples),
        steps=(whole, steps),
        seed=(long, seed),
        max_length=(whole, max_length),
        effort=(real, effort),
        threads=(whole, threads),
    ).run()
    record = as_json(report)
    behind(record["cycles"], [found.report() for found in report.attracting()])
    behind(record["mixedCycles"], [found.report() for found in report.mixedCycles()])
    behind(record["degenerate"], report.degenerate())
    return filled(DiscoveryReport, record, _java=Handle(report=report))
