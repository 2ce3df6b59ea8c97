"""The survivors of four-species.csv over a grid of a and b, by NumPy: a fixed run of a few starts at every point.

Usage: outcome_map.py POINTS_PER_AXIS
It prints how many points have each set of communities, with "moving" for a start that has not come to rest.
"""

import json
import sys
from collections import Counter

import numpy as np
from numpy.typing import NDArray

STARTS, STEP, UNTIL = 4, 0.5, 1000


def growth(logs: NDArray[np.float64], a: NDArray[np.float64], b: NDArray[np.float64]) -> NDArray[np.float64]:
    w, x, y, z = np.exp(logs)
    return np.array(
        [
            1 - w - a * x - b * y - 0.7 * z,
            0.9 - b * w - x - a * y - 0.4 * z,
            1.1 - a * w - b * x - y - 1.2 * z,
            0.8 - 0.5 * w - 0.9 * x - 0.6 * y - z,
        ]
    )


def ends(points: int) -> list[str]:
    grid = np.meshgrid(np.linspace(0.21, 1.93, points), np.linspace(0.23, 1.97, points), indexing="ij")
    a, b = (np.repeat(axis.ravel(), STARTS) for axis in grid)
    logs = np.log(np.random.default_rng(0).exponential(0.25, (4, a.size)))
    for _ in range(round(UNTIL / STEP)):
        first = growth(logs, a, b)
        second = growth(logs + STEP / 2 * first, a, b)
        third = growth(logs + STEP / 2 * second, a, b)
        fourth = growth(logs + STEP * third, a, b)
        logs = np.maximum(logs + STEP / 6 * (first + 2 * second + 2 * third + fourth), -600)
    present, rates = logs > -10, growth(logs, a, b)
    still = np.where(present, abs(rates) < 1e-4, rates < 0).all(axis=0)
    names = np.array(list("ABCD"))
    return ["".join(names[alive]) if resting else "moving" for alive, resting in zip(present.T, still)]


if __name__ == "__main__":
    rows = np.reshape(ends(int(sys.argv[1])), (-1, STARTS)).tolist()
    print(json.dumps(Counter(" + ".join(sorted(set(row))) for row in rows)))
