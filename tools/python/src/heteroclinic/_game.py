"""Games, with or without parameters."""

import os
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from ._arguments import Number, doubles, entries, matched, number, ratio, strings, text, whole
from ._calls import Recipe, in_java, warn, warn_later
from ._files import Content, File, Unread, content, read, statements
from ._jvm import load
from ._symbols import function_text, sympy_text
from ._tables import Table, aligned

# Nested lists, an array or a pandas table, of numbers or formulas. No closer type covers them all.
Payoffs: TypeAlias = Any
# Variables of equations: "x,y,z", a list of names, or a list of either for several populations.
Names: TypeAlias = str | Iterable[Any]


@dataclass(frozen=True, eq=False, repr=False)
class Game:
    """A game under replicator dynamics, a Lotka-Volterra system, or equations. Make one with a static method.

    Payoffs are lists, NumPy arrays or pandas tables, whose labels name the strategies. An entry is a number or a
    formula such as "1 - a", and each name in a formula is a parameter. SymPy's expressions are formulas too.
    A game never changes; methods return a new one. It can be pickled, and then holds any files as they were read.
    """

    _java: Recipe
    _values: dict[str, float | Fraction] = field(default_factory=dict)
    _taken: tuple[str, ...] = ()
    _start: list[list[float]] | None = None

    def __post_init__(self) -> None:
        if not isinstance(self._java, Recipe):
            raise ValueError(
                "a game is made by a static method, such as Game.one_population(payoffs) or Game.read(file)"
            )

    @staticmethod
    @in_java
    def one_population(payoffs: Payoffs) -> "Game":
        """Returns the game in which payoffs[i][j] is what strategy i earns against strategy j."""
        table = Table(payoffs, "payoffs", 2)
        return _made("onePopulation", [table], [[(table, 0), (table, 1)]])

    @staticmethod
    @in_java
    def bimatrix_own_rows(first: Payoffs, second: Payoffs) -> "Game":
        """Returns the game in which two players who choose i and j earn first[i][j] and second[j][i]."""
        a, b = Table(first, "first", 2), Table(second, "second", 2)
        return _made("bimatrixOwnRows", [a, b], [[(a, 0), (b, 1)], [(a, 1), (b, 0)]])

    @staticmethod
    @in_java
    def bimatrix_first_on_rows(first: Payoffs, second: Payoffs) -> "Game":
        """Returns the game in which two players who choose i and j earn first[i][j] and second[i][j]."""
        a, b = Table(first, "first", 2), Table(second, "second", 2)
        return _made("bimatrixFirstOnRows", [a, b], [[(a, 0), (b, 0)], [(a, 1), (b, 1)]])

    @staticmethod
    @in_java
    def normal_form(*payoffs: Payoffs) -> "Game":
        """Takes an array for each player. When they choose i, j, k, ..., each earns their entry [i][j][k]..."""
        if len(payoffs) < 2:
            raise ValueError("normal_form takes an array for each of two or more players, as separate arguments")
        tables = [Table(each, f"payoffs[{p}]", len(payoffs)) for p, each in enumerate(payoffs)]
        return _made("normalForm", tables, [[(table, p) for table in tables] for p in range(len(tables))])

    @staticmethod
    @in_java
    def polymatrix(matrices: Sequence[Sequence[Payoffs | None]]) -> "Game":
        """Returns the game in which population p earns matrices[p][q] against q, or nothing where that is None."""
        count = len(matrices) if isinstance(matrices, Collection) else 0
        if count == 0 or not all(isinstance(row, Collection) and len(row) == count for row in matrices):
            raise ValueError("matrices must have a row for each population, with a matrix or None for each population")
        rows = [
            [None if given is None else Table(given, f"matrices[{p}][{q}]", 2) for q, given in enumerate(row)]
            for p, row in enumerate(matrices)
        ]
        axes = [
            [(own, 0) for own in rows[p] if own] + [(other, 1) for row in rows if (other := row[p])]
            for p in range(count)
        ]
        return _made("polymatrix", [table for row in rows for table in row], axes)

    @staticmethod
    @in_java
    def lotka_volterra(growth: Payoffs, competition: Payoffs) -> "Game":
        """Returns the system x' = x (growth - competition @ x). One growth rate may stand for all."""
        return _species("lotkaVolterra", growth, Table(competition, "competition", 2))

    @staticmethod
    @in_java
    def glv(growth: Payoffs, interaction: Payoffs) -> "Game":
        """Returns the system x' = x (growth + interaction @ x). One growth rate may stand for all."""
        return _species("glv", growth, Table(interaction, "interaction", 2))

    @staticmethod
    @in_java
    def catalogue(name: str) -> "Game":
        """Returns a well-known game, such as "rsp" or "may-leonard", with its symmetry and its named cycles."""
        return _checked(Game(Recipe(_from_catalogue, text(name, "name"))))

    @staticmethod
    @in_java
    def read(
        file: File,
        *,
        lotka_volterra: bool = False,
        glv: bool = False,
        growth: File | Payoffs | None = None,
        second: File | None = None,
        convention: str | None = None,
        sheet: str | int | None = None,
        variable: str | None = None,
        cells: str | None = None,
        long: bool = False,
        labels: str | None = None,
        diagonal: Number | str | None = None,
        decimal_mark: str | None = None,
        encoding: str | None = None,
        population: Names | None = None,
        species: Names | None = None,
    ) -> "Game":
        """Reads a table, a workbook, a NumPy or MATLAB file, a Gambit game or equations, from a path or an open file.

        Each keyword is the command line's option of that name. Where something else may have been meant, it warns.
        As in pandas, sheet may also be a place, from 0, and encoding one of Python's names.
        """
        stated = statements(
            lotka_volterra=lotka_volterra,
            glv=glv,
            growth=growth,
            second=second,
            convention=convention,
            sheet=sheet,
            variable=variable,
            cells=cells,
            long=long,
            labels=labels,
            diagonal=diagonal,
            decimal_mark=decimal_mark,
            encoding=encoding,
            population=population,
            species=species,
        )
        return _read("read", content(file), stated)

    @staticmethod
    @in_java
    def equations(
        equations: Any, *, population: Names | None = None, species: Names | None = None, encoding: str | None = None
    ) -> "Game":
        """Returns the model in a text of differential equations, in a file, or in SymPy's expressions.

        The last are a dictionary from each variable to its derivative, or a list such as [Eq(x.diff(t), x*(1 - x))].
        population names variables that sum to 1, and species those that are no shares whatever happens at 1.
        """
        file: Content | Unread
        if isinstance(equations, str) and any(sign in equations for sign in "=\n") and not os.path.isfile(equations):
            file = Content("the text", equations)
        elif isinstance(equations, (str, os.PathLike)) or hasattr(equations, "read"):
            file = content(equations)
        else:
            file = Content("the expressions", sympy_text(equations))
        return _read("readEquations", file, statements(population=population, species=species, encoding=encoding))

    @staticmethod
    @in_java
    def from_function(
        rhs: Callable[..., Any],
        n: int,
        *,
        names: Iterable[str] | None = None,
        population: Names | None = None,
        species: Names | None = None,
    ) -> "Game":
        """Returns the model of n variables whose derivatives are rhs(t, x, ...), as written for SciPy's solve_ivp.

        The function is called once, with symbols, so loops and matrix products are fine, but it cannot branch on the
        state. Its further arguments are the parameters. Without names, the variables of x are x0, x1, ...
        """
        limit = int(load("ode.internal.equations.EquationSystem").MAX_VARIABLES)
        if not 1 <= whole(n, "n") <= limit:
            raise ValueError(f"n must be from 1 to the limit of {limit} variables, but it is {n}")
        file = Content("the function", function_text(rhs, int(n), names))
        return _read("readEquations", file, statements(population=population, species=species))

    @property
    @in_java
    def parameters(self) -> dict[str, float | Fraction | None]:
        """The value of each parameter: the one that is set, or else its default, or else None."""
        found: dict[str, float | Fraction | None] = {}
        for parameter in self._java.family.parameters():
            default = parameter.defaultValue()
            found[str(parameter.name())] = float(default.getAsDouble()) if default.isPresent() else None
        return found | self._values

    @property
    @in_java
    def strategies(self) -> list[list[str]]:
        """The names of each population's strategies. Every parameter needs a value."""
        return [[str(each.name()) for each in own.strategies()] for own in member(self, quiet=True).populations()]

    @property
    @in_java
    def auxiliaries(self) -> list[str]:
        """The variables of its equations that cannot die out. Every parameter needs a value."""
        return list(map(str, member(self, quiet=True).auxiliaries()))

    @property
    @in_java
    def payoffs(self) -> Any:
        """The game's numbers in new arrays of floats, as a static method takes them. Every parameter needs a value.

        One population has its matrix. Several players have an array each, as for normal_form, so that A, B =
        game.payoffs has the first player on the rows of both. Any other polymatrix game has its rows of matrices,
        and species have the growth and competition of lotka_volterra, even if they were given to glv.
        """
        java, tables = member(self), load("python.internal.Tables")
        flat, sizes = np.array(tables.entries(java)), [len(own) for own in self.strategies]
        kind, n, ends = str(java.kind().name()), sum(sizes), np.cumsum(sizes[:-1], dtype=int)
        if flat.size == 0:
            raise ValueError("these equations have no table of payoffs")
        if tables.hasProfiles(java):
            return np.array([own.reshape(sizes, order="F") for own in np.split(flat, len(sizes))])
        square = flat[: n * n].reshape(n, n)
        blocks = [np.hsplit(rows, ends) for rows in np.vsplit(square, ends)]
        if kind == "NORMAL_FORM":
            return np.array([blocks[0][1], blocks[1][0].T])
        return {"LOTKA_VOLTERRA": (flat[n * n :], square), "POLYMATRIX": blocks}.get(kind, square)

    @in_java
    def at(self, named: Mapping[Any, Number] | None = None, /, **values: Number) -> "Game":
        """Returns this game with values for some parameters, as keywords or in a dictionary. A Fraction stays exact."""
        given = by_parameter(self, named, "the argument of at", '{"a": 1}')
        keywords = dict(zip(_known(self, values, keywords=True), values.values()))
        if twice := given.keys() & keywords.keys():
            raise ValueError(f"{min(twice)} is given twice")
        exact = {name: number(value, name) for name, value in (given | keywords).items()}
        return _checked(replace(self, _values=self._values | exact))

    @in_java
    def with_strategy_names(self, population: int, names: Iterable[str]) -> "Game":
        """Returns this game with other names for the strategies of one population, counting populations from 0."""
        return _checked(_declared(self, "withStrategyNames", whole(population, "population"), _names(names)))

    @in_java
    def with_population_names(self, names: Iterable[str]) -> "Game":
        """Returns this game with other names for its populations."""
        return _checked(_declared(self, "withPopulationNames", _names(names)))

    @in_java
    def with_symmetry(self, images: str) -> "Game":
        """Returns this game with a symmetry, given as the image of each strategy in turn: "S,P,R / S,P,R"."""
        return _checked(_declared(self, "withSymmetry", text(images, "images")))

    @in_java
    def with_cycle(self, name: str, walk: str) -> "Game":
        """Returns this game with a name for the cycle through some vertices, such as "RP SP SR PR PS RS"."""
        return _checked(_declared(self, "withCycle", text(name, "name"), text(walk, "walk")))

    @in_java
    def __repr__(self) -> str:
        parameters = self.parameters
        kind = "game" if None in parameters.values() else str(member(self, quiet=True))
        values = ", ".join(name if value is None else f"{name}={value}" for name, value in parameters.items())
        return "\n".join([kind + (f" with the parameters {values}" if values else ""), *self._taken])


