"""The life of the JVM, mostly in new interpreters."""

import importlib.metadata
import re
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import jpype
import pytest

import heteroclinic as hc
from heteroclinic import _calls, _jvm


def test_the_wheel_holds_the_licences_the_checker_and_the_version_of_the_jars(root):
    assert importlib.metadata.version("heteroclinic") == ElementTree.parse(root / "pom.xml").findtext("{*}version")
    for source in root / "LICENSE", *root.glob("tools/cli/src/main/dist/*.txt"):
        assert (_jvm.DISTRIBUTION / source.name).read_bytes() == source.read_bytes()
    assert (_jvm.DISTRIBUTION.parent / "py.typed").exists()


def test_only_what_is_listed_is_public():
    assert {name for name in vars(hc) if not name.startswith("_")} == set(hc.__all__)


def test_the_options_are_the_launchers(launcher, monkeypatch):
    for name in "JAVA_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS":
        monkeypatch.delenv(name, raising=False)
    tuning = re.findall(
        r"-XX:[-+\w=]+|-Xmn\w+", " ".join(re.findall(r'(?:collector|inlining)="(.*)"', launcher.read_text()))
    )
    assert len(tuning) >= 4 and set(tuning) <= set(_jvm.options())
    monkeypatch.setenv("JAVA_OPTS", "-XX:+UseG1GC -Xmx1g")
    assert "-XX:+UseSerialGC" not in _jvm.options() and _jvm.options()[-1] == "-Xmx1g"


def test_no_java_at_all_gets_one_sentence(monkeypatch):
    def none():
        raise jpype.JVMNotFoundException()

    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(jpype, "getDefaultJVMPath", none)
    with pytest.raises(RuntimeError, match="needs Java 17 or newer, but found none"):
        _jvm.find()


def test_a_missing_or_old_java_is_refused_and_can_be_replaced(python, tmp_path):
    old, broken = tmp_path / "old", tmp_path / "broken"
    for home, version in (old, "1.8.0_292"), (broken, "21"):
        (home / "lib/server").mkdir(parents=True)
        (home / "lib/server/libjvm.so").touch()
        (home / "release").write_text(f'JAVA_VERSION="{version}"\n')
    printed = python(
        f"""
        import jpype, os
        print(jpype.isJVMStarted())
        homes = {[str(tmp_path), str(old), str(broken)]}
        for name, value in [("JAVA_HOME", home) for home in homes] + [(name, "-Xmx4gb") for name in hc._jvm.VARIABLES]:
            os.environ[name] = value
            try:
                hc.Game.catalogue("rsp")
            except RuntimeError as error:
                print(error)
            del os.environ[name]
        print(hc.for_cycle("C0", -0.3, -0.2).verdict)
        """
    ).splitlines()
    assert printed[:3] == [
        "False",
        f"Heteroclinic needs Java 17 or newer, but JAVA_HOME is {tmp_path}, which has none.",
        f"Heteroclinic needs Java 17 or newer, but the one in {old} is 1.8.0_292; set JAVA_HOME to a newer one.",
    ]
    assert printed[3].startswith("Java could not be started") and str(broken) in printed[3]
    for name, line in zip(["JAVA_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"], printed[4:7]):
        assert f"it refuses {name}" in line and "-Xmx4gb" in line
    assert printed[7:] == ["EAS"]


@pytest.mark.parametrize("variable, value", [("LC_ALL", "C"), ("LC_TIME", "xx_XX.UTF-8")])
def test_paths_beyond_ascii_work_in_any_locale_and_leave_it_alone(variable, value, python, tmp_path, monkeypatch):
    (folder := tmp_path / "\u03b5").mkdir()
    (folder / "\xe9.csv").write_text("0,1\n2,0")
    monkeypatch.chdir(folder)
    monkeypatch.delenv("LC_ALL", raising=False)
    monkeypatch.setenv(variable, value)
    printed = python(
        """
        import locale, os
        before = dict(os.environ), locale.setlocale(locale.LC_ALL)
        hc.invasions(hc.Game.read("\\xe9.csv")).figure().save("\\xe9.svg")
        print(before == (dict(os.environ), locale.setlocale(locale.LC_ALL)))
        """
    )
    assert printed == "True" and "<svg" in (folder / "\xe9.svg").read_text()


def test_the_fault_handler_is_harmless_if_it_comes_first_as_the_manual_says(python, root):
    assert "`faulthandler.enable()` before the first call" in (root / "docs/python.md").read_text()
    script = "import faulthandler; faulthandler.enable(); print(hc.for_cycle('C0', -0.3, -0.2, exact=True).verdict)"
    assert python(script) == "EAS"


def test_a_jvm_that_others_have_started_is_used_unless_it_is_too_old(python):
    printed = python(
        """
        import jpype
        jpype.startJVM(classpath=hc._jvm.classpath(), convertStrings=True, interrupt=False)
        system = jpype.JClass("java.lang.System")
        version = system.setProperty("java.version", "11.0.2")
        try:
            hc.Game.catalogue("rsp")
        except RuntimeError as error:
            print(error)
        system.setProperty("java.version", version)
        print(hc.sweep(hc.Game.catalogue("rsp").at(ey=-0.2), {"ex": (-0.3, 0.3, 2)}).verdicts["C0"])
        """
    )
    assert "the running JVM is 11.0.2" in printed and printed.endswith("['EAS' 'CU']")


def test_a_fork_a_full_heap_and_missing_jars_get_clear_errors(python, monkeypatch):
    monkeypatch.setenv("JAVA_OPTS", "-Xmx64m")
    printed = python(
        """
        import os, warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        def attempt(call):
            try:
                call()
            except (RuntimeError, MemoryError) as error:
                print(error, flush=True)
        real, hc._jvm.DISTRIBUTION = hc._jvm.DISTRIBUTION, hc._jvm.DISTRIBUTION / "bin"
        attempt(lambda: hc.Game.catalogue("rsp"))
        hc._jvm.DISTRIBUTION = real
        rsp = hc.Game.catalogue("rsp")
        attempt(lambda: hc.sweep(rsp, {"ex": (0, 0.5, 1e4), "ey": (0, 0.5, 1e4)}))
        if os.fork() == 0:
            attempt(lambda: rsp.at(ex=0))
            os._exit(0)
        os.wait()
        print(hc.for_cycle("C0", -0.3, -0.2).verdict)
        """
    )
    assert re.fullmatch("The jars are missing.*\nJava is out of memory.*\nJava does not survive a fork.*\nEAS", printed)


def test_an_unexpected_java_exception_keeps_its_trace_as_text():
    with pytest.raises(RuntimeError, match="(?s)which is a bug.*NoSuchElementException"):
        _calls.in_java(lambda: _jvm.load("java.util.Optional").empty().get())()


def test_many_threads_may_call_at_once():
    with ThreadPoolExecutor(4) as pool:
        verdicts = list(pool.map(lambda ex: hc.for_cycle("C0", ex, 0).verdict, [-0.3, 0.3] * 10))
    assert verdicts == ["EAS", "CU"] * 10
