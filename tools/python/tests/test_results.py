"""Results have the command line's numbers under its names, as plain Python values."""

import copy
import dataclasses
import json
import pickle
import re
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import sympy

import heteroclinic as hc
from heteroclinic import Game

pytestmark = pytest.mark.usefixtures("examples")
RPS = [[0, -2, 1], [1, 0, -2], [-2, 1, 0]]


def assert_same(value, expected):
    """Every field of the JSON is there with its value, and nothing is of a type that Java gave."""
    if isinstance(expected, dict):
        for key, part in expected.items():
            name = re.sub("[A-Z]", lambda letter: "_" + letter[0].lower(), key)
            assert_same(getattr(value, name) if dataclasses.is_dataclass(value) else value[key], part)
    elif isinstance(value, np.ndarray):
        numbers = np.stack([value.real, value.imag], axis=-1) if value.dtype == complex else value
        assert numbers.dtype == np.float64 and np.array_equal(numbers, np.array(expected, dtype=float), equal_nan=True)
    elif isinstance(expected, list):
        assert type(value) in (list, tuple) and len(value) == len(expected)
        for pair in zip(value, expected):
            assert_same(*pair)
    else:
        assert type(value) in (str, hc._results._Answer, int, float, bool, Fraction, type(None))
        assert value == (type(value)(expected) if type(value) in (float, Fraction) else expected)


@pytest.mark.parametrize(
    "line, call",
    [
        (
            "analyze rsp --set ex=0 --set ey=0.9 --exact --details --check",
            lambda: hc.analyze(Game.catalogue("rsp").at(ex=0, ey=0.9), exact=True, details=True, check=True),
        ),
        (
            "formulas rps.csv --vary a=0:inf --near a=2",
            lambda: hc.formulas(Game.read("rps.csv"), {"a": (0, np.inf)}, near={"a": 2}),
        ),
        ("analyze mixed.csv", lambda: hc.analyze(Game.read("mixed.csv"))),
        ("analyze shapley --max-length 6", lambda: hc.analyze(Game.catalogue("shapley"), max_length=6)),
        (
            "outcomes two-ends.csv --samples 50 --seed 3",
            lambda: hc.outcomes(Game.read("two-ends.csv"), samples=50, seed=3),
        ),
        ("outcomes mixed.csv --samples 20", lambda: hc.outcomes(Game.read("mixed.csv"), samples=2e1, threads=1)),
        ("discover mixed.csv --samples 20", lambda: hc.discover(Game.read("mixed.csv"), samples=20)),
        ("invasions mixed.csv --details", lambda: hc.invasions(Game.read("mixed.csv"), details=True)),
        (
            "simulate rps.csv --set a=2 --start 0.5,0.3,0.2 --switches 20",
            lambda: hc.simulate(Game.read("rps.csv").at(a=2), start=[0.5, 0.3, 0.2], switches=20),
        ),
        (
            "discover rsp --set ex=0 --set ey=0.9 --samples 50 --max-length 6",
            lambda: hc.discover(Game.catalogue("rsp").at(ex=0, ey=0.9), samples=50, max_length=6),
        ),
    ],
)
def test_results_are_those_of_the_command_line(line, call, command):
    expected = json.loads(command(line + " --json"))
    # The caller of a function knows which limit was given.
    expected.pop("limit", None)
    assert_same(call(), expected)


def test_the_fixed_example():
    assert hc.for_cycle("C0", -0.3, -0.2).verdict == "EAS"
    indices = hc.analyze(hc.Game.one_population(np.array(RPS))).cycles[0].indices
    assert isinstance(indices, np.ndarray) and list(indices) == [np.inf] * 3


def test_cycles_are_chosen_by_name_or_by_nodes(rsp):
    game = rsp.at(ex=-0.3, ey=-0.2)
    assert [cycle.name for cycle in hc.analyze(game, cycles="C1").cycles] == ["C1"]
    assert hc.analyze(game, cycles=["RP SP SR PR PS RS"]).cycles[0].verdict == "EAS"
    assert len(hc.analyze(game, elementary=True).cycles) > 5
    assert hc.analyze(game, max_cycles=2).truncated
    (found,) = hc.analyze(Game.read("mixed.csv")).mixed_cycles
    assert hc.analyze(Game.read("mixed.csv"), cycles=[found.name]).mixed_cycles[0].nodes == found.nodes


def test_a_degenerate_cycle_has_no_indices_and_a_tied_one_no_verdict():
    assert hc.for_cycle("C0", 0, 0).indices is None
    (tied,) = hc.analyze(Game.one_population([[0, 0, 1], [1, 0, 0], [0, 1, 0]])).tied_cycles
    assert tied.nodes == [["1"], ["2"], ["3"]]


