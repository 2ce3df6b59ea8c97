"""One long orbit of a food chain with saturating predation, by SciPy, as users follow it.

Usage: food_chain.py UNTIL
"""

import json
import sys
from collections.abc import Sequence

from scipy.integrate import solve_ivp


def chain(_: float, state: Sequence[float]) -> list[float]:
    x, y, z = state
    grazing, hunting = 5 * x * y / (1 + 2.2 * x), 0.1 * y * z / (1 + 2 * y)
    return [x * (1 - x) - grazing, grazing - hunting - 0.4 * y, hunting - 0.01 * z]


until = float(sys.argv[1])
orbit = solve_ivp(chain, (0, until), [0.8, 0.2, 8], "DOP853", [until], rtol=1e-10, atol=1e-12)
print(json.dumps(orbit.y[:, -1].tolist()))
