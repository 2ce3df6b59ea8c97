"""Models as a text, as SymPy's expressions and as a function, held against SciPy's flow of the same function."""

import math
from math import exp

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import solve_ivp

import heteroclinic as hc

pytestmark = pytest.mark.filterwarnings("ignore:taking the defaults")

PREY = "x' = x*(1 - x/K) - x*y/(1 + x)\ny' = y*(x/(1 + x) - 0.4)"
CHEMOSTAT = "s' = 0.2*(5 - s) - u*s/(1 + s)\nu' = u*(s/(1 + s) - 0.2)\ninit s=5, u=0.1"
MATRIX = np.array([[1, 0.8, 1.3], [1.3, 1, 0.8], [0.8, 1.3, 1]])
calls = 0


def ring(t, x, b):
    return x * (1 - np.array([[1, 0.8, b], [b, 1, 0.8], [0.8, b, 1]]) @ x)


def loop(t, x, b=1.3):
    dx = np.zeros(len(x))
    for i in range(len(x)):
        dx[i] = x[i] * (2 - math.sqrt(1 + x[i]) - b * min(x[i - 1], 2, 5))
        dx[i] -= x[i] * exp(-max(x)) / 4
    return dx


def arrays(t, x, b, matrix=MATRIX):
    harm = matrix.dot(np.tanh(x)) + np.minimum(x, 9) ** 2 / (1 + x.sum())
    growth = np.ones(3) - b * harm / np.exp(np.mean(x)) + np.abs(-x) @ np.eye(3) / 9
    growth *= 2 ** -np.log(1 + np.roll(x, 1)) * np.max(np.concatenate([x, [0.1]]))
    growth -= (np.zeros((3, 3)) + matrix > 1) @ x / np.linalg.det(np.array([[2.0, 0], [0, 9]]))
    return np.array(x * growth, dtype=float)


def deep(t, x, b):
    total = sum(x)
    for _ in range(60):
        total = total / 3 + total * 2 / 3
    return [each * (b - total - each) for each in x]


def end(game, start):
    return hc.simulate(game, start=start, until=3).shares[0][-1]


@pytest.mark.parametrize("rhs", [ring, loop, arrays, deep])
def test_a_function_has_the_flow_that_scipy_gives_it(rhs):
    start = [0.2, 0.5, 0.9]
    expected = solve_ivp(rhs, (0, 3), start, args=(1.3,), rtol=1e-11, atol=1e-13).y[:, -1]
    assert end(hc.Game.from_function(rhs, 3).at(b=1.3), start) == pytest.approx(expected, rel=1e-7)


def test_a_function_of_a_known_kind_becomes_that_kind():
    game = hc.Game.from_function(ring, 3)
    assert "Lotka-Volterra system; species x0, x1, x2" in repr(game)
    assert hc.analyze(game.at(b=1.3)).cycles[0].verdict == "AS"


def test_a_function_is_called_once_and_may_have_the_order_of_odeint():
    def rhs(u, t, a, *, r=2):
        global calls
        calls += 1
        return [u[0] * (r - a * u[0])]

    game = hc.Game.from_function(rhs, 1, names=["N"])
    assert game.parameters == {"r": 2, "a": None}
    assert hc.simulate(game.at(a=4), until=50).shares[0][-1] == pytest.approx([0.5])
    assert (calls, game.at(a=4).strategies) == (1, [["N"]])


@pytest.mark.parametrize(
    "rhs, cause",
    [
        (lambda t, x: [x[0] if x[0] > 1 else -x[0], x[1]], "branches on x0"),
        (lambda t, x: np.where(x > 1, x, 0), "branches"),
        (lambda t, x: x if x[0] == 0 else -x, "branches"),
        (lambda t, x: x * np.sin(t), "the time"),
        (lambda t, x: np.floor(x), "np.floor"),
        (lambda t, x: [float(x[0]), x[1]], "x0 is made a float"),
        (lambda t, x, p: p[0] * x, "functools.partial"),
        (lambda t, x: x * math.inf, "inf"),
        (lambda t, x: x[:1], "must return 2"),
        (lambda t, x, x0: x * x0, "differ"),
        (lambda x: x, "the time and the state"),
    ],
)
def test_a_function_that_is_no_formula_is_refused(rhs, cause):
    with pytest.raises(ValueError, match=cause):
        hc.Game.from_function(rhs, 2)


def test_texts_files_and_expressions_give_one_model(tmp_path):
    (path := tmp_path / "prey.ode").write_text(PREY.replace("1 + x", "1 + X"))
    t, capacity, x, y = sp.symbols("tau K x y")
    rates = {x: x * (1 - x / capacity) - x * y / (1 + x), y: y * (x / (1 + x) - sp.Rational(2, 5))}
    of_time = {each: sp.Function(each.name)(t) for each in rates}
    equations = [sp.Eq(of_time[each].diff(t), rate.subs(of_time)) for each, rate in rates.items()]
    with open(path) as file:
        games = [hc.Game.equations(each) for each in (PREY, path, str(path), file, rates, equations)]
    for game in [*games, hc.Game.read(path)]:
        assert hc.simulate(game.at(K=2), until=900).shares[0][-1] == pytest.approx([2 / 3, 10 / 9])


def test_the_rest_point_of_a_text_is_found():
    assert hc.outcomes(hc.Game.equations(PREY).at(K=2)).attractors[0].state[0] == pytest.approx([2 / 3, 10 / 9])


def test_expressions_that_are_no_autonomous_formulas_are_refused():
    t, x = sp.Symbol("tau"), sp.Function("x")
    for rate, cause in [(t, "the time"), (x(t - 1), "no formula"), (sp.Symbol("a+b"), "no name"), (sp.I, "real")]:
        with pytest.raises(ValueError, match=cause):
            hc.Game.equations(sp.Eq(x(t).diff(t), x(t) * rate))
    with pytest.raises(ValueError, match="no name"):
        hc.Game.equations([sp.Eq(x(t).diff(t, 2), x(t))])


def test_declarations_decide_what_the_variables_are():
    shares = "x' = x*(y - 2*x*y)\ny' = y*(x - 2*x*y)"
    with pytest.warns(UserWarning, match="population=..."):
        assert "species x, y" in repr(hc.Game.equations(shares))
    for population in ("x, y", ["x", "y"], [("x", "y")]):
        assert "shares (x, y)" in repr(hc.Game.equations(shares, population=population))
    assert hc.Game.equations("x' = x*(1 - x)").strategies == [["x", "1-x"]]
    assert hc.Game.equations("x' = x*(1 - x)", species="x").strategies == [["x"]]


def test_an_orbit_starts_where_the_text_says_and_has_its_auxiliary_values():
    game = hc.Game.equations(CHEMOSTAT)
    orbit = hc.simulate(game, times=[0, 400])
    assert game.auxiliaries == ["s"]
    assert orbit.shares[0][:, 0] == pytest.approx([0.1, 4.75])
    assert orbit.auxiliary_values["s"] == pytest.approx([5, 0.25])
    assert orbit.auxiliary == pytest.approx({"s": 0.25})
    assert hc.simulate(game, auxiliary={"s": 1}, times=[0, 1]).auxiliary_values["s"][0] == pytest.approx(1)


def test_an_attractor_has_its_auxiliary_values():
    assert hc.outcomes(hc.Game.equations(CHEMOSTAT)).attractors[0].auxiliary == pytest.approx({"s": 0.25})