def setting(game: Game, varied: Collection[str] = (), *, quiet: bool = False, defaults: bool = True) -> Any:
    """Returns the bridge's Setting of a game's values. With defaults, each parameter is varied or needs a value."""
    _known(game, dict.fromkeys(varied))
    if game._java.warnings is not None:
        warn_later(lambda: map(str, game._java.warnings.take()))
    unset = {name: value for name, value in game.parameters.items() if name not in {*game._values, *varied}}
    missing = [name for name, value in unset.items() if value is None]
    if missing and defaults:
        raise ValueError(f"the game needs a value for {', '.join(missing)}; give each as in game.at({missing[0]}=1)")
    if unset and defaults and not quiet:
        warn("taking the defaults " + ", ".join(f"{name}={value}".removesuffix(".0") for name, value in unset.items()))
    found = load("python.internal.Setting")(game._java.family)
    for name, value in game._values.items():
        if name not in varied:
            found.setFraction(name, ratio(value)) if isinstance(value, Fraction) else found.setDouble(name, value)
    return found


def member(game: Game, *, quiet: bool = False) -> Any:
    """Returns the Java game."""
    found = setting(game, quiet=quiet)
    return found.family().at(found.values())


def by_parameter(game: Game, given: object, what: str, example: str) -> dict[str, Any]:
    """Returns a dictionary, or None, with the game's own spelling of each parameter."""
    found = entries({} if given is None else given, what, example)
    return dict(zip(_known(game, (name for name, _ in found)), (value for _, value in found)))


