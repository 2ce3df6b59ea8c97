import json

import pytest

import heteroclinic as hc


def test_a_network_has_the_fields_and_the_text_of_the_command_line(command, tmp_path):
    with pytest.warns(UserWarning, match="taking the defaults"):
        report = hc.network(hc.Game.catalogue("kirk-silber"))
    printed = json.loads(command("network kirk-silber --json"))
    (network,) = report.networks
    assert (network.verdict, network.faces) == ("AS", printed["networks"][0]["faces"])
    assert network.trap == network.faces and report.connections == printed["connections"]
    assert network.attractors[0].cycle.verdict == "EAS"
    assert str(report) + "\n" == command("network kirk-silber")
    report.write_certificate(tmp_path / "network.json")
    assert "is asymptotically stable" in hc.check_certificate(tmp_path / "network.json")
    report.figure().save(tmp_path / "network.svg")
    assert "network: asymptotically stable" in (tmp_path / "network.svg").read_text()


def test_cycles_choose_the_start(rsp):
    (network,) = hc.network(rsp.at(ex=0.1, ey=0.2), cycles="C0").networks
    assert (network.verdict, network.trap) == ("NOT_AS", None)
    with pytest.raises(ValueError):
        hc.network(rsp.at(ex=0.1, ey=0.2), cycles="RR RR")


def test_mixed_nodes_are_listed_and_an_empty_certificate_warns(tmp_path):
    report = hc.network(hc.Game.one_population([[0, 1], [1, 0]]))
    assert report.networks == [] and list(report.mixed_nodes[0].state[0]) == [0.5, 0.5]
    assert [each["invader"] for each in report.mixed_connections] == ["2", "1"]
    with pytest.warns(UserWarning, match="nothing is proved"):
        report.write_certificate(tmp_path / "empty.json")


def test_a_sweep_maps_the_verdict(tmp_path):
    rps = hc.Game.catalogue("rps").at(win=1)
    grid = hc.sweep(rps, {"loss": (0.5, 1.5, 3)}, network=True)
    assert list(grid.network) == ["NOT_AS", "NOT_AS", "AS"] and grid.networks == {"AS": 1, "NOT_AS": 2}
    grid.figure().save(tmp_path / "map.svg")
    assert "NOT_AS" in (tmp_path / "map.svg").read_text()
    assert hc.sweep(rps, {"loss": (0.5, 1.5, 3)}).network is None
