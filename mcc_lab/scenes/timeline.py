"""Frames as ticks on the player's timeline."""

from mcc_lab.player.document import Tick
from mcc_lab.runs.frames import Beat, Frame, Side
from mcc_lab.runs.recording import Recording
from mcc_lab.words.narration import beat_name

UPDATE_RANK = 99
RANKS = {Beat.NEWTON: 0, Beat.PREDICTOR: 0, Beat.MEHROTRA: 1}
MARKS = {
    Beat.START: "●",
    Beat.NEWTON: "N",
    Beat.PREDICTOR: "P",
    Beat.MEHROTRA: "M",
    Beat.UPDATE: "→",
}


def rank(frame: Frame) -> int:
    """Orders the beats of any method within an iteration."""
    if frame.aim:
        return 2 * frame.aim.number + (frame.beat is Beat.CORRECTOR)
    return RANKS.get(frame.beat, UPDATE_RANK)


def tick(frame: Frame) -> Tick:
    rejected = not frame.accepted and frame.beat is Beat.CORRECTOR
    if frame.aim:
        mark = "✗" if rejected else "✓" if frame.beat is Beat.CORRECTOR else str(frame.aim.number)
    else:
        mark = MARKS[frame.beat]
    name = beat_name(frame) + ", rejected" * rejected
    return Tick(frame.key, frame.iteration, mark, name, "rejected" if rejected else frame.beat)


def opening_frame(recording: Recording) -> Frame:
    """An early trial point that shows the idea: some outliers, a few negative, and a real gain."""

    def appeal(index: int) -> tuple[bool, bool, bool, int]:
        frame = recording.frames[index]
        early_trial = frame.beat is Beat.TRIAL and frame.point < 5
        works = frame.count(Side.NEGATIVE) > 0 and frame.gain >= 0.1
        legible = frame.share_inside >= 0.5 and frame.count(Side.ABOVE) > 0
        first = frame.aim is not None and frame.aim.number == 1
        return (
            early_trial,
            early_trial and works,
            early_trial and legible and first,
            -abs(index - 1),
        )

    return recording.frames[max(range(len(recording.frames)), key=appeal)]
