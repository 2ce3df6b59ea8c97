#!/usr/bin/env python3
"""Checks where the cycles of a family of games attract: python3 check_regions.py FILE

From the payoffs it derives the curves on which a verdict can change, and the cells between them. It sees that each cell
has a point whose proof agrees with the claim, and prints the theorem. It exits with 0 if all of that holds, and
otherwise with 1 and the first step that fails. It needs SymPy, and check_certificate.py beside it for the points.
The format, and why one point settles a cell, are in the manual's page formulas.md.
"""

import ast
import bisect
import json
import math
import os
import re
import sys
from fractions import Fraction
from functools import reduce
from itertools import combinations
from typing import Any, Iterable, Optional, Sequence

from sympy import ZZ, Symbol, field, ring
from sympy.polys.matrices import DomainMatrix

# Its folder is on the path when it is run as a program, but not when the Python package runs it.
sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
import check_certificate as points  # noqa: E402
from check_certificate import MAX_BYTES, Refusal, fields, items, number, require, whole  # noqa: E402

sys.path.pop(0)

Polynomial = Any
Ratio = Any
Range = tuple[Optional[Fraction], Optional[Fraction]]

MAX_DEGREE = 200
MAX_PLAYERS = 12
MAX_CELLS = 100_000
NAME = re.compile(r"[^\s0-9+\-*/^()<>][^\s+\-*/^()<>]*")

# The parameters are x and y, and z is an eigenvalue. A resultant eliminates the first variable of its ring.
RATIOS, Y, X = field("y,x", ZZ)
PLANE = RATIOS.ring
SPACE, Z, _, _ = ring("z,y,x", ZZ)
LINE, T = ring("x", ZZ)


# Formulas


def parse(text: Any, names: list[str]) -> Ratio:
    """Reads whole numbers, parameters, brackets and the signs + - * / ^. Nothing in the text is run."""

    def variable(match: re.Match[str]) -> str:
        require(match[0] in names, f"a formula has the unknown name {match[0]!r:.40}")
        return "(x)" if match[0] == names[0] else "(y)"

    def read(node: ast.expr) -> Ratio:
        if isinstance(node, ast.Name):
            return X if node.id == "x" else Y
        if isinstance(node, ast.Constant) and type(node.value) is int:
            return RATIOS(node.value)
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            return -read(node.operand)
        if not isinstance(node, ast.BinOp) or not isinstance(node.op, (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)):
            raise SyntaxError
        a, b = read(node.left), read(node.right)
        if isinstance(node.op, ast.Pow):
            power = whole(node.right.value if isinstance(node.right, ast.Constant) else None, "a power", MAX_DEGREE)
            require(0 < degree(a) * power <= MAX_DEGREE, f"a power must have a degree from 1 to {MAX_DEGREE}")
            return a**power
        return {ast.Add: a.__add__, ast.Sub: a.__sub__, ast.Mult: a.__mul__}.get(type(node.op), a.__truediv__)(b)

    require(isinstance(text, str), f"{text!r:.40} is no formula in quotes")
    try:
        return read(ast.parse(NAME.sub(variable, text).replace("^", "**").strip(), mode="eval").body)
    except (SyntaxError, ValueError, ZeroDivisionError, RecursionError):
        raise Refusal(f"{text!r:.40} is no formula") from None


def degree(ratio: Ratio) -> int:
    return int(max(sum(powers) for part in (ratio.numer, ratio.denom) for powers in [(0,), *part.monoms()]))


def is_constant(ratio: Ratio) -> bool:
    return bool(ratio.numer.is_ground and ratio.denom.is_ground)


def value(polynomial: Polynomial, x: Fraction, y: Fraction = Fraction(0)) -> Fraction:
    """Evaluates a polynomial of the plane, or of the line."""
    return sum((int(c) * x ** e[-1] * y ** sum(e[:-1]) for e, c in polynomial.terms()), Fraction(0))


def ratio_at(ratio: Ratio, x: Fraction, y: Fraction) -> Fraction:
    return value(ratio.numer, x, y) / value(ratio.denom, x, y)


