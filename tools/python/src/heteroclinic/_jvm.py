"""Finds Java, starts it on first use, and loads the library's classes."""

import contextlib
import ctypes
import functools
import importlib.metadata
import locale
import os
import re
import shutil
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jpype

DISTRIBUTION = Path(__file__).parent / "_distribution"
VERSION = next((each.version for each in importlib.metadata.distributions(name="heteroclinic")), "unknown")
LEAST_VERSION = 17
# We pass on the options in the first of these variables, and the JVM itself reads the others.
VARIABLES = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")

# The launcher's options, for which it gives the reasons.
COLLECTOR = ["-XX:+UseSerialGC", "-Xmn16m"]
TUNING = ["-Xlog:disable", "-XX:FreqInlineSize=100", "-XX:InlineSmallCode=1000", "-XX:-UsePerfData"]
NAMES_A_COLLECTOR = re.compile(r"[\"']?(-XX:[+-]Use\w*GC|-XX:\+AggressiveHeap|@|-XX:Flags=|-XX:VMOptionsFile=)")

# What reports say where the command line would name an option.
OPTION_WORDS = {
    **dict.fromkeys(["ALL_PRINTS", "JSON_LISTS", "DETAILS_PRINT"], "the result's fields list"),
    "SAMPLES": "samples=...",
    "MAX_TOTAL": "max_total=...",
    "AUXILIARY": "auxiliary=...",
    "EVERY_POINT": "every_point=True",
    "OUTCOMES": "outcomes=True",
    "CYCLE": "cycles=...",
}

_starting = threading.Lock()
_loader: Any = None
_process: int | None = None


def load(name: str) -> Any:
    """Returns a class of the JDK, or one of the library by its name below org.heteroclinic."""
    return _class(name if name.startswith("java.") else "org.heteroclinic." + name)


@functools.cache
def _class(name: str) -> Any:
    return jpype.JClass(name, loader=_loader)


def attach() -> Any:
    """Makes the calling thread a daemon of the JVM, which is started if need be, and returns it as a Java thread."""
    global _loader, _process
    if _process not in (None, os.getpid()):
        raise RuntimeError("Java does not survive a fork, so start this process with the method 'spawn'.")
    with _starting:
        if _loader is None:
            if not jpype.isJVMStarted():
                _start()
            _process = os.getpid()
            _require_version("the running JVM", str(jpype.JClass("java.lang.System").getProperty("java.version")))
            _loader = _own_loader()
            for name, words in OPTION_WORDS.items():
                load("core.internal.text.OptionWords").valueOf(name).reword(words)
    threads = load("java.lang.Thread")
    threads.attachAsDaemon()
    threads.currentThread().setContextClassLoader(_loader)
    return threads.currentThread()


def detach() -> None:
    """Lets the JVM forget the calling thread. At exit it would wait for the one that started it."""
    if _process == os.getpid():
        jpype.JClass("java.lang.Thread").detach()


def options() -> list[str]:
    own = os.environ.get("JAVA_OPTS", "").split()
    others = " ".join(os.environ.get(name, "") for name in VARIABLES[1:]).split()
    collector = [] if any(map(NAMES_A_COLLECTOR.match, own + others)) else COLLECTOR
    # With -Xrs, Ctrl-C and the other signals stay Python's.
    return ["-Xrs", "--enable-native-access=ALL-UNNAMED", *collector, *TUNING, *own]


def classpath() -> list[str]:
    """Returns what others have asked JPype for. Debian's JPype also needs to be told where its own classes are."""
    is_debians = Path(jpype.__file__).is_relative_to("/usr/lib/python3/dist-packages")
    asked = [path for path in jpype.getClassPath().split(os.pathsep) if path]
    return asked + ["/usr/share/java/org.jpype.jar"] if is_debians else asked


