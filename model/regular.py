"""A rectangular frame from plain numbers."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from sidesway.model.frames import HELD, RIGID, Connection, Frame, Loading, Member, NominalBase, Point, Role, Support

STEEL = 200e9


def regular_frame(
    heights: Sequence[float],
    bays: Sequence[float],
    columns: ArrayLike,
    beams: ArrayLike,
    forces: ArrayLike,
    *,
    sway: bool = True,
    base: float | NominalBase = HELD,
    modulus: float = STEEL,
    areas: tuple[float | None, float | None] = (None, None),
    column_ends: Connection = RIGID,
    beam_ends: tuple[Connection, Connection] = (RIGID, RIGID),
    wall_at: int | None = None,
    leaning: Sequence[float] = (),
) -> Frame:
    """`columns` and `beams` are I, and `forces` the columns' compressions, by storey and then from the left."""
    xs, ys = np.cumsum([0.0, *bays]).tolist(), np.cumsum([0.0, *heights]).tolist()
    points = [
        [Point(x, y, chr(ord("A") + i), f"L{j}" if j else "Base") for i, x in enumerate(xs)] for j, y in enumerate(ys)
    ]
    column_i, beam_i = (
        np.broadcast_to(values, (len(heights), count)).tolist()
        for values, count in ((columns, len(xs)), (beams, len(bays)))
    )
    members = [
        Member(
            Role.WALL if i == wall_at else Role.COLUMN,
            f"C{j + 1}-{i + 1}",
            points[j][i],
            points[j + 1][i],
            modulus,
            inertia,
            areas[0],
            column_ends,
            column_ends,
        )
        for j, row in enumerate(column_i)
        for i, inertia in enumerate(row)
    ]
    members += [
        Member(
            Role.BEAM,
            f"B{j + 1}-{i + 1}",
            points[j + 1][i],
            points[j + 1][i + 1],
            modulus,
            inertia,
            areas[1],
            *beam_ends,
        )
        for j, row in enumerate(beam_i)
        for i, inertia in enumerate(row)
    ]
    axial = np.append(np.broadcast_to(forces, (len(heights), len(xs))), np.zeros(len(heights) * len(bays)))
    loading = Loading(axial, leaning=dict(zip(ys[1:], leaning, strict=False)))
    return Frame(
        "F1", sway, tuple(members), tuple(Support(point, rotation=base) for point in points[0]), {"ULS": loading}
    )