def factors(polynomials: Iterable[Polynomial]) -> set[Polynomial]:
    """Returns the irreducible factors, each with a positive leading coefficient. The polynomial 0 has none."""
    return {f if f.LC > 0 else -f for p in set(polynomials) if not p.is_ground for f, _ in p.factor_list()[1]}


def mapped(table: Any, change: Any) -> Any:
    return [mapped(entry, change) for entry in table] if isinstance(table, list) else change(table)


class Family:
    """A game whose entries are functions of x and y. A parameter that it lacks is taken as one that nothing uses."""

    def __init__(self, parameters: Any, game: Any) -> None:
        given = [fields(entry, "name", "range") for entry in items(parameters, "the parameters", 0, 2)]
        self.names: list[str] = [name for name, _ in given]
        plain = all(isinstance(name, str) and NAME.fullmatch(name) and name.isprintable() for name in self.names)
        require(plain and len(set(self.names)) == len(given), "the parameters need different names, without signs")
        require(not any(name[0].isnumeric() or name[0] == "." for name in self.names), "a name looks like a number")
        self.ranges: list[Range] = [(None, None), (None, None)]
        for axis, (_, ends) in enumerate(given):
            lower, upper = items(ends, "a range", 2, 2)
            self.ranges[axis] = (
                None if lower == "-Infinity" else number(lower),
                None if upper == "Infinity" else number(upper),
            )
        require(isinstance(game, dict), "the game is no object")
        self.description = game
        self.entries: list[Ratio] = []
        self.tables = {key: mapped(game[key], self.entry) for key in game if key not in ("kind", "strategies")}
        # The other checker reads the shape, and says which entries a fitness is made of.
        self.game = points.Game({**game, **{key: mapped(table, lambda _: "0") for key, table in self.tables.items()}})
        self.game.table = self.tables["competition" if self.game.species else "payoffs"]
        self.game.growth = self.tables.get("growth", self.game.growth)

    def entry(self, text: Any) -> Ratio:
        self.entries.append(parse(text, self.names))
        return self.entries[-1]

    def at(self, x: Fraction, y: Fraction) -> points.Game:
        tables = {key: mapped(table, lambda entry: str(ratio_at(entry, x, y))) for key, table in self.tables.items()}
        return points.Game({**self.description, **tables})

    def settling(self, node: tuple[int, ...]) -> list[Ratio]:
        """Returns what must be positive for a vertex to be there: a lone species' growth and crowding."""
        return [self.game.growth[node[0]], self.game.table[node[0]][node[0]]] if self.game.species else []

    def rates(self, node: tuple[int, ...]) -> list[Ratio]:
        game = self.game
        require(len(node) == len(game.names), f"{game.title(node)} is no vertex")
        require(all(self.settling(node)), f"{game.title(node)} never settles")
        state = [self.settling(node)[0] / self.settling(node)[1], 1] if game.species else [1] * (len(node) + 1)
        own = [RATIOS(points.dot(game.fitness(node, k), state)) for k in range(game.size)]
        return [own[k] - own[node[p]] for k, p in enumerate(game.population)]

    def misses(self, curve: Polynomial) -> bool:
        """Tells whether it is a line that has all of the ranges on one side."""
        slopes = [int(curve.coeff(variable.numer)) for variable in (X, Y)]
        for sign in (1, -1) if degree(RATIOS(curve)) == 1 else ():
            x, y = (ends[sign * slope < 0] if slope else Fraction(0) for ends, slope in zip(self.ranges, slopes))
            if x is not None and y is not None and sign * value(curve, x, y) >= 0:
                return True
        return False

    def written(self, ratio: Ratio) -> str:
        names = dict(zip((X.as_expr(), Y.as_expr()), map(Symbol, self.names)))
        return str(ratio.as_expr().xreplace(names)).replace("**", "^")


# The critical curves