def test_a_proof_gives_fractions_and_a_certificate_that_the_checker_follows(rsp, tmp_path):
    file = tmp_path / "proof.json"
    report = hc.analyze(rsp.at(ex=Fraction(-3, 10), ey=-0.2), cycles="C0", exact=True)
    assert report.cycles[0].exact_indices[:2] == [(Fraction(9, 10),) * 2, (Fraction(169, 140),) * 2]
    report.write_certificate(file)
    assert "the index is 169/140" in hc.check_certificate(file)
    file.write_text(file.read_text().replace("169/140", "170/140"))
    with pytest.raises(ValueError, match="Not proved: claim 1"):
        hc.check_certificate(file)
    with pytest.raises(OSError, match="cannot read"):
        hc.check_certificate(tmp_path / "absent.json")


def test_proofs_warn_of_rounded_payoffs_and_of_an_empty_certificate(tmp_path):
    with pytest.warns(UserWarning, match="One payoff is rounded"):
        report = hc.analyze(Game.one_population([[0, np.pi], [1, 0]]), exact=True)
    with pytest.warns(UserWarning, match="nothing is proved"):
        report.write_certificate(tmp_path / "empty.json")


def test_formulas_are_read_by_sympy_and_keep_a_long_fraction(rsp):
    long = Fraction(-(10**40) - 1, 5 * 10**40)
    report = hc.formulas(rsp.at(ey=long), near={"ex": -0.3}, cycles="C0")
    (piece,) = report.cycles[0].indices[1]
    proved = hc.for_cycle("C0", -0.3, long, exact=True).exact_indices[1][0]
    assert sympy.sympify(piece.formula).subs("ex", sympy.Rational(-3, 10)) == proved
    assert report.fixed == {"ey": -0.2} and r"\frac" in report.latex()


def test_a_region_is_proved_and_its_certificate_is_checked(tmp_path):
    report = hc.formulas(Game.one_population([[0, "-a", 1], [1, 0, "-a"], ["-a", 1, 0]]), {"a": (0, 2000)})
    assert report.cycles[0].complete and report.cycles[0].attracts_where == ["a - 1 > 0"]
    assert report.rest_points[-1].state == [["1/3"] * 3] and report.rest_points[-1].attracts_where == ["1 - a > 0"]
    assert "exactly where a > 1" in report.brief() and "Vertices" not in report.latex(brief=True)
    report.write_certificate(tmp_path / "regions.json")
    assert "it attracts exactly where a - 1 > 0" in hc.check_regions(tmp_path / "regions.json")
    with pytest.raises(ValueError, match="check_regions"):
        hc.check_certificate(tmp_path / "regions.json")


def test_a_list_that_is_cut_points_to_the_fields(rsp):
    text = str(hc.analyze(rsp.at(ex=-0.3, ey=-0.2), elementary=True))
    assert "fields list them all" in text and "--all" not in text


def test_an_orbit_is_the_logistic_curve_at_the_times_that_are_given():
    game = Game.one_population(pd.DataFrame([[1, 1], [0, 0]], index=["up", "down"]))
    times = np.linspace(0, 5, 6)
    for start in dict(start=pd.Series({"down": 0.75, "up": 0.25})), dict(log_start=np.log([[0.25, 0.75]])):
        orbit = hc.simulate(game, times=times, **start)
        assert list(orbit.times) == list(times)
        np.testing.assert_allclose(orbit.shares[0][:, 0], 1 / (1 + 3 * np.exp(-times)), rtol=1e-9)
        np.testing.assert_allclose(np.exp(orbit.log_shares[0]), orbit.shares[0], rtol=1e-12)


def test_an_orbit_has_an_array_for_each_population():
    orbit = hc.simulate(Game.bimatrix_first_on_rows([[1, 0, 2], [0, 1, 0]], [[0, 1, 0], [1, 0, 0]]), until=20)
    assert [own.shape for own in orbit.shares] == [(len(orbit.times), 2), (len(orbit.times), 3)]
    assert (orbit.times[-1], list(orbit.log_shares[1][-1])) == (20, list(orbit.log_state[1]))


def test_an_orbit_that_runs_out_of_steps_warns():
    with pytest.warns(UserWarning, match="raise the limit with max_steps"):
        assert hc.simulate(Game.one_population(RPS), start=[0.5, 0.3, 0.2], until=1e9, max_steps=3).time < 1e9


