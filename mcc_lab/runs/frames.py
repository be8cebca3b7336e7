"""A frame is one beat of the show: a state, cut down to what its pictures and words need."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum
from functools import cached_property

import numpy as np

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.allowance import Allowance
from mcc_core.ipm.barrier import Barrier
from mcc_core.ipm.hybrid.safeguard import Safeguard
from mcc_core.ipm.move import MoveKind, StopReason
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.state import Phase, State
from mcc_core.ipm.step import Step

# A full step lands products on the band's edge but for a second-order error. One within this share
# of an edge counts as on it. The solver's targets know no such margin.
EDGE_MARGIN = 0.02


class Beat(StrEnum):
    START = "start"
    NEWTON = "newton"
    PREDICTOR = "predictor"
    MEHROTRA = "mehrotra"
    TRIAL = "trial"
    CORRECTOR = "corrector"
    UPDATE = "update"


class Side(IntEnum):
    """Where a product lies. PULLED_IN was outside at the trial point and is inside now."""

    INSIDE = 0
    PULLED_IN = 1
    ABOVE = 2
    BELOW = 3
    NEGATIVE = 4


BEAT_OF_MOVE = {
    MoveKind.NEWTON: Beat.NEWTON,
    MoveKind.AFFINE: Beat.PREDICTOR,
    MoveKind.MEHROTRA: Beat.MEHROTRA,
    MoveKind.CENTRALITY: Beat.CORRECTOR,
}


@dataclass(frozen=True)
class Reach:
    """A step's lengths and blocking limits, without its vectors."""

    primal: float
    dual: float
    primal_blocker: int | None
    dual_blocker: int | None

    @classmethod
    def of(cls, step: Step) -> "Reach":
        return cls(step.primal, step.dual, step.primal_blocker, step.dual_blocker)

    @property
    def length(self) -> float:
        return min(self.primal, self.dual)

    @property
    def alphas(self) -> tuple[float, float]:
        return self.primal, self.dual

    @property
    def blocked_by_slack(self) -> bool:
        return self.primal_blocker is not None and self.primal <= self.dual

    @property
    def blocker(self) -> int | None:
        """The limit that blocks the shorter step."""
        return self.primal_blocker if self.blocked_by_slack else self.dual_blocker


@dataclass(frozen=True, eq=False)
class Aim:
    """What a centrality corrector sets out to do. `moved` are the products given a new target."""

    number: int
    before: Reach
    delta: float
    alphas: tuple[float, float]
    moved: Ints
    targets: Floats
    sides: Ints  # At its trial point.

    def lengths_compared(self, after: Reach, settings: Settings) -> tuple[int | None, float, float]:
        """Whose growth is the gain (0 for α_p, 1 for α_d, None for the shorter), from and to."""
        if not settings.counts_either_step or settings.common_step:
            return None, self.before.length, after.length
        part = int(after.dual - self.before.dual > after.primal - self.before.primal)
        return part, self.before.alphas[part], after.alphas[part]


@dataclass(frozen=True, eq=False)
class Frame:
    iteration: int
    beat: Beat
    state_index: int
    products: Floats
    sides: Ints
    barrier: Barrier
    reach: Reach
    aim: Aim | None
    gain: float
    accepted: bool
    stop: StopReason | None
    allowance: Allowance
    safeguards: tuple[Safeguard, ...]
    # Δs/s and Δπ/π of its direction; None where that is the last one kept, or there is none.
    rates: tuple[Floats, Floats] | None = None
    first: int = 0  # The iteration at which the run was taken up.

    @property
    def key(self) -> str:
        """Its name in links, such as 3-trial2."""
        return f"{self.iteration}-{self.beat}{self.aim.number if self.aim else ''}"

    @property
    def point(self) -> int:
        """The place, among the run's iterates, of the one that it stands on."""
        return self.iteration - self.first - (self.beat not in (Beat.START, Beat.UPDATE))

    def count(self, *sides: Side) -> int:
        return sum(self.counts[side] for side in sides)

    @cached_property
    def counts(self) -> list[int]:
        return list(np.bincount(self.sides, minlength=len(Side)).tolist())

    @property
    def inside(self) -> int:
        return self.count(Side.INSIDE, Side.PULLED_IN)

    @property
    def outside(self) -> int:
        return len(self.sides) - self.inside

    @property
    def newly_outside(self) -> int:
        """The products that were in the band at the trial point, and have left it."""
        if not self.aim:
            return 0
        return self.outside - int(np.count_nonzero(self.aim.sides)) + self.count(Side.PULLED_IN)

    @property
    def share_inside(self) -> float:
        return self.inside / max(len(self.sides), 1)

    @property
    def spread(self) -> float:
        """The largest product over the smallest positive one."""
        positive = self.products[self.products > 0]
        return float(positive.max()) / float(positive.min()) if len(positive) else 1.0


def frames_of(
    state: State, state_index: int, settings: Settings, first: int = 0
) -> Iterator[Frame]:
    """One frame, or two for a centrality corrector: its trial point, then where it landed."""
    move, products, band = state.move, state.products, settings.band(state.mu)
    at_a_point = state.phase in (Phase.START, Phase.UPDATE)
    frame = Frame(
        iteration=state.iteration,
        beat=Beat(state.phase) if at_a_point else BEAT_OF_MOVE[move.kind],
        state_index=state_index,
        products=single_precision(products),
        sides=_sides(products, band),
        barrier=move.barrier,
        reach=Reach.of(move.step),
        aim=None,
        gain=move.gain,
        accepted=move.accepted,
        stop=move.stop,
        allowance=move.allowance,
        safeguards=move.safeguards,
        rates=None if at_a_point and not move.safeguards else _rates(move.step),
        first=first,
    )
    if correction := move.correction:
        pull = np.abs(correction.targets - correction.trial_products)
        moved = np.flatnonzero(pull > EDGE_MARGIN * np.abs(correction.targets)).astype(np.int32)
        trial_sides = _sides(correction.trial_products, band)
        aim = Aim(
            correction.number,
            Reach.of(correction.before),
            correction.delta,
            correction.trial_alphas,
            moved,
            single_precision(correction.targets[moved]),
            trial_sides,
        )
        yield replace(
            frame,
            beat=Beat.TRIAL,
            products=single_precision(correction.trial_products),
            sides=trial_sides,
            reach=aim.before,
            aim=aim,
            safeguards=(),
            rates=None,
        )
        frame.sides[(frame.sides == Side.INSIDE.value) & (trial_sides != 0)] = Side.PULLED_IN
        frame = replace(frame, aim=aim)
    yield frame


def single_precision(values: Floats) -> Floats:
    """Half the bytes, and still finite when a run diverges."""
    return np.fmax(np.fmin(values, 1e30), -1e30).astype(np.float32)


@np.errstate(all="ignore")
def _rates(step: Step) -> tuple[Floats, Floats]:
    return (
        single_precision(step.direction.slacks / step.origin.slacks),
        single_precision(step.direction.multipliers / step.origin.multipliers),
    )


def _sides(products: Floats, band: tuple[float, float]) -> Ints:
    sides = np.zeros(len(products), dtype=np.uint8)
    sides[products > band[1] * (1 + EDGE_MARGIN)] = Side.ABOVE
    sides[products < band[0] * (1 - EDGE_MARGIN)] = Side.BELOW
    sides[products <= 0] = Side.NEGATIVE
    return sides
