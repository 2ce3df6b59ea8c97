"""Where a game ends up, which cycles of play it settles into, and how strongly.

Make a Game, and pass it to outcomes, invasions, analyze, network, simulate, discover, sweep or formulas. The work is
done by the Java library in this package, which needs Java 17 or newer and starts on first use. Bad input raises
ValueError.
"""

from ._analysis import GameReport, StabilityReport, TiedCycle, analyze, for_cycle
from ._certificate import check_certificate, check_regions
from ._discovery import AttractingCycle, DiscoveryReport, discover
from ._figure import Figure
from ._formulas import CycleFormulas, FormulaReport, RestPointFormulas, VertexFormulas, formulas
from ._game import Game
from ._jvm import VERSION as __version__  # noqa: F401
from ._network import CompletedNetwork, NetworkReport, network
from ._orbit import Orbit, simulate
from ._outcomes import Attractor, InvasionGraph, OutcomeReport, invasions, outcomes
from ._sweep import Sweep, sweep

__all__ = [
    "AttractingCycle",
    "Attractor",
    "CompletedNetwork",
    "CycleFormulas",
    "DiscoveryReport",
    "Figure",
    "FormulaReport",
    "Game",
    "GameReport",
    "InvasionGraph",
    "NetworkReport",
    "Orbit",
    "OutcomeReport",
    "RestPointFormulas",
    "StabilityReport",
    "Sweep",
    "TiedCycle",
    "VertexFormulas",
    "analyze",
    "check_certificate",
    "check_regions",
    "discover",
    "for_cycle",
    "formulas",
    "invasions",
    "network",
    "outcomes",
    "simulate",
    "sweep",
]
