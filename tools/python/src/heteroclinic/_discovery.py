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
    """A cycle that was discovered, with its share of the starts and the logarithms of one start that follows it."""

    word: str
    share: float
    log_start: State


@dataclass(frozen=True, eq=False)
class Fate:
    """One thing that can become of a start, with the share of the starts."""

    fate: str
    share: float
    growth_rate: float | None


@dataclass(frozen=True, eq=False, repr=False)
class DiscoveryReport(Report):
    """The attracting cycles that were found, and how far the search went."""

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
