"""Ctrl-C, sent once Java is seen at work in a given class. Every call here would otherwise go on for long."""

SCRIPT = """
import os, signal, threading, time
import jpype, numpy as np

signal.signal(signal.SIGINT, signal.default_int_handler)


def is_at_work(name):
    stacks = jpype.JClass("java.lang.Thread").getAllStackTraces().values()
    return any(name in str(jpype.JClass("java.util.Arrays").toString(stack)) for stack in stacks)


def press(name):
    while not is_at_work(name):
        time.sleep(0.02)
    os.kill(os.getpid(), signal.SIGINT)


def interrupt(name, call):
    threading.Thread(target=press, args=[name], daemon=True).start()
    try:
        call()
    except KeyboardInterrupt:
        while is_at_work("org.heteroclinic"):
            time.sleep(0.02)
        print(name, hc.for_cycle("C0", -0.3, -0.2).verdict)


random = np.random.default_rng(1)
rsp = hc.Game.catalogue("rsp")
signs = np.triu(random.choice([-1, 1], (40, 40)), 1)
table = (signs - signs.T) * random.integers(1, 99, (40, 40))
large, small = hc.Game.one_population(table), hc.Game.one_population(table[:14, :14])
species = hc.Game.lotka_volterra(1, np.eye(26) + 0.3 * random.random((26, 26)))
circling = rsp.at(ex=0.5, ey=-0.5)
start = [[0.5, 0.3, 0.2], [0.1, 0.2, 0.7]]

interrupt("sweep.Evaluator", lambda: hc.sweep(rsp, {"ex": (0, 0.9, 3000), "ey": (0, 0.9, 3000)}, discover=True))
interrupt("StabilityReport", lambda: hc.analyze(large, max_cycles=200_000))
interrupt("proof.Prover", lambda: hc.analyze(large, max_cycles=1000, exact=True))
interrupt("attractors.OrbitFollower", lambda: hc.outcomes(small, samples=1e6))
interrupt("FaceScreen", lambda: hc.invasions(species))
interrupt("walks.Search", lambda: hc.discover(small, samples=0, effort=1e9, max_length=500))
interrupt("symbolic.internal.derive.Boundaries", lambda: hc.formulas(hc.Game.catalogue("rpsls")))
interrupt("OrbitRecorder", lambda: hc.simulate(circling, start=start, times=[1e12], max_steps=1e12))
"""


def test_ctrl_c_stops_the_work_of_every_kind_of_call_and_the_interpreter_goes_on(python):
    lines = python(SCRIPT).splitlines()
    assert [line.split()[1] for line in lines] == ["EAS"] * SCRIPT.count("\ninterrupt(")
