"""What users of Python, NumPy, pandas, SymPy and matplotlib take for granted."""

import dataclasses
import importlib.metadata
import inspect
import io
import json
import pickle
import re
import zipfile
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy

import heteroclinic as hc
from heteroclinic import Game, _results

MICRO, MU = "\N{MICRO SIGN}", "\N{GREEK SMALL LETTER MU}"


def cycle_with(loss, win=1):
    return Game.one_population([[0, loss, win], [win, 0, loss], [loss, win, 0]])


def test_the_version_is_that_of_the_wheel():
    assert hc.__version__ == importlib.metadata.version("heteroclinic")


@pytest.mark.parametrize("make, sign, other", [(Game.glv, 1, "lotka_volterra"), (Game.lotka_volterra, -1, "glv")])
def test_arrays_of_the_wrong_sign_get_the_warning_of_files(make, sign, other):
    warning = rf"more species speed their own growth than limit it.*\(Game\.{other}\)"
    make(1, -sign * np.eye(2))
    with pytest.warns(UserWarning, match=warning):
        make(1, sign * np.eye(2))
    family = make("r", sign * np.eye(2))
    with pytest.warns(UserWarning, match=warning):
        hc.sweep(family, {"r": (1, 2, 2)})


@pytest.mark.parametrize("ask", [hc.invasions, lambda game: hc.outcomes(game, samples=2)])
def test_permanence_is_its_string_and_true_only_if_it_is_yes(ask):
    yes, no = (ask(Game.one_population(table)).permanent for table in ([[0, 1], [1, 0]], [[1, 0], [0, 1]]))
    assert yes and not no and not pickle.loads(pickle.dumps(no))
    assert (yes, f"{no}", repr(no), json.dumps(no), {"NO": 1}[no]) == ("YES", "NO", "'NO'", '"NO"', 1)


def test_an_unknown_answer_is_neither_true_nor_false():
    unknown = _results.filled(hc.InvasionGraph, {"permanent": "UNKNOWN"}).permanent
    assert unknown == "UNKNOWN"
    with pytest.raises(ValueError, match="neither true nor false"):
        bool(unknown)


@pytest.mark.parametrize(
    "encoding, name",
    [
        *((each, "é") for each in ["latin-1", "Latin 1", "utf-8-sig", "utf_8", "utf-16", "utf_16_le", "mac_roman"]),
        *[("cp1251", "да"), ("koi8_r", "да"), ("cp932", "①"), ("cp949", "똠"), ("euc_jp", "石")],
    ],
)
def test_encodings_have_pythons_names(encoding, name):
    file = io.BytesIO(f",{name},b\n{name},0,1\nb,2,0".encode(encoding))
    assert Game.read(file, encoding=encoding).strategies == [[name, "b"]]


def test_sheets_count_from_zero_with_the_empty_ones(tmp_path):
    rows = {"empty": "", "0": "<row><c><v>5</v></c></row>", "last": "<row><c><v>7</v></c></row>"}
    with zipfile.ZipFile(file := tmp_path / "book.xlsx", "w") as book:
        sheets = "".join(f'<sheet name="{name}" id="{name}"/>' for name in rows)
        book.writestr("xl/workbook.xml", f"<workbook><sheets>{sheets}</sheets></workbook>")
        parts = "".join(f'<Relationship Id="{name}" Target="{name}.xml"/>' for name in rows)
        book.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{parts}</Relationships>")
        for name, row in rows.items():
            book.writestr(f"xl/{name}.xml", f"<worksheet><sheetData>{row}</sheetData></worksheet>")
    assert [Game.read(file, sheet=sheet).payoffs.item() for sheet in (1, np.int64(2), -1, "0")] == [5, 7, 7, 5]
    for sheet, message in (0, 'no table in a sheet "empty"'), (3, "no sheet 3.*3 sheets"), (-4, "no sheet -4"):
        with pytest.raises(ValueError, match=message):
            Game.read(file, sheet=sheet)


@pytest.mark.parametrize("written, typed", [(MICRO, MU), (MU, MICRO), ("ϵ", "ε"), ("ε₁", "ε1"), ("e_1", r"e_{1}")])
def test_names_are_matched_as_python_matches_keywords(written, typed):
    game = cycle_with(f"-{written}")
    assert game.at(**{typed: 2}).parameters == game.at({typed: 2}).parameters == {written: 2}
    grid = hc.sweep(game, {typed: (0.5, 2, 2)})
    assert list(grid.axes[typed]) == [0.5, 2] and list(*grid.verdicts.values()) == ["CU", "AS"]
    with pytest.raises(ValueError, match="given twice"):
        game.at(**{typed: 1, written: 2})
    with pytest.raises(ValueError, match="given twice"):
        game.at({written: 1}, **{typed: 2})


def test_formulas_and_auxiliary_variables_match_names_too():
    report = hc.formulas(cycle_with("-ϵ"), dict(ϵ=(1, 3)), near=dict(ϵ=2))
    assert (report.parameters[0].range, list(report.near.values())) == ((1, 3), [2])
    game = Game.equations("x' = x*(ϵ - x)\nϵ' = 1 - ϵ")
    assert hc.simulate(game, auxiliary=dict(ϵ=5), times=[0, 1]).auxiliary_values["ϵ"][0] == pytest.approx(5)