def cleared(rows: Sequence[Sequence[Ratio]]) -> tuple[DomainMatrix, Polynomial]:
    """Returns a matrix of polynomials and its denominator."""
    common = reduce(lambda a, b: a.lcm(b), (entry.denom for row in rows for entry in row))
    entries = [[entry.numer * common.exquo(entry.denom) for entry in row] for row in rows]
    return DomainMatrix(entries, (len(rows), len(rows[0])), PLANE.to_domain()), common


def characteristic(matrix: DomainMatrix, variable: Polynomial) -> Polynomial:
    return reduce(lambda total, term: total * variable + term.set_ring(SPACE), matrix.charpoly(), SPACE(0))


def meetings(turn: DomainMatrix, denominator: Polynomial) -> tuple[list[Polynomial], bool]:
    """Returns what vanishes where a root comes to be 1, or another root, or its negative, or to have the product of two
    for its square. It also tells whether some root is always repeated."""
    z = Z * denominator.set_ring(SPACE)
    polynomial = characteristic(turn, z)
    partners = [Z - 1, polynomial.diff(Z), characteristic(turn, -z)]
    pairs = [list(pair) for pair in combinations(range(turn.shape[0]), 2)]
    if pairs:
        minors = [[turn.extract(rows, columns).det() for columns in pairs] for rows in pairs]
        partners.append(characteristic(DomainMatrix(minors, (len(pairs), len(pairs)), turn.domain), z**2))
    own, others = ({f for f in factors(some) if f.degree(Z) > 0} for some in ([polynomial], partners))
    found = [f.resultant(g).set_ring(PLANE) for f in own for g in others if f != g]
    return found, sum(f.degree(Z) for f in own) < turn.shape[0]


def rank_drop(row: Sequence[Ratio], turn: DomainMatrix) -> Polynomial:
    """Returns what vanishes where a row β comes to be 0 on an eigenvector, since the rank of β, βP, βP², ... drops."""
    size = len(row)
    powers = [cleared([row])[0]]
    while len(powers) < size:
        powers.append(powers[-1] * turn)
    for rank in range(size, 0, -1):
        first = DomainMatrix.vstack(*powers[:rank])
        minors = [first.extract(list(range(rank)), list(some)).det() for some in combinations(range(size), rank)]
        if any(minors):
            return reduce(lambda a, b: a.gcd(b), minors)
    return PLANE(1)


