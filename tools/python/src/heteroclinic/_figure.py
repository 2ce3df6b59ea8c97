"""Figures."""

from dataclasses import dataclass, field

from ._arguments import FilePath, path
from ._calls import Handle, in_java, warn
from ._jvm import load


@dataclass(frozen=True, eq=False)
class Figure:
    """A finished figure, which shows itself in a notebook. Get one from the method figure of a result."""

    _java: Handle = field(repr=False)

    @in_java
    def save(self, file: FilePath) -> None:
        """Writes an .svg, .pdf or .png file. One of that name is replaced only when the new one is complete."""
        self._java.figure.save(path(file))
        warn(*self._java.figure.warnings(load("plot.Figure$Format").of(path(file))))

    @in_java
    def _repr_svg_(self) -> str:
        out = load("java.io.ByteArrayOutputStream")()
        self._java.figure.write(out, load("plot.Figure$Format").SVG)
        return str(out.toString("UTF-8"))
