"""Branch flows and their exact derivatives.

Every flow at a branch end (P, Q, the squared current) has the same form in the branch's five
quantities θf, θt, Vf, Vt and tap ratio r. With δ = θf − θt − shift:

    [a·(Vf/r)² + b·Vt² + (Vf/r)·Vt·(c·cos δ + d·sin δ)] / rᵏ

So one set of derivatives serves them all, and a flow is only its coefficients (a, b, c, d, k).
"""

from functools import cached_property

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.network.columns import Branch


def power_forms(branch: Floats) -> Floats:
    """P_from, Q_from, P_to, Q_to into the branch; shape (4 flows, 5 coefficients, branches)."""
    series = 1 / (branch[:, Branch.BR_R] + 1j * branch[:, Branch.BR_X])
    g, b, zero = series.real, series.imag, np.zeros(len(branch))
    charged = b + branch[:, Branch.BR_B] / 2
    return np.array(
        [
            [g, zero, -g, -b, zero],
            [-charged, zero, b, -g, zero],
            [zero, g, -g, b, zero],
            [zero, -charged, b, g, zero],
        ]
    )


def current_forms(branch: Floats) -> Floats:
    """|I_from|² and |I_to|². The from end's current passes through the tap, hence k = 2."""
    series = 1 / (branch[:, Branch.BR_R] + 1j * branch[:, Branch.BR_X])
    own = series + 0.5j * branch[:, Branch.BR_B]
    near, far, cross = np.abs(own) ** 2, np.abs(series) ** 2, -2 * own * series.conj()
    zero = np.zeros(len(branch))
    return np.array(
        [[near, far, cross.real, -cross.imag, zero + 2], [far, near, cross.real, cross.imag, zero]]
    )


class Flows:
    """Forms evaluated at one point. Arrays have a row a form and a column a branch."""

    def __init__(self, forms: Floats, local: Floats, shift: Floats, with_ratio: bool) -> None:
        """`local` holds θf, θt, Vf, Vt and r. Derivatives by r are left out unless `with_ratio`."""
        self._with_ratio = with_ratio
        a, b, c, d, self._k = forms.transpose(1, 0, 2)
        angle_from, angle_to, self._from, self._to, self._ratio = local
        inner, delta = self._from / self._ratio, angle_from - angle_to - shift
        both = inner * self._to
        cosine, sine = both * np.cos(delta), both * np.sin(delta)
        # The form's three summands, and the last one's derivative with respect to δ.
        parts = np.array(
            [a * inner**2, b * self._to**2, c * cosine + d * sine, d * cosine - c * sine]
        )
        self._parts = parts / self._ratio**self._k if self._k.any() else parts
        self.values = self._parts[:3].sum(axis=0)

    @cached_property
    def gradients(self) -> Floats:
        """Shape (4 or 5 quantities, forms, branches)."""
        near, far, cross, turn = self._parts
        rows = [turn, -turn, (2 * near + cross) / self._from, (2 * far + cross) / self._to]
        if self._with_ratio:
            rows.append(-(2 * near + cross + self._k * self.values) / self._ratio)
        return np.array(rows)

    def hessian(self, weights: Floats) -> Floats:
        """Of the weighted sum of each branch's forms; shape (4 or 5, 4 or 5, branches)."""
        weighted = self._parts * weights
        near, far, cross, turn = weighted.sum(axis=1)
        turn_from, turn_to = turn / self._from, turn / self._to
        mixed = cross / (self._from * self._to)
        rows = [
            [-cross, cross, turn_from, turn_to],
            [cross, -cross, -turn_from, -turn_to],
            [turn_from, -turn_from, 2 * near / self._from**2, mixed],
            [turn_to, -turn_to, mixed, 2 * far / self._to**2],
        ]
        if self._with_ratio:
            # Each summand is a power of r, so differentiating brings down its exponent.
            exponents = -np.array([2 + self._k, self._k, 1 + self._k, 1 + self._k])
            near, far, cross, turn = (weighted * exponents).sum(axis=1) / self._ratio
            last = [turn, -turn, (2 * near + cross) / self._from, (2 * far + cross) / self._to]
            twice = (weighted * exponents * (exponents - 1))[:3].sum(axis=(0, 1)) / self._ratio**2
            rows = [[*row, entry] for row, entry in zip(rows, last, strict=True)] + [[*last, twice]]
        return np.array(rows)