class Walk:
    """A closed walk through vertices, with their rates as functions. A symmetry may fold it to a shorter turn."""

    def __init__(self, family: Family, nodes: Any, period: Any, symmetry: Any) -> None:
        game = family.game
        self.nodes = [game.node(node) for node in items(nodes, "the nodes", 2, points.MAX_NODES)]
        self.rates = [family.rates(node) for node in self.nodes]
        self.period = whole(period, "the period", len(self.nodes))
        self.symmetry = [whole(k, "an image", game.size) for k in items(symmetry, "the symmetry", game.size, game.size)]
        require(self.period > 0 and len(self.nodes) % self.period == 0, "the period does not divide the length")
        require(sorted(self.symmetry) == list(range(game.size)), "the symmetry is no permutation")
        self.invaders: list[int] = []
        self.conditions: list[Ratio] = []
        for j, node in enumerate(self.nodes):
            after, later = (j + 1) % len(self.nodes), (j + self.period) % len(self.nodes)
            gained, lost = set(self.nodes[after]) - set(node), set(node) - set(self.nodes[after])
            require(len(gained) == 1, f"after {game.title(node)}, not just one strategy changes")
            self.invaders.append(gained.pop())
            self.conditions += [self.rates[j][self.invaders[j]], -self.rates[after][lost.pop()], *family.settling(node)]
            require({self.symmetry[k] for k in node} == set(self.nodes[later]), "the symmetry does not move the nodes")
            require([self.rates[later][k] for k in self.symmetry] == self.rates[j], "the symmetry changes a rate")
        require(all(self.conditions), "a rate that the cycle needs is always 0")
        self.neutral = not game.species and self.bounds_closed_orbits({game.population[w] for w in self.invaders})

    def bounds_closed_orbits(self, populations: set[int]) -> bool:
        """Tells whether it runs round a triangle with the eigenvalue 1, or a square with one rate along each edge."""
        if len(set(self.invaders)) != len(populations) + 2:
            return False
        ratios = [ahead / behind for behind, ahead in zip(self.conditions[::2], self.conditions[1::2])]
        return all(ratio == 1 for ratio in ([math.prod(ratios)] if len(populations) == 1 else ratios))

    def can_be_least(self, section: int, k: int) -> bool:
        """A depth that has just risen, or that goes on falling, is positive if its neighbour and the invader's are."""
        before, after = self.rates[section - 1][k], self.rates[section][k]
        if k in self.nodes[section] or not before or (is_constant(before) and before.numer.LC * before.denom.LC < 0):
            return False
        return k == self.invaders[section] or not (is_constant(after) and after.numer.LC * after.denom.LC > 0)

    def critical(self) -> tuple[list[Polynomial], bool]:
        """Returns the polynomials off whose zeros a proof carries over, and whether some root is always repeated."""
        length, size = len(self.nodes), len(self.symmetry)
        played = set(self.invaders)
        players = sorted(played.difference(self.nodes[-1], self.nodes[0]))
        require(0 < len(players) <= MAX_PLAYERS, f"a section must have from 1 to {MAX_PLAYERS} players")
        spectators = set(range(size)).difference(*self.nodes)
        products: list[Any] = [[[RATIOS(int(k == player)) for player in players] for k in range(size)]]
        for j in range(self.period + (length if spectators else 0)):
            rows, rates, w = products[-1], self.rates[j % length], self.invaders[j % length]
            products.append([points.added(row, -rate / rates[w], rows[w]) for row, rate in zip(rows, rates)])
        tests = {
            tuple(points.added(products[t + length][k], -1, products[t][k]) if k in spectators else products[t][k])
            for t in range(self.period)
            for k in range(size)
            if t == 0 or self.can_be_least(t, k)
        }
        turn, denominator = cleared([products[self.period][self.symmetry[k]] for k in players])
        found, repeated = meetings(turn, denominator)
        signs = [*self.conditions, *(rate for rates in self.rates for rate in rates)]
        found += [part for ratio in signs for part in (ratio.numer, ratio.denom)]
        return found + [rank_drop(row, turn) for row in tests], repeated


# The cells


def require_between(polynomials: Iterable[Polynomial], ends: Range, given: Iterable[Fraction], what: str) -> None:
    """Sees that some numbers are in a range, that none is a root, and that there is one in every gap between roots."""
    lower, upper = ends
    stops = sorted(given)
    require((lower is None or lower < stops[0]) and (upper is None or stops[-1] < upper), what + " is out of range")
    taken = {0, len(stops)}
    for factor in factors(polynomials):
        require(all(value(factor, stop) for stop in stops), what + " lies on a critical curve")
        # A factor of a higher degree than 1 has no rational root, so none is the end of an interval.
        root = Fraction(-int(factor.coeff(1)), int(factor.LC))
        isolated = [(root, root)] if factor.degree() == 1 else LINE.dup_isolate_real_roots_sqf(factor)
        for a, b in ([Fraction(int(end.numerator), int(end.denominator)) for end in pair] for pair in isolated):

            def is_below(t: Fraction) -> bool:
                return t < a or (t < b and value(factor, t) * value(factor, a) > 0)

            if (lower is None or is_below(lower)) and (upper is None or not (is_below(upper) or upper == a == b)):
                place = bisect.bisect_left(stops, a)
                while place < len(stops) and is_below(stops[place]):
                    place += 1
                require(place not in taken, f"a cell has no point: {what} is missing beside {float((a + b) / 2):.3g}")
                taken.add(place)


