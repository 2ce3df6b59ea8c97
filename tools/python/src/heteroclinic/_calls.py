"""Runs each call into Java on a thread of its own, so that Ctrl-C reaches Python, and translates what goes wrong."""

import functools
import threading
import warnings
from collections.abc import Callable, Iterable
from typing import Any, ParamSpec, TypeVar, cast

import jpype

from . import _jvm

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# Seconds between looks at a running call. On some systems a signal does not end a wait.
PATIENCE = 0.05


class FileError(OSError, ValueError):
    """A file cannot be read or written, which is bad input too."""


class Handle:
    """Holds the Java objects behind a Python one. They are immutable, and stay behind when it is pickled."""

    def __init__(self, **objects: Any) -> None:
        self.__dict__.update(objects)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        raise ValueError("pickling keeps only the fields of a result; make it again in this process")

    def __bool__(self) -> bool:
        return bool(self.__dict__)

    def __reduce__(self) -> tuple[Any, ...]:
        return Handle, ()

    def __deepcopy__(self, memo: object) -> "Handle":
        return self


class Recipe(Handle):
    """Holds Java objects with the plain data that they are made from, so that any process can make them again."""

    def __init__(self, make: Callable[..., dict[str, Any]], *data: object) -> None:
        self._make, self._data = make, data

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        self.__dict__.update(self._make(*self._data))
        return object.__getattribute__(self, name)

    def __reduce__(self) -> tuple[Any, ...]:
        return Recipe, (self._make, *self._data)


class Call(threading.Thread):
    def __init__(self, work: Callable[[], object]) -> None:
        super().__init__(name="heteroclinic", daemon=True)
        self.work = work
        self.done = threading.Event()
        self.cancelled = False
        self.java: Any = None
        self.result: object = None
        self.error: BaseException | None = None
        self.sources: list[Callable[[], Iterable[str]]] = []
        self.warnings: list[str] = []

    def run(self) -> None:
        try:
            self.java = _jvm.attach()
            if not self.cancelled:
                self.result = self.work()
                self.warnings = [sentence for source in self.sources for sentence in source()]
        except BaseException as error:
            self.error = _translated(error)
        finally:
            try:
                _jvm.detach()
            finally:
                self.done.set()

    def finish(self) -> object:
        try:
            self.start()
            while not self.done.wait(PATIENCE):
                pass
        except BaseException:
            self.cancelled = True
            # A second Ctrl-C ends this wait too.
            while self.is_alive() and not self.done.is_set():
                if self.java is not None:
                    self.java.interrupt()
                self.done.wait(PATIENCE)
            raise
        if self.error is not None:
            raise self.error
        return self.result


def in_java(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Marks a function that uses Java."""

    @functools.wraps(function)
    def called(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        if isinstance(threading.current_thread(), Call):
            return function(*arguments, **keywords)
        call = Call(lambda: function(*arguments, **keywords))
        result = call.finish()
        for sentence in dict.fromkeys(call.warnings):
            warnings.warn(sentence, stacklevel=2)
        return cast(Result, result)

    return called


def warn_later(source: Callable[[], Iterable[str]]) -> None:
    """Asks for some sentences when the running call ends, and gives them to its caller as warnings."""
    cast(Call, threading.current_thread()).sources.append(source)


def warn(*sentences: object) -> None:
    warn_later(lambda: map(str, sentences))


def _translated(error: Any) -> BaseException:
    """Returns a Python exception that holds no Java one."""
    if not isinstance(error, jpype.JException):
        return cast(BaseException, error)
    if isinstance(error, _jvm.load("java.io.UncheckedIOException")):
        error = error.getCause()
    if isinstance(error, _jvm.load("java.lang.IllegalArgumentException")):
        return ValueError(str(error.getMessage()))
    if isinstance(error, _jvm.load("java.io.IOException")):
        return FileError(str(error.getMessage()))
    if isinstance(error, _jvm.load("java.lang.OutOfMemoryError")):
        return MemoryError("Java is out of memory; ask for less, or set JAVA_OPTS=-Xmx4g before the first call")
    return RuntimeError(f"Heteroclinic failed, which is a bug:\n{error.stacktrace()}")
