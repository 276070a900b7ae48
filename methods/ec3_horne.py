"""Each storey's alpha_cr from its drift (Horne; EN 1993-1-1:2005, Eq. 5.2)."""

import numpy as np
from numpy.typing import ArrayLike

from sidesway.methods.aisc_storey import sway_factor
from sidesway.methods.case import Case
from sidesway.methods.outcome import Note, Outcome, not_applicable, storey_outcome
from sidesway.model.frames import Array, Mask, Role

STEEPEST_ROOF = np.radians(26)
BEAM_COMPRESSION = 0.09


def alpha_cr(shear: ArrayLike, load: ArrayLike, height: ArrayLike, drift: ArrayLike) -> Array:
    """Eq. 5.2, from the storey's horizontal and vertical loads and its first-order drift."""
    return np.divide(shear, load) * np.divide(height, drift)


def broken_limits(case: Case) -> dict[Note, Mask]:
    """The storeys, by combination, under a roof steeper than 26° or a beam at 9% of its Euler load."""
    assert case.frame is not None
    structure, girders = case.frame.structure, case.girders
    mesh = structure.mesh
    storey_at = np.full(len(mesh.xy), -1)
    storey_at[structure.column_nodes[:, 1]] = case.storeys.of_column
    under = storey_at[girders.node][:, None] == np.arange(len(case.storeys.height))
    sloping = (mesh.role == Role.BEAM) & (np.abs(mesh.direction[:, 1]) > np.sin(STEEPEST_ROOF))
    steep = structure.spans.greatest(sloping.astype(float))[girders.span] @ under > 0
    return {
        Note.STEEP_ROOF: np.broadcast_to(steep, case.other_load.shape),
        Note.BEAM_COMPRESSION: (girders.compression >= BEAM_COMPRESSION).astype(float) @ under > 0,
    }


def apply(case: Case) -> Outcome:
    if case.frame is None:
        return not_applicable(case, Note.NEEDS_FRAME)
    warnings = {note: mask[:, case.storeys.of_column] for note, mask in case.once(broken_limits).items()}
    return storey_outcome(case, case.once(sway_factor), warnings=warnings)
