"""The order of the Newton matrix's rows and columns, chosen once a problem to keep factors sparse.

An equality has a zero on the diagonal, so it cannot be a pivot alone. Each is paired with a
variable that it depends on strongly; the two are eliminated together, with their rows swapped.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array, csr_array, eye_array, hstack
from scipy.sparse.csgraph import min_weight_full_bipartite_matching
from scipy.sparse.linalg import spilu

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.sparse import Pattern

UNPAIRED_COST = 1e4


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
    """Pairs whose Jacobian entries have the largest product. What is left is its own partner."""
    count, variable_count = equalities.shape
    costs = csr_array((jacobian, (equalities.rows, equalities.columns)), equalities.shape)
    costs.eliminate_zeros()
    # Whole numbers, because rounding errors can make the matching algorithm cycle.
    costs.data = UNPAIRED_COST / 2 - np.round(np.log2(np.abs(np.nan_to_num(costs.data, nan=1.0))))
    choices = hstack([costs, UNPAIRED_COST * eye_array(count, format="csr")], format="csr")
    equality, chosen = min_weight_full_bipartite_matching(choices)
    partner = np.arange(variable_count + count)
    partner[variable_count + equality], partner[chosen] = chosen, variable_count + equality
    return partner


def _minimum_degree(rows: Ints, columns: Ints, size: int) -> Ints:
    """Each node's turn. SciPy gives the ordering only with factors, so ask for the cheapest."""
    graph = csc_array((np.ones(len(rows)), (rows, columns)), (size, size))
    dominant = graph + len(rows) * 1e3 * eye_array(size, format="csc")
    options = {"SymmetricMode": True}
    return spilu(
        dominant, permc_spec="MMD_AT_PLUS_A", relax=1, panel_size=1, options=options
    ).perm_c
