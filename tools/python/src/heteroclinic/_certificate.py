"""Writes certificates, and runs their checker, which uses neither Java nor any of the library's code."""

import runpy
from typing import Any

from ._arguments import FilePath, absolute
from ._calls import FileError, warn
from ._files import File, store
from ._jvm import DISTRIBUTION, load
from ._results import written


def store_certificate(file: File, report: Any, has_claim: bool) -> None:
    store(file, written(load("formats.results.Json").writeCertificate, report).encode())
    if not has_claim:
        warn("nothing is proved, so the certificate has no claim and the checker will refuse it")


def check_certificate(file: FilePath) -> str:
    """Checks every claim of a certificate from its payoffs, and returns the text that says what is proved.

    Raises a ValueError that names the first step that fails.
    """
    return _checked("check_certificate.py", file)


def check_regions(file: FilePath) -> str:
    """Does the same for the certificate of a FormulaReport, and returns the theorem. It needs SymPy."""
    return _checked("check_regions.py", file)


def _checked(program: str, file: FilePath) -> str:
    checker = runpy.run_path(str(DISTRIBUTION / "bin" / program))
    try:
        with open(absolute(file), "rb") as opened:
            return "\n".join(checker["check"](opened.read(checker["MAX_BYTES"] + 1)))
    except checker["Refusal"] as refusal:
        raise ValueError(f"Not proved: {refusal}") from None
    except OSError as error:
        raise FileError(f"cannot read {file}: {error.strerror}") from None
