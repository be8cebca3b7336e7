"""The paper's claims, each with the studies on which it holds."""

from collections.abc import Sequence
from itertools import groupby

from mcc_core.ipm.settings import READINGS
from mcc_lab.naming.labels import PROBLEM_LABELS
from mcc_lab.paper.claims import CLAIMS, Claim
from mcc_lab.paper.studies import PaperStudy, sweep_of
from mcc_lab.player.document import Control, Grid, Scene
from mcc_lab.runs.sweep import Sweep
from mcc_lab.scenes.swept import PENDING, once_finished
from mcc_lab.words.markup import button, heading_row, published, table, text_panel, verdict_panel


def claims_sweep(studies: Sequence[PaperStudy], reading: str) -> Sweep:
    """Claim by claim, and in each the largest K first, which may spare the smaller ones."""
    runs = (run for claim in CLAIMS for run in reversed(claim.under(reading).runs))
    return sweep_of(studies, dict.fromkeys(runs))


def claims_scene(studies: Sequence[PaperStudy], reading: str = "steady") -> Scene:
    groups = {
        problem: [*own] for problem, own in groupby(studies, lambda study: study.paper.problem)
    }
    head = heading_row(
        ["Holds here", published("In its tables"), *map(PROBLEM_LABELS.__getitem__, groups)],
        first="The paper says",
    )
    rows = []
    for claim in CLAIMS:
        ours = claim.under(reading)
        verdicts = [ours.here(study) for study in studies]
        printed = sum(claim.judge(study.paper.iterations) for study in studies)
        rows.append(
            [
                f"<b>{claim.words}</b><br><small>Test: {claim.test}</small>",
                PENDING if None in verdicts else f"<b>{verdicts.count(True)} of {len(studies)}</b>",
                published(
                    f"{printed} of {len(studies)}" if claim.is_in_the_tables else "not shown"
                ),
                *("".join(_mark(ours, study) for study in own) for own in groups.values()),
            ]
        )
    systems = ", ".join(dict.fromkeys(study.system for study in studies))
    words = (
        f"Each claim is tested on all {len(studies)} studies; a tie counts against "
        f"“beats”. The marks are {systems}, "
        "in that order. Click one to compare two of the runs behind it."
    )
    panels = [
        verdict_panel(once_finished(claims_sweep(studies, reading), lambda: words)),
        text_panel("claims", f'<div class="roomy">{table(head, rows)}</div>'),
    ]
    readings = {name: name.capitalize() for name in READINGS}
    control = Control("reading", readings, reading, asks_server=True)
    grid = Grid(["verdict", "claims"], "1fr", "auto 1fr")
    return Scene("claims", "", "paper", grid, panels, controls=[control])


def _mark(claim: Claim, study: PaperStudy) -> str:
    holds = claim.here(study)
    if holds is None:
        return " · "
    solved = study.iterations(claim.runs) or {}
    counts = ", ".join(str(solved.get(run, "fails")) for run in claim.runs)
    title = f"{study.system}: {'holds' if holds else 'does not hold'} (iterations {counts})"
    return button(
        "✓" if holds else "✗",
        study.comparison(*claim.example),
        class_="mark" if holds else "mark failed",
        title=title,
        aria_label=title,
    )
