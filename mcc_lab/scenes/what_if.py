"""What if: one iteration's factors, with which the browser recomputes its correctors."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csc_array, csr_array

from mcc_core.ipm.barrier import LARGEST_CENTRING
from mcc_core.ipm.linear.cost import factorisation_cost
from mcc_core.ipm.newton import LIMIT_GIVE
from mcc_core.ipm.step import FRACTION_TO_BOUNDARY
from mcc_lab.figures.drawn import Drawn
from mcc_lab.figures.products import ORDER, across
from mcc_lab.figures.progress import course_of
from mcc_lab.naming.labels import METHOD_LABELS
from mcc_lab.naming.parameters import TRIED
from mcc_lab.player.document import Control, Dial, Exact, Grid, Json, Panel, Scene
from mcc_lab.runs.held import Held
from mcc_lab.runs.recording import Recording
from mcc_lab.scenes.settings import dial
from mcc_lab.words.text import DELTA

SHOW = Control(
    "show",
    {
        "ladder": "Ladder",
        "fan": "Fan",
        "curves": f"Curves over {DELTA}",
        "hand": "Be the corrector",
        "run": "Whole run",
    },
    "ladder",
)
TARGETS = Control(
    "targets",
    {
        "none": "Clear",
        "blocker": "Only the blocker",
        "negative": "Only negatives",
        "band": "Paper's band",
        "mu": "All to μ",
    },
    "blocker",
    label="Targets:",
)
ALONG_THE_FAN = Dial("alpha", "α", "step to look at", 0, 1, 0.005, chosen="", resting=0)
PICTURES = {
    "ladder": ("steps products", "1.1fr 1fr"),
    "fan": ("fan products", "1fr 1fr"),
    "curves": ("step-curve gap-curve", "1fr 1fr"),
    "run": ("outcome outcome", "1fr 1fr"),
}
# Where a large case is sampled, these many of the fastest falling lines are always drawn.
STEEPEST_DRAWN = 500


def what_if_scene(recording: Recording, held: Sequence[Held], offered: Sequence[int]) -> Scene:
    """It opens on the first of `held`. Any other of `offered` is asked of the server."""
    settings, subject = recording.settings, recording.subject
    point, affine = held[0].iterate.point, held[0].predictor.step.direction
    rates = np.minimum(affine.slacks / point.slacks, affine.multipliers / point.multipliers)
    drawn = Drawn([recording], np.argsort(rates)[:STEEPEST_DRAWN].tolist())
    own = settings.method == "mcc" and not settings.target_rule
    name = "your own rule" if settings.target_rule else METHOD_LABELS[settings.method]
    grids = {
        f"show={view}": Grid(
            ["sliders sliders", "narration narration", areas, "whole-run whole-run"],
            columns,
            "auto auto 1fr auto",
        )
        for view, (areas, columns) in PICTURES.items()
    }
    grids["show=hand"] = Grid(
        ["narration narration", "trial sliders", "trial steps", "trial landing"],
        "1.7fr 1fr",
        "auto auto 1fr 1.2fr",
    )
    return Scene(
        "what-if",
        subject.title,
        subject.title,
        grids["show=ladder"],
        _panels(drawn),
        opening=f"{held[0].number}-update",
        limits=drawn.table(),
        controls=[SHOW],
        dials=[ALONG_THE_FAN, *(dial(name, settings, "try-") for name in TRIED.values())],
        grids=grids,
        held={
            "iterations": {each.number: _sent(each) for each in held},
            "offered": list(offered),
            "drawn": drawn.indices,
            "first": recording.frames[0].iteration,
            "common": settings.common_step,
            "chained": held[0].settings.is_chained,
            "borrowed": "" if own else name,
            "factorisation": factorisation_cost(subject.problem),
            "run": course_of(recording.snapshots, settings.method),
        },
    )


def _panels(drawn: Drawn) -> list[Panel]:
    def live(name: str, kind: str, view: str, *controls: Control, **fixed: object) -> Panel:
        note = drawn.note * (kind == "products")
        return Panel(name, kind=kind, fixed={"live": view} | fixed, controls=controls, note=note)

    cloud = across(drawn) | {"run": 0}
    dragging = "Drag any dot, or its target ○, to where you want it"
    return [
        Panel("sliders", kind="sliders"),
        live("narration", "narration", "narration"),
        live("trial", "products", "trial", TARGETS, **cloud, key=dragging, heading="Trial point"),
        live("steps", "steps", "ladder", shape="ladder", colour="mcc"),
        live("fan", "steps", "fan", shape="fan", colour="mcc"),
        live("products", "products", "products", ORDER, **cloud),
        live("landing", "products", "landing", **cloud),
        live("aiming", "products", "trial", **cloud, deep=True),
        live("rival-fan", "steps", "rivalFan", shape="fan", colour="pc"),
        live("account", "account", "account"),
        live("cost", "cost", "cost"),
        live("step-curve", "curve", "curve", measure="step"),
        live("gap-curve", "curve", "curve", measure="gap"),
        live("outcome", "progress", "outcome"),
        Panel("whole-run", kind="whole-run"),
    ]


def _sent(held: Held) -> Json:
    def sparse(matrix: csc_array | csr_array) -> Json:
        return {"starts": matrix.indptr, "indices": matrix.indices, "values": Exact(matrix.data)}

    factors, point, affine = held.factorised(), held.iterate.point, held.predictor.step.direction
    return {
        "iteration": held.number,
        "lower": sparse(factors.lower),
        "upper": sparse(factors.upper),
        "limits": sparse(factors.limits),
        "pivots": Exact(factors.pivots),
        "rows": factors.rows,
        "columns": factors.columns,
        "slacks": Exact(point.slacks),
        "multipliers": Exact(point.multipliers),
        "affine": [Exact(affine.slacks), Exact(affine.multipliers)],
        "mu": held.predictor.barrier.mu,
        "gap": held.iterate.measures.gap,
        "floor": held.lowest_mu,
        "automatic": held.automatic_count,
        "constants": {
            "give": LIMIT_GIVE,
            "fraction": FRACTION_TO_BOUNDARY,
            "centring": LARGEST_CENTRING,
        },
        "rival": {
            "alpha": held.pc.length,
            "gap": held.gap_left(held.pc),
            "direction": [held.pc.direction.slacks, held.pc.direction.multipliers],
        },
    }