def require_cover(curves: set[Polynomial], ranges: list[Range], given: list[tuple[Fraction, Fraction]]) -> None:
    """Sees that every cell of the cylindrical decomposition holds one of the points."""
    y = Y.numer
    ends = [end.denominator * y - end.numerator for end in ranges[1] if end is not None]
    moving = [curve for curve in [*curves, *ends] if curve.degree(y) > 0]
    projection = [LINE({(i,): c for (j, i), c in curve.terms() if j == curve.degree(y)}) for curve in curves]
    projection += [curve.resultant(curve.diff(y)) for curve in moving]
    projection += [one.resultant(other) for one, other in combinations(moving, 2)]
    stacks: dict[Fraction, set[Fraction]] = {}
    for first, second in given:
        stacks.setdefault(first, set()).add(second)
    require_between(map(LINE, projection), ranges[0], stacks, "a value of the first parameter")
    for x, heights in stacks.items():
        top, bottom = x.numerator, x.denominator
        cut = [
            sum((c * top**i * bottom ** (curve.degree(1) - i) * T**j for (j, i), c in curve.terms()), LINE(0))
            for curve in curves
        ]
        require_between(cut, ranges[1], heights, f"where the first parameter is {x}, a value of the second")


def attracts(cycle: points.Cycle, proof: Any, repeated: bool, neutral: bool) -> bool:
    """Checks the proof at one point, by a rule that carries over to its cell. No index is claimed."""
    rule = proof.get("rule") if isinstance(proof, dict) else None
    if rule == "cone":
        points.cone(cycle, {**proof, "indices": [None] * cycle.length}, [])
    elif rule == "growth":
        points.growth(cycle, proof, [])
    elif rule == "shrinking":
        require(all(sum(rate > 0 for rate in rates) == 1 for rates in cycle.rates), "a transverse direction grows")
        points.shrinking(cycle, proof, [])
    elif rule == "neutral":
        fields(proof, "rule")
        require(neutral, "the cycle is not seen to bound a face of closed orbits")
        require(all(row[0] > 0 for row in cycle.test_rows()[1].values()), "a spectator does not die out")
    else:
        require(rule == "no eigenvector", "there is no proof by a rule that carries over to a cell")
        require(not repeated, "an eigenvalue is always repeated, so this rule does not carry over to a cell")
        points.no_eigenvector(cycle, proof, [])
    return rule in ("cone", "growth")


# The certificate


class Condition:
    """A union of sets, in each of which some functions are all positive."""

    def __init__(self, family: Family, sets: Any) -> None:
        self.family = family
        self.sets = [list(map(self.read, items(one, "a set", 0, 1000))) for one in items(sets, "a union", 0, 1000)]
        self.polynomials = [part for one in self.sets for ratio in one for part in (ratio.numer, ratio.denom)]

    def read(self, text: Any) -> Ratio:
        require(isinstance(text, str) and text[-4:] in (" > 0", " < 0"), f"{text!r:.40} does not end in > 0 or < 0")
        return parse(text[:-4], self.family.names) * (1 if text[-3] == ">" else -1)

    def holds(self, x: Fraction, y: Fraction) -> bool:
        return any(all(ratio_at(ratio, x, y) > 0 for ratio in one) for one in self.sets)

    def inequality(self, ratio: Ratio) -> str:
        negative = all(coefficient < 0 for coefficient in ratio.numer.coeffs())
        return self.family.written(-ratio) + " < 0" if negative else self.family.written(ratio) + " > 0"

    def __str__(self) -> str:
        if not self.sets or not all(self.sets):
            return "throughout" if self.sets else "nowhere"
        return "exactly where " + ", or where ".join(" and ".join(map(self.inequality, one)) for one in self.sets)


