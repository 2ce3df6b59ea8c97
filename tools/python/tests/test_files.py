"""Game.read takes what the command line takes."""

import io
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import heteroclinic as hc
from heteroclinic import Game

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    "file, options",
    [
        ("trees.csv", dict(growth="trees-growth.csv")),
        (Path("trees.csv"), dict(growth=Path("trees-growth.csv"))),
        ("trees.csv", dict(growth="1,2,4")),
        ("trees.csv", dict(growth=np.array([1, 2, 4]))),
        ("trees.csv", dict(growth=pd.Series({"cedar": 4, "ash": 1, "birch": 2}))),
        ("trees.xlsx", dict(sheet="Fit", cells="A3:D5", growth="E3:E5")),
        ("trees.npz", dict(variable="A", growth="r")),
    ],
)
def test_growth_rates_come_from_anywhere(file, options, stored):
    held = stored(Game.read(file, glv=True, **options))
    expected = stored(Game.glv([1, 2, 4], pd.read_csv("trees.csv", index_col=0)))
    assert (held["growth"], held["competition"]) == (expected["growth"], expected["competition"])


@pytest.mark.parametrize("mark", [None, ".", ","])
def test_numbers_in_options_stay_exact_whatever_the_decimal_mark(mark, stored):
    long = Fraction(-(10**40) - 1, 3 * 10**30)
    table = io.StringIO(";a;b\na;;2\nb;3;")
    held = stored(Game.read(table, lotka_volterra=True, growth=[1.234, long], diagonal=1.5e-7, decimal_mark=mark))
    assert (held["growth"], held["competition"][0]) == (["617/500", str(long)], ["3/20000000", "2"])


def test_a_second_table_is_a_file_a_variable_or_a_range(tmp_path, stored):
    a, b = np.array([[1, 2], [3, 4]]), np.array([[5, 6], [7, 8]])
    np.savez(tmp_path / "both.npz", a=a, b=b)
    np.save(tmp_path / "a.npy", a)
    np.save(tmp_path / "b", b)
    (tmp_path / "b.npy").rename(tmp_path / "b")
    own, first = stored(Game.bimatrix_own_rows(a, b)), stored(Game.bimatrix_first_on_rows(a, b))
    assert stored(Game.read(tmp_path / "a.npy", second=str(tmp_path / "b"), convention="own_rows")) == own
    assert stored(Game.read(tmp_path / "both.npz", variable="a", second="b", convention="first-on-rows")) == first
    side_by_side = io.StringIO("1,2,5,6\n3,4,7,8")
    assert stored(Game.read(side_by_side, cells="A1:B2", second="C1:D2", convention="own_rows")) == own


def test_an_array_means_the_same_as_its_file(tmp_path, stored):
    payoffs = np.array([[0.1, 1 / 3], [2.5e-7, 123456.7]], dtype="f4")
    np.save(tmp_path / "single.npy", payoffs)
    assert stored(Game.read(tmp_path / "single.npy")) == stored(Game.one_population(payoffs))


def test_other_layouts_and_encodings(tmp_path):
    assert Game.read("pennies.csv").strategies == [["Heads", "Tails"]] * 2
    assert len(Game.read("inspection.csv").parameters) == 8
    assert len(Game.read("numbered.csv", labels="rows", decimal_mark=",").strategies) == 1
    assert Game.read(io.StringIO("1,1,5,6\n1,2,7,8\n2,1,9,3\n2,2,4,5"), long=True).strategies == [["1", "2"]] * 2
    assert Game.read(io.BytesIO(b'NFG 1 R "" { "a" "b" } { 2 1 }\n1 2 3 4')).strategies == [["1", "2"], ["1"]]
    russian = ",да,нет\nда,0,1\nнет,2,0".encode("cp1251")
    (tmp_path / "игра.csv").write_bytes(russian)
    for file in tmp_path / "игра.csv", io.BytesIO(russian):
        assert Game.read(file, encoding="windows-1251").strategies == [["да", "нет"]]


def test_a_game_says_how_it_was_read():
    assert "x_i' = x_i (r_i - sum_j A_ij x_j)" in str(Game.read("species.csv", lotka_volterra=True))


def test_a_readers_warning_is_a_python_warning_that_names_the_keyword():
    with pytest.warns(UserWarning, match="glv=True"):
        Game.read("trees.csv", lotka_volterra=True, growth=1)
    family = Game.read("trees.csv", lotka_volterra=True, growth="g")
    with pytest.warns(UserWarning, match="glv=True"):
        hc.sweep(family, {"g": (1, 2, 3)})


@pytest.mark.parametrize(
    "file, options, message",
    [
        ("absent.csv", {}, "absent.csv"),
        (3, {}, "given by its path"),
        ("trees.npz", {}, r"\(variable=\.\.\.\)"),
        ("trees.csv", dict(glv=True), r"\(growth=\.\.\.\)"),
        ("trees.csv", dict(glv=True, lotka_volterra=True), "choose one"),
        ("trees.csv", dict(sheet="a", variable="b"), "choose one"),
        ("trees.csv", dict(growth=1), r"growth=\.\.\. goes with"),
        ("trees.csv", dict(glv=True, growth=np.nan), "not a finite number"),
        ("trees.csv", dict(second="trees.csv"), "needs convention='own_rows'"),
        ("trees.csv", dict(second="trees.csv", convention="mine"), 'must be one of "own-rows", "first-on-rows"'),
        ("trees.csv", dict(long=True, labels="none"), "does not go with long"),
        ("trees.csv", dict(labels="top"), 'must be one of "none"'),
        ("trees.csv", dict(decimal_mark=";"), "must be one of"),
        ("trees.csv", dict(encoding="runes"), "no encoding that Java knows"),
    ],
)
def test_refusals_name_the_cause(file, options, message):
    with pytest.raises(ValueError, match=message) as caught:
        Game.read(file, **options)
    assert caught.value.__context__ is None
    assert isinstance(caught.value, OSError) == (file == "absent.csv")
