"""What a method proposes: one record for each solve with the factorised matrix."""

from dataclasses import dataclass, field
from enum import StrEnum

from mcc_core.arrays import Floats
from mcc_core.ipm.allowance import Allowance
from mcc_core.ipm.barrier import Barrier
from mcc_core.ipm.hybrid.safeguard import Safeguard
from mcc_core.ipm.step import Step


class MoveKind(StrEnum):
    NONE = "none"
    NEWTON = "newton"
    AFFINE = "affine"
    MEHROTRA = "mehrotra"
    CENTRALITY = "centrality"


class StopReason(StrEnum):
    """Why no further centrality corrector is computed."""

    FULL_STEP = "full_step"
    SMALL_GAIN = "small_gain"
    LIMIT_REACHED = "limit_reached"


@dataclass(frozen=True, eq=False)
class Correction:
    """One centrality corrector's aim (section 3.2.2). `before` is the step it sets out to beat."""

    number: int
    before: Step
    delta: float
    trial_alphas: tuple[float, float]
    trial_products: Floats
    targets: Floats

    def __post_init__(self) -> None:
        self.trial_products.setflags(write=False)
        self.targets.setflags(write=False)


@dataclass(frozen=True, eq=False)
class Move:
    kind: MoveKind
    barrier: Barrier
    step: Step
    accepted: bool = True
    correction: Correction | None = None
    allowance: Allowance = field(default_factory=Allowance)
    stop: StopReason | None = None
    safeguards: tuple[Safeguard, ...] = ()
    gain: float = 0.0  # Of a centrality corrector, as the reading counts it.
