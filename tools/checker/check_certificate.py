#!/usr/bin/env python3
"""Checks a certificate of Heteroclinic: python3 check_certificate.py FILE

It rebuilds every rest point, growth rate and matrix from the payoffs, in exact arithmetic, and prints what is proved.
It exits with 0 if every claim is proved, and otherwise with 1 and the first step that fails. It needs Python 3.9 or
newer and nothing else. The format, and the proof of each rule below, are in the manual's page certificates.md.
"""

import itertools
import json
import math
import re
import sys
from fractions import Fraction
from typing import Any, Callable, Sequence, Union

Number = Union[int, Fraction]
Vector = Sequence[Number]
Matrix = Sequence[Vector]

MAX_BYTES = 64_000_000
MAX_STRATEGIES = 1000
MAX_NODES = 10_000
MAX_NETWORK = 16  # strategies of a game in which every face is visited
MAX_ORDER = 60  # of a matrix that is inverted, or whose eigenvalues matter
MAX_STEPS = 200_000  # for which a point or a row is followed
MAX_BITS = 1_000_000  # of the whole numbers that this gives
MAX_STORED_BITS = 8_000_000_000  # of all the rows of two turns
FRACTION = re.compile(r"-?[0-9]{1,4000}(/[1-9][0-9]{0,3999})?")
WIDEST = Fraction(1, 10**8)
ALL_FOLLOW = ["Infinity", "Infinity"]
NONE_FOLLOW = ["-Infinity", "-Infinity"]
VERDICTS = {
    "AS": "asymptotically stable",
    "EAS": "essentially asymptotically stable",
    "FAS": "fragmentarily asymptotically stable",
    "CU": "completely unstable",
}


class Refusal(Exception):
    """A step of the check fails."""


def require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Refusal(otherwise)


# Reading


def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "an object has two fields of the same name")
    return dict(pairs)


def fields(value: Any, *names: str) -> list[Any]:
    require(isinstance(value, dict) and set(value) == set(names), "expected an object with just " + ", ".join(names))
    return [value[name] for name in names]


def items(value: Any, what: str, least: int, most: int) -> list[Any]:
    count = str(least) if least == most else f"{least} to {most}"
    require(isinstance(value, list) and least <= len(value) <= most, f"{what} must be a list of {count} items")
    return list(value)


def whole(value: Any, what: str, most: int) -> int:
    require(type(value) is int and 0 <= value <= most, f"{what} must be a whole number from 0 to {most}")
    return int(value)


def number(text: Any) -> Fraction:
    require(isinstance(text, str) and bool(FRACTION.fullmatch(text)), f"{text!r:.40} is no fraction in quotes")
    return Fraction(text)


def vector(value: Any, what: str, size: int) -> Vector:
    return [number(text) for text in items(value, what, size, size)]


def matrix(value: Any, what: str, height: int, width: int) -> Matrix:
    return [vector(row, "a row of " + what, width) for row in items(value, what, height, height)]


# Linear algebra


def dot(x: Vector, y: Vector) -> Number:
    return sum(a * b for a, b in zip(x, y))


def norm(x: Vector) -> Number:
    return max(max(x), -min(x))


def apply(a: Matrix, x: Vector) -> Vector:
    return [dot(row, x) for row in a]


def transposed(a: Matrix) -> Matrix:
    return list(zip(*a))


def times(a: Matrix, b: Matrix) -> Matrix:
    columns = transposed(b)
    return [apply(columns, row) for row in a]


def added(x: Vector, factor: Number, y: Vector) -> Vector:
    return [a + factor * b for a, b in zip(x, y)]


def plus(a: Matrix, factor: Number, b: Matrix) -> Matrix:
    return [added(x, factor, y) for x, y in zip(a, b)]


def identity(size: int) -> Matrix:
    return [[int(i == j) for j in range(size)] for i in range(size)]