def check_region(family: Family, region: Any) -> list[str]:
    names = "nodes", "period", "symmetry", "exists", "undecided", "attracts", "cells"
    nodes, period, symmetry, existence, gaps, attraction, listed = fields(region, *names)
    walk = Walk(family, nodes, period, symmetry)
    exists, undecided = Condition(family, existence), Condition(family, gaps)
    claim = Condition(family, [] if attraction == "by cells" else attraction)
    critical, repeated = walk.critical()
    critical += [entry.denom for entry in family.entries] + exists.polynomials + undecided.polynomials
    curves = {curve for curve in factors(critical + claim.polynomials) if not family.misses(curve)}
    count = len(family.names)
    cells = []
    for cell in items(listed, "the cells", 1, MAX_CELLS):
        at, proof = fields(cell, "at", "proof")
        x, y = (*map(number, items(at, "a point", count, count)), Fraction(0), Fraction(0))[:2]
        cells.append((x, y, "(" + ", ".join(map(str, (x, y)[:count])) + ")", proof))
    require_cover(curves, family.ranges, [(x, y) for x, y, _, _ in cells])
    attracting = []
    for x, y, name, proof in cells:
        try:
            is_cycle = all(ratio_at(condition, x, y) > 0 for condition in walk.conditions)
            require(is_cycle == exists.holds(x, y), "the claim on where the cycle exists is wrong")
            if is_cycle and not undecided.holds(x, y):
                cycle = points.Cycle(family.at(x, y), nodes, walk.invaders)
                proved = attracts(cycle, proof, repeated, walk.neutral)
                require(attraction == "by cells" or proved == claim.holds(x, y), "the proof contradicts the claim")
                attracting += [name] * proved
        except Refusal as refusal:
            raise Refusal(f"at {name}: {refusal}") from None
    lines = [f"{' -> '.join(map(family.game.title, walk.nodes))} is a cycle {exists}."]
    if undecided.sets:
        lines.append(f"  Of those points, some are left out, and NOTHING is proved of them: {undecided}.")
    parts = "in just the parts between the curves that hold one of the points " + ", ".join(attracting)
    place = "At the others" if undecided.sets else "There"
    lines.append(f"  {place} it attracts {parts if attraction == 'by cells' else claim}.")
    lines.append(f"  Points checked: {len(cells)}." + " Nothing is said of the zeros of:" * bool(curves))
    texts = sorted(family.written(RATIOS(curve)) for curve in curves)
    return lines + ["    " + text for text in sorted(texts, key=len)]


def check(content: bytes) -> list[str]:
    """Returns the lines of the theorem that a certificate proves, or raises a Refusal."""
    require(len(content) <= MAX_BYTES, f"the file is larger than {MAX_BYTES} bytes")
    try:
        certificate = json.loads(content, object_pairs_hook=points.unique, parse_float=str.encode)
    except (ValueError, RecursionError) as error:
        raise Refusal(f"the file is empty, damaged or no JSON: {error}") from None
    require(isinstance(certificate, dict) and "regions" in certificate, "it has no regions; try check_certificate.py")
    version, parameters, game, regions, _ = fields(certificate, "format", "parameters", "game", "regions", "notes")
    require(type(version) is int and version == 2, f"the format is {version!r:.40}, but this checker knows only 2")
    require(isinstance(regions, list) and len(regions) > 0, "the certificate has no claims")
    family = Family(parameters, game)
    strategies = " against ".join(", ".join(map(points.shown, names)) for names in family.game.names)
    lines = [f"Take the {family.game.kind} game of {strategies}."]
    for key, table in family.tables.items():
        rows = [table] if key == "growth" else table
        lines += [f"  Its {key}:"] + ["    " + ", ".join(map(family.written, row)) for row in rows]
    for name, (lower, upper) in zip(family.names, family.ranges):
        lines.append(f"Let {'-oo' if lower is None else lower} < {name} < {'oo' if upper is None else upper}.")
    for count, region in enumerate(regions, 1):
        try:
            lines += check_region(family, region)
        except Refusal as refusal:
            raise Refusal(f"region {count}: {refusal}") from None
    return lines + [
        "1 region is proved." if len(regions) == 1 else f"All {len(regions)} regions are proved.",
        "It is assumed that the linearised return maps describe the flow.",
        "Nothing is said of other cycles, and the certificate's notes were not checked.",
    ]


def main(arguments: list[str]) -> int:
    try:
        require(len(arguments) == 1, "give one certificate: python3 check_regions.py FILE")
        with open(arguments[0], "rb") as file:
            lines = check(file.read(MAX_BYTES + 1))
    except (Refusal, OSError, MemoryError, RecursionError) as error:
        print(f"Not proved: {str(error) or 'the memory ran out'}", file=sys.stderr)
        return 1
    sys.stdout.buffer.write("".join(line + "\n" for line in lines).encode())
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
