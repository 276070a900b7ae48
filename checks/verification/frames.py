"""Frames built in code, for cases that have no workbook."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from sidesway.checks.analysis import Analysis, analyse_group
from sidesway.methods.analysis.loaded import LoadedFrame
from sidesway.model.frames import (
    HELD,
    RIGID,
    Connection,
    Frame,
    Loading,
    Member,
    NominalBase,
    Point,
    PointLoad,
    Role,
    Support,
)
from sidesway.model.project import Code, Project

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


def point(x: float, y: float) -> Point:
    return Point(x, y, f"{x:.3g}", f"{y:.3g}")


def free_frame(
    members: Sequence[Member], supports: Sequence[Support], loads: Mapping[Point, tuple[float, float]]
) -> Frame:
    """A sway frame with no floors. `loads` are down and across."""
    loading = Loading(points=tuple(PointLoad(where, *load) for where, load in loads.items()))
    return Frame("F1", True, tuple(members), tuple(supports), {"ULS": loading}, rigid_floors=False)


def analyse(frame: Frame, axial: bool = False, code: Code = Code.AISC_22_LRFD) -> Analysis:
    return next(analyse_group((frame,), Project(code, axial_deformation=axial)))


def load(frame: Frame, axial: bool = False) -> LoadedFrame:
    return LoadedFrame.of((frame,), Project(Code.AISC_22_LRFD, axial_deformation=axial))


def critical_factor(frame: Frame, axial: bool = False) -> float:
    return float(load(frame, axial).buckling.critical_factor[0])
