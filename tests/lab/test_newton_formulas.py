"""The formula sheet: its functions exist, and its arithmetic is the run's."""

import ast
import re
from pathlib import Path

import pytest

from mcc_core.ipm.settings import READINGS, Settings
from mcc_lab.runs.frames import Beat
from mcc_lab.words.formulas import formula
from tests.lab.test_newton_file import run_of

CORE = Path(__file__).parents[2] / "mcc_core"


def lines_of(frame, run):
    """Each as its meaning, the file and function that it names, and its equation."""
    pattern = r"<dt>(.*?) <code>(\S+): (\S+)</code></dt><dd>(.*?)</dd>"
    lines = re.findall(pattern, html := formula(frame, run))
    assert len(lines) == html.count("<dd>") > 0
    return lines


def numbers_in(text):
    text = re.sub(r"(?<!×)10<sup>", "1×10<sup>", text)
    text = re.sub(r"×10<sup>(.*?)</sup>", r"e\1", text).replace("−", "-").replace(",", "")
    return [float(each) for each in re.findall(r"-?\d+\.?\d*(?:e-?\d+)?", text)]


def test_every_formula_names_a_function_that_exists():
    runs = [run_of("nordic32", Settings(method=each)) for each in ("pd", "pc", "mcc", "hybrid")]
    named = {line[1:3] for run in runs for frame in run.frames for line in lines_of(frame, run)}
    for path, name in named:
        tree = ast.parse((CORE / path).read_text("utf-8"))
        for part in name.split("."):
            (tree,) = (node for node in tree.body if getattr(node, "name", "") == part)
        assert isinstance(tree, ast.FunctionDef)


@pytest.mark.parametrize(
    ("method", "key", "formula_has", "function"),
    [
        ("pd", "2-newton", "= μ − s π", "primal_dual"),
        ("pd", "2-newton", "μ = 0.2 ρ / n", "fixed_barrier"),
        ("pc", "2-predictor", "= −s π", "predict"),
        ("pc", "2-predictor", "μ = min(", "predicted_barrier"),
        ("pc", "2-mehrotra", "(μ − Δs<sub>af</sub> Δπ<sub>af</sub>)", "mehrotra_corrector"),
        ("mcc", "2-trial1", "ṽ clipped", "aim"),
        ("mcc", "2-corrector1", "v<sup>t</sup> − ṽ", "NewtonSystem.correction"),
        ("mcc", "2-corrector1", "changes by", "gain_of"),
        ("mcc", "2-update", "allows α", "longest_step"),
    ],
)
def test_a_formula_names_its_own_function(method, key, formula_has, function):
    run = run_of("nordic32", Settings(method=method))
    frame = next(frame for frame in run.frames if frame.key == key)
    assert [line[2] for line in lines_of(frame, run) if formula_has in line[3]] == [function]


@pytest.mark.parametrize("reading", READINGS)
def test_the_gain_and_mu_are_those_of_the_reading(reading):
    run = run_of("nordic32", Settings(reading=reading))
    for frame in (frame for frame in run.frames if frame.aim):
        lines = {meaning: equation for meaning, _, _, equation in lines_of(frame, run)}
        if frame.beat is Beat.CORRECTOR:
            (gains,) = (text for meaning, text in lines.items() if meaning.startswith("Gain"))
            written = [numbers_in(part)[-1] for part in gains.split("<br>")]
            assert len(written) == 1 + (reading == "either")
            if reading == "either":
                primal = frame.reach.primal - frame.aim.before.primal
                assert gains.startswith("α<sub>p") and abs(written[0] - primal) < 0.011
            assert max(written) == pytest.approx(frame.gain, abs=0.011)
            assert (max(written) >= 0.03) == (frame.gain >= 0.03)
            assert any("rejected" in meaning for meaning in lines) != frame.accepted
            continue
        steps = lines["The trial steps (section 3.2.2)"].split("<br>")
        assert [numbers_in(each)[-1] for each in steps] == pytest.approx(
            frame.aim.alphas, abs=0.006
        )
        again = lines.get("It gives μ again")
        assert bool(again) == (reading != "steady" and frame.aim.number > 1)
        if again:
            assert numbers_in(again)[-1] == pytest.approx(frame.barrier.mu, rel=0.06)
