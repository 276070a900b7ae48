"""Bars cut at every joint along them."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from sidesway.inputs.imports.spatial import Bar, Model
from sidesway.model.frames import HELD, Array

TOUCHING = 0.005
# A column may be out of plumb by this share of its length, as in a model with built-in imperfections.
_PLUMB = 0.01


@dataclass(frozen=True, eq=False)
class Piece:
    """The part of a bar from fraction `start` to `end`, between two numbered joints."""

    bar: Bar
    start: float
    end: float
    joints: tuple[int, int]
    vector: Array

    @property
    def length(self) -> float:
        return float(np.sqrt(self.vector @ self.vector))

    @property
    def vertical(self) -> bool:
        return bool(np.hypot(*self.vector[:2]) <= _PLUMB * abs(self.vector[2]))

    def stiffness(self, plane: int, side: int) -> float:
        """Of the connection at the start (0) or the end (1), in the plane of the web (0) or across it (1)."""
        return self.bar.ends[plane][side] if (self.start, self.end)[side] == side else HELD


@dataclass(frozen=True, eq=False)
class Pieces:
    """`joint_of` numbers the model's nodes; those in one place share a number."""

    xyz: Array
    joint_of: dict[str, int]
    pieces: list[Piece]
    supports: dict[int, Array]
    diaphragms: dict[int, tuple[str, float]]

    @property
    def has_columns(self) -> bool:
        """A truss's posts are vertical too, but all stand on its chord, and most on nothing else."""
        upright = [sorted(p.joints, key=lambda joint: self.xyz[joint, 2]) for p in self.pieces if p.vertical]
        feet, tops = ({ends[side] for ends in upright} for side in (0, 1))
        chords = {joint for piece in self.pieces if not piece.vertical for joint in piece.joints}
        grounded = [foot for foot in feet if foot in self.supports and self.supports[foot][2]]
        return bool(feet - chords or feet & tops or 2 * len(grounded) > len(feet))


def cut(model: Model) -> Pieces:
    loaded = [name for loads in model.patterns.values() for name, _ in loads.joints]
    names = list(
        dict.fromkeys([*(end for bar in model.bars.values() for end in (bar.start, bar.end)), *model.supports, *loaded])
    )
    points = np.array([model.nodes[name] for name in names])
    first, number = np.unique(
        [min(near) for near in KDTree(points).query_ball_point(points, TOUCHING)], return_inverse=True
    )
    xyz, joint_of = points[first], dict(zip(names, number.tolist(), strict=True))
    if len(first) < len(names):
        model.warn(
            "Joints in the same place were taken as one. If they are a movement joint, part them in the schedule."
        )

    tree, pieces = KDTree(xyz), []
    for bar in model.bars.values():
        ends = joint_of[bar.start], joint_of[bar.end]
        if ends[0] == ends[1]:
            continue
        origin, vector = xyz[ends[0]], xyz[ends[1]] - xyz[ends[0]]
        length = np.linalg.norm(vector)
        near = np.setdiff1d(tree.query_ball_point(origin + vector / 2, length / 2), ends).astype(int)
        shares = (xyz[near] - origin) @ vector / length**2
        on_it = np.linalg.norm(xyz[near] - origin - shares[:, None] * vector, axis=1) < TOUCHING
        stops = [
            (0.0, ends[0]),
            *sorted(zip(shares[on_it].tolist(), near[on_it].tolist(), strict=True)),
            (1.0, ends[1]),
        ]
        pieces += [Piece(bar, a, b, (i, j), xyz[j] - xyz[i]) for (a, i), (b, j) in pairwise(stops)]
    supports = {joint_of[name]: stiffness for name, stiffness in model.supports.items() if stiffness.any()}
    diaphragms = {
        joint_of[name]: (own, round(float(model.nodes[name][2]), 2))
        for name, own in model.diaphragms.items()
        if name in joint_of
    }
    return Pieces(xyz, joint_of, pieces, supports, diaphragms)
