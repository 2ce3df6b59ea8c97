"""The connections of a game, and whether its networks attract as wholes."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._analysis import TiedCycle
from ._arguments import strings
from ._calls import Handle, in_java
from ._certificate import store_certificate
from ._figure import Figure
from ._files import File
from ._game import Game, member
from ._jvm import load
from ._outcomes import Attractor, prepare_attractors
from ._results import Report, State, Support, Vertex, as_json, behind, filled


@dataclass(frozen=True, eq=False, repr=False)
class CompletedNetwork(Report):
    """A network with the faces over which its orbits fan out.

    faces: the largest of those faces.
    verdict: "AS", "NOT_AS" or "UNKNOWN", with its reason.
    trap: the faces of an asymptotically stable union round it, which are its own if it is AS.
    attractors: those that theory finds. There may be more.
    """

    faces: list[Support]
    verdict: str
    reason: str
    trap: list[Support] | None
    attractors: list[Attractor]


@dataclass(frozen=True, eq=False)
class MixedNode:
    """A mixed rest point that attracts within its own face, with its name, its support and its state.

    auxiliary: the auxiliary variables of equations there.
    """

    name: str
    support: Support
    state: State
    auxiliary: dict[str, float] | None = None


@dataclass(frozen=True, eq=False, repr=False)
class NetworkReport(Report):
    """The networks of a game with their verdicts, and its nodes and connections.

    networks: a CompletedNetwork for each.
    connections: those between vertices, with the keys "from" and "to". has_cycle tells whether they close a cycle.
    mixed_nodes, mixed_connections: the latter have supports under those keys, and also a "name" and an "invader".
    tied_cycles: the cycles along an edge with a growth rate of zero.
    notes: what else to know, such as what was not looked at.
    """

    networks: list[CompletedNetwork]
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
    def write_certificate(self, file: File) -> None:
        """Writes the proofs as JSON, for check_certificate."""
        has_claim = any(each.verdict != "UNKNOWN" or each.trap is not None for each in self.networks)
        store_certificate(file, self._java.report, has_claim)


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
