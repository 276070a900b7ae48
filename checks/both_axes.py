"""A column that stands in two frames at right angles is one member."""

from collections.abc import Sequence

import numpy as np

from sidesway.checks.columns import Column
from sidesway.model.frames import Index


def find_partners(columns: Sequence[Column]) -> tuple[Index, list[Column]]:
    """Each column's place as seen from its other frame, or -1; and the columns that could not be paired for sure.

    A pair has one mark, section and grade and the same two levels, is strong in one frame and weak in the
    other, and is the only such pair. Frames of one group, or of one direction, are parallel.
    """
    partners = np.full(len(columns), -1)
    alike: dict[tuple[object, ...], list[int]] = {}
    if not any(column.member.weak_axis for column in columns):
        return partners, []
    for index, (_, member, bottom, top, _, _) in enumerate(columns):
        section = (member.section.area, member.section.strong) if member.section else None
        steel = member.grade.strength if member.grade else None
        place = "".join(member.mark.casefold().split()), round(bottom.y, 3), round(top.y, 3)
        alike.setdefault((*place, section, steel), []).append(index)
    unsure = []
    for indices in alike.values():
        strong, weak = ([i for i in indices if columns[i].member.weak_axis == axis] for axis in (False, True))
        pairs = [(a, b) for a in strong for b in weak if _may_cross(columns[a], columns[b])]
        if len(pairs) == 1 and len(indices) == 2:
            partners[list(pairs[0])] = pairs[0][::-1]
        elif pairs:
            unsure.append(columns[indices[0]])
    return partners, unsure


def _may_cross(one: Column, other: Column) -> bool:
    first, second = one.frame, other.frame
    parallel = (first.group and first.group == second.group) or (
        first.direction and first.direction == second.direction
    )
    return first is not second and not parallel
