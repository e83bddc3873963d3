import json

import pytest

from towerman.tools.cli.main import main

UNSAFE = "input A, B\nX = A pickup 5s\nY = B & X | Y & A\nnever Y & !B\n"


@pytest.fixture
def towerman(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "unsafe.relay").write_text(UNSAFE)

    def run(*arguments):
        with pytest.raises(SystemExit) as ended:
            main(arguments)
        said = capsys.readouterr()
        return ended.value.code, said.out + said.err

    return run


def test_a_sound_layout_lists_its_claims_and_assumptions(towerman):
    status, said = towerman("prove", "qo")
    assert status == 0
    assert "proved     EH and WH never permit conflicting moves together  (49 CFR 236.308)" in said
    assert "Timers are abstract" in said
    assert said.endswith("claims are proved.\n")
    assert "EH and WH" not in towerman("prove", "qo", "--brief")[1]


def test_a_counterexample_is_told_and_fails_as_a_scenario(towerman, tmp_path):
    status, said = towerman("prove", "unsafe.relay", "--counterexample", "found/fault.yaml")
    assert status == 1
    assert "BROKEN     never Y & !B  (unsafe.relay:4)" in said
    assert "5 s later: X picks up" in said
    assert towerman("test", "found/fault.yaml")[0] == 1
    (tmp_path / "unsafe.relay").write_text(UNSAFE.replace("Y & A", "Y & B"))
    assert towerman("test", "found/fault.yaml")[0] == 0
    assert towerman("prove", "unsafe.relay", "--counterexample", "none.yaml")[0] == 0
    assert not (tmp_path / "none.yaml").exists()


def test_json(towerman):
    status, said = towerman("prove", "unsafe.relay", "--json")
    report = json.loads(said)
    assert (status, report["version"], report["verdict"]) == (1, 1, "broken")
    assert [claim["verdict"] for claim in report["claims"]] == ["broken", "proved"]
    assert "wait: 5s" in report["claims"][0]["counterexample"]["steps"]


def test_no_time_is_no_proof(towerman):
    status, said = towerman("prove", "owego", "--limit", "0s")
    assert status == 3
    assert "UNDECIDED" in said
    assert "proved  " not in said


def test_aiger_is_binary_with_one_output(towerman, tmp_path):
    assert towerman("prove", "qo", "--aiger", "qo.aig")[0] == 0
    form, top, inputs, latches, outputs, ands = (tmp_path / "qo.aig").read_bytes().split(b"\n")[0].split()
    assert (form, outputs, int(top)) == (b"aig", b"1", int(inputs) + int(latches) + int(ands))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["owega"], "did you mean owego?"),
        (["unsafe.relay", "--counterexample", "unsafe.relay"], "name another"),
        (["unsafe.relay", "--aiger", "same", "--counterexample", "same"], "name another"),
        (["unsafe.relay", "--aiger", "unsafe.relay/model.aig"], "cannot be written"),
        (["qo", "--limit", "soon"], "soon"),
    ],
)
def test_bad_input(towerman, tmp_path, arguments, words):
    status, said = towerman("prove", *arguments)
    assert (status, words in said) == (2, True)
    assert (tmp_path / "unsafe.relay").read_text() == UNSAFE
