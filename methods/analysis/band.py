"""Symmetric matrices of the form A' diag(w) A, kept in LAPACK's lower band storage."""

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from sidesway.model.frames import Array, Index


class BandAssembler:
    """Builds A' diag(w) A for any weights, from index arrays that are made once. No entry of A may be stored twice."""

    def __init__(self, rows: sparse.csr_array) -> None:
        self.size = rows.shape[1]
        self._squares = sparse.csc_array((rows.data**2, rows.indices, rows.indptr), rows.shape[::-1])
        row = np.repeat(np.arange(rows.shape[0]), np.diff(rows.indptr))
        # Each entry is paired with itself and with those before it in its row.
        entry, first = np.arange(rows.nnz), rows.indptr[row]
        pairs = entry - first + 1
        left = np.repeat(entry, pairs)
        right = np.arange(len(left)) + np.repeat(first + pairs - np.cumsum(pairs), pairs)
        one, other = rows.indices[left].astype(np.intp), rows.indices[right]
        column, offset = np.minimum(one, other), np.abs(one - other)
        self.width = int(offset.max(initial=0)) + 1
        self._row, self._value = row[left], rows.data[left] * rows.data[right]
        self._slot = column * self.width + offset

    def diagonal(self, weights: Array) -> Array:
        return self._squares @ weights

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
        """By Sylvester's law of inertia: each time Cholesky's method meets a negative pivot, count it and go on."""
        band, count = self.band(weights), 0
        while band.shape[1] and (failed := lapack.dpbtrf(band, lower=1)[1]):
            band, count = _eliminate(band, failed - 1), count + 1
        return count


def _window(band: Array, first: int, last: int) -> tuple[Array, tuple[Index, Index], tuple[Index, Index]]:
    """Rows and columns `first` to `last` as a dense lower triangle, with its entries' places there and in the band."""
    offset, column = np.nonzero(np.add.outer(np.arange(len(band)), np.arange(last - first)) < last - first)
    dense = np.zeros((last - first, last - first))
    dense[offset + column, column] = band[offset, column + first]
    return dense, (offset + column, column), (offset, column)


def _eliminate(band: Array, pivot: int) -> Array:
    """The Schur complement after the positive definite part before `pivot`, and then the pivot itself."""
    first, last = max(pivot - len(band), 0), min(pivot + len(band), band.shape[1])
    rest, in_dense, in_band = _window(band, pivot, last)
    if pivot:
        factor = _window(lapack.dpbtrf(band[:, :pivot], lower=1)[0], first, pivot)[0]
        coupling = _window(band, first, last)[0][pivot - first :, : pivot - first]
        reduced = lapack.dtrtrs(factor, coupling.T, lower=1)[0]
        rest -= reduced.T @ reduced
    rest -= np.outer(rest[:, 0], rest[:, 0]) / min(rest[0, 0], -1e-14 * abs(band[0, pivot]) - 1e-150)
    remaining = band[:, pivot:]
    remaining[in_band] = rest[in_dense]
    return remaining[:, 1:]


def solve(factor: Array, loads: Array) -> Array:
    """Solves for each column of `loads` with a Cholesky factor."""
    return lapack.dpbtrs(factor, loads, lower=1)[0] if loads.size else loads


def half_solve(factor: Array, vectors: Array, transposed: bool) -> Array:
    """Applies the inverse of the lower factor, or of its transpose."""
    if not vectors.size:
        return vectors
    return lapack.dtbtrs(factor, vectors, uplo="L", trans="T" if transposed else "N")[0]
