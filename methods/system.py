"""K from the eigenvalue buckling analysis of the whole frame."""

import numpy as np

from sidesway.methods.case import Case
from sidesway.methods.outcome import Note, Outcome, not_applicable, outcome


def apply(case: Case) -> Outcome:
    if case.frame is None:
        return not_applicable(case, Note.NEEDS_FRAME)
    k = case.length_factor(case.frame.buckling.frame_factor[:, None])
    return outcome(case, k, {Note.NO_COMPRESSION: case.axial <= 0, Note.NOTHING_BUCKLES: np.isnan(k)})
