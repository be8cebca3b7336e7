"""The problem of section 2: min f(x) subject to g(x) = 0 and lower ≤ h(x) ≤ upper."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from mcc_core.arrays import Floats, freeze_arrays
from mcc_core.ipm.kkt import KktAssembly
from mcc_core.ipm.limits import Limits
from mcc_core.ipm.sparse import Pattern


@dataclass(frozen=True, eq=False)
class Evaluation:
    """f, g and h at one x, with first derivatives. Jacobians are values on their patterns."""

    objective: float
    gradient: Floats
    equalities: Floats
    equality_jacobian: Floats
    inequalities: Floats
    inequality_jacobian: Floats

    def __post_init__(self) -> None:
        freeze_arrays(self)


@dataclass(frozen=True, eq=False)
class Problem:
    """Bounds on variables are rows of h, as in the paper.

    `hessian(x, u, v)` gives the Hessian of f + uᵀg + vᵀh on `hessian_pattern`, both triangles.
    `calm_start()` gives a second start, which the hybrid may prefer.
    """

    start: Floats
    lower: Floats
    upper: Floats
    evaluate: Callable[[Floats], Evaluation]
    hessian: Callable[[Floats, Floats, Floats], Floats]
    equality_pattern: Pattern
    inequality_pattern: Pattern
    hessian_pattern: Pattern
    calm_start: Callable[[], Floats] | None = None

    @cached_property
    def limits(self) -> Limits:
        return Limits.between(self.lower, self.upper)

    @cached_property
    def limit_spans(self) -> Floats:
        """For each limit, the width of its row's range."""
        return (self.upper - self.lower)[self.limits.row]

    @cached_property
    def kkt(self) -> KktAssembly:
        return KktAssembly(
            self.hessian_pattern,
            self.equality_pattern,
            self.inequality_pattern,
            self.evaluate(self.start).equality_jacobian,
        )