def _known(game: Game, names: Iterable[str], *, keywords: bool = False) -> list[str]:
    if not isinstance(game, Game):
        raise ValueError(f"a Game is needed, as from Game.one_population or Game.read, but this is {game!r:.60}")
    known = game.parameters
    found = matched(names, known, keywords=keywords)
    if unknown := [name for name in found if name not in known]:
        raise ValueError(f"the game has no parameter {' or '.join(unknown)}; it has {', '.join(known) or 'none'}")
    return found


def _checked(game: Game) -> Game:
    """Shows a fault at once if every parameter is set. Otherwise it shows when the game is used."""
    if len(game._values) == len(game.parameters):
        member(game)
    else:
        setting(game, defaults=False)
    return game


def _read(method: str, file: Content | Unread, stated: list[tuple[str, Any]]) -> Game:
    recipe = Recipe(read, method, file, stated)
    java = recipe.reading
    start = None if java.start is None else [list(map(float, row)) for row in java.start]
    return _checked(Game(recipe, {}, tuple(map(str, java.taken)), start))


def _declared(game: Game, method: str, *arguments: object) -> Game:
    return replace(game, _java=Recipe(_declaring, game._java, method, arguments))


def _names(given: object) -> list[str]:
    return list(map(str, strings(given, "names")))


