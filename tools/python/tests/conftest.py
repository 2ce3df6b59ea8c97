"""The tests run against an installed wheel, and compare it with the command line that the wheel's jars hold."""

import json
import subprocess
import sys
import textwrap
import warnings
from pathlib import Path

import pytest

import heteroclinic as hc

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def examples(monkeypatch):
    """Java does not follow this change of directory, so every test that reads an example covers relative paths."""
    monkeypatch.chdir(ROOT / "docs/examples")


@pytest.fixture
def rsp():
    return hc.Game.catalogue("rsp")


@pytest.fixture
def launcher():
    return Path(hc.__file__).parent / "_distribution/bin/heteroclinic"


@pytest.fixture
def command(launcher):
    def run(line):
        return subprocess.run(["sh", launcher, *line.split()], check=True, capture_output=True, encoding="utf-8").stdout

    return run


@pytest.fixture
def python():
    """Runs a script in a new interpreter, which must end by itself, and returns what it prints."""

    def run(script):
        arguments = [sys.executable, "-c", "import heteroclinic as hc\n" + textwrap.dedent(script)]
        done = subprocess.run(arguments, capture_output=True, text=True, timeout=300)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.strip()

    return run


@pytest.fixture
def stored(tmp_path):
    """Returns a game's payoffs as the library holds them, from a certificate."""

    def read(game):
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "nothing is proved")
            hc.analyze(game, exact=True).write_certificate(tmp_path / "stored.json")
        return json.loads((tmp_path / "stored.json").read_text())["game"]

    return read
