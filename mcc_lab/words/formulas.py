"""The formula of each beat, with that frame's numbers put in."""

from mcc_lab.runs.frames import Beat, Frame
from mcc_lab.runs.recording import Recording
from mcc_lab.words.text import (
    ALPHA_DUAL,
    ALPHA_PRIMAL,
    BETA_MAX,
    BETA_MIN,
    DELTA,
    EPSILON,
    length,
    lengths_and_gain,
    number,
)

LINEARISED = "π Δs + s Δπ"
SYMBOLS = "s slack, π multiplier, n products, ρ gap, y all variables. Sections are the paper's."
AFFINE_GAP = "ρ<sub>af</sub>"


def formula(frame: Frame, recording: Recording) -> str:
    lines = "".join(
        f"<dt>{meaning}</dt><dd>{equation}</dd>"
        for meaning, equation in (*_lines(frame, recording), *_blockers(frame, recording))
    )
    return f"{lines}<dt>{SYMBOLS}</dt>"


def _lines(frame: Frame, recording: Recording) -> list[tuple[str, str]]:
    settings, aim, count = recording.settings, frame.aim, len(frame.products)
    gap = number(recording.snapshots[frame.point].measures.gap)
    barrier = frame.barrier
    mu = number(barrier.centring * barrier.gap / max(count, 1))
    mu += f", raised to its floor {number(barrier.mu)}" * barrier.floored
    rule = (
        f"μ = min(({AFFINE_GAP} / ρ)², 0.2) {AFFINE_GAP} / n = "
        f"{number(barrier.centring, 2)} × {number(barrier.gap)} / {count} = {mu}"
    )
    if aim and frame.beat is Beat.TRIAL:
        low, high = (number(edge, 2) for edge in settings.band(frame.barrier.mu))
        clipped = f"ṽ clipped to [{BETA_MIN} μ, {BETA_MAX} μ] = [{low}, {high}]"
        chained = [("μ again, from the step now reached (chained reading)", rule)]
        return [
            *chained * (settings.is_chained and aim.number > 1),
            (
                "Trial step (section 3.2.2)",
                f"α̃ = min(α + {DELTA}, 1) = min({length(aim.before.length)} + {aim.delta:.2g}, 1)"
                f" = {length(min(aim.alphas))}",
            ),
            ("Trial products", "ṽ = (s + α̃<sub>p</sub> Δs)(π + α̃<sub>d</sub> Δπ)"),
            ("Targets", "v<sup>t</sup> = " + _targets(recording, clipped)),
        ]
    if aim:
        before, after, gain = lengths_and_gain(
            aim.before.length, frame.reach.length, settings.epsilon
        )
        return [
            ("Corrector (section 3.2.2)", f"{LINEARISED} = v<sup>t</sup> − ṽ, all other rows 0"),
            ("New direction", "Δy ← Δy + Δy<sub>co</sub>"),
            (
                f"Gain, against {EPSILON} = {settings.epsilon:g}",
                f"min({ALPHA_PRIMAL}, {ALPHA_DUAL}) − before = {after} − {before} = {gain}",
            ),
        ]
    return {
        Beat.START: [
            ("Slack and multiplier", "s = distance to the limit > 0,  π > 0"),
            ("Complementarity gap", f"ρ = Σ s π = {gap}"),
        ],
        Beat.NEWTON: [
            ("Barrier parameter", f"μ = 0.2 ρ / n = 0.2 × {gap} / {count} = {mu}"),
            ("Newton's equation", f"{LINEARISED} = μ − s π"),
        ],
        Beat.PREDICTOR: [
            ("Affine direction (section 3.2.1)", f"{LINEARISED} = −s π"),
            (
                "Gap after it",
                f"{AFFINE_GAP} = Σ (s + {ALPHA_PRIMAL} Δs)(π + {ALPHA_DUAL} Δπ) = "
                f"{number(frame.barrier.gap)}, from ρ = {gap}",
            ),
            ("Barrier parameter", rule),
        ],
        Beat.MEHROTRA: [
            ("Mehrotra's corrector", f"{LINEARISED} = μ − s π − Δs<sub>af</sub> Δπ<sub>af</sub>"),
            ("Barrier parameter", f"μ = {mu}"),
        ],
        Beat.UPDATE: [
            ("Primal update", f"(x, s) ← (x, s) + {length(frame.reach.primal)} (Δx, Δs)"),
            ("Dual update", f"(λ, π) ← (λ, π) + {length(frame.reach.dual)} (Δλ, Δπ)"),
            ("Complementarity gap", f"ρ = Σ s π = {gap}"),
        ],
    }[frame.beat]


def _blockers(frame: Frame, recording: Recording) -> list[tuple[str, str]]:
    reach, limits = frame.reach, recording.subject.limits
    blocked = [
        f"{name} = {length(alpha)}: {limits[index].name}"
        for name, alpha, index in (
            (ALPHA_PRIMAL, reach.primal, reach.primal_blocker),
            (ALPHA_DUAL, reach.dual, reach.dual_blocker),
        )
        if index is not None
    ]
    return [("What blocks each step", "<br>".join(blocked))] * bool(blocked)


def _targets(recording: Recording, clipped: str) -> str:
    if recording.settings.target_rule:
        return "your own rule's"
    return clipped + f", but at least ṽ − {BETA_MAX} μ" * (recording.settings.method == "hybrid")
