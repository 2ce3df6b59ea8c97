"""Builds the jars with Maven, and puts the command line's distribution, with its licences, into the package."""

import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent.parent
BRIDGE = "tools/python/bridge"


def version() -> str:
    if not (ROOT / BRIDGE).is_dir():
        raise SystemExit("The package is built from the whole repository, so run `pip wheel tools/python` in a clone.")
    return ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", "").replace("-SNAPSHOT", ".dev0")


class BuildWithJars(build_py):
    def run(self) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("Building the package needs Maven and a JDK 17 or newer, but mvn was not found.")
        options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "-pl", BRIDGE, "-am"]
        if subprocess.run([maven, *options, "package"], cwd=ROOT).returncode != 0:
            raise SystemExit("Maven could not build the jars; it needs a JDK 17 or newer.")

        package = Path(self.build_lib, "heteroclinic")
        # What an earlier build left here would end up in the wheel.
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        with zipfile.ZipFile(ROOT / "tools/cli/target/heteroclinic.zip") as archive:
            archive.extractall(package)
            (package / archive.namelist()[0].split("/")[0]).rename(package / "_distribution")
        shutil.copy(ROOT / BRIDGE / "target/heteroclinic-python.jar", package / "_distribution/lib")


setup(
    version=version(),
    license="Apache-2.0, with libraries under other terms, LGPL and GPL among them: see _distribution/README.txt",
    cmdclass={"build_py": BuildWithJars},
)
