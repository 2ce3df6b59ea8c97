"""Sweeps as arrays."""

import io
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import heteroclinic as hc
from heteroclinic import Game

GRID = {"ex": (-0.9, 0.9, 4), "ey": (-0.8, 0.9, 3)}
VARY = "--vary ex=-0.9:0.9:4 --vary ey=-0.8:0.9:3"


def test_the_arrays_are_the_command_lines_rows_in_the_shape_of_the_grid(rsp, command):
    text = io.StringIO(command(f"sweep rsp {VARY} --indices --discover --out -"))
    rows = pd.read_csv(text, dtype=str, keep_default_na=False)
    found = hc.sweep(rsp, GRID, indices=True, discover=True)
    for name, values in zip(found.axes, np.meshgrid(*found.axes.values(), indexing="ij")):
        assert list(values.ravel()) == list(map(float, rows[name]))
    for name, texts in {**found.verdicts, "word": found.word, "fate": found.fate, "note": found.note}.items():
        assert texts.shape == (4, 3) and list(texts.ravel()) == list(rows[name])
        assert {type(text) for text in texts.ravel()} == {str}
    for cycle in found.verdicts:
        for kind, arrays in ("index", found.indices), ("first-return index", found.first_return_indices):
            expected = rows.filter(like=f"{cycle} {kind}").replace("", "nan").to_numpy(dtype=float).reshape(4, 3, -1)
            np.testing.assert_allclose(arrays[cycle], expected, rtol=1e-9)
        assert found.counts[cycle]["CU"] == (found.verdicts[cycle] == "CU").sum()


def test_a_point_that_fails_says_why(rsp):
    with pytest.warns(UserWarning, match="1 points failed, the first because ex = 1.0 is outside"):
        found = hc.sweep(rsp.at(ey=-0.5), {"ex": (0, 1, 2)}, cycles="C0", indices=True)
    assert list(found.verdicts["C0"]) == ["EAS", ""] and found.note[0] == "" and "outside" in found.note[1]
    assert np.isnan(found.indices["C0"][1]).all() and found.word is None


def test_a_long_fraction_stays_exact_beside_an_axis():
    game = Game.one_population([[0, "1 - a", "b"], [1, 0, -1], [-1, 1, 0]])
    (verdicts,) = hc.sweep(game.at(a=1 + Fraction(1, 10**40), b=7), {"b": (-1, 1, 2)}).verdicts.values()
    assert list(verdicts) == ["", "CU"]


def test_boundaries_are_located(rsp):
    (boundary,) = hc.sweep(rsp.at(ey=0.25), {"ex": (-0.5, 0.1, 8)}, cycles="C0").boundaries()[-1:]
    assert (boundary.cycle, boundary.after, boundary.cause) == ("C0", "CU", "EIGENVALUE_ONE")
    assert abs(boundary.values["ex"] + 0.25) <= boundary.error


def test_a_figure_is_that_of_the_command_line(rsp, command, tmp_path):
    options = "--figure first-return-index --cycle C0 --into R,P --index-range 0:2 --published-curves"
    command(f"sweep rsp {VARY} {options} --plot {tmp_path}/index.svg")
    found = hc.sweep(rsp, GRID, indices=True)
    figure = found.figure("first_return_index", cycle="C0", into="R,P", index_range=(0, 2), published_curves=True)
    assert figure._repr_svg_() == (tmp_path / "index.svg").read_text()
    assert "across" in found.figure(axis_titles=["across", "up"])._repr_svg_()
    assert "least index of C1" in hc.sweep(rsp, GRID, cycles="C1", indices=True).figure("index")._repr_svg_()
    assert hc.sweep(rsp, GRID, discover=True).figure()._repr_svg_() != found.figure()._repr_svg_()


def test_derived_boundaries_are_drawn_or_missed_with_a_warning():
    game = Game.one_population([[0, "-b", "a"], ["a", 0, "-b"], ["-b", "a", 0]])
    drawn = hc.sweep(game, {"a": (1, 2, 3), "b": (1, 2, 3)}).figure(curves=True)._repr_svg_()
    assert "a - b = 0" in drawn or "b - a = 0" in drawn
    with pytest.warns(UserWarning, match="no boundary was derived"):
        hc.sweep(game, {"a": (1, 2, 3), "b": (3, 4, 3)}).figure(curves=True)


