"""Every way of giving payoffs leads to the game that was meant."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import heteroclinic as hc
from heteroclinic import Game

A = [[0, -2, 1], [3, 0, -4], [-5, 6, 0]]
TEXTS = [[str(entry) for entry in row] for row in A]
RPS = pd.DataFrame(A, index=list("RPS"), columns=list("RPS"))
TINY = Fraction(1, 10**40)


def cycle_with(loss):
    return [[0, loss, 1], [1, 0, -1], [-1, 1, 0]]


@pytest.mark.parametrize(
    "payoffs",
    [
        A,
        TEXTS,
        tuple(map(tuple, A)),
        [np.array(row) for row in A],
        np.asfortranarray(A, dtype=float),
        np.kron(A, np.ones((2, 2)))[::2, ::2],
        np.array(A)[::-1, ::-1].copy()[::-1, ::-1],
        np.ma.array(A),
        np.array(TEXTS),
        pd.DataFrame(A),
        pd.DataFrame(A, dtype="Int64"),
        pd.DataFrame(A)[[2, 0, 1]],
        pd.DataFrame(A).iloc[[1, 2, 0]],
        *(np.array(A, dtype=kind) for kind in ["i1", ">i2", "<i8", "f2", ">f4", ">f8", "longdouble", object]),
    ],
)
def test_lists_and_arrays_of_any_layout_and_type_are_the_same_game(payoffs, stored):
    assert stored(Game.one_population(payoffs)) == {"kind": "matrix", "strategies": [["1", "2", "3"]], "payoffs": TEXTS}


@pytest.mark.parametrize(
    "given, meant",
    [
        (0.1, "1/10"),
        (1 / 3, "1/3"),
        (np.float32(0.1), "1/10"),
        (np.float32(1e20), str(10**20)),
        (np.float16(0.1), "1/10"),
        (np.float16(65504), "65504"),
        (np.array(0.25), "1/4"),
        (np.True_, "1"),
        (np.uint64(2**64 - 1), str(2**64 - 1)),
        (2**53 + 1, str(2**53 + 1)),
        (Decimal("0.12345678901234567890123"), f"12345678901234567890123/{10**23}"),
        (1 + TINY, str(1 + TINY)),
        pytest.param(Fraction(7**4000 + 1, 7**4000), f"{7**4000 + 1}/{7**4000}", id="thousands of digits"),
        ("2^70/3", f"{2**70}/3"),
    ],
)
def test_a_number_stands_for_what_was_typed(given, meant, stored):
    assert stored(Game.one_population([[given, 0.5], [0, 0]]))["payoffs"][0] == [meant, "1/2"]


def test_single_precision_is_not_widened_by_its_neighbours(stored):
    single = np.array([0.1, 0.7], dtype=">f4")
    assert stored(Game.one_population([single, [1, 2]]))["payoffs"][0] == ["1/10", "7/10"]
    table = pd.DataFrame({0: single.astype("f4"), 1: [2**53 + 1, 0]})
    assert stored(Game.one_population(table))["payoffs"] == [["1/10", str(2**53 + 1)], ["7/10", "0"]]


@pytest.mark.parametrize("loss, verdict", [(-1 - TINY, "AS"), (-1 + TINY, "CU")])
def test_a_long_fraction_decides_a_proof_as_payoff_and_as_parameter(loss, verdict):
    for game in Game.one_population(cycle_with(loss)), Game.one_population(cycle_with("a")).at(a=loss):
        cycle = hc.analyze(game, exact=True).cycles[0]
        assert (cycle.verdict, cycle.proved) == (verdict, True)


def test_a_fraction_beside_a_whole_number_is_no_tie():
    game = Game.one_population(cycle_with("1 - a"))
    assert len(hc.analyze(game.at(a=1 + TINY)).cycles) == 1
    assert hc.analyze(game.at(a=1)).cycles == []
    assert hc.analyze(game.at(a=1 - TINY)).cycles == []


def test_long_and_short_values_reach_their_own_parameters(stored):
    game = Game.one_population([["a", "b"], ["c", "a*d"]]).at(d=3, c=2 + TINY).at(b=0.5, a=TINY)
    assert stored(game)["payoffs"] == [[str(TINY), "1/2"], [str(2 + TINY), str(3 * TINY)]]
    assert game.parameters == {"a": TINY, "b": 0.5, "c": 2 + TINY, "d": 3}


@pytest.mark.parametrize(
    "table", [RPS, RPS[["S", "R", "P"]], RPS.reset_index(drop=True), RPS.set_axis(range(3), axis=1)]
)
def test_labels_name_the_strategies_and_order_the_columns(table, stored):
    assert stored(Game.one_population(table)) == {"kind": "matrix", "strategies": [list("RPS")], "payoffs": TEXTS}


def test_both_conventions_match_two_tables_by_their_labels(stored):
    first = pd.DataFrame([[1, 2, 3], [4, 5, 6]], index=list("UD"), columns=list("LCR"))
    second = -10 * first
    shuffled = second.loc[["D", "U"], ["R", "L", "C"]]
    plain = stored(Game.bimatrix_first_on_rows(first.to_numpy(), second.to_numpy()))["payoffs"]
    assert (plain[1][2:], plain[4][:2]) == (["4", "5", "6"], ["-30", "-60"])
    for game in Game.bimatrix_first_on_rows(first, shuffled), Game.bimatrix_own_rows(first, shuffled.T):
        assert (game.strategies, stored(game)["payoffs"]) == ([list("UD"), list("LCR")], plain)


def test_normal_form_has_an_axis_for_each_player(stored):
    payoffs = np.arange(72).reshape(3, 2, 3, 4)
    expected = [[str(entry) for entry in own.ravel(order="F")] for own in payoffs]
    assert stored(Game.normal_form(*payoffs))["payoffs"] == expected


def test_polymatrix_places_each_matrix(stored):
    game = Game.polymatrix([[[[1, 2], [3, "a"]], [[5], [6]]], [[[7, TINY]], None]]).at(a=4)
    assert stored(game)["payoffs"] == [["1", "2", "5"], ["3", "4", "6"], ["7", str(TINY), "0"]]


def test_lotka_volterra_has_both_signs_and_matches_growth_rates_by_name(stored):
    competition = pd.DataFrame([[1, 2], [3, 1 + TINY]], index=["ash", "elm"], columns=["ash", "elm"])
    growth = pd.Series({"elm": 7, "ash": 5})
    held = stored(Game.lotka_volterra(growth, competition))
    assert (held["growth"], held["competition"]) == (["5", "7"], [["1", "2"], ["3", str(1 + TINY)]])
    assert stored(Game.glv(growth, -competition)) == held
    assert stored(Game.glv("r", [["-a", 0], [0, -1]]).at(r=2, a=3)) == stored(Game.lotka_volterra(2, [[3, 0], [0, 1]]))


def test_names_symmetries_and_cycles_can_be_declared():
    table = [[0, "1 - e", "-1 - e"], ["-1 - e", 0, "1 - e"], ["1 - e", "-1 - e", 0]]
    game = Game.bimatrix_own_rows(table, [[str(cell).replace("e", "f") for cell in row] for row in table])
    game = (
        game.with_strategy_names(0, list("RSP")).with_strategy_names(1, list("RSP")).with_population_names(["I", "J"])
    )
    game = game.with_symmetry("S,P,R / S,P,R").with_cycle("mine", "RP SP SR PR PS RS")
    (cycle,) = hc.analyze(game.at(e=-0.3, f=-0.2), details=True).cycles
    assert (cycle.name, cycle.period, cycle.coordinates[0][0][:2]) in [("mine", 2, "I:"), ("mine", 2, "J:")]
    assert list(cycle.indices) == list(hc.for_cycle("C0", -0.3, -0.2).indices)


def test_defaults_are_taken_with_a_warning_at_the_callers_line():
    with pytest.warns(UserWarning, match="taking the defaults win=1") as caught:
        assert hc.analyze(Game.catalogue("rps").at(loss=2)).cycles[0].verdict == "AS"
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "make, message",
    [
        (lambda: Game(A), "made by a static method"),
        (lambda: hc.analyze(A), "a Game is needed"),
        (lambda: Game.one_population([]), "payoffs is empty"),
        (lambda: Game.one_population("game.csv"), "must be a list, an array or a pandas table"),
        (lambda: Game.one_population([1, 2]), r"payoffs\[0\] must be a list"),
        (lambda: Game.one_population(np.zeros((2, 2, 2))), "2-dimensional"),
        (lambda: Game.one_population([[1, 2], [3]]), r"payoffs\[1\] has the shape"),
        (lambda: Game.one_population([[1, 2]]), "1 rows of payoffs, 2 columns of payoffs"),
        (lambda: Game.one_population([[0, np.nan], [0, 0]]), "row 1, column 2 of the payoff matrix is NaN"),
        (lambda: Game.one_population([[10**400]]), "row 1, column 1 .* at most"),
        (lambda: Game.one_population([[Decimal("1e999999999")]]), "row 1, column 1 .* at most"),
        (lambda: Game.one_population([[None]]), r"payoffs\[0\]\[0\] must be a real number"),
        (lambda: Game.one_population(np.ones((1, 1), complex)), "must be a real number"),
        (lambda: Game.one_population(np.ones((1, 1), "m8[s]")), "must be a real number"),
        (lambda: Game.one_population(np.ma.masked_equal(A, 0)), "masked"),
        (lambda: Game.one_population(pd.DataFrame([[None]], dtype="Int64")), "must be a real number"),
        (lambda: Game.one_population([[0, "1 +"], [0, 0]]), r'payoffs\[0\]\[1\], "1 \+", is neither'),
        (lambda: Game.one_population(RPS.rename(columns={"S": "T"})), "columns of payoffs are labelled"),
        (lambda: Game.one_population(RPS.rename(index={"S": "P"})), "repeat a label"),
        (lambda: Game.one_population([RPS.loc[name] for name in "RPS"]), "labels that would be lost"),
        (lambda: Game.bimatrix_own_rows([[1, 2]], [[1, 2]]), "differ in number"),
        (lambda: Game.one_population(RPS.reset_index()), "index_col=0"),
        (lambda: Game.normal_form([A, A]), "as separate arguments"),
        (lambda: Game.polymatrix([[A, A]]), "a row for each population"),
        (lambda: Game.lotka_volterra([1, 2], A), "2 entries of growth"),
        (lambda: Game.catalogue("chess"), "no game of the catalogue: rsp"),
        (lambda: Game.catalogue(3), "must be a string"),
        (lambda: Game.catalogue("rsp").at(ez=1), "no parameter ez; it has ex, ey"),
        (lambda: Game.catalogue("rsp").at(ex=2, ey=0), "ex = 2.0 is outside"),
        (lambda: Game.catalogue("rsp").at(ex=1 + TINY, ey=0), "is outside"),
        (lambda: Game.catalogue("rsp").at(ex="0.5"), "ex must be a real number"),
        (lambda: Game.catalogue("rsp").at(ex=Fraction(1, 7**4000)), "too long to stay exact"),
        (lambda: hc.analyze(Game.catalogue("rsp").at(ex=0)), "needs a value for ey"),
        (lambda: Game.one_population(A).with_symmetry("2,3,1"), "symmetry"),
        (lambda: Game.one_population(A).with_strategy_names(0, 3), "must be a list of strings"),
        (lambda: Game.one_population(A).with_strategy_names(0.5, "abc"), "must be a whole number"),
    ],
)
def test_bad_input_raises_a_value_error_without_a_java_trace(make, message):
    with pytest.raises(ValueError, match=message) as caught:
        make()
    assert type(caught.value) is ValueError and "java." not in str(caught.value)
    assert caught.value.__cause__ is None and caught.value.__context__ is None
