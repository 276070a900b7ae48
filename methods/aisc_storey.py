"""The storey stiffness and storey buckling methods of the AISC 360 Commentary to Appendix 7.

Where a storey's columns differ in length, each load counts as P/L.
"""

import numpy as np
from numpy.typing import ArrayLike

from sidesway.methods import aisc_chart
from sidesway.methods.case import Case
from sidesway.methods.outcome import Note, Outcome, bracing_warning, not_applicable, ratio, storey_outcome
from sidesway.model.frames import Array

_BUCKLING_LIMIT = np.sqrt(5 / 8)


def r_m(p_moment_frame: ArrayLike, p_story: ArrayLike) -> Array:
    """Eq. C-A-7-6, from the load on the moment-frame columns and on the whole storey."""
    return 1 - 0.15 * np.clip(np.divide(p_moment_frame, p_story), 0, 1)


def stiffness_limit(p_euler: ArrayLike, length: ArrayLike, drift: ArrayLike, column_shear: ArrayLike) -> Array:
    """The lower limit in Eq. C-A-7-5; NaN for a column whose shear does not resist the drift."""
    return np.sqrt(ratio(np.multiply(p_euler, drift), 1.7 * np.multiply(column_shear, length)))


def storey_stiffness_k(
    p_euler: ArrayLike, p_r: ArrayLike, p_story: ArrayLike, r_m: ArrayLike, sway_stiffness: ArrayLike
) -> Array:
    """Eq. C-A-7-5 before its limit. `sway_stiffness` is H L over the first-order drift."""
    return np.sqrt(np.divide(p_story, np.multiply(r_m, p_r)) * np.divide(p_euler, sway_stiffness))


def storey_buckling_k(p_euler: ArrayLike, p_r: ArrayLike, k_chart: ArrayLike, p_story: ArrayLike) -> Array:
    """Eq. C-A-7-8 with its limit, for the sway-resisting columns of one storey along the last axis."""
    p_euler, k_chart = np.broadcast_arrays(np.atleast_1d(p_euler), np.asarray(k_chart, float))
    capacity = (p_euler / k_chart**2).sum(axis=-1, keepdims=True)
    return np.maximum(np.sqrt(p_euler / p_r * p_story / capacity), _BUCKLING_LIMIT * k_chart)


def sway_factor(case: Case) -> Array:
    """Each storey's first-order stiffness over the sum of its P/L."""
    assert case.frame is not None
    return np.where(
        case.storeys.held, np.nan, ratio(ratio(case.storey_load, case.frame.sway.drift), case.storey_demand)
    )


def storey_r_m(case: Case) -> Array:
    framed = case.storey_sum(case.axial * (case.sway & ~case.leaning & ~case.wall))
    return r_m(framed, np.where(case.storey_load > 0, case.storey_load, np.nan))


def _limited(case: Case, factor: Array, limit: Array) -> dict[Note, np.ndarray]:
    return {Note.LOWER_LIMIT: limit > case.length_factor(case.column_factor(factor))}


def by_stiffness(case: Case) -> Outcome:
    if case.frame is None:
        return not_applicable(case, Note.NEEDS_FRAME)
    sway, reduction = case.frame.sway, case.once(storey_r_m)
    factor = reduction * case.once(sway_factor)
    limit = stiffness_limit(case.euler, case.length, sway.column_drift, sway.column_shear)
    return storey_outcome(case, factor, limit, _limited(case, factor, limit), {"limit": limit}, {"r_m": reduction})


def by_buckling(case: Case) -> Outcome:
    if not case.sway.any():
        return not_applicable(case, Note.SWAY_ONLY)
    k_chart = np.where(case.wall, np.inf, case.once(aisc_chart.chart_k, True))
    capacity = case.storey_sum(case.euler / k_chart**2 / case.length) + case.bracing
    factor = ratio(capacity, case.storey_demand)
    limit = np.where(np.isinf(k_chart), np.nan, _BUCKLING_LIMIT * k_chart)
    warnings = _limited(case, factor, limit) | bracing_warning(case)
    return storey_outcome(case, factor, limit, warnings, {"limit": limit})