def test_a_sweep_that_is_too_large_to_keep_is_drawn_all_the_same(rsp):
    assert "C0" in hc.sweep(rsp, {"ex": (-0.9, 0.9, 320), "ey": (-0.8, 0.9, 320)}).figure()._repr_svg_()


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda rsp: hc.sweep(rsp, ["ex"]), "vary must be a dictionary"),
        (lambda rsp: hc.sweep(rsp, {"ez": (0, 1, 2)}), "no parameter ez"),
        (lambda rsp: hc.sweep(rsp, {"ex": (0, 1, 2)}), "needs a value for ey"),
        (lambda rsp: hc.sweep(rsp, GRID | {"ex": (0, 1)}), r"must have the form \(from, to, points\)"),
        (lambda rsp: hc.sweep(rsp, GRID | {"ex": [0.1, 0.2, 2]}), "must be a tuple"),
        (lambda rsp: hc.sweep(rsp, GRID | {"ex": [0, 0.1, 0.2, 0.9]}).figure(curves=True), "evenly spaced"),
        (lambda rsp: hc.sweep(rsp, GRID | {"ex": (0, 1, 0.1)}), "whole number"),
        (lambda rsp: hc.sweep(rsp, GRID | {"ex": (Fraction(1, 3**40), 1, 2)}), "too long a fraction"),
        (lambda rsp: hc.sweep(rsp, {"ex": (0, 0.5, 1e6), "ey": (0, 0.5, 1e6)}), "too many for arrays"),
        (lambda rsp: hc.sweep(rsp, GRID).figure("index", cycle="C0"), "a sweep with indices"),
        (lambda rsp: hc.sweep(rsp.at(ey=0), {"ex": GRID["ex"]}).figure(curves=True), "curves needs two axes"),
        (lambda rsp: hc.sweep(rsp, GRID).figure(cycle="C0"), "go with the figure of an index"),
        (lambda rsp: hc.sweep(rsp, GRID, indices=True).figure("index"), "choose it with cycle"),
        (lambda rsp: hc.sweep(rsp, GRID, indices=True).figure("index", cycle="C0", into="RR"), "none of the nodes"),
    ],
)
def test_bad_arguments_raise_value_errors(call, message, rsp):
    with pytest.raises(ValueError, match=message):
        call(rsp)


def test_the_phase_diagram_has_its_outcomes_its_boundaries_and_its_figure(tmp_path):
    trees = Game.equations("oak' = oak*(1 - oak - a*elm)\nelm' = elm*(1 - 0.5*oak - elm)")
    found = hc.sweep(trees, {"a": (0.5, 1.5, 3)}, outcomes=True)
    assert list(found.outcome) == ["REST_POINT{oak,elm}", "REST_POINT{elm}", "REST_POINT{elm}"]
    assert found.outcomes == {"REST_POINT{oak,elm}": 1, "REST_POINT{elm}": 2}
    (change,) = found.boundaries()
    assert (change.cause, change.after, change.values["a"]) == ("INVASION", "REST_POINT{elm}", pytest.approx(1))
    assert change.evidence == ["oak ceases to grow at the rest point elm"]
    for kind in None, "outcomes":
        found.figure(kind).save(tmp_path / "trees.svg")
        assert "attracting rest point" in (tmp_path / "trees.svg").read_text()


@pytest.mark.parametrize(
    "values, title",
    [(np.logspace(-2, 2, 9), "log10 a"), (np.geomspace(9, 0.2, 4), "log10 a"), ([0.1, 0.3, 1, 7], "a, by its place")],
)
def test_an_axis_may_have_any_values(values, title):
    family = Game.one_population([[0, "-a", "b"], ["b", 0, "-a"], ["-a", "b", 0]])
    grid = hc.sweep(family, {"a": values, "b": (1, 2, 3)})
    assert list(grid.axes["a"]) == list(values)
    (verdicts,) = grid.verdicts.values()
    for i, a in enumerate(values):
        assert list(verdicts[i]) == [hc.analyze(family.at(a=a, b=b)).cycles[0].verdict for b in grid.axes["b"]]
    grid.figure().save(svg := io.StringIO())
    assert title in svg.getvalue()
    (change,) = hc.sweep(family.at(b=Fraction(7, 5)), {"a": values}).boundaries()
    assert abs(change.values["a"] - 1.4) <= change.error < 1e-8
