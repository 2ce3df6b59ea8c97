"""Tests the checker of regions on the stored certificates: python3 -m unittest, in this folder. They need SymPy."""

import copy
import importlib.util
import json
import subprocess
import sys
import unittest
from fractions import Fraction
from pathlib import Path

if importlib.util.find_spec("sympy") is None:
    raise unittest.SkipTest("SymPy is not installed")

import check_regions as checker

FOLDER = Path(__file__).parent
SAMPLES = {path.stem: json.loads(path.read_text()) for path in FOLDER.glob("format-2/regions/*.json")}
SAMPLES["C1"] = {**SAMPLES["rsp"], "regions": SAMPLES["rsp"]["regions"][1:2]}
REGION = "regions.0."
DROP = object()


def checked(sample, *edits):
    """Returns the theorem or the refusal, with the values at some dotted paths replaced or dropped."""
    certificate = copy.deepcopy(SAMPLES[sample])
    for path, value in zip(edits[::2], edits[1::2]):
        *parents, last = [int(key) if key.isdigit() else key for key in path.split(".")]
        holder = certificate
        for key in parents:
            holder = holder[key]
        if value is DROP:
            del holder[last]
        else:
            holder[last] = value
    try:
        return "\n".join(checker.check(json.dumps(certificate).encode()))
    except checker.Refusal as refusal:
        return f"Not proved: {refusal}"


