import pytest

from towerman.tools.cli.main import main


@pytest.mark.parametrize("command", [[], ["run"], ["io", "watch"]], ids=["top", "run", "io watch"])
def test_a_flag_is_not_shown_as_taking_a_value(command, capsys):
    with pytest.raises(SystemExit):
        main([*command, "--help"])
    said = capsys.readouterr().out
    assert "Show this message" in said and "bool" not in said
