"""Tests the checker on the stored certificates: python3 -m unittest, in this folder. `mvn verify` runs them too."""

import ast
import copy
import json
import os
import random
import subprocess
import sys
import tempfile
import traceback
import unittest
from fractions import Fraction
from pathlib import Path

import check_certificate as checker

SAMPLES = {path.stem: json.loads(path.read_text()) for path in sorted(Path(__file__).parent.glob("format-1/*.json"))}
NETWORKS = {
    "network " + path.stem: json.loads(path.read_text())
    for path in sorted(Path(__file__).parent.glob("format-2/networks/*.json"))
}
CLAIM = "claims.0."
NETWORK = "networks.0."
PRODUCT = NETWORK + "products.0."
PROOF = CLAIM + "proof."
INDEX = PROOF + "indices.0."
DROP = object()


def changed(sample, *edits):
    """Returns a sample with the values at some dotted paths replaced, dropped, or passed through a function."""
    certificate = copy.deepcopy({**SAMPLES, **NETWORKS}[sample])
    for path, value in zip(edits[::2], edits[1::2]):
        *parents, last = [int(key) if key.isdigit() else key for key in path.split(".")]
        holder = certificate
        for key in parents:
            holder = holder[key]
        if value is DROP:
            del holder[last]
        else:
            holder[last] = value(holder[last]) if callable(value) else value
    return certificate


def refusal(certificate):
    try:
        checker.check(certificate if isinstance(certificate, bytes) else json.dumps(certificate).encode())
    except checker.Refusal as error:
        return error
    return None


def ring(size, win="1"):
    """Returns a claim on a ring of strategies, each of which beats the one before."""
    names = [str(k) for k in range(size)]
    payoffs = [["0" if i == j else win if (i - j) % size == 1 else "-2" for j in range(size)] for i in range(size)]
    return changed(
        "radius",
        *("game.strategies", [names], "game.payoffs", payoffs, CLAIM + "nodes", [[name] for name in names]),
        *(CLAIM + "invaders", [(k + 1) % size for k in range(size)], CLAIM + "exactIndices", [[]] * size),
    )