class CheckRegionsTest(unittest.TestCase):
    def assert_refused(self, cause, sample, *edits):
        with self.subTest(edits):
            self.assertRegex(checked(sample, *edits), "^Not proved: .*" + cause)

    def test_the_papers_regions_are_proved(self):
        command = [sys.executable, "-B", FOLDER / "check_regions.py", FOLDER / "format-2/regions/rsp.json"]
        theorem = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        self.assertIn("it attracts exactly where ex + ey < 0.", theorem)
        self.assertEqual(theorem.count("it attracts nowhere."), 2)
        self.assertIn("All 5 regions are proved.", theorem)

    def test_the_theorem_names_the_family_its_parameters_and_what_is_left_out(self):
        self.assertIn("Let -oo < b < 1.", checked("species"))
        self.assertIn("exactly where b + 2 > 0 and 2*a + 1 > 0", checked("species"))
        self.assertIn("0, -a*b - 1, 1", checked("union"))
        self.assertIn("NOTHING is proved of them: exactly where a > 0.", checked("repeated"))
        self.assertIn("one of the points (1000).", checked("wide", REGION + "attracts", "by cells"))

    def test_every_cell_is_needed(self):
        for sample in ("wide", "union", "species"):
            for cell in range(len(SAMPLES[sample]["regions"][0]["cells"])):
                self.assert_refused("a cell has no point", sample, f"{REGION}cells.{cell}", DROP)
        cells = SAMPLES["C1"]["regions"][0]["cells"]
        self.assert_refused("a cell has no point", "C1", REGION + "cells.12", DROP)
        others = [cell for cell in cells if cell["at"][0] != cells[12]["at"][0]]
        self.assert_refused("a cell has no point", "C1", REGION + "cells", others)

    def test_every_inequality_is_needed_and_has_its_direction(self):
        for i, inequality in enumerate(SAMPLES["C1"]["regions"][0]["attracts"][0]):
            for change in (DROP, inequality.replace(">", "<")):
                self.assert_refused("contradicts the claim", "C1", f"{REGION}attracts.0.{i}", change)
        self.assert_refused("contradicts the claim", "union", REGION + "attracts.0", DROP)
        self.assert_refused("where the cycle exists", "species", REGION + "exists.0.0", DROP)

    def test_a_boundary_that_is_moved_between_the_points_is_refused(self):
        self.assert_refused("a cell has no point", "wide", REGION + "attracts.0.0", "1000000*a - 1000001 > 0")
        self.assert_refused("a cell has no point", "wide", REGION + "attracts", [["a - 1 > 0"], ["a^2 - 2 > 0"]])

    def test_a_widened_range_is_refused(self):
        self.assert_refused("a cell has no point", "wide", "parameters.0.range.0", "-1")
        self.assert_refused("a cell has no point", "union", "parameters.1.range.1", "Infinity")
        self.assert_refused("a cell has no point", "C1", "parameters.0.range.1", "1001/1000")
        self.assert_refused("out of range", "wide", "parameters.0.range.1", "900")

    def test_another_family_is_refused_even_if_it_agrees_at_every_point(self):
        self.assert_refused("a cell has no point", "wide", "game.payoffs.0.1", "-2*a")
        self.assert_refused("a cell has no point", "wide", "game.payoffs.0.1", "-a + (2*a - 1)*(a - 1000)/1000")
        self.assert_refused("a cell has no point", "wide", "game.payoffs.0.1", "-a + (2*a - 1)*(a - 1000)/(a - 7)")
        self.assert_refused("changes a rate", "C1", "game.payoffs.0.4", "2 - ex")

    def test_a_point_on_a_curve_settles_nothing(self):
        self.assert_refused("on a critical curve", "wide", REGION + "cells.0.at", ["1"])

    def test_a_symmetry_must_hold(self):
        self.assert_refused("does not move the nodes", "wide", REGION + "period", 1)
        self.assert_refused("does not divide", "wide", REGION + "period", 2)
        self.assert_refused("no permutation", "wide", REGION + "symmetry", [0, 0, 1])
        self.assertIn("a - 1 > 0", checked("wide", REGION + "period", 1, REGION + "symmetry", [1, 2, 0]))

    def test_only_rules_that_carry_over_count(self):
        proof, claimed = REGION + "cells.1.proof", (REGION + "undecided", [])
        self.assert_refused("no proof by a rule", "repeated", *claimed)
        self.assert_refused("no proof by a rule", "repeated", *claimed, proof, {"rule": "dead end"})
        self.assert_refused("always repeated", "repeated", *claimed, proof, {"rule": "no eigenvector"})
        self.assert_refused("direction grows", "repeated", *claimed, proof, {"rule": "shrinking", "weights": ["1"] * 2})
        cells = SAMPLES["wide"]["regions"][0]["cells"]
        self.assert_refused("does not increase", "wide", REGION + "cells.0.proof", cells[1]["proof"])

    def test_only_a_face_of_closed_orbits_is_neutral(self):
        def claimed(game, nodes):
            size = sum(map(len, game["strategies"]))
            region = {"nodes": nodes, "period": len(nodes), "symmetry": list(range(size)), "exists": [[]]}
            region |= {"undecided": [], "attracts": [], "cells": [{"at": [], "proof": {"rule": "neutral"}}]}
            return "neutral", "parameters", [], "game", game, "regions", [region]

        def table(text):
            return [row.split() for row in text.split(";")]

        def square(payoffs):
            game = {"kind": "matrix", "strategies": table("A B;C D"), "payoffs": table(payoffs)}
            return claimed(game, table("A C;A D;B D;B C"))

        self.assertIn("it attracts nowhere.", checked("neutral"))
        self.assertIn("it attracts nowhere.", checked(*square("0 0 1 -2;0 0 0 0;0 0 0 0;2 -1 0 0")))
        # In these two the eigenvalue is 1, but populations meet themselves, or there are species.
        self.assert_refused("closed orbits", *square("1 0 1 -2;0 0 0 0;0 0 0 0;2 -1 0 -1"))
        species = {"kind": "lotka-volterra", "strategies": table("A B C"), "growth": ["1", "2", "3"]}
        species["competition"] = table("1 3/2 1/2;1 2 3;9/2 3/2 3")
        self.assert_refused("closed orbits", *claimed(species, table("A;B;C")))
        neutral = {"rule": "neutral"}
        self.assert_refused("closed orbits", "wide", REGION + "attracts", [], REGION + "cells.1.proof", neutral)
        self.assert_refused("does not die out", "neutral", REGION + "cells.1.proof", neutral)
        self.assert_refused("does not die out", "neutral", "game.payoffs.3", ["0", "0", "0", "0"])

    def test_the_walk_must_be_one_of_vertices(self):
        self.assert_refused("is no vertex", "wide", REGION + "nodes.0", [["R", "P"]])
        self.assert_refused("not just one strategy", "wide", REGION + "nodes.0", ["P"])
        self.assert_refused("always 0", "wide", "game.payoffs.1.0", "0")
        self.assert_refused("never settles", "species", "game.growth.0", "0")

    def test_a_formula_is_never_run(self):
        for text in ("__import__('os')", "a(1)", "1.5", "a // 2", "1/(a - a)", "a^a", "9^99", "(a^20)^20", "", 3):
            self.assert_refused("", "wide", "game.payoffs.0.0", text)
        self.assert_refused("does not end in", "wide", REGION + "attracts.0.0", "a >= 1")
        self.assert_refused("without signs", "wide", "parameters.0.name", "a < 3")
        self.assert_refused("like a number", "wide", "parameters.0.name", "\uff12")
        self.assert_refused("like a number", "wide", "parameters.0.name", ".5")

    def test_other_files_are_refused(self):
        self.assert_refused("no claims", "wide", "regions", [])
        self.assert_refused("knows only 2", "wide", "format", 3)
        self.assert_refused("try check_certificate", "wide", "regions", DROP)

    def test_roots_that_are_close_need_a_point_between_them(self):
        close = [checker.T**2 - 2, 10**30 * (checker.T**2 - 2) - 1]
        stops = [Fraction(1), Fraction(2)]
        with self.assertRaises(checker.Refusal):
            checker.require_between(close, (Fraction(0), None), stops, "x")
        checker.require_between(
            close, (Fraction(0), None), [*stops, Fraction(14142135623730950488016887242098, 10**31)], "x"
        )
