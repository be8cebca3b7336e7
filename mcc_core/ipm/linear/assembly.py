"""Assembly of the reduced Newton matrix [W + shift·I + Jhᵀ D Jh, Jgᵀ; Jg, 0].

Its pattern and ordering are worked out once a problem; an iteration only refills the values.
"""

from copy import copy

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.csgraph import structural_rank

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.linear.ordering import sparse_ordering
from mcc_core.ipm.linear.sparse import Pattern, add_up


class KktAssembly:
    def __init__(
        self, hessian: Pattern, equalities: Pattern, inequalities: Pattern, start_jacobian: Floats
    ) -> None:
        equality_count, variable_count = equalities.shape
        self._size = size = variable_count + equality_count
        self._left, self._right = _pairs_in_a_row(inequalities)
        self._pair_row = inequalities.rows[self._left]

        border = variable_count + equalities.rows
        left, right = inequalities.columns[self._left], inequalities.columns[self._right]
        self._identity = np.ones(variable_count)
        diagonal = np.arange(variable_count)
        rows = np.concatenate([diagonal, hessian.rows, left, border, equalities.columns])
        columns = np.concatenate([diagonal, hessian.columns, right, equalities.columns, border])

        # Most entries share a place with others, and the rest of the work is on the places alone.
        whole = _numbered(rows, columns, size)
        places = Pattern(
            whole.indices, np.repeat(np.arange(size), np.diff(whole.indptr)), whole.shape
        )
        self.ordering = ordering = sparse_ordering(places, equalities, start_jacobian)

        moved = _inverse(ordering.rows)[places.rows], _inverse(ordering.columns)[places.columns]
        self._blank = csc_array((whole.data, moved), shape=whole.shape)
        self._blank.sum_duplicates()
        # Whatever its values, as with more equalities than variables. SuperLU may crash on it.
        self.is_singular = bool(size) and structural_rank(self._blank) < size
        self._slot = _inverse(self._blank.data).astype(np.intp)[whole[rows, columns].ravel()]

    def matrix(
        self,
        hessian: Floats,
        shift: float,
        equalities: Floats,
        inequalities: Floats,
        row_weights: Floats,
    ) -> csc_array:
        """The matrix with rows and columns in `ordering`; D is the diagonal of `row_weights`."""
        barrier = inequalities[self._left] * row_weights[self._pair_row] * inequalities[self._right]
        entries = np.concatenate([shift * self._identity, hessian, barrier, equalities, equalities])
        # A copy shares the pattern, and spares SciPy from checking it again.
        matrix = copy(self._blank)
        matrix.data = add_up(self._slot, entries, len(matrix.data))
        return matrix

    def equality_diagonal(self) -> csc_array:
        """Ones where the matrix has its block of zeros, in the same ordering."""
        places = [
            _inverse(order)[len(self._identity) :]
            for order in (self.ordering.rows, self.ordering.columns)
        ]
        return csc_array((np.ones(len(places[0])), tuple(places)), shape=(self._size, self._size))


def _numbered(rows: Ints, columns: Ints, size: int) -> csc_array:
    """A matrix with an entry at each of these places, which holds its own index."""
    matrix = csc_array((np.ones(len(rows), dtype=bool), (rows, columns)), shape=(size, size))
    matrix.sum_duplicates()
    matrix.data = np.arange(matrix.nnz)
    return matrix


def _inverse(permutation: Ints) -> Ints:
    inverse = np.empty(len(permutation), dtype=np.int32)  # As SuperLU needs.
    inverse[permutation] = np.arange(len(permutation))
    return inverse


def _pairs_in_a_row(pattern: Pattern) -> tuple[Ints, Ints]:
    """Every ordered pair of entries that share a row: the terms of JᵀJ."""
    by_row = np.argsort(pattern.rows, kind="stable")
    row_length = np.bincount(pattern.rows, minlength=pattern.shape[0])
    partners = row_length[pattern.rows]
    left = np.repeat(np.arange(len(partners)), partners)
    within_row = np.arange(len(left)) - np.repeat(np.cumsum(partners) - partners, partners)
    row_start = np.cumsum(row_length) - row_length
    return left, by_row[row_start[pattern.rows[left]] + within_row]
