import re
import runpy
from pathlib import Path

import pytest

import mcc_lab
from mcc_lab import InputError, Settings, load_case, show, solve

ROOT = Path(__file__).parents[2]


def test_the_public_names_are_these():
    assert mcc_lab.__all__ == [
        "InputError",
        "Settings",
        "Study",
        "load_case",
        "show",
        "solve",
        "states",
    ]


def test_the_worked_example_runs_a_rule_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = runpy.run_path(str(ROOT / "examples" / "own_corrector.py"))
    mcc, own = names["mcc"], names["own"]
    assert own.status == "converged"
    assert own.objective == pytest.approx(mcc.objective, rel=1e-4)
    corrector = next(state for state in own.states if state.move.correction)
    assert (corrector.move.correction.targets == corrector.mu).any()
    assert (tmp_path / "own_corrector.html").stat().st_size > 1e6


def test_the_manuals_code_runs(capsys):
    [code] = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs" / "python-api.md").read_text("utf-8"), re.S
    )
    exec(code, {})
    assert "converged" in capsys.readouterr().out


def test_a_notebook_gets_the_player_in_a_frame():
    assert (
        show(solve(load_case("five_bus")))._repr_html_().startswith('<iframe srcdoc="&lt;!doctype')
    )


def test_runs_of_different_studies_are_not_compared():
    with pytest.raises(InputError, match="same case and study"):
        show(solve(load_case("five_bus")), solve(load_case("ieee14")))


def test_a_rule_that_returns_the_wrong_thing_is_told_so():
    with pytest.raises(InputError, match="30 finite numbers"):
        solve(load_case("five_bus"), Settings(target_rule=lambda products, mu: products[:3]))
