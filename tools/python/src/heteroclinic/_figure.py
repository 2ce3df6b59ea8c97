"""Figures."""

import io
from dataclasses import dataclass, field

from ._arguments import Number, absolute, choice, text
from ._calls import Handle, in_java, warn
from ._files import File, is_for_text, store
from ._jvm import load

FORMATS = ("svg", "png", "pdf")


@dataclass(frozen=True, eq=False)
class Figure:
    """A finished figure, which shows itself in a notebook. Get one from the method figure of a result."""

    _java: Handle = field(repr=False)

    @in_java
    def save(self, file: File, *, format: str | None = None) -> None:
        """Writes "svg", "pdf" or "png" to a path or an open file. A file is replaced only when the new one is complete.

        By default the format is the ending of the name. A buffer without one gets PNG, or SVG if it takes text.
        """
        kind = load("plot.Figure$Format").valueOf(_format(file, format).upper())
        out = load("java.io.ByteArrayOutputStream")()
        self._java.figure.write(out, kind)
        store(file, bytes(out.toByteArray()))
        warn(*self._java.figure.warnings(kind))

    @in_java
    def savefig(
        self, fname: File, *, format: str | None = None, dpi: Number | None = None, bbox_inches: str | None = None
    ) -> None:
        """Is save as matplotlib spells it. A figure is always cropped tightly, and a PNG has its own resolution."""
        if bbox_inches is not None:
            choice(bbox_inches, "bbox_inches", ["tight"])
        if dpi is not None and _format(fname, format) == "png":
            warn("dpi has no effect: a PNG has 432 pixels to the inch, or fewer if it is large; a PDF has any size")
        self.save(fname, format=format)

    def _repr_svg_(self) -> str:
        self.save(out := io.StringIO())
        return out.getvalue()


def _format(file: File, stated: str | None) -> str:
    is_open = hasattr(file, "write")
    name = str(getattr(file, "name", "")) if is_open else absolute(file)
    found = name[-3:].lower() if name[-4:-3] == "." else ""
    if stated is not None:
        found = choice(text(stated, "format").lower(), "format", FORMATS)
    elif found not in FORMATS:
        if not is_open:
            raise ValueError(f"the name of a figure must end in .svg, .png or .pdf, but it is {name}")
        found = "svg" if is_for_text(file) else "png"
    if found != "svg" and is_for_text(file):
        raise ValueError(f"a {found.upper()} is no text, so open the file with 'wb', or use io.BytesIO")
    return found
