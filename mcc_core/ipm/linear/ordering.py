"""The order of the Newton matrix's rows and columns, chosen once a problem to keep factors sparse.

An equality has a zero on the diagonal, so it cannot be a pivot alone. Each is paired with a
variable that it depends on strongly; the two are eliminated together, with their rows swapped.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.linalg import spilu

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.linear.sparse import Pattern


@dataclass(frozen=True, eq=False)
class Ordering:
    rows: Ints
    columns: Ints


def sparse_ordering(matrix: Pattern, equalities: Pattern, jacobian: Floats) -> Ordering:
    partner = _partners(equalities, jacobian)
    pair = np.unique(np.minimum(partner, np.arange(len(partner))), return_inverse=True)[1]
    turn = _minimum_degree(pair[matrix.rows], pair[matrix.columns], int(pair.max(initial=-1)) + 1)
    columns = np.argsort(turn[pair], kind="stable")
    return Ordering(partner[columns], columns)


def _partners(equalities: Pattern, jacobian: Floats) -> Ints:
    """Each equality bids for its strongest free variable, which takes the strongest bid.

    The losers bid again. Whatever is left in the end is its own partner.
    """
    count, variable_count = equalities.shape
    summed = coo_array((jacobian, (equalities.rows, equalities.columns)), equalities.shape)
    summed = summed.tocsr().tocoo()
    strongest_first = np.argsort(-np.abs(summed.data), kind="stable")[
        : np.count_nonzero(summed.data)
    ]
    equality, variable = variable_count + summed.row[strongest_first], summed.col[strongest_first]
    partner = np.arange(variable_count + count)
    while len(equality):
        bids = np.sort(np.unique(equality, return_index=True)[1])
        won = bids[np.unique(variable[bids], return_index=True)[1]]
        partner[equality[won]], partner[variable[won]] = variable[won], equality[won]
        free = (partner[equality] == equality) & (partner[variable] == variable)
        equality, variable = equality[free], variable[free]
    return partner


def _minimum_degree(rows: Ints, columns: Ints, size: int) -> Ints:
    """Each node's turn. SciPy gives the ordering only with factors, so ask for the cheapest."""
    diagonal = np.arange(size)
    places = tuple(np.concatenate([each, diagonal], dtype=np.int32) for each in (rows, columns))
    dominant = np.concatenate([np.ones(len(rows)), np.full(size, 1e6 * len(rows))])
    graph, options = csc_array((dominant, places), (size, size)), {"SymmetricMode": True}
    return spilu(graph, permc_spec="MMD_AT_PLUS_A", relax=1, panel_size=1, options=options).perm_c
