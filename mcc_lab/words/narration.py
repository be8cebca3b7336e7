"""One or two sentences for each frame, from its own numbers."""

from html import escape

from mcc_core.ipm.move import StopReason
from mcc_lab.runs.frames import Aim, Beat, Frame, Side
from mcc_lab.runs.recording import Recording
from mcc_lab.words.extensions import allowance_sentence, safeguard_sentence
from mcc_lab.words.text import (
    ALPHA_DUAL,
    ALPHA_PRIMAL,
    EPSILON,
    counted,
    length,
    lengths_and_gain,
    number,
    quantity,
    tinted,
)

BEAT_NAMES = {
    Beat.START: "Starting point",
    Beat.NEWTON: "Newton step",
    Beat.PREDICTOR: "Predictor",
    Beat.MEHROTRA: "Mehrotra's corrector",
    Beat.TRIAL: "Corrector {} aims",
    Beat.CORRECTOR: "Corrector {} lands",
    Beat.UPDATE: "Step taken",
}


def beat_name(frame: Frame) -> str:
    return BEAT_NAMES[frame.beat].format(frame.aim.number if frame.aim else "")


def narrate(frame: Frame, recording: Recording) -> str:
    if frame is recording.frames[-1]:
        return outcome_sentence(recording)
    if frame.aim and frame.beat is Beat.TRIAL:
        story = _trial(frame, frame.aim, recording)
    elif frame.aim:
        story = _landing(frame, frame.aim, recording)
    else:
        story = _OTHERS[frame.beat](frame, recording)
    extras = [safeguard_sentence(safeguard) for safeguard in frame.safeguards]
    if frame.beat is Beat.PREDICTOR and frame.allowance.automatic:
        extras.append(allowance_sentence(frame.allowance))
    return " ".join([story, *(f"<em>{extra}</em>" for extra in extras)])


def in_brief(frame: Frame, recording: Recording) -> str:
    """One line, for where two runs share the screen."""
    alpha, outcome = f"<b>α = {length(frame.reach.length)}</b>", recording.outcome
    if frame is recording.frames[-1]:
        fate = tinted(outcome.status_words.capitalize(), "good" if outcome.converged else "bad")
        return f"{fate} after {counted(frame.iteration, 'iteration')}."
    if frame.aim and frame.beat is Beat.TRIAL:
        outliers = counted(frame.outside, "outlier")
        return f"Aims at <b>α = {length(min(frame.aim.alphas))}</b>, and finds {outliers} there."
    if frame.aim:
        fate = tinted("kept", "good") if frame.accepted else tinted("rejected", "bad")
        return f"From {length(frame.aim.before.length)} to {alpha}: {fate}."
    gap = number(recording.snapshots[frame.point].measures.gap, 2)
    return {
        Beat.START: f"The gap starts at {gap}.",
        Beat.NEWTON: f"PD aims every product at μ, and reaches {alpha}.",
        Beat.PREDICTOR: f"Aims every product at zero, and reaches {alpha}.",
        Beat.MEHROTRA: f"Mehrotra's corrector aims every product at μ: {alpha}.",
        Beat.UPDATE: f"Steps {alpha}. The gap is now {gap}.",
    }[frame.beat]


def outcome_sentence(recording: Recording) -> str:
    outcome, subject = recording.outcome, recording.subject
    if not outcome.converged:
        findings = " ".join(escape(finding) for finding in recording.findings[:2])
        return f"{tinted('The run failed.', 'bad')} {findings}"
    return (
        f"{tinted('Converged', 'good')} after "
        f"{counted(recording.frames[-1].iteration, 'iteration')} and "
        f"{counted(outcome.work.solves, 'solve')}: "
        f"{quantity(subject.objective_name, outcome.objective, subject.objective_unit)}. "
        "The products have all but vanished, so each limit is either touched or has no price."
    )


def _start(frame: Frame, recording: Recording) -> str:
    opening = f"Each of the {len(frame.products):,} limits has one product, slack × multiplier."
    if frame.spread < 1.001:
        now = f"All start at μ = {number(frame.barrier.mu, 2)}"
    else:
        now = f"The largest starts {number(frame.spread, 2)} times the smallest"
    return f"{opening} {now}, and all must fall to zero without any arriving early."


def _newton(frame: Frame, recording: Recording) -> str:
    rule = "its floor" if frame.barrier.floored else "a fifth of their mean"
    return (
        f"PD aims every product at μ = {number(frame.barrier.mu, 2)}, {rule}, with one Newton "
        f"direction. {_blocked(frame, recording)}"
    )