def _made(factory: str, tables: Sequence[Table | None], populations: Sequence[Sequence[tuple[Table, int]]]) -> Game:
    """Takes the axes that stand for each population, and the tables in the order of the bridge's Tables."""
    names = [aligned(axes) for axes in populations]
    game = Game(Recipe(_from_tables, factory, tables))
    for population, own in enumerate(names):
        if own is not None:
            game = _declared(game, "withStrategyNames", population, own)
    return _checked(game)


def _species(factory: str, growth: Payoffs, matrix: Table) -> Game:
    is_one = isinstance(growth, str) or not isinstance(growth, Iterable) or getattr(growth, "ndim", 1) == 0
    rates = Table([growth] * len(matrix.cells) if is_one else growth, "growth", 1)
    return _made(factory, [rates, matrix], [[(matrix, 0), (matrix, 1), (rates, 0)]])


def _from_tables(factory: str, tables: Sequence[Table | None]) -> dict[str, Any]:
    java = load("python.internal.Tables")()
    for table in tables:
        java.add((0, 0), doubles([])) if table is None else table.add_to(java)
    return {"family": getattr(java, factory)(), "warnings": java.warnings}


def _from_catalogue(name: str) -> dict[str, Any]:
    known = {str(entry.id()): entry for entry in load("core.catalogue.Catalogue").values()}
    if name not in known:
        raise ValueError(f"{name} is no game of the catalogue: {', '.join(known)}")
    return {"family": known[name].family(), "warnings": None}


def _declaring(before: Recipe, method: str, arguments: tuple[object, ...]) -> dict[str, Any]:
    given = (strings(each, "names") if isinstance(each, list) else each for each in arguments)
    family = getattr(load("python.internal.Declaring"), method)(before.family, *given)
    return {"family": family, "warnings": before.warnings}
