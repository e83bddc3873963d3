import pytest
from towers import layout

from towerman.tools import prover
from towerman.tools.prover.report import Finding, Report
from towerman.tools.runtime.proof import ensure_proved


@pytest.fixture
def proofs(monkeypatch):
    """The prover gives up at once. This lists what it was asked."""
    asked, report = [], Report("", [Finding("", "signals never conflict", "")])
    monkeypatch.setattr(prover, "prove", lambda railroad, limit: asked.append(railroad) or report)
    return asked


def test_an_undecided_proof_is_an_alarm_at_every_start(tmp_path, proofs):
    for _ in range(2):
        assert "not proved safe" in ensure_proved(layout("owego"), "logic", tmp_path, print)
    assert len(proofs) == 1


def test_other_logic_or_a_damaged_verdict_is_proved_again(tmp_path, proofs):
    ensure_proved(layout("owego"), "logic", tmp_path, print)
    ensure_proved(layout("owego"), "other logic", tmp_path, print)
    for damage in (b"", b"[]", b'{"version": 1}', b"\xff"):
        (tmp_path / "proof.json").write_bytes(damage)
        ensure_proved(layout("owego"), "other logic", tmp_path, print)
    assert len(proofs) == 6
