"""The connections of a game, and whether its networks attract as wholes."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._analysis import TiedCycle
from ._arguments import FilePath, path, strings
from ._calls import Handle, in_java, warn
from ._figure import Figure
from ._game import Game, member
from ._jvm import load
from ._outcomes import Attractor, prepare_attractors
from ._results import Report, State, Support, Vertex, as_json, behind, filled


@dataclass(frozen=True, eq=False, repr=False)
class CompletedNetwork(Report):
    """A network with the faces over which its orbits fan out. Its verdict is AS, NOT_AS or UNKNOWN."""

    faces: list[Support]
    verdict: str
    reason: str
    # The faces of an asymptotically stable union round it, which are its own if it is AS.
    trap: list[Support] | None
    # Those that theory finds. There may be more.
    attractors: list[Attractor]


@dataclass(frozen=True, eq=False)
class MixedNode:
    """A mixed rest point that attracts within its own face."""

    name: str
    support: Support
    state: State


@dataclass(frozen=True, eq=False, repr=False)
class NetworkReport(Report):
    """The networks of a game with their verdicts, and its nodes and connections."""

    networks: list[CompletedNetwork]
    # Each has the keys "from" and "to". A mixed one has supports there, and also a "name" and an "invader".
    connections: list[dict[str, Vertex]]
    mixed_connections: list[dict[str, Any]]
    mixed_nodes: list[MixedNode]
    has_cycle: bool
    tied_cycles: list[TiedCycle]
    notes: list[str]

    @in_java
    def figure(self) -> Figure:
        """Draws the nodes and connections, and fills the faces of each network."""
        return Figure(Handle(figure=load("plot.NetworkPlot").of(self._java.report)))

    @in_java
    def write_certificate(self, file: FilePath) -> None:
        """Writes the proofs as JSON, for check_certificate."""
        load("python.internal.Certificates").write(self._java.report, path(file))
        if all(each.verdict == "UNKNOWN" and each.trap is None for each in self.networks):
            warn("nothing is proved, so the certificate has no claim and the checker will refuse it")


@in_java
def network(game: Game, *, cycles: str | Iterable[str] | None = None) -> NetworkReport:
    """Lists a game's connections, and proves whether each of its networks attracts everything near it.

    cycles, by name or by their nodes, are those that one network starts from, in place of the game's own networks.
    """
    chosen = load("java.util.Arrays").asList(strings([] if cycles is None else cycles, "cycles"))
    report = load("stability.StabilityAnalyzer").forNetwork(member(game), chosen)
    record = as_json(report)
    behind(record["networks"], report.networks())
    for each in record["networks"]:
        prepare_attractors(each["attractors"], each["_java"].report.attractors())
    return filled(NetworkReport, record, _java=Handle(report=report))