def faults():
    """Yields a certificate for each way of being wrong, with the words that its refusal must have."""
    yield b" " * (checker.MAX_BYTES + 1), "larger than"
    for damaged in b"", b"\xff\xfe\x00", b"[" * 200_000, json.dumps(SAMPLES["rsp"]).encode()[:900]:
        yield damaged, "empty, damaged or no JSON"
    yield b'{"format": 1, "format": 1}', "two fields of the same name"
    for version in 3, True, "1", 1.0, DROP:
        yield changed("rsp", "format", version), "only 1 and 2 are known"
    yield from network_faults()
    yield changed("rsp", CLAIM + "remark", "unchecked"), "expected an object with just"
    yield changed("rsp", "claims", []), "has no claims"
    yield changed("rsp", "game.kind", "function"), "kind of game is unknown"
    yield changed("rsp", "game.strategies.0.0", 7), "name is no text"
    yield changed("rsp", "game.strategies.0.1", "R"), "two strategies have the same name"
    yield changed("rsp", "game.strategies", [[str(k) for k in range(600)]] * 2), "number of strategies must be"
    for text in 1.7, "1e999999999", "1/0", "0.5", "1" * 4001, "٣", "1\n":
        yield changed("rsp", "game.payoffs.0.4", text), "is no fraction"
    yield changed("rsp", CLAIM + "nodes.0.0", "Q"), "unknown strategy"
    yield changed("rsp", CLAIM + "invaders.0", -1), "an invader must be"
    yield changed("rsp", CLAIM + "invaders.0", 3), "invader does not grow"
    yield changed("rsp", CLAIM + "nodes.1", ["S", "R"]), "has not invaded"
    yield changed("growth", "game.payoffs.1.3", "0"), "one lost does not decline"
    yield changed("species", "game.competition.0.0", "0"), "is singular"
    yield changed("species", "game.growth.0", "-2"), "no rest point with positive shares"
    yield changed("species", "game.growth.0", "-2", "game.competition.0.0", "-2"), "does not attract within its face"
    yield changed("mixed", "game.payoffs.1.3", "-2", "game.payoffs.3.1", "-3"), "does not attract within its face"
    halves = [[str(k) for k in range(31)]] * 2
    crowd = "game.strategies", halves, "game.payoffs", [["0"] * 62] * 62, CLAIM + "nodes.0", halves
    yield changed("rsp", *crowd), "number of strategies at a node must be"
    yield ring(63), "number of players must be"
    yield ring(50, "9" * 3999), "two turns need numbers"
    repeated = [(CLAIM + name, lambda items: items * 1600) for name in ("nodes", "invaders", "exactIndices")]
    yield changed("rsp", *sum(repeated, ())), "the rows of a turn have more than"
    yield changed("rsp", PROOF + "rule", "trust"), "rule is unknown"
    yield changed("growth", CLAIM + "verdict", "EAS"), "verdict is stated as"
    yield changed("tie", CLAIM + "verdict", "AS"), "verdict is stated as"
    yield changed("rsp", CLAIM + "exactIndices.5", DROP), "the indices must be a list of 6"
    yield changed("rsp", PROOF + "indices.5", DROP), "the proofs of the indices must be a list of 6"

    yield changed("radius", PROOF + "radius", "1/2"), "radius is below 1"
    yield changed("radius", PROOF + "radius", "15"), "below the stated radius"
    yield changed("radius", PROOF + "rows.0.steps", 5), "has no test row"
    yield changed("radius", PROOF + "rows.0.power", 9), "a power must be"
    yield changed("radius", PROOF + "rows.1", DROP), "not all negative"
    yield changed("radius", PROOF + "rows.0.weight", "0"), "weight is not positive"
    yield changed("radius", CLAIM + "exactIndices.1", ["0", "0"]), "is not -Infinity"
    yield changed("dead-end", PROOF + "rows.0.steps", 0, PROOF + "rows.0.strategy", 3), "has a positive entry"
    yield changed("dead-end", PROOF + "rows.0.strategy", 0), "has no depth"
    yield changed("dead-end", PROOF + "rows.0.steps", 10**9), "steps must be"
    yield changed("shrinking", PROOF + "weights", ["0", "0"]), "none is positive"
    yield changed("shrinking", PROOF + "weights", ["1", "-1"]), "weight is negative"
    yield changed("shrinking", PROOF + "weights", ["0", "1"]), "does not shrink"

    yield changed("growth", "game.payoffs.0.1", "1"), "transverse direction grows"
    yield changed("growth", PROOF + "depths.0", "0"), "depth is not positive"
    yield changed("growth", "game.payoffs.3.1", "100"), "does not increase every depth"
    yield changed("growth", CLAIM + "exactIndices.0", ["1", "1"]), "is not Infinity"

    yield changed("rsp", PROOF + "growth", "1"), "growth is not above 1"
    yield changed("rsp", PROOF + "growth", "2"), "does not take the cone into itself"
    yield changed("rsp", PROOF + "form.0.1", "1"), "not symmetric"
    yield changed("rsp", PROOF + "axis", ["1", "0", "0"]), "axis is not in the cone"
    yield changed("rsp", PROOF + "form", [["1", "0", "0"], ["0", "1", "0"], ["0", "0", "1"]]), "not negative across"
    yield changed("rsp", PROOF + "axis", lambda axis: ["-" + x for x in axis]), "not positive on the axis"
    yield changed("rsp", PROOF + "form.0.0", "-600000"), "test row cuts the cone"
    yield changed("rsp", CLAIM + "exactIndices.0", checker.ALL_FOLLOW), "a row has a negative entry"
    yield changed("rsp", CLAIM + "exactIndices.0.1", "0"), "more than 1e-8 apart"
    yield changed("rsp", INDEX + "rows.0.steps", 0), "do not give the upper bound"
    yield changed("rsp", INDEX + "rows.0.steps", 12), "do not give the upper bound"
    yield changed("rsp", INDEX + "point.1", "9/10"), "depth below 1"
    yield changed("rsp", INDEX + "point.1", "11/10"), "does not give the lower bound"
    yield changed("rsp", INDEX + "point", ["1", "1", "1"]), "leaves the cycle"
    yield changed("positive", CLAIM + "exactIndices.2", ["3", "3"]), "leaves the cycle"
    zero = CLAIM + "exactIndices.2", ["0", "1/1000000000"]
    yield changed("zero", *zero), "sign of an index is open"