def test_a_keyword_that_may_be_either_of_two_parameters_is_refused():
    game = cycle_with("-ϕ", "φ")
    for ambiguous in lambda: game.at(ϕ=1), lambda: game.at({"ϕ": 2}).at(φ=1), lambda: game.at({"𝜑": 1}):
        with pytest.raises(ValueError, match="may be ϕ .* or φ .*dictionary"):
            ambiguous()
    assert game.at(**{"ϕ": 2, "φ": 1}).parameters == game.at({"φ": 1}).at({"ϕ": 2}).parameters == {"ϕ": 2, "φ": 1}


def test_payoffs_are_what_the_static_methods_take():
    a, b, cube = np.arange(6).reshape(2, 3), np.arange(6, 12).reshape(2, 3), np.arange(72).reshape(3, 2, 3, 4)
    square = np.array([[1, 2], [3, 4]])
    assert Game.one_population([[1, "2*a"], [Fraction(1, 4), 4]]).at(a=3).payoffs.tolist() == [[1, 6], [0.25, 4]]
    for game in Game.bimatrix_first_on_rows(a, b), Game.bimatrix_own_rows(a, b.T), Game.normal_form(a, b):
        np.testing.assert_array_equal(game.payoffs, [a, b])
    np.testing.assert_array_equal(Game.normal_form(*cube).payoffs, cube)
    blocks = Game.polymatrix([[square, a], [b.T, None]]).payoffs
    np.testing.assert_equal(blocks, [[square, a], [b.T, np.zeros((3, 3))]])
    np.testing.assert_equal(Game.glv([5, 6], -square).payoffs, ([5, 6], square))
    with pytest.raises(ValueError, match="no table of payoffs"):
        Game.equations("x' = x*(2 - exp(x))").payoffs


def test_sympys_expressions_are_formulas(stored):
    a, t = sympy.symbols(r"\alpha t")
    long = sympy.Rational(10**30 + 1, 10**30)
    table = sympy.Matrix([[-(a**2) / 3 + long * t, 2**-a], [sympy.Abs(1 - a) / (a + t), (t - a) ** a]])
    values = {a: 2, t: -5}
    expected = [[str(cell) for cell in row] for row in table.subs(values).tolist()]
    for given in table, table.tolist(), pd.DataFrame(table.tolist()):
        assert stored(Game.one_population(given).at(values))["payoffs"] == expected
    table = sympy.Matrix([[sympy.pi * a, sympy.sqrt(2)], [sympy.exp(-a) * 1e-7, sympy.sqrt(a) + sympy.Float(0.1)]])
    expected = np.array(table.subs(a, sympy.E), dtype=float)
    np.testing.assert_allclose(Game.one_population(table).at({a: sympy.E}).payoffs, expected, rtol=1e-14)
    for cell in sympy.I * a, sympy.Function("f")(a), sympy.Symbol("a-b"), sympy.Max(a, 1):
        with pytest.raises(ValueError, match="real number|no formula|no name|only equations"):
            Game.one_population([[cell]])


@pytest.mark.parametrize(
    "values",
    [np.linspace(0.1, 2, 20), np.arange(2, 0.05, -0.1), np.linspace(0.1, 2, 20, dtype="f4"), range(1, 4), [0.5, 2]]
    + [np.array([0.5]), pd.Series([0.5, 1, 1.5], index=[7, 8, 9])],
)
def test_evenly_spaced_values_are_an_axis(values):
    grid = hc.sweep(cycle_with("-a"), {"a": values})
    np.testing.assert_allclose(grid.axes["a"], values, rtol=1e-6)
    (verdicts,) = grid.verdicts.values()
    clear = abs(grid.axes["a"] - 1) > 1e-6
    assert list(verdicts[clear]) == ["AS" if a > 1 else "CU" for a in np.array(values)[clear]]


def test_a_figure_goes_to_a_buffer_or_a_path_in_any_format(tmp_path):
    figure = hc.invasions(cycle_with(-2)).figure()
    figure.save(tmp_path / "usual.pdf")
    figure.savefig(tmp_path / "bare", format="PDF", dpi=300, bbox_inches="tight")
    figure.savefig(stated := io.BytesIO(), format="pdf")
    with open(tmp_path / "open.pdf", "wb") as opened:
        figure.save(opened)
    assert {file.read_bytes() for file in tmp_path.iterdir()} == {stated.getvalue()}
    figure.save(text := io.StringIO())
    with pytest.warns(UserWarning, match="dpi has no effect"):
        figure.savefig(binary := io.BytesIO(), dpi=100)
    assert stated.getvalue()[:4] == b"%PDF" and binary.getvalue()[:4] == b"\x89PNG" and "<svg" in text.getvalue()
    for file, format, message in (text, "png", "no text"), (binary, "jpg", "one of svg"), ("a.jpg", None, "end in"):
        with pytest.raises(ValueError, match=message):
            figure.save(file, format=format)


def test_a_certificate_goes_to_a_buffer_too(tmp_path):
    report = hc.analyze(cycle_with(-2).with_strategy_names(0, ["α", "b", "c"]), exact=True)
    for file in tmp_path / "proof.json", (text := io.StringIO()), (binary := io.BytesIO()):
        report.write_certificate(file)
    assert (tmp_path / "proof.json").read_bytes() == binary.getvalue() == text.getvalue().encode()


def test_help_names_every_field_of_every_result():
    modules = [module for module in vars(hc).values() if inspect.ismodule(module)]
    results = {each for module in modules for each in vars(module).values() if dataclasses.is_dataclass(each)}
    results -= {hc._files.Content, hc._files.Unread}
    assert hc.Attractor in results
    for result in results:
        words = re.findall(r"\w+", result.__doc__)
        missing = [name for name in inspect.get_annotations(result) if name[0] != "_" and name not in words]
        assert not missing, f"the docstring of {result.__name__} leaves out {missing}"
