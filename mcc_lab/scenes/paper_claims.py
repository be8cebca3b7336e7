"""The paper's claims, each with the studies on which it holds."""

from collections.abc import Sequence
from itertools import groupby

from mcc_lab.paper.claims import CLAIM_RUNS, CLAIMS, Claim
from mcc_lab.paper.studies import PaperStudy, sweep_of
from mcc_lab.parameters import LEFT, RIGHT_METHOD
from mcc_lab.player.document import Grid, Scene
from mcc_lab.words.markup import (
    button,
    heading_row,
    progress_bar,
    published,
    table,
    text_panel,
    verdict_panel,
)
from mcc_lab.words.text import PROBLEM_LABELS


def claims_scene(studies: Sequence[PaperStudy]) -> Scene:
    sweep = sweep_of(studies, CLAIM_RUNS)
    groups = {
        problem: [*own] for problem, own in groupby(studies, lambda study: study.paper.problem)
    }
    head = heading_row(
        ["Holds here", published("In its tables"), *map(PROBLEM_LABELS.__getitem__, groups)],
        first="The paper says",
    )
    rows = []
    for claim in CLAIMS:
        held = sum(bool(claim.here(study)) for study in studies)
        printed = sum(claim.judge(study.paper.iterations) for study in studies)
        rows.append(
            [
                f"<b>{claim.words}</b><br><small>Test: {claim.test}</small>",
                f"<b>{held} of {len(studies)}</b>",
                published(
                    f"{printed} of {len(studies)}" if claim.is_in_the_tables else "not shown"
                ),
                *("".join(_mark(claim, study) for study in own) for own in groups.values()),
            ]
        )
    systems = ", ".join(dict.fromkeys(study.system for study in studies))
    words = (
        f"Each claim is tested on all {len(studies)} studies; a tie counts against "
        f"“beats”. The marks are {systems}, "
        "in that order. Click one to compare two of the runs behind it."
    )
    panels = [
        verdict_panel(words if sweep.finished else progress_bar(sweep.done, len(sweep.runs))),
        text_panel("claims", f'<div class="roomy">{table(head, rows)}</div>'),
    ]
    return Scene("claims", "", "paper", Grid(["verdict", "claims"], "1fr", "auto 1fr"), panels)


def _mark(claim: Claim, study: PaperStudy) -> str:
    holds = claim.here(study)
    if holds is None:
        return " · "
    left, right = (study.request(run) for run in claim.example)
    request = right | {LEFT + name: left[name] for name in ("method", "K", "delta", "steps")}
    request |= {"page": "compare", "view": "convergence", RIGHT_METHOD: right["method"]}
    counts = ", ".join(str(study.library.outcome(run).iterations) for run in claim.runs)
    title = f"{study.system}: {'holds' if holds else 'does not hold'} (iterations {counts})"
    return button(
        "✓" if holds else "✗",
        request,
        class_="mark" if holds else "mark failed",
        title=title,
        aria_label=title,
    )