def test_text_latex_and_figures_keep_names_as_text(tmp_path):
    name = "<script>$&😀"
    game = Game.one_population(RPS).with_strategy_names(0, [name, "b", "c"])
    report = hc.analyze(game)
    orbit = hc.simulate(game, start=[0.5, 0.3, 0.2], until=50)
    for result in report, report.cycles[0], hc.outcomes(game, samples=5), hc.discover(game, samples=5):
        assert result._repr_mimebundle_() == {"text/plain": str(result)} and name in str(result)
    for result in report, report.cycles[0]:
        with pytest.warns(UserWarning, match="pdfLaTeX cannot set"):
            assert r"\$\&" in result.latex()
    figures = [report.cycles[0].figure(), hc.invasions(game).figure(), orbit.figure()]
    for figure in *figures, orbit.figure("log_shares"), orbit.figure(log_time=True):
        assert name in "".join(ElementTree.fromstring(figure._repr_svg_()).itertext())


@pytest.mark.parametrize("ending, start", [("svg", b"<"), ("pdf", b"%PDF"), ("png", b"\x89PNG")])
def test_figures_are_saved_in_each_format(ending, start, tmp_path):
    ends = hc.outcomes(Game.read("mixed.csv"), samples=5)
    assert "connection" in ends.figure("portrait")._repr_svg_() and "Share of 5" in ends.figure("bars")._repr_svg_()
    ends.figure().save(tmp_path / f"figure.{ending}")
    assert (tmp_path / f"figure.{ending}").read_bytes().startswith(start)


def test_a_figure_warns_of_characters_that_no_font_has(tmp_path):
    game = Game.one_population(RPS).with_strategy_names(0, ["\U0010fffd", "b", "c"])
    with pytest.warns(UserWarning, match="no installed font has"):
        hc.invasions(game).figure().save(tmp_path / "figure.png")


def test_a_pickled_result_keeps_its_fields_and_says_what_it_has_lost():
    report = hc.for_cycle("C0", -0.3, -0.2)
    assert copy.deepcopy(report).latex() == report.latex()
    thawed = pickle.loads(pickle.dumps(report))
    assert list(thawed.indices) == list(report.indices) and "verdict='EAS'" in str(thawed)
    with pytest.raises(ValueError, match="make it again in this process"):
        thawed.latex()


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda game: hc.for_cycle("C9", 0, 0), "C9"),
        (lambda game: hc.analyze(game, cycles="1 2 3", max_length=3), "does not go with"),
        (lambda game: hc.analyze(game, max_cycles=2**40), "whole number"),
        (lambda game: hc.analyze(game).write_certificate("proof.json"), "exact=True"),
        (lambda game: hc.analyze(game, exact=True).write_certificate("absent/proof.json"), "absent"),
        (lambda game: hc.outcomes(game, samples=-1), "the number of samples is -1"),
        (lambda game: hc.outcomes(game, samples=np.nan), "whole number"),
        (lambda game: hc.outcomes(game, effort=10**400), "the effort is Infinity"),
        (lambda game: hc.discover(game, threads=0), "threads"),
        (lambda game: hc.formulas(Game.one_population([["sqrt(a)"]])), r"payoffs\[0\]\[0\]"),
        (lambda game: hc.formulas(Game.catalogue("rsp"), {"ex": (0, 1, 5)}), r"the form \(from, to\)"),
        (lambda game: hc.formulas(game, near={"a": 1}), "no parameter a"),
        (lambda game: hc.simulate(game), "say when to stop"),
        (lambda game: hc.simulate(game, until=1, start=[1, 0, 0], log_start=[0, 0, 0]), "either start or log_start"),
        (lambda game: hc.simulate(game, until=1, start=[1, 1, 1]), "must sum to 1"),
        (lambda game: hc.simulate(game, until=1, start=pd.Series({"x": 1, "y": 0, "z": 0})), "the strategies are"),
        (lambda game: hc.simulate(game, times=[0, 2, 1]), "time"),
        (lambda game: hc.simulate(game, until=1).figure("pie"), "kind must be one of"),
        (lambda game: hc.invasions(game).figure().save("figure.gif"), "must end in .svg"),
    ],
)
def test_bad_arguments_raise_value_errors(call, message):
    with pytest.raises(ValueError, match=message):
        call(Game.one_population(RPS))


def test_outcomes_take_a_bound_on_the_starts_and_give_latex():
    allee = Game.lotka_volterra([-1, -1], [[-2, 0], [0, 1]])
    assert len(hc.outcomes(allee, samples=20, max_total=0.5).attractors) == 1
    ends = hc.outcomes(allee, samples=20)
    assert "max_total=..." in str(ends) and "growth without bound" in ends.latex()
    assert {tuple(end.notes) for end in ends.attractors} == {(), ("seen in the flow, and not proved",)}


def test_outcomes_take_the_start_of_an_auxiliary_variable():
    game = Game.equations("x' = x*(s - x)\ns' = (s - 0.05)*(1 - s^2)")
    assert hc.outcomes(game, samples=4, auxiliary={"s": 0.1}).attractors[0].auxiliary == pytest.approx({"s": 1})
