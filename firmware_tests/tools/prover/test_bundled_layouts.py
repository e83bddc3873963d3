import pytest
from plans import junction, load_text
from throats import sidings, throat

from towerman.config.files.bundled import bundled_layouts
from towerman.config.layout.reader import load_layout
from towerman.tools.prover import prove
from towerman.tools.prover.printing import report_lines


def assert_proved(railroad):
    report = prove(railroad, limit=1800)
    assert report.verdict == "proved", "\n".join(report_lines(report, brief=True))
    return [finding.text for finding in report.findings]


@pytest.mark.parametrize("name", bundled_layouts())
def test_every_bundled_layout_is_proved(name):
    railroad = load_layout(name)
    claims = assert_proved(railroad)
    assert {f"{signal} can clear" for signal in railroad.plan.signals} <= set(claims)
    assert {claim.text for claim in railroad.claims} <= set(claims)
    assert len(claims) > 1


@pytest.mark.parametrize("text", [throat(3, 2), sidings(1), *map(junction, (0, 4, 5))], ids=range(5))
def test_interlockings_made_to_order_are_proved(tmp_path, text):
    assert any("never permit conflicting" in claim for claim in assert_proved(load_text(tmp_path, text)))


def test_the_conflicts_are_those_of_the_track_plan():
    texts = assert_proved(load_layout("owego"))
    pairs = {frozenset(text.split()[:3:2]) for text in texts if "never permit conflicting" in text}
    assert {
        frozenset(pair.split()) for pair in ("EH DN", "WH DS", "EH WD", "DN DS", "OE DN", "WD E1")
    } <= pairs
    assert not {frozenset(pair.split()) for pair in ("EH WH", "EH E1", "OE EH")} & pairs
