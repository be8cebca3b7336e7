"""Cost coefficients that the user types, whatever kind of cost the file has, if any."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.network.columns import Bus, Cost, CostModel, Gen
from mcc_core.network.network import Network

QUADRATIC_TERMS = 3


def coefficient_of(network: Network, generator: int, power: int) -> float | None:
    """What an edit of this coefficient would replace."""
    if network.gencost is None:
        return None
    return float(_polynomial(network.gencost[generator])[power])


def with_typed_costs(network: Network, typed: Mapping[tuple[int, int], float]) -> Network:
    """`typed` has coefficients by (generator's row, power of P). Assumptions become notices."""
    if not typed:
        return network
    given = np.zeros((len(network.gen), Cost.COST)) if network.gencost is None else network.gencost
    table = np.pad(given, ((0, 0), (0, max(Cost.COST + QUADRATIC_TERMS - given.shape[1], 0))))
    rows = sorted({row for row, _ in typed})
    notices = [
        f"The piecewise-linear cost of generator {row + 1} was replaced by the straight line "
        "between its first and last points, so that its coefficients could be edited."
        for row in rows
        if table[row, Cost.MODEL] == CostModel.PW_LINEAR
    ]
    for row in rows:
        terms = [typed.get((row, power), old) for power, old in enumerate(_polynomial(table[row]))]
        table[row, Cost.MODEL], table[row, Cost.NCOST :] = CostModel.POLYNOMIAL, 0
        table[row, Cost.NCOST : Cost.COST + len(terms)] = len(terms), *terms[::-1]
    if network.gencost is None:
        notices += _price_the_others(network, table, rows)
    return replace(
        network, gencost=table, unmatched_gencost=None, notices=(*network.notices, *notices)
    )


def _polynomial(row: Floats) -> Floats:
    """Three coefficients or more, the constant first. A piecewise-linear cost gives its chord."""
    # The reader has not checked the row of a generator that is off.
    values, count = row[Cost.COST :], int(np.clip(row[Cost.NCOST], 0, len(row)))
    terms = values[:count][::-1]
    if row[Cost.MODEL] == CostModel.PW_LINEAR:
        count = min(count, len(values) // 2)
        power, cost = values[: 2 * count].reshape(-1, 2).T
        terms = np.zeros(0)
        if count > 1 and power[-1] > power[0]:
            slope = (cost[-1] - cost[0]) / (power[-1] - power[0])
            terms = np.array([cost[0] - slope * power[0], slope])
    return np.pad(terms, (0, max(QUADRATIC_TERMS - len(terms), 0)))


def _price_the_others(network: Network, table: Floats, typed: list[int]) -> list[str]:
    """Left at zero, a generator without a typed cost would supply everything for nothing."""
    others = np.setdiff1d(np.arange(len(table)), typed)
    if not len(others):
        return []
    load = np.abs(network.bus[:, Bus.PD]).sum()
    full_output = network.gen[typed, Gen.PMAX].clip(0, load)
    marginal = 2 * table[typed, Cost.COST] * full_output + table[typed, Cost.COST + 1]
    highest = typed[int(marginal.argmax())]
    table[others] = table[highest]
    table[others, Cost.COST + 2] = 0
    return [
        f"The file has no usable costs, and you have given costs for {len(typed)} of its "
        f"{len(table)} generators. Until you give theirs, the others have the cost curve of "
        f"generator {highest + 1}, the most expensive so far."
    ]