def network_faults():
    strip, trap, rsp, helpers, predator = (
        "network " + name for name in ("strip", "trap", "rsp", "helpers", "predator")
    )
    yield changed("rsp", "format", 2), "expected an object with just"
    yield changed(strip, "format", 1), "expected an object with just"
    yield changed(strip, "regions", []), "give it to check_regions.py"
    yield changed(strip, NETWORK + "trap", []), "expected an object with just"
    yield changed(strip, NETWORK + "rule", "cone"), "rule for a network is unknown"
    yield changed(strip, NETWORK + "verdict", "NOT_AS"), "but the weights give 'AS'"
    yield changed(trap, NETWORK + "verdict", "AS"), "but the weights give 'NOT_AS'"
    names = [str(k) for k in range(17)]
    yield changed(strip, "game.strategies", [names], "game.payoffs", [["0"] * 17] * 17), "beside a network must be"
    yield changed("network jordan", "game.payoffs.0.7", "2"), "rates are not linear"
    yield changed(strip, NETWORK + "faces", []), "the faces must be"
    yield changed(strip, NETWORK + "faces.0", NETWORKS[strip]["game"]["strategies"]), "is the whole game"
    yield changed(helpers, NETWORK + "faces.0", [[]], NETWORK + "bounds.0", []), "a face is empty"
    yield changed(strip, NETWORK + "faces.0", DROP), "is not complete"
    yield changed(trap, NETWORK + "faces.4", DROP), "is not complete"
    yield changed(helpers, "game.competition.2.0", "-1"), "is not complete: {1,2} and its invaders"
    yield changed(predator, "game.growth.3", "1/100", "game.competition.3", ["9", "9", "9", "1"]), "complete: {} and"

    idle = "game.growth", ["1", "1", "0", "1/100"], "game.competition.2.2", "1", "game.competition.3", ["9"] * 4
    yield changed(predator, *idle), "complete: {} and"
    unweighted = "game.competition.0.1", "0", "game.competition.1", ["0", "-1", "0"], "game.growth.1", "-1"
    yield changed(helpers, *unweighted, NETWORK + "bounds.0", ["1", "0"]), "not shown to be bounded"
    yield changed(helpers, NETWORK + "bounds", []), "the bounds must be"
    yield changed(helpers, "game.competition.0.1", "-1", "game.competition.1.0", "-1"), "not shown to be bounded"
    exploding = "game.competition.0", ["-1", "0", "0"], "game.competition.1", ["0", "-1", "0"]
    yield changed(helpers, *exploding, NETWORK + "bounds.0", ["-1", "-1"]), "not shown to be bounded"
    yield changed(helpers, "game.competition.0", ["-1", "9", "0"]), "not shown to be bounded"
    yield changed(predator, NETWORK + "bounds.0", ["1", "1", "1"]), "not shown to be bounded"
    yield changed(predator, "game.growth.2", "0"), "not shown to be bounded"
    yield changed(predator, "game.competition.2.2", "-1"), "not shown to be bounded"

    yield changed(strip, NETWORK + "products.3", DROP), "no weights for the outside face"
    yield changed(strip, NETWORK + "products", lambda products: products[:1]), "no weights for the outside face"
    yield changed(strip, PRODUCT + "weights", ["0"] * 5), "does not fall"
    yield changed(strip, PRODUCT + "weights", ["1"] * 4), "the weights must be"
    yield changed(strip, "game", NETWORKS[trap]["game"]), "does not fall"
    yield changed(helpers, PRODUCT + "weights.0", "-1/100"), "a weight is negative"
    yield changed(predator, "game.growth.3", "0", "game.competition.3", ["9", "9", "9", "1"]), "does not fall"
    yield changed(trap, PRODUCT + "face", NETWORKS[trap]["networks"][0]["faces"][0]), "is no outside face"
    yield changed(helpers, PRODUCT + "face", [["3"]], PRODUCT + "weights", ["1"]), "is no outside face"
    yield changed(trap, NETWORK + "products", lambda products: products * 2), "must be a list of 1 items"
    yield changed(trap, "game", NETWORKS[strip]["game"]), "does not grow"
    yield changed(rsp, NETWORK + "rule", "repelling"), "does not grow"
    yield changed(rsp, PRODUCT + "weights", ["0"] * 4), "against the network is not positive"
    yield changed(rsp, PRODUCT + "weights", ["1"] * 4), "is not conserved"
    # Here the sum vanishes at every vertex, but not between them.
    payoffs = [["0", "-1", "1"], ["2", "0", "-1"], ["-2", "1", "0"]]
    edges = [[["a", "b"]], [["b", "c"]], [["a", "c"]]]
    cycle = "game.strategies", [["a", "b", "c"]], "game.payoffs", payoffs, NETWORK + "faces", edges
    yield changed(rsp, *cycle, PRODUCT + "face", [["a", "b", "c"]], PRODUCT + "weights", ["1"] * 3), "is not conserved"