def cleared(a: Matrix) -> list[list[int]]:
    """Returns a positive multiple in whole numbers, without a common factor."""
    denominator = math.lcm(*(x.denominator for row in a for x in row))
    common = math.gcd(*(x.numerator for row in a for x in row)) or 1
    return [[x.numerator // common * (denominator // x.denominator) for x in row] for row in a]


def inverse(a: Matrix, what: str) -> Matrix:
    size = len(a)
    rows: list[Vector] = [[*row, *unit] for row, unit in zip(a, identity(size))]
    for k in range(size):
        chosen = next((i for i in range(k, size) if rows[i][k] != 0), size)
        require(chosen < size, what + " is singular")
        pivot = [Fraction(x, rows[chosen][k]) for x in rows[chosen]]
        rows[chosen] = rows[k]
        rows = [pivot if i == k else added(row, -row[k], pivot) for i, row in enumerate(rows)]
    return [row[size:] for row in rows]


def solution(rows: list[list[int]]) -> list[int]:
    """Returns a multiple of (x, 1) for the only x that makes each row vanish on it, or else zeros."""
    size, last = len(rows), 1
    for k in range(size):
        chosen = next((i for i in range(k, size) if rows[i][k] != 0), size)
        if chosen == size:
            return [0] * (size + 1)
        pivot, rows[chosen] = rows[chosen], rows[k]
        # Bareiss's elimination, in which no division leaves a remainder.
        rows = [[(x * pivot[k] - row[k] * y) // last for x, y in zip(row, pivot)] for row in rows]
        rows[k], last = pivot, pivot[k]
    return [-row[-1] for row in rows] + [last]


def is_positive_definite(a: Matrix) -> bool:
    """Tells whether every pivot of a symmetric matrix is positive."""
    while a and a[0][0] > 0:
        a = [added(row[1:], -Fraction(row[0], a[0][0]), a[0][1:]) for row in a[1:]]
    return not a


def characteristic(a: Matrix) -> Vector:
    """Returns the coefficients of det(xI - A) for a matrix of whole numbers, the leading one first."""
    coefficients, partial = [1], identity(len(a))
    for k in range(1, len(a) + 1):
        partial = times(a, partial)
        coefficients.append(-sum(row[i] for i, row in enumerate(partial)) // k)
        partial = plus(partial, coefficients[-1], identity(len(a)))
    return coefficients


def roots_are_left(coefficients: Vector) -> bool:
    """Tells whether all have negative real parts, by the Routh-Hurwitz test."""
    upper, lower = coefficients[::2], coefficients[1::2]
    while lower and lower[0] > 0:
        upper, lower = lower, added(upper[1:], -Fraction(upper[0], lower[0]), [*lower[1:], 0])
    return not lower


def roots_are_below(coefficients: Vector, radius: Number) -> bool:
    """Tells whether all have a smaller modulus, by the Schur-Cohn test."""
    rest: Vector = [Fraction(x, radius**k) for k, x in enumerate(coefficients)]
    while len(rest) > 1 and norm(rest[-1:]) < rest[0]:
        rest = added(rest, -Fraction(rest[-1], rest[0]), rest[::-1])[:-1]
    return len(rest) == 1


# From the payoffs to the return map


class Game:
    """Strategies are numbered from 0, population by population. A node is the sorted tuple of those in play."""

    def __init__(self, value: Any) -> None:
        self.kind = value.get("kind") if isinstance(value, dict) else None
        require(self.kind in ("matrix", "normal-form", "lotka-volterra"), "the kind of game is unknown")
        self.species = self.kind == "lotka-volterra"
        tables = ["competition", "growth"] if self.species else ["payoffs"]
        _, names, table, *growth = fields(value, "kind", "strategies", *tables)
        populations = items(names, "the populations", 1, 1 if self.species else MAX_STRATEGIES)
        self.names = [items(own, "a population", 1, MAX_STRATEGIES) for own in populations]
        self.population = [p for p, own in enumerate(self.names) for _ in own]
        self.name = [name for own in self.names for name in own]
        self.size = whole(len(self.name), "the number of strategies", MAX_STRATEGIES)
        require(all(isinstance(name, str) for name in self.name), "a strategy's name is no text")
        require(all(len(set(own)) == len(own) for own in self.names), "two strategies have the same name")
        shape = (len(names), math.prod(map(len, names))) if self.kind == "normal-form" else (self.size, self.size)
        self.table = matrix(table, "the table", *shape)
        self.growth = vector(growth[0], "the growth rates", self.size) if self.species else [0] * self.size
        self.known: dict[tuple[int, ...], list[int]] = {}

    def node(self, value: Any, mixed: bool = False) -> tuple[int, ...]:
        members: set[int] = set()
        for p, entry in enumerate(items(value, "a node", len(self.names), len(self.names))):
            most = 1 if self.kind == "normal-form" and not mixed else MAX_ORDER
            for name in [entry] if isinstance(entry, str) else items(entry, "a support", int(not self.species), most):
                require(name in self.names[p], f"a node has the unknown strategy {name!r:.40}")
                members.add(self.population.index(p) + self.names[p].index(name))
        whole(len(members), "the number of strategies at a node", MAX_ORDER)
        return tuple(sorted(members))

    def title(self, node: tuple[int, ...]) -> str:
        groups = [[shown(self.name[k]) for k in node if self.population[k] == p] for p in range(len(self.names))]
        parts = [names[0] if len(names) == 1 else "{" + ",".join(names) + "}" for names in groups]
        return parts[0] if len(parts) == 1 else "(" + ",".join(parts) + ")"

    def fitness(self, node: tuple[int, ...], k: int) -> Vector:
        """Returns strategy k's fitness on a face, as the coefficient of each member's share and then the constant."""
        if self.kind != "normal-form":
            return [(-1 if self.species else 1) * self.table[k][j] for j in node] + [self.growth[k]]
        profile = 0
        for p in reversed(range(len(self.names))):
            choice = k if p == self.population[k] else node[p]
            profile = profile * len(self.names[p]) + choice - self.population.index(p)
        return [0] * len(node) + [self.table[self.population[k]][profile]]

    def rates(self, node: tuple[int, ...]) -> list[int]:
        """Returns a positive multiple of the growth rates at a rest point, which must attract within its face."""
        if node not in self.known:
            own = [self.fitness(node, k) for k in range(self.size)]
            leaders = {} if self.species else {self.population[k]: k for k in node}
            rates = [added(own[k], -1, own[leaders[p]]) if leaders else own[k] for k, p in enumerate(self.population)]
            # Each member has the rate 0. That says nothing of a leader, whose equation is that the shares sum to 1.
            peers = [[int(self.population[j] == self.population[k] and not self.species) for j in node] for k in node]
            equations = [[*peers[i], -1] if k in leaders.values() else rates[k] for i, k in enumerate(node)]
            solver = inverse([row[:-1] for row in equations], f"the system for the rest point {self.title(node)}")
            shares = apply(solver, [-row[-1] for row in equations])
            require(all(x > 0 for x in shares), f"{self.title(node)} is no rest point with positive shares")
            # The Jacobian, with the eigenvalue -1 across each simplex.
            slopes: Matrix = [own[k][:-1] for k in node]
            means = times([[x * y for x, y in zip(row, shares)] for row in peers], slopes)
            jacobian = [[x * y for y in row] for x, row in zip(shares, plus(plus(slopes, -1, peers), -1, means))]
            stable = roots_are_left(characteristic(cleared(jacobian)))
            require(stable, f"{self.title(node)} does not attract within its face")
            self.known[node] = cleared([apply(rates, [*shares, 1])])[0]
        return self.known[node]


class Cycle:
    """Section j lies across the connection into node j, and section 0 is the base. Positions wrap round.

    A point has a depth for each strategy, which is 0 if that is in play. Each step multiplies all depths by a positive
    number, so that whole numbers stay whole.
    """

    def __init__(self, game: Game, nodes: Any, invaders: Any) -> None:
        self.size = game.size
        self.nodes = [game.node(node) for node in items(nodes, "the nodes", 2, MAX_NODES)]
        self.length = length = len(self.nodes)
        self.invaders = [whole(w, "an invader", game.size - 1) for w in items(invaders, "the invaders", length, length)]
        self.rates = [game.rates(node) for node in self.nodes]
        self.connections = [f"{game.title(self.nodes[j - 1])} -> {game.title(self.nodes[j])}" for j in range(length)]
        self.sections = []
        for j, name in enumerate(self.connections):
            face = {*self.nodes[j - 1], self.invaders[j - 1]}
            require(self.rates[j - 1][self.invaders[j - 1]] > 0, f"on {name}, the invader does not grow")
            require(face.issuperset(self.nodes[j]), f"on {name}, a strategy appears that has not invaded")
            require(all(self.rates[j][k] < 0 for k in face - {*self.nodes[j]}), f"on {name}, one lost does not decline")
            self.sections.append([k for k in range(game.size) if k not in face])
        pure = [len(node) == len(game.names) for node in self.nodes]
        self.assumed = [name for j, name in enumerate(self.connections) if not (pure[j - 1] and pure[j])]
        self.has_tie = any(rates[k] == 0 for rates, section in zip(self.rates, self.sections) for k in section)
        self.spectators = set(self.sections[0]).intersection(*self.sections)
        self.players = [k for k in self.sections[0] if k not in self.spectators]
        self.bits = sum(int(norm(rates)).bit_length() + 1 for rates in self.rates)
        self.max_steps = min(MAX_STEPS, MAX_BITS * length // self.bits)
        require(2 * length <= self.max_steps, f"two turns need numbers of more than {MAX_BITS} bits")
        self.factor = math.prod(rates[w] for rates, w in zip(self.rates, self.invaders))

    def section(self, position: int) -> list[int]:
        return self.sections[position % self.length]

    def point(self, strategies: list[int], depths: Vector) -> Vector:
        given = dict(zip(strategies, cleared([depths])[0]))
        return [given.get(k, 0) for k in range(self.size)]

    def step(self, position: int, depths: Vector) -> Vector:
        """Passes a node: u'_k = u_k - u_w r_k / r_w for the invader w, times r_w."""
        rates, w = self.rates[position % self.length], self.invaders[position % self.length]
        return [u * rates[w] - depths[w] * rate for u, rate in zip(depths, rates)]

    def row(self, position: int, steps: int, strategy: int) -> Vector:
        """Returns the row that takes the depths on a section to one strategy's depth some steps later."""
        require(strategy in self.section(position + steps), f"strategy {strategy} has no depth after {steps} steps")
        row: list[Number] = [int(k == strategy) for k in range(self.size)]
        for j in reversed(range(position, position + steps)):
            rates, w = self.rates[j % self.length], self.invaders[j % self.length]
            row = [x * rates[w] - (dot(row, rates) if k == w else 0) for k, x in enumerate(row)]
        return [row[k] for k in self.section(position)]

    def products(self, position: int, columns: list[int], steps: int) -> list[Matrix]:
        """Returns the identity and each partial product from a section on, with a row for every strategy."""
        bits = steps * self.size * len(columns) * (64 + steps * self.bits // self.length)
        require(bits <= MAX_STORED_BITS, f"the rows of a turn have more than {MAX_STORED_BITS} bits")
        images = [self.point([k], [1]) for k in columns]
        products = [transposed(images)]
        for j in range(position, position + steps):
            images = [self.step(j, image) for image in images]
            products.append(transposed(images))
        return products

    def test_rows(self) -> tuple[Matrix, dict[tuple[int, int], Vector]]:
        """Returns P times the turn's factor, and the test row of each step and strategy."""
        whole(len(self.players), "the number of players", MAX_ORDER)
        products = self.products(0, self.players, 2 * self.length)
        rows = {(t, k): products[t][k] for t in range(self.length + 1) for k in self.section(t)}
        for t, k in rows:
            if k in self.spectators:
                rows[t, k] = added(products[t + self.length][k], -self.factor, products[t][k])
        return [products[self.length][k] for k in self.players], rows

    def combination(self, value: Any, most_power: int, row_at: Callable[[int, int, int], Vector]) -> Vector:
        """Returns a positive multiple of the weighted sum of some rows, each scaled to a largest entry of size 1."""
        total: Vector = [0] * self.size
        scale: Number = 1
        for entry in items(value, "the rows", 1, self.size + 1):
            steps, strategy, power, text = fields(entry, "steps", "strategy", "power", "weight")
            steps, strategy = whole(steps, "steps", self.max_steps), whole(strategy, "a strategy", self.size - 1)
            row, weight = row_at(steps, strategy, whole(power, "a power", most_power)), number(text)
            require(weight > 0, "a weight is not positive")
            divisor = (norm(row) or 1) * weight.denominator
            total, scale = added([x * divisor for x in total], scale * weight.numerator, row), scale * divisor
        return total


# The rules. Each returns the verdict that it proves.


def no_eigenvector(cycle: Cycle, proof: Any, indices: list[Any]) -> str:
    _, text, rows = fields(proof, "rule", "radius", "rows")
    turn, tests = cycle.test_rows()
    radius = number(text)
    require(radius >= 1, "the radius is below 1")
    below = radius > 1 and roots_are_below(characteristic(turn), radius * cycle.factor)
    require(not below, "the spectral radius is below the stated radius")
    shifted = cleared(transposed(plus(turn, -radius * cycle.factor, identity(len(turn)))))

    def row_at(steps: int, strategy: int, power: int) -> Vector:
        require((steps, strategy) in tests, f"strategy {strategy} has no test row after {steps} steps")
        row = tests[steps, strategy]
        for _ in range(power):
            row = apply(shifted, row)
        return row

    require(max(cycle.combination(rows, len(turn) + 1, row_at)) < 0, "the sum of the rows is not all negative")
    return unstable(indices)


def dead_end(cycle: Cycle, proof: Any, indices: list[Any]) -> str:
    _, section, rows = fields(proof, "rule", "section", "rows")
    position = whole(section, "the section", cycle.length - 1)
    total = cycle.combination(rows, 0, lambda steps, strategy, _: cycle.row(position, steps, strategy))
    require(max(total) <= 0 and min(total) < 0, "the sum of the rows has a positive entry, or no negative one")
    return unstable(indices)


def shrinking(cycle: Cycle, proof: Any, indices: list[Any]) -> str:
    turn, _ = cycle.test_rows()
    weights = vector(fields(proof, "rule", "weights")[1], "the weights", len(turn))
    require(min(weights) >= 0 and max(weights) > 0, "a weight is negative, or none is positive")
    later = apply(transposed(turn), weights)
    require(all(x < cycle.factor * y or x == y == 0 for x, y in zip(later, weights)), "the sum does not shrink")
    return unstable(indices)


def unstable(indices: list[Any]) -> str:
    require(all(index == NONE_FOLLOW for index in indices), "an index of an unstable cycle is not -Infinity")
    return "CU"


def growth(cycle: Cycle, proof: Any, indices: list[Any]) -> str:
    section = cycle.section(0)
    depths = vector(fields(proof, "rule", "depths")[1], "the depths", len(section))
    require(all(sum(rate > 0 for rate in rates) == 1 for rates in cycle.rates), "a transverse direction grows")
    require(min(depths) > 0, "a depth is not positive")
    start = end = cycle.point(section, depths)
    for position in range(cycle.length):
        end = cycle.step(position, end)
    require(all(end[k] > cycle.factor * start[k] for k in section), "a turn does not increase every depth")
    require(all(index == ALL_FOLLOW for index in indices), "no direction grows, but an index is not Infinity")
    return "EAS" if cycle.has_tie else "AS"


def cone(cycle: Cycle, proof: Any, indices: list[Any]) -> str:
    _, text, entries, direction, evidence = fields(proof, "rule", "growth", "form", "axis", "indices")
    turn, tests = cycle.test_rows()
    size = len(turn)
    factor, axis, form = number(text), vector(direction, "the axis", size), cleared(matrix(entries, "J", size, size))
    require(factor > 1, "the cone's growth is not above 1")
    require(all(form[i][j] == form[j][i] for i in range(size) for j in range(i)), "J is not symmetric")
    seen = apply(form, axis)
    require(dot(axis, seen) > 0, "the axis is not in the cone")
    outer = [[2 * x * y for y in seen] for x in seen]
    require(is_positive_definite(plus(outer, -dot(axis, seen), form)), "J is not negative across the axis")
    dual = cleared(inverse(form, "J"))
    require(all(dot(row, axis) > 0 for row in tests.values()), "a test row is not positive on the axis")
    require(all(dot(row, apply(dual, row)) > 0 for row in tests.values()), "a test row cuts the cone")
    gain = plus(times(transposed(turn), times(form, turn)), -factor * cycle.factor**2, form)
    require(is_positive_definite(gain), "a turn does not take the cone into itself with that growth")
    pairs = zip(indices, items(evidence, "the proofs of the indices", cycle.length, cycle.length))
    finite = [bounds for j, (index, own) in enumerate(pairs) for bounds in check_index(cycle, form, j, index, own)]
    if any(upper <= 0 for _, upper in finite):
        return "FAS"
    require(all(lower > 0 for lower, _ in finite), "the sign of an index is open")
    return "EAS" if finite or cycle.has_tie else "AS"


def check_index(cycle: Cycle, form: Matrix, position: int, index: Any, proof: Any) -> list[tuple[Number, Number]]:
    """Proves the index on one section of an attracting cycle, and returns its bounds unless it is infinite."""
    rows, point = fields(proof, "rows", "point")
    section, where = cycle.section(position), f"on {cycle.connections[position]}, "
    if index == ALL_FOLLOW:
        # A spectator's column has no negative entry.
        products = cycle.products(position, [k for k in section if k not in cycle.spectators], cycle.length)
        require(all(min(row) >= 0 for product in products for row in product), where + "a row has a negative entry")
        return []
    lower, upper = vector(index, "an index", 2)
    require(upper - lower <= WIDEST, where + "the bounds are more than 1e-8 apart")
    total = cycle.combination(rows, 0, lambda steps, strategy, _: cycle.row(position, steps, strategy))
    steepest = -min(total) if sum(total) > 0 else max(total)
    require(steepest > 0 and sum(total) <= upper * steepest, where + "the rows do not give the upper bound")
    starts = [added([1] * len(section), lower, unit) for unit in identity(len(section))]
    if lower < 0:
        starts = [vector(point, "the point", len(section))]
        require(min(starts[0]) >= 1, where + "the point has a depth below 1")
        require(len(section) - sum(starts[0]) >= lower, where + "the point does not give the lower bound")
    safe = all(is_safe(cycle, form, position, cycle.point(section, start)) for start in starts)
    require(safe, where + "a point that the lower bound needs leaves the cycle, or does not reach the cone in time")
    return [(lower, upper)]


def is_safe(cycle: Cycle, form: Matrix, position: int, depths: Vector) -> bool:
    """Tells whether no depth is negative until the point is in the cone, and for one turn more."""
    last = None
    for steps in range(cycle.max_steps + 1):
        if min(depths) < 0 or steps == last:
            return min(depths) >= 0
        turns = steps // cycle.length
        # The test costs more than a turn, so it is made only after 0, 1, 2, 4, ... turns.
        if last is None and (position + steps) % cycle.length == 0 and turns & (turns - 1) == 0:
            players = [depths[k] for k in cycle.players]
            last = steps + cycle.length if dot(players, apply(form, players)) >= 0 else None
        depths = cycle.step(position + steps, depths)
    return False


RULES = {"cone": cone, "growth": growth, "no eigenvector": no_eigenvector, "dead end": dead_end, "shrinking": shrinking}


# Networks. A face is the set of its strategies.

Face = frozenset[int]


def parts(face: Face) -> list[Face]:
    return [frozenset(part) for size in range(len(face) + 1) for part in itertools.combinations(face, size)]


class Flow:
    """A game whose fitness is affine. A state is a positive multiple of all shares or abundances, followed by 1."""

    def __init__(self, game: Game) -> None:
        self.game, self.size = game, whole(game.size, "the number of strategies beside a network", MAX_NETWORK)
        self.all = frozenset(range(self.size))
        self.peers = [
            [] if game.species else [j for j in range(self.size) if game.population[j] == p] for p in game.population
        ]
        own = (
            self.pairwise()
            if game.kind == "normal-form"
            else [game.fitness(tuple(range(self.size)), k) for k in range(self.size)]
        )
        self.fitness = cleared(own)

    def pairwise(self) -> Matrix:
        """Returns each strategy's lead over its player's first, which must be a sum of one term for each player."""

        def lead(profile: tuple[int, ...], k: int) -> Number:
            return self.game.fitness(profile, k)[-1] - self.game.fitness(profile, self.peers[k][0])[-1]

        profiles = list(itertools.product(*sorted({tuple(own) for own in self.peers})))
        first = profiles[0]
        moved = [tuple(j if j in self.peers[k] else k for k in first) for j in range(self.size)]
        rows = [[lead(one, k) - lead(first, k) for one in moved] + [lead(first, k)] for k in range(self.size)]
        fits = all(sum(row[j] for j in [*one, -1]) == lead(one, k) for k, row in enumerate(rows) for one in profiles)
        require(fits, "the growth rates are not linear, so the rules for networks do not apply")
        return rows

    def rates(self, state: Vector) -> Vector:
        own = apply(self.fitness, state)
        return [x * state[-1] - sum(state[j] * own[j] for j in peers) for x, peers in zip(own, self.peers)]

    def rest_point(self, face: Face) -> Vector:
        """Returns the state of the only rest point inside a face, or else nothing."""
        leaders = [next((j for j in peers if j in face), None) for peers in self.peers]
        if not self.game.species and None in leaders:
            return []
        columns, equations = [*sorted(face), self.size], []
        for k in sorted(face):
            leader = leaders[k]
            if leader == k:
                equations.append([int(j in self.peers[k]) for j in columns[:-1]] + [-1])
            else:
                equations.append(
                    [self.fitness[k][j] - (0 if leader is None else self.fitness[leader][j]) for j in columns]
                )
        found = dict(zip(columns, solution(equations)))
        inside = all(x * found[self.size] > 0 for x in found.values())
        return [abs(found.get(k, 0)) for k in range(self.size + 1)] if inside else []

    def is_bounded(self, face: Face, weights: Vector) -> bool:
        a, w = self.fitness, weights
        limited = all(sum((a[k][j] if j == k else max(a[k][j], 0)) * w[j] for j in face) < 0 for k in face)
        lossy = all(w[k] * a[k][j] + w[j] * a[j][k] <= 0 for k in face for j in face)
        return all(w[k] > 0 for k in face) and (limited or lossy and all(a[k][k] < 0 or a[k][-1] < 0 for k in face))

    def weights(self, face: Face, value: Any) -> Vector:
        given = dict(zip(sorted(face), cleared([vector(value, "the weights", len(face))])[0]))
        return [given.get(k, 0) for k in range(self.size)]

    def title(self, face: Face) -> str:
        return self.game.title(tuple(sorted(face)))


class Network:
    """A completed union of faces, with the growth rates at each rest point that is alone in its face."""

    def __init__(self, flow: Flow, faces: Any, bounds: Any) -> None:
        self.flow = flow
        self.faces = [frozenset(flow.game.node(face, True)) for face in items(faces, "the faces", 1, 2**flow.size)]
        require(all(0 < len(face) < flow.size for face in self.faces), "a face is empty, or is the whole game")
        count = len(self.faces) if flow.game.species else 0
        for face, weights in zip(self.faces, items(bounds, "the bounds", count, count)):
            require(
                flow.is_bounded(face, flow.weights(face, weights)), f"{flow.title(face)} is not shown to be bounded"
            )
        inside = {part for face in self.faces for part in parts(face)}
        # The origin is left out if every species of the network grows there. A game of shares has none.
        repelled = all(flow.fitness[k][-1] > 0 for face in self.faces for k in face)
        states = {face: flow.rest_point(face) for face in sorted(inside, key=sorted) if face or not repelled}
        self.rates = {face: flow.rates(state) for face, state in states.items() if state}
        for face, rates in self.rates.items():
            span = face | {k for k in flow.all if rates[k] > 0}
            require(
                span in inside,
                f"the network is not complete: {flow.title(face)} and its invaders span {flow.title(span)}",
            )
        self.outside = {
            face for face in parts(flow.all) if face not in inside and any(map(face.issuperset, self.rates))
        }

    def product(self, value: Any) -> tuple[Face, Vector, Vector]:
        """Returns an outside face, the weights, and their sum of the rates at each rest point in that face."""
        names, given = fields(value, "face", "weights")
        face = frozenset(self.flow.game.node(names, True))
        require(face in self.outside, f"{self.flow.title(face)} is no outside face")
        weights = self.flow.weights(face, given)
        return face, weights, [dot(weights, rates) for point, rates in self.rates.items() if point <= face]

    def only_product(self, products: Any) -> tuple[Face, Vector, Vector]:
        face, weights, sums = self.product(items(products, "the products", 1, 1)[0])
        require(all(weights[k] > 0 for k in face), "a weight against the network is not positive")
        return face, weights, sums


def attracting(network: Network, products: Any) -> tuple[str, str]:
    left, title = set(network.outside), network.flow.title
    for product in items(products, "the products", 1, len(left)):
        face, weights, sums = network.product(product)
        require(min(weights) >= 0, f"on {title(face)}, a weight is negative")
        require(max(sums) < 0, f"on {title(face)}, the product does not fall at every rest point")
        support = frozenset(k for k in face if weights[k] > 0)
        left.difference_update(support | part for part in parts(face - support))
    require(not left, "there are no weights for the outside face " + title(min(left, key=sorted, default=frozenset())))
    return "AS", "is asymptotically stable. Every outside face has weights."


def repelling(network: Network, products: Any) -> tuple[str, str]:
    face, _, sums = network.only_product(products)
    require(min(sums) > 0, "the product does not grow at every rest point")
    return "NOT_AS", f"is not asymptotically stable. It repels within {network.flow.title(face)}."


def conserved(network: Network, products: Any) -> tuple[str, str]:
    flow, (face, weights, _) = network.flow, network.only_product(products)
    # The sum is quadratic, so it vanishes if it does halfway between any two of a corner and its neighbours.
    first = {k for k in face if k == min(face.intersection(flow.peers[k]), default=None)}
    corners = [first] + [first.difference(flow.peers[k]) | {k} for k in face]
    middles = [[(k in one) + (k in other) for k in range(flow.size)] + [2] for one in corners for other in corners]
    require(all(dot(weights, flow.rates(state)) == 0 for state in middles), "the product is not conserved")
    return "NOT_AS", f"is not asymptotically stable. A product is conserved within {flow.title(face)}."


NETWORK_RULES = {"attracting": attracting, "repelling": repelling, "conserved": conserved}


# The certificate


def shown(name: str) -> str:
    """Quotes a name that could be mistaken for the checker's own words or signs."""
    return name if re.fullmatch(r"[A-Za-z0-9_.'+-]+", name) else json.dumps(name)


def check_claim(game: Game, claim: Any) -> tuple[list[str], bool]:
    """Returns the claim in words, and whether it rests on connections that are only assumed."""
    nodes, invaders, stated, indices, proof = fields(claim, "nodes", "invaders", "verdict", "exactIndices", "proof")
    cycle = Cycle(game, nodes, invaders)
    rule = proof.get("rule") if isinstance(proof, dict) else None
    require(rule in list(RULES), "the rule is unknown")
    verdict = RULES[str(rule)](cycle, proof, items(indices, "the indices", cycle.length, cycle.length))
    require(stated == verdict, f"the verdict is stated as {stated!r:.40}, but the proof gives {verdict!r}")
    lines = [
        " -> ".join(map(game.title, cycle.nodes))
        + " is "
        + VERDICTS[verdict]
        + (", if it is a cycle." if cycle.assumed else ".")
    ]
    for name, (lower, upper) in zip(cycle.connections, indices if verdict != "CU" else []):
        lines.append(f"  On {name} the index is " + (f"{lower}." if lower == upper else f"from {lower} to {upper}."))
    if verdict == "EAS" and all(index == ALL_FOLLOW for index in indices):
        lines.append("  A growth rate is zero, and beside a tie only essential stability is proved.")
    if cycle.assumed:
        lines.append("  These connections are assumed, and were not checked: " + "; ".join(cycle.assumed) + ".")
        invaders = [f"{shown(game.name[w])} of population {game.population[w] + 1}" for w in cycle.invaders]
        lines.append("  The invaders, in turn: " + ", ".join(invaders) + ".")
    return lines, bool(cycle.assumed)


def check_network(game: Game, claim: Any) -> tuple[list[str], bool]:
    """Returns the claim in words. It assumes nothing."""
    faces, stated, rule, products, bounds = fields(claim, "faces", "verdict", "rule", "products", "bounds")
    require(rule in list(NETWORK_RULES), "the rule for a network is unknown")
    network = Network(Flow(game), faces, bounds)
    verdict, words = NETWORK_RULES[rule](network, products)
    require(stated == verdict, f"the verdict is stated as {stated!r:.40}, but the weights give {verdict!r}")
    return ["The union of the faces " + " ".join(map(network.flow.title, network.faces)) + " " + words], False


CYCLE_SCOPE = [
    "It is assumed that the linearised return maps describe the flow, and that the indices give the verdict.",
    "Nothing is said of other cycles, and the certificate's notes were not checked.",
]
NETWORK_SCOPE = [
    "This holds in the real flow: for the whole faces, or with species for the bounded set in which their orbits end.",
    "Nothing is said of what attracts within them, and the certificate's notes were not checked.",
]
FORMATS: dict[Any, Any] = {1: ("claims", check_claim, CYCLE_SCOPE), 2: ("networks", check_network, NETWORK_SCOPE)}


def check(content: bytes) -> list[str]:
    """Returns the lines that say what a certificate proves, or raises a Refusal."""
    require(len(content) <= MAX_BYTES, f"the file is larger than {MAX_BYTES} bytes")
    try:
        certificate = json.loads(content, object_pairs_hook=unique, parse_float=str.encode, parse_constant=str.encode)
    except (ValueError, RecursionError) as error:
        raise Refusal(f"the file is empty, damaged or no JSON: {error}") from None
    version = certificate.get("format") if isinstance(certificate, dict) else None
    require(type(version) is int and version in (1, 2), f"the format is {version!r:.40}, but only 1 and 2 are known")
    require(
        "regions" not in certificate, "this certificate is about regions of parameters; give it to check_regions.py"
    )
    field, check_one, scope = FORMATS[version]
    # On standard output the command line adds how it read the file. That is a note, too.
    certificate.pop("equation", None)
    _, description, claims, _ = fields(certificate, "format", "game", field, "notes")
    game = Game(description)
    require(isinstance(claims, list) and len(claims) > 0, "the certificate has no claims")
    strategies = " against ".join(", ".join(map(shown, names)) for names in game.names)
    lines = [f"In the {game.kind} game of {strategies}, with the payoffs that the certificate gives:"]
    conditional = 0
    for count, claim in enumerate(claims, 1):
        try:
            words, assumes = check_one(game, claim)
        except Refusal as refusal:
            raise Refusal(f"claim {count}: {refusal}") from None
        lines += words
        conditional += assumes
    proviso = f", {conditional} of them only if the assumed connections exist." if conditional else "."
    return [
        *lines,
        ("1 claim is proved" if len(claims) == 1 else f"All {len(claims)} claims are proved") + proviso,
        *scope,
    ]


def main(arguments: list[str]) -> int:
    try:
        require(len(arguments) == 1, "give one certificate: python3 check_certificate.py FILE")
        with open(arguments[0], "rb") as file:
            lines = check(file.read(MAX_BYTES + 1))
    except (Refusal, OSError, MemoryError) as error:
        print(f"Not proved: {str(error) or 'the memory ran out'}", file=sys.stderr)
        return 1
    sys.stdout.buffer.write("".join(line + "\n" for line in lines).encode())
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
