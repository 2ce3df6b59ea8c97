#!/usr/bin/env python3
"""Measures Heteroclinic beside the NumPy and SciPy baselines, in one run, and checks that their answers agree.

Usage: compare.py [diagrams] [games] [players] [discoveries] [outcomes] [phases] [equations] [orbits]
It needs NumPy, SciPy and an earlier `mvn package`. All parts together take about ten minutes, and twice that with BEFORE.
"""
import json
import math
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CYCLES = ["RP SP SR PR PS RS", "RS RR PR PP SP SS", "SR RR RP PP PS SS",
          "RS RR RP SP SS SR PR PP PS", "SR RR PR PS SS RS RP PP SP"]


def timed(command, runs, **environment):
    """Returns the median wall time of a whole process, and what it printed."""
    times = []
    for _ in range(runs):
        began = time.perf_counter()
        printed = subprocess.check_output(command, cwd=ROOT, text=True, env=os.environ | environment)
        times.append(time.perf_counter() - began)
    return statistics.median(times), printed


def ours(*arguments, runs=7):
    return timed([ROOT / "heteroclinic", *arguments, "--json"], runs, JAVA_OPTS="-Xmx256m")


def paired(task, runs):
    """Times a task, in turn with the launcher in BEFORE if there is one. Returns each median with what was printed."""
    launchers = [launcher for launcher in (ROOT / "heteroclinic", os.environ.get("BEFORE")) if launcher]
    rounds = [[timed(task(launcher), 1, JAVA_OPTS="-Xmx256m") for launcher in launchers] for _ in range(runs)]
    return [(statistics.median(seconds for seconds, _ in own), own[0][1]) for own in zip(*rounds)]


def compare(name, task, runs):
    (seconds, printed), *others = paired(lambda launcher: [launcher, *task, "--json"], runs)
    print(f"{name}: {seconds:.2f} s, {sum(json.loads(printed)['words'].values())} words")
    for before, earlier in others:
        print(f"  before: {before:.2f} s, {before / seconds:.2f} times as long, "
              f"{sum(json.loads(earlier)['words'].values())} words; "
              f"same counts: {json.loads(earlier)['counts'] == json.loads(printed)['counts']}")


def grid(columns):
    return ["--vary", f"ex=-0.995:0.991:{columns}", "--vary", "ey=-0.993:0.997:1000"]


def diagrams():
    baseline, printed = timed([sys.executable, HERE / "baselines/verdict_map.py", "1000"], 3)
    expected = json.loads(printed)["counts"]
    catalogue, printed = ours("sweep", "rsp", *grid(1000))
    counts = json.loads(printed)["counts"]
    differing = max(abs(counts[cycle][code] - n) for cycle in expected for code, n in expected[cycle].items())
    print(f"diagram: NumPy {baseline:.2f} s, ours {catalogue:.2f} s, {baseline / catalogue:.1f} times as fast; "
          f"counts differ by at most {differing}")
    tables, printed = ours("sweep", "docs/examples/rsp-x.csv", "--second", "docs/examples/rsp-y.csv",
                           "--convention", "own-rows", "--symmetry", "S,P,R/S,P,R",
                           *(word for cycle in CYCLES for word in ("--cycle", cycle)), *grid(1000))
    same = list(json.loads(printed)["counts"].values()) == list(counts.values())
    print(f"as two tables: {tables:.2f} s, {tables / catalogue:.2f} times the catalogue's; same counts: {same}")
    compare("diagram", ["sweep", "rsp", *grid(1000)], 9)
    for millions in (10, 100):
        print(f"{millions} million points: {ours('sweep', 'rsp', *grid(1000 * millions), runs=1)[0]:.2f} s")


