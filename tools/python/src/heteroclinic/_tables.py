"""Turns lists, arrays and labelled tables into cells, and lines up the labels of several."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import doubles, number, ratio
from ._symbols import cell_text


class Table:
    """An array of floats, Fractions and formulas, whose axes may have labels."""

    def __init__(self, given: Any, name: str, dimensions: int) -> None:
        self.name = name
        self.cells = _cells(given, name, dimensions, ())
        if self.cells.size == 0:
            raise ValueError(f"{name} is empty")
        axes = getattr(given, "axes", [None] * dimensions)
        self.labels = [None if axis is None else [str(label) for label in axis] for axis in axes]

    def add_to(self, tables: Any) -> None:
        """Hands the cells to the bridge's Tables."""
        flat = self.cells.ravel().tolist()
        cells = tables.add(self.cells.shape, doubles([cell if isinstance(cell, float) else 0.0 for cell in flat]))
        for i, cell in enumerate(flat):
            if isinstance(cell, Fraction):
                cells.setFraction(i, ratio(cell))
            elif isinstance(cell, str):
                cells.setFormula(i, cell, _place(self.name, np.unravel_index(i, self.cells.shape)))


def aligned(axes: Sequence[tuple[Table, int]]) -> list[str] | None:
    """Puts the axes that stand for one population in one order, and returns its strategies' names if they have any.

    The labels 0, 1, 2, ... are those of a pandas table that was given none. Beside other labels they go by position.
    """
    if len({table.cells.shape[axis] for table, axis in axes}) > 1:
        sizes = (f"{table.cells.shape[axis]} {_axis(table, axis)}" for table, axis in axes)
        has_labels = any(table.labels[axis] is not None for table, axis in axes)
        hint = "; if a column holds the names, make it the index, as with index_col=0" if has_labels else ""
        raise ValueError("these stand for the same strategies, but differ in number: " + ", ".join(sizes) + hint)
    labelled = [(table, axis, labels) for table, axis in axes if (labels := table.labels[axis]) is not None]
    if not labelled:
        return None
    counting = [str(i) for i in range(len(labelled[0][2]))]
    names = next((labels for _, _, labels in labelled if set(labels) != set(counting)), None)
    if names is None:
        names = counting if any(labels == counting for _, _, labels in labelled) else labelled[0][2]
    for table, axis, labels in labelled:
        if len(set(labels)) < len(labels):
            raise ValueError(f"the {_axis(table, axis)} repeat a label: {labels}")
        if set(labels) == set(names):
            table.cells = table.cells.take([labels.index(name) for name in names], axis)
        elif labels != counting:
            raise ValueError(
                f"the {_axis(table, axis)} are labelled {labels}, but the same strategies are also labelled {names};"
                " make the labels agree, or drop them with to_numpy()"
            )
    return None if names == counting else names


def _axis(table: Table, axis: int) -> str:
    parts = {1: ["entries"], 2: ["rows", "columns"]}.get(table.cells.ndim)
    return f"{parts[axis] if parts else f'entries along axis {axis}'} of {table.name}"


def _place(name: str, index: Sequence[Any]) -> str:
    return name + "".join(f"[{i}]" for i in index)


def _cells(given: Any, name: str, dimensions: int, index: tuple[int, ...]) -> NDArray[Any]:
    """Goes through the entries one by one, since NumPy would round them to a common type."""
    place = _place(name, index)
    if hasattr(given, "columns") and hasattr(given, "iloc") and dimensions == 2 and not index:
        columns = [given.iloc[:, j].array for j in range(given.shape[1])]
        given = list(zip(*columns))
    elif index and hasattr(given, "iloc"):
        raise ValueError(f"{place} has labels that would be lost; join the parts in one table, or use to_numpy()")
    elif np.ma.is_masked(given):  # type: ignore[no-untyped-call]
        raise ValueError(f"{place} has masked entries")
    elif hasattr(given, "__array__"):
        given = np.asarray(given)
        if given.ndim != dimensions:
            raise ValueError(f"{place} must be a {dimensions}-dimensional array, but its shape is {given.shape}")
        if given.dtype.type is np.float64:
            return np.array(given, dtype=object)
    if isinstance(given, (str, bytes)) or not isinstance(given, (Sequence, np.ndarray)):
        raise ValueError(f"{place} must be a list, an array or a pandas table, but it is {given!r:.60}")
    if dimensions == 1:
        return np.array([_cell(cell, f"{place}[{i}]") for i, cell in enumerate(given)], dtype=object)
    rows = [_cells(row, name, dimensions - 1, (*index, i)) for i, row in enumerate(given)]
    for i, row in enumerate(rows):
        if row.shape != rows[0].shape:
            raise ValueError(f"{place}[{i}] has the shape {row.shape}, but {place}[0] has {rows[0].shape}")
    return np.array(rows, dtype=object)


def _cell(given: object, place: str) -> float | Fraction | str:
    if getattr(given, "free_symbols", None):
        return cell_text(given)
    return str(given) if isinstance(given, str) else number(given, place)