def _predictor(frame: Frame, recording: Recording) -> str:
    gap = recording.snapshots[frame.point].measures.gap
    left = number(100 * frame.barrier.gap / gap, 2) if gap else "0"
    choice = "is held at its floor," if frame.barrier.floored else "is set to"
    return (
        f"The predictor aims every product at zero. {_blocked(frame, recording)} That would leave "
        f"{left}% of the gap, so μ {choice} {number(frame.barrier.mu, 2)}."
    )


def _mehrotra(frame: Frame, recording: Recording) -> str:
    return (
        "Mehrotra's corrector aims every product at μ and makes up for the predictor's "
        f"second-order error. {_blocked(frame, recording)}"
    )


def _trial(frame: Frame, aim: Aim, recording: Recording) -> str:
    allowed, aimed = length(aim.before.length), length(min(aim.alphas))
    reach = "the full step" if aim.before.length == 1 else f"beyond the {allowed} allowed"
    opening = f"Corrector {aim.number} aims at <b>α = {aimed}</b>, {reach}."
    if recording.settings.is_chained and aim.number > 1:
        opening = f"The band moves to the new μ = {number(frame.barrier.mu, 2)}. {opening}"
    if not len(aim.moved):
        return (
            f"{opening} No product needs a new target there, so the direction will hardly change."
        )
    outside, negative = frame.outside, frame.count(Side.NEGATIVE)
    which = f", {'all' if negative == outside else f'{negative:,}'} of them negative"
    which = "; it is negative" if outside == 1 else which
    pulled = (
        "Each gets a target on its edge."
        if len(aim.moved) == outside
        else f"The rule gives {counted(len(aim.moved), 'product')} a target."
    )
    return (
        f"{opening} At that trial point, <b>{counted(outside, 'product')}</b> would lie outside "
        "the band"
        f"{which * bool(negative)}. {pulled}"
    )


def _landing(frame: Frame, aim: Aim, recording: Recording) -> str:
    gain, epsilon = frame.gain, recording.settings.epsilon
    before, after, gained = lengths_and_gain(aim.before.length, frame.reach.length, epsilon)
    if gain:
        change = (
            f"The step {'grows' if gain > 0 else 'shrinks'} from {before} to <b>α = {after}</b>"
        )
    else:
        change = f"The step stays at <b>α = {length(frame.reach.length)}</b>"
    kept, threshold = tinted("kept", "good"), f"{EPSILON}\u00a0=\u00a0{epsilon:g}"
    if gain >= epsilon:
        verdict = f"The gain, {gained}, reaches {threshold}, so it is {kept}."
    elif not frame.accepted and gain < 0:
        verdict = f"So it is {tinted('rejected', 'bad')}."
    elif not frame.accepted:
        verdict = f"The gain, {gained}, is under {threshold}: {tinted('rejected', 'bad')}."
    elif recording.settings.method == "mcc" and aim.number == 1:
        verdict = f"That gains less than {threshold}, but the first corrector is always {kept}."
    else:
        verdict = f"That gains less than {threshold}, but it does no harm and is {kept}."
    pulled = f"Corrector {aim.number} brings {counted(frame.count(Side.PULLED_IN), 'outlier')}"
    return f"{pulled} into the band. {change}. {verdict}"


def _update(frame: Frame, recording: Recording) -> str:
    before, after = (recording.snapshots[frame.point + step].measures.gap for step in (-1, 0))
    reasons = {
        None: "",
        StopReason.FULL_STEP: "The step is full, so the correctors stop. ",
        StopReason.SMALL_GAIN: f"The last gain was under {EPSILON}, so the correctors stop. ",
        StopReason.LIMIT_REACHED: f"The limit of K = {frame.allowance.count} is reached. ",
    }
    return (
        f"{reasons[frame.stop]}The point moves with {ALPHA_PRIMAL} = "
        f"<b>{length(frame.reach.primal)}</b> and {ALPHA_DUAL} = <b>{length(frame.reach.dual)}</b>"
        f". The gap {'falls' if after < before else 'rises'} from {number(before, 2)} to "
        f"{number(after, 2)}, with {frame.share_inside:.0%} of the products in the band."
    )


def _blocked(frame: Frame, recording: Recording) -> str:
    if frame.reach.blocker is None:
        return f"Nothing blocks it: <b>α = {length(frame.reach.length)}</b>."
    name = recording.subject.limits[frame.reach.blocker].name
    part = "slack" if frame.reach.blocked_by_slack else "multiplier"
    return f"It stops at <b>α = {length(frame.reach.length)}</b>, blocked by the {part} of {name}."


_OTHERS = {
    Beat.START: _start,
    Beat.NEWTON: _newton,
    Beat.PREDICTOR: _predictor,
    Beat.MEHROTRA: _mehrotra,
    Beat.UPDATE: _update,
}