def any_game():
    """With the launcher of another build in BEFORE, also compares with that."""
    here = HERE / "baselines"
    baseline, expected = timed([sys.executable, here / "any_game_map.py", "150"], 1)
    four = ["sweep", here / "four-x.csv", "--second", here / "four-y.csv", "--convention", "own-rows",
            "--vary", "a=-0.9:0.9:150", "--vary", "b=-0.8:0.7:150"]
    seconds, printed = ours(*four, runs=5)
    counts = json.loads(printed)["counts"].values()
    found = {"cycles": len(counts), "attracting": sum(c["AS"] + c["EAS"] + c["FAS"] for c in counts)}
    print(f"4 x 4 game: NumPy {baseline:.2f} s, ours {seconds:.2f} s, {baseline / seconds:.1f} times as fast; "
          f"same counts: {found == json.loads(expected)}")
    with tempfile.TemporaryDirectory() as folder:
        numbers, seven, large = random.Random(1), Path(folder) / "seven.csv", Path(folder) / "large.csv"
        signs = [[numbers.choice((-1, 1)) for _ in range(7)] for _ in range(7)]
        rows = [[f"{0 if i == j else numbers.uniform(0.2, 1) * (signs[i][j] if i < j else -2 * signs[j][i]):.4f}"
                 for j in range(7)] for i in range(7)]
        rows = [[cell + ("*a" if i < 3 else "*b") for cell in row] for i, row in enumerate(rows)]
        seven.write_text("".join(",".join(row) + "\n" for row in rows))
        large.write_text("".join(",".join(f"{numbers.uniform(-1, 1):.6f}" for _ in range(500)) + "\n"
                                 for _ in range(500)))
        print(f"analyze 500 strategies: {ours('analyze', large, runs=1)[0]:.2f} s")
        for name, task in (("4 x 4 game", four),
                           ("7 strategies", ["sweep", seven, "--vary", "a=0.5:2:300", "--vary", "b=0.6:1.9:300"]),
                           ("itineraries", ["sweep", "rpsls", "--vary", "cA=0.6:1.9:160", "--vary", "cB=0.6:3.7:160",
                                            "--discover"])):
            compare(name, task, 3)
            # A 0 is added to the number of points on the second axis.
            larger = [re.sub(r"^([bc]B?=.*:\d+)$", r"\g<1>0", str(word)) for word in task]
            print(f"  at ten times the points: {ours(*larger, runs=1)[0]:.2f} s")


def three_players():
    """The family is swept from Java, on the jars of each build, since 0.1.0 cannot read it from a table."""
    def task(launcher):
        jars = Path(launcher).parent / "tools/cli/target/launcher/lib/*"
        return ["java", "-Xmx256m", "-cp", f"{HERE}/target/classes{os.pathsep}{jars}",
                "org.heteroclinic.benchmarks.ThreePlayers"]
    (seconds, counts), *others = paired(task, 3)
    print(f"three players: {seconds:.2f} s")
    for before, earlier in others:
        print(f"  before: {before:.2f} s, {before / seconds:.1f} times as long; same counts: {earlier == counts}")


def discoveries():
    for game in (["rsp", "--set", "ex=0.9", "--set", "ey=-0.5"], ["rsp", "--set", "ex=0.6", "--set", "ey=-0.55"],
                 ["rsp", "--set", "ex=-0.7", "--set", "ey=0.65"]):
        print(f"discover {' '.join(game)}: {ours('discover', *game, runs=3)[0]:.2f} s")


def long_runs():
    species = HERE / "baselines/species-22.csv"
    baseline, expected = timed([sys.executable, HERE / "baselines/invasion_graph.py", species], 3)
    seconds, printed = ours("invasions", species, "--lotka-volterra")
    graph = json.loads(printed)
    same = json.loads(expected) == {"communities": graph["communityCount"], "edges": graph["edgeCount"]}
    print(f"invasions: NumPy {baseline:.2f} s, ours {seconds:.2f} s, {baseline / seconds:.1f} times as fast; "
          f"same counts: {same}")
    with tempfile.TemporaryDirectory() as folder:
        for size, spread in ((6, 0.5), (6, 1), (200, 0.04), (200, 0.12)):
            numbers, table = random.Random(1), Path(folder) / "species.csv"
            rows = [[1] + [1 if i == j else abs(numbers.gauss(0.3, spread)) for j in range(size)] for i in range(size)]
            table.write_text("".join(",".join(f"{number:.6f}" for number in row) + "\n" for row in rows))
            seconds, printed = ours("outcomes", table, "--lotka-volterra", runs=3)
            print(f"outcomes of {size} species, spread {spread}: {seconds:.2f} s, "
                  f"{json.loads(printed)['undecided']:.0%} undecided")


