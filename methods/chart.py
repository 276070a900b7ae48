"""What the methods that read K from a column's two end restraints have in common."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from sidesway.methods.case import Case
from sidesway.methods.outcome import Note, Outcome, outcome
from sidesway.model.frames import Array


def end_weights(g: ArrayLike) -> tuple[Array, Array]:
    """1/(1 + G) and G/(1 + G), with which a formula in G stays finite at 0 and at infinity."""
    g = np.asarray(g, float)
    if not (g >= 0).all():
        raise ValueError("G must lie between 0 (fixed) and infinity (pinned)")
    fixed = 1 / (1 + g)
    return fixed, 1 - fixed


def both_systems(case: Case, value: Callable[[bool], Array]) -> Array:
    """`value(sway)` for each column, as its own frame is declared."""
    if case.sway.all() or not case.sway.any():
        return value(bool(case.sway[0]))
    return np.where(case.sway, value(True), value(False))


def g_factors(case: Case) -> tuple[Array, Array]:
    """G at the bottom and the top."""

    def at(end: int) -> Array:
        return both_systems(case, lambda sway: case.flexibility(sway)[..., end] * (6 if sway else 2))

    return at(0), at(1)


def chart_outcome(case: Case, k: Array, columns: dict[str, Array] | None = None) -> Outcome:
    if columns is None:
        columns = dict(zip(("g_bottom", "g_top"), case.once(g_factors), strict=True))
    k = np.where(case.leaning, 1.0, k)
    return outcome(case, k, {Note.UNRESTRAINED: ~np.isfinite(k)}, columns=columns)
