"""Roots of many equations at once. SciPy's elementwise solver costs more to set up than these do to solve."""

from collections.abc import Callable

import numpy as np

from sidesway.model.frames import Array


def bracketed_root(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """The root between `low` and `high`, by the Illinois method; `high` where the sign does not change."""
    at_low, at_high = function(low), function(high)
    active = at_low * at_high < 0
    for _ in range(100):
        span = np.where(active, at_high - at_low, 1.0)
        trial = np.where(active, high - at_high * (high - low) / span, high)
        value = function(trial)
        crossed = value * at_high < 0
        low, at_low = np.where(crossed, high, low), np.where(crossed, at_high, at_low / 2)
        active = active & (np.abs(trial - low) > 1e-9 * np.abs(trial)) & (value != 0)
        high, at_high = trial, value
        if not active.any():
            break
    return high