def find() -> str:
    """Returns the JVM's library in JAVA_HOME, or else that of the java on the PATH, or else any that JPype knows."""
    stated, command = os.environ.get("JAVA_HOME"), shutil.which("java")
    home = stated or (command and Path(command).resolve().parent.parent)
    names = ("libjvm.so", "libjvm.dylib", "jvm.dll")
    folders = ("lib/server", "bin/server", "lib/jvm/lib/server", "jre/lib/*/server", "lib/*/server")
    found = (
        [file for folder in folders for name in names for file in Path(home).glob(f"{folder}/{name}")] if home else []
    )
    if found:
        return str(found[0])
    if stated:
        raise RuntimeError(
            f"Heteroclinic needs Java {LEAST_VERSION} or newer, but JAVA_HOME is {stated}, which has none."
        )
    try:
        return str(jpype.getDefaultJVMPath())
    except (ValueError, OSError):
        raise RuntimeError(
            f"Heteroclinic needs Java {LEAST_VERSION} or newer, but found none; install it, or set JAVA_HOME."
        ) from None


def _start() -> None:
    library = find()
    try:
        _rehearse(library)
        with _names_beyond_ascii():
            jpype.startJVM(
                *options(),
                jvmpath=library,
                classpath=classpath(),
                ignoreUnrecognized=True,
                convertStrings=False,
                interrupt=True,
            )
    except OSError as error:
        raise RuntimeError(f"Java could not be started: {error}") from None


@contextlib.contextmanager
def _names_beyond_ascii() -> Iterator[None]:
    """Java keeps the encoding of file names that it finds at its start. Where that is ASCII, Python takes UTF-8."""
    before, stated = locale.setlocale(locale.LC_ALL), os.environ.get("LC_ALL")
    try:
        locale.setlocale(locale.LC_ALL, "")
        is_ascii = sys.platform == "linux" and locale.nl_langinfo(locale.CODESET) in ("ANSI_X3.4-1968", "ASCII")
    except locale.Error:
        # The environment names a locale that is not installed.
        is_ascii = True
    if is_ascii:
        os.environ["LC_ALL"] = "C.UTF-8"
    try:
        yield
    finally:
        os.environ.pop("LC_ALL", None) if stated is None else os.environ.update(LC_ALL=stated)
        locale.setlocale(locale.LC_ALL, before)


def _rehearse(library: str) -> None:
    """Finds out beforehand what it can. A process gets only one JVM, and a start that fails can end the process."""
    home = next((folder for folder in Path(library).parents[:5] if (folder / "release").is_file()), None)
    if home is not None:
        for version in re.findall(r'JAVA_VERSION="(\d.*)"', (home / "release").read_text(errors="replace")):
            _require_version(f"the one in {home}", version)
    if os.name == "posix":
        # This fails for a Java that was built for another processor.
        ctypes.CDLL(library, ctypes.RTLD_GLOBAL)
    stated = [name for name in VARIABLES if os.environ.get(name)]
    if home is not None and stated and (java := shutil.which("java", path=home / "bin")):
        # Only the command java reads this variable.
        environment = {name: value for name, value in os.environ.items() if name != "JDK_JAVA_OPTIONS"}
        trial = subprocess.run([java, *options(), "-version"], capture_output=True, errors="replace", env=environment)
        if trial.returncode != 0:
            said = [line for line in (trial.stdout + trial.stderr).splitlines() if not line.startswith("Picked up")]
            raise OSError(f"it refuses {' or '.join(stated)}. " + " ".join(said[:2]))


def _require_version(which: str, version: str) -> None:
    if int(re.split(r"\D", version)[0]) < LEAST_VERSION:
        raise RuntimeError(
            f"Heteroclinic needs Java {LEAST_VERSION} or newer, but {which} is {version}; set JAVA_HOME to a newer one."
        )


def _own_loader() -> Any:
    """A loader of its own works in a JVM that others have started, and keeps their libraries apart from ours."""
    jars = sorted((DISTRIBUTION / "lib").glob("*.jar"), key=lambda jar: (not jar.name.startswith("heteroclinic"), jar))
    if not jars:
        raise RuntimeError(f"The jars are missing from {DISTRIBUTION}; install the package with pip, and without -e.")
    urls = [jpype.JClass("java.io.File")(str(jar)).toURI().toURL() for jar in jars]
    parent = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    return jpype.JClass("java.net.URLClassLoader")(jpype.JArray(jpype.JClass("java.net.URL"))(urls), parent)
