"""Symmetric matrices of the form A' diag(w) A, kept in LAPACK's lower band storage."""

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.linalg import splu

from sidesway.model.frames import Array

_LARGEST_DENSE = 200


class BandAssembler:
    """Builds A' diag(w) A for any weights, from index arrays that are made once."""

    def __init__(self, rows: sparse.csr_array) -> None:
        self.size = rows.shape[1]
        counts = np.diff(rows.indptr)
        row = np.repeat(np.arange(len(counts)), counts)
        left = np.repeat(np.arange(rows.nnz), counts[row])
        starts = np.cumsum(counts[row]) - counts[row]
        right = rows.indptr[row[left]] + np.arange(len(left)) - starts[left]
        lower = rows.indices[left] >= rows.indices[right]
        left, right = left[lower], right[lower]
        column = rows.indices[right].astype(np.intp)
        offset = rows.indices[left] - column
        self.width = int(offset.max(initial=0)) + 1
        self._row, self._value = row[left], rows.data[left] * rows.data[right]
        self._slot = column * self.width + offset
        self._filled = np.unique(self._slot)
        self._j, offset = np.divmod(self._filled, self.width)
        self._i = self._j + offset

    def band(self, weights: Array) -> Array:
        flat = np.bincount(self._slot, self._value * weights[self._row], self.size * self.width)
        return flat.astype(float, copy=False).reshape(self.size, self.width).T

    def cholesky(self, weights: Array) -> Array | None:
        """The lower factor, or None where the matrix is not positive definite."""
        band = self.band(weights)
        if not self.size:
            return band
        factor, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)
        return None if failed else factor

    def negative_eigenvalues(self, weights: Array) -> int:
        """Counted from the pivots of a symmetric factorisation, by Sylvester's law of inertia."""
        if not self.size:
            return 0
        values = self.band(weights).T.ravel()[self._filled]
        if self.size <= _LARGEST_DENSE:
            dense = np.zeros((self.size, self.size), order="F")
            dense[self._i, self._j] = values
            factor, pivots, _ = lapack.dsytrf(dense, lower=1, overwrite_a=1)
            # Each two-by-two pivot has one negative eigenvalue.
            return int(np.count_nonzero(factor.diagonal()[pivots > 0] < 0) + np.count_nonzero(pivots < 0) // 2)
        off = self._i != self._j
        places = np.append(self._i, self._j[off]), np.append(self._j, self._i[off])
        matrix = sparse.csc_array((np.append(values, values[off]), places), (self.size, self.size))
        lu = splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
        return int(np.count_nonzero(lu.U.diagonal() < 0))


def solve(factor: Array, loads: Array) -> Array:
    """Solves for each column of `loads` with a Cholesky factor."""
    return lapack.dpbtrs(factor, loads, lower=1)[0] if loads.size else loads


def half_solve(factor: Array, vectors: Array, transposed: bool) -> Array:
    """Applies the inverse of the lower factor, or of its transpose."""
    if not vectors.size:
        return vectors
    return lapack.dtbtrs(factor, vectors, uplo="L", trans="T" if transposed else "N")[0]
