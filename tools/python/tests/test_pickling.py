"""A game goes to another process however it was made."""

import io
import pickle
import shutil
from fractions import Fraction

import numpy as np
import pandas as pd
import sympy

from heteroclinic import Game

DESCRIBE = """
def describe(game):
    orbit = hc.simulate(game, until=1)
    return ascii([repr(game), game.parameters, game.strategies, str(orbit), [list(own) for own in orbit.log_state]])
"""


def test_a_pickled_game_is_the_same_in_another_process_without_its_files(python, root, tmp_path):
    files = shutil.copytree(root / "docs/examples", tmp_path / "examples")
    x, a = sympy.symbols("x a")
    cyclic = pd.DataFrame([[0, "-b", 1], [1, 0, -a], [-2, 1, 0]], index=list("RPS"), columns=list("RPS"))
    changed = np.array([[1.0, 2.0], [3.0, 5.0]])
    games = [
        Game.one_population(cyclic).at(a=1 + Fraction(1, 10**40)).at(b=2).with_cycle("mine", "R P S"),
        Game.bimatrix_own_rows(changed, changed).with_population_names(iter("IJ")).with_strategy_names(1, iter("uv")),
        Game.normal_form(*np.arange(24).reshape(3, 2, 2, 2) ** 2),
        Game.polymatrix([[changed, changed], [changed, None]]),
        Game.glv([1, 2], -changed),
        Game.one_population([[0, -2, 1], [1, 0, -2], [-2, 1, 0]]).with_symmetry("2,3,1"),
        Game.catalogue("rsp").at(ex=0.1, ey=-0.3),
        Game.read(files / "trees.csv", glv=True, growth=str(files / "trees-growth.csv")),
        Game.read(files / "trees.csv", glv=True, growth=pd.Series({"cedar": 4, "ash": 1, "birch": 2})),
        Game.read(files / "trees.xlsx", glv=True, sheet="Fit", cells="A3:D5", growth="E3:E5"),
        Game.read(io.BytesIO(b"0,1\n2,0"), second=io.StringIO("3,0\n0,1"), convention="own_rows"),
        Game.equations(files / "competitors.txt").at(a=0.7, b=2),
        Game.equations({x: x * (1 - x) * (a - x)}, species=(name for name in "x")).at(a=2),
        Game.from_function(lambda t, y, r: y * (r - changed @ y), 2).at(r=3),
    ]
    shutil.rmtree(files)
    changed[0, 0] = 7
    (tmp_path / "games").write_bytes(pickle.dumps(games))
    there = python(
        DESCRIBE + f"import pickle\ngames = pickle.load(open({str(tmp_path / 'games')!r}, 'rb'))\n"
        "print(*map(describe, games), sep='\\n')\n"
        "print(hc.analyze(games[0]).cycles[0].name, hc.analyze(games[5]).cycles[0].period)"
    )
    exec("import heteroclinic as hc" + DESCRIBE, here := {})
    assert there.splitlines() == [*map(here["describe"], games), "mine 1"]


def test_a_family_can_be_set_after_pickling_and_pickled_again(rsp):
    thawed = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(rsp)).at(ex=0.25)))
    np.testing.assert_array_equal(thawed.at(ey=0.5).payoffs, rsp.at(ex=0.25, ey=0.5).payoffs)