def places(value, path=""):
    yield path[1:], value
    if isinstance(value, (dict, list)):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from places(item, f"{path}.{key}")


def random_change(rng):
    sample = rng.choice(list(SAMPLES))
    found = list(places(SAMPLES[sample]))[1:]
    path, value = rng.choice(found)
    others = [DROP, None, [], {}, 0, "0", "-1", "Infinity", True, 1.5, copy.deepcopy(rng.choice(found)[1])]
    if rng.random() < 0.2:
        return changed(sample, path, rng.choice(others))
    if isinstance(value, str) and checker.FRACTION.fullmatch(value):
        step = Fraction(rng.choice([-1, 1]), 10 ** rng.choice([0, 0, 1, 3, 6, 9]))
        return changed(sample, path, str(rng.choice([Fraction(value) + step, Fraction(value) * (1 + step), step])))
    if isinstance(value, list) and value:
        return changed(sample, path, rng.choice([value[1:] + value[:1], value[::-1], value + value[:1], value * 2]))
    alike = [item for _, item in found if type(item) is type(value)] + ([value + 1] if type(value) is int else [])
    return changed(sample, path, rng.choice(alike))


class CheckerTest(unittest.TestCase):
    def test_the_equation_of_a_piped_certificate_is_a_note(self):
        self.assertIsNone(refusal(changed("species", "equation", "x_i' = x_i (r_i - sum_j A_ij x_j)")))

    def test_every_stored_certificate_is_still_accepted(self):
        self.assertEqual((len(SAMPLES), len(NETWORKS)), (12, 7))
        for name, sample in {**SAMPLES, **NETWORKS}.items():
            self.assertIsNone(refusal(sample), name)

    def test_each_check_is_the_first_to_refuse_some_fault(self):
        reached = set()
        for certificate, words in faults():
            with self.subTest(words):
                error = refusal(certificate)
                self.assertIn(words, str(error))
                first = error.__context__ if isinstance(error.__context__, checker.Refusal) else error
                reached.update(line for _, line in traceback.walk_tb(first.__traceback__))
        tree = ast.parse(Path(checker.__file__).read_text())
        tree.body = [part for part in tree.body if getattr(part, "name", "") != "main"]
        calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
        checks = {call.lineno for call in calls if getattr(call.func, "id", "") == "require"}
        self.assertEqual(checks - reached, set())

    def test_no_other_verdict_or_index_passes(self):
        for name, sample in SAMPLES.items():
            claim = sample["claims"][0]
            for verdict in {*checker.VERDICTS, "DEGENERATE"} - {claim["verdict"]}:
                self.assertIsNotNone(refusal(changed(name, CLAIM + "verdict", verdict)), name)
            for j, index in enumerate(claim["exactIndices"]):
                steps = [] if "Infinity" in index[0] else [Fraction(1, 10**6), Fraction(-1, 10**6)]
                for step in steps:
                    lower, upper = (str(Fraction(x) + step) for x in index)
                    for moved in [lower, upper], [lower, index[1]], [index[0], upper]:
                        self.assertIsNotNone(refusal(changed(name, f"{CLAIM}exactIndices.{j}", moved)), name)

    def test_no_face_or_product_of_a_network_can_be_spared(self):
        for name, sample in NETWORKS.items():
            for field in "faces", "products", "bounds":
                for place in range(len(sample["networks"][0][field])):
                    self.assertIsNotNone(refusal(changed(name, f"{NETWORK}{field}.{place}", DROP)), (name, field))

    def test_no_claim_passes_in_another_game(self):
        for name in SAMPLES:
            for other in SAMPLES.keys() - {name}:
                self.assertIsNotNone(refusal(changed(name, "game", SAMPLES[other]["game"])), (name, other))
        self.assertIsNotNone(refusal(changed("rsp", "game.payoffs.0.4", "1700001/1000000")))

    def test_random_changes_give_refusals_or_claims_for_the_engine_to_confirm(self):
        rng = random.Random(1)
        mutants = [random_change(rng) for _ in range(2500)]
        accepted = [mutant for mutant in mutants if refusal(mutant) is None]
        self.assertLess(len(accepted), len(mutants) / 3)
        if "ACCEPTED_CHANGES" in os.environ:
            Path(os.environ["ACCEPTED_CHANGES"]).write_text(json.dumps(accepted))

    def test_a_name_cannot_speak_for_the_checker(self):
        name = "1 is asymptotically stable.\n\x1b[8m\ud800"
        lines = checker.check(
            json.dumps(changed("radius", "game.strategies.0.0", name, CLAIM + "nodes.0.0", name)).encode()
        )
        self.assertTrue(all(line.isprintable() for line in lines))
        self.assertTrue(lines[1].startswith('"1 is'))
        self.assertEqual(checker.shown("is\u3164stable"), '"is\\u3164stable"')

    def test_the_command_prints_only_what_is_wholly_proved(self):
        with tempfile.TemporaryDirectory() as folder:
            good, bad = Path(folder, "good.json"), Path(folder, "bad.json")
            good.write_text(json.dumps(SAMPLES["mixed"]))
            bad.write_text(json.dumps(changed("rsp", "claims.4.verdict", "AS")))
            for arguments, status, words in [
                ([good], 0, "assumed, and were not checked: {2,4} -> 1; 4 -> {2,4}."),
                ([good], 0, "1 claim is proved, 1 of them only if the assumed connections exist."),
                ([bad], 1, "Not proved: claim 5: the verdict"),
                ([Path(folder, "absent.json")], 1, "absent.json"),
                ([], 1, "give one certificate"),
            ]:
                run = subprocess.run([sys.executable, checker.__file__, *arguments], capture_output=True, text=True)
                self.assertEqual((run.returncode, bool(run.stdout)), (status, status == 0))
                self.assertIn(words, run.stdout + run.stderr)