def phase_diagram():
    def sweep(points, runs):
        seconds, printed = ours("sweep", HERE / "baselines/four-species.csv", "--lotka-volterra", "--outcomes",
                                "--vary", f"a=0.21:1.93:{points}", "--vary", f"b=0.23:1.97:{points}", runs=runs)
        return seconds, json.loads(printed)["outcomes"]

    baseline, expected = timed([sys.executable, HERE / "baselines/outcome_map.py", "150"], 1)
    seconds, counts = sweep(150, 5)
    print(f"phase diagram: NumPy {baseline:.2f} s, ours {seconds:.2f} s, {baseline / seconds:.1f} times as fast; "
          f"ten times the points {sweep(474, 1)[0]:.2f} s")
    for community, number in json.loads(expected).items():
        if community.isupper():
            resting = " + ".join(f"REST_POINT{{{','.join(names)}}}" for names in community.split(" + "))
            print(f"  {community}: NumPy {number} points, ours {counts.get(resting, 0)}")


def food_chain():
    baseline, expected = timed([sys.executable, HERE / "baselines/food_chain.py", "3e5"], 1)
    seconds, printed = ours("simulate", HERE / "baselines/food-chain.ode", "--until", "3e5", runs=3)
    difference = max(abs(math.exp(log) / x - 1) for log, x in zip(json.loads(printed)["logState"][0], json.loads(expected)))
    print(f"food chain: SciPy {baseline:.2f} s, ours {seconds:.2f} s, {baseline / seconds:.1f} times as fast; "
          f"the states differ by a relative {difference:.0e}")


def warm():
    """Runs JMH, and returns the seconds for the orbit by its end time."""
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder) / "jmh.json"
        subprocess.check_output(["java", "-cp", f"{HERE}/target/classes{os.pathsep}{HERE}/target/dependency/*",
                                 "org.openjdk.jmh.Main", "-foe", "true", "-rf", "json", "-rff", results])
        orbits = {}
        for result in json.loads(results.read_text()):
            until, metric = result.get("params", {}).get("until", ""), result["primaryMetric"]
            orbits[until] = metric["score"] / 1e6
            print(f"{result['benchmark'].split('benchmarks.')[1]} {until}: {metric['score']:.3f} us")
        return orbits


def long_orbits(seconds):
    for until in ("1e4", "1e12"):
        runs = [timed([sys.executable, HERE / "baselines/long_orbit.py", until], 1)[1] for _ in range(3)]
        baseline = statistics.median(float(run.split()[-2]) for run in runs)
        expected = [float(word) for word in re.search(r"\[(.*)]", runs[0], re.S)[1].split()]
        printed = ours("simulate", "rsp", "--set", "ex=-0.3", "--set", "ey=-0.2", "--start", "0.5,0.3,0.2",
                       "--start", "0.2,0.3,0.5", "--until", until, runs=1)[1]
        logs = sum(json.loads(printed)["logState"], [])
        difference = max(abs(a - b) for a, b in zip(logs, expected)) / max(map(abs, expected))
        print(f"orbit to {until}: SciPy {baseline:.3f} s, {baseline / seconds[until]:.0f} times ours; "
              f"log shares differ by {difference:.0e} of the largest")


if __name__ == "__main__":
    timed([ROOT / "heteroclinic", "--version"], 1)
    parts = {"diagrams": diagrams, "games": any_game, "players": three_players, "discoveries": discoveries, "outcomes": long_runs,
             "phases": phase_diagram, "equations": food_chain, "orbits": lambda: long_orbits(warm())}
    for name in sys.argv[1:] or parts:
        parts[name]()
