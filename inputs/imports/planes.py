"""Finds the vertical planes that hold frames, and the members in each."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from sidesway.inputs.imports.pieces import Piece, Pieces
from sidesway.inputs.imports.spatial import UP, Model, cross, unit
from sidesway.model.frames import FREE, HELD, Array, Role

IN_PLANE = 0.05
PARALLEL = math.radians(1)
_STEEP_ENOUGH_TO_BRACE = math.sin(math.radians(15))


@dataclass(frozen=True, eq=False)
class Stick:
    """A member in a plane, made of the numbered `pieces`. `aligned` is cos² of its web's angle to the plane."""

    role: Role
    piece: Piece
    pieces: tuple[int, ...]
    joints: tuple[int, int]
    ends: tuple[float, float]
    aligned: float

    @property
    def bending_plane(self) -> int:
        return int(self.aligned < 0.5)


@dataclass(eq=False)
class PlaneFrame:
    """`propped` holds the column feet that stand on a beam of another plane."""

    angle: float
    offset: float
    sticks: list[Stick]
    propped: set[int]

    @property
    def along(self) -> Array:
        return heading(self.angle)

    @property
    def columns(self) -> list[Stick]:
        return [stick for stick in self.sticks if stick.role is Role.COLUMN]

    @property
    def joints(self) -> set[int]:
        return {joint for stick in self.sticks for joint in stick.joints}

    @property
    def is_framed(self) -> bool:
        """Whether it has a brace, or a beam that restrains a column."""
        fixed = [
            {j for s in self.sticks if s.role is role for j, k in zip(s.joints, s.ends, strict=True) if k > FREE}
            for role in (Role.COLUMN, Role.BEAM)
        ]
        return bool(fixed[0] & fixed[1]) or any(stick.role is Role.BRACE for stick in self.sticks)


def heading(angle: float) -> Array:
    return np.array([math.cos(angle), math.sin(angle), 0.0])


def between(one: float, other: float) -> float:
    """The angle between two plan directions, up to a right angle."""
    return abs((one - other + math.pi / 2) % math.pi - math.pi / 2)


def support_in_plane(stiffness: Array, along: Array) -> tuple[float, float, float]:
    """Horizontal, vertical and rotational. In a skewed plane the two global springs act in series."""

    def resolved(springs: Array, direction: Array) -> float:
        parts = [(share**2, spring) for share, spring in zip(direction, springs, strict=True) if abs(share) > 0.02]
        flexibility = sum(share / spring if spring else math.inf for share, spring in parts)
        return 1 / flexibility if flexibility else HELD

    return resolved(stiffness[:3], along), float(stiffness[2]), resolved(stiffness[3:], cross(UP, along))


def directions(model: Model, cut: Pieces) -> list[float]:
    """Those of the beams and braces that meet columns, most used first; a plane model has its own alone."""
    if not (model.active[0] and model.active[1]):
        return [0.0 if model.active[0] else math.pi / 2]
    on_columns = {joint for piece in cut.pieces if piece.vertical for joint in piece.joints}
    angles = Counter(
        round(math.atan2(p.vector[1], p.vector[0]) % math.pi, 6)
        for p in cut.pieces
        if not p.vertical and on_columns & set(p.joints)
    )
    found: list[float] = []
    for angle, _ in angles.most_common():
        if all(between(angle, other) > PARALLEL for other in found):
            found.append(next((square for square in (0.0, math.pi / 2) if between(angle, square) < 1e-4), angle))
    web = next(piece.bar.web for piece in cut.pieces if piece.vertical)
    return found or [math.atan2(web[1], web[0]) % math.pi]


def frames_along(model: Model, cut: Pieces, angle: float) -> list[PlaneFrame]:
    """Every connected set of members with a column, in each plane of this direction."""
    normal = cross(UP, heading(angle))
    offset, planes = cut.xyz @ normal, dict[float, list[Stick]]()
    lines: list[float] = []
    for value in sorted(offset[piece.joints[0]] for piece in cut.pieces if piece.vertical):
        lines += [] if lines and value - lines[-1] <= IN_PLANE else [float(value)]
    nearest = np.array(lines)[np.abs(offset[:, None] - lines).argmin(axis=1)]
    for index, piece in enumerate(cut.pieces):
        ends = list(piece.joints)
        if piece.vertical or (
            nearest[ends[0]] == nearest[ends[1]] and np.abs(offset[ends] - nearest[ends]).max() <= IN_PLANE
        ):
            aligned = float(1 - (piece.bar.web @ normal) ** 2)
            plane, low = int(aligned < 0.5), int(piece.vector[2] < 0)
            springs = [
                (
                    piece.stiffness(plane, side)
                    if min(aligned, 1 - aligned) < 0.01
                    else min(piece.stiffness(0, side), piece.stiffness(1, side))
                )
                for side in (0, 1)
            ]
            role, joints = Role.COLUMN if piece.vertical else Role.BEAM, (ends[low], ends[1 - low])
            stick = Stick(role, piece, (index,), joints, (springs[low], springs[1 - low]), aligned)
            planes.setdefault(nearest[ends[0]], []).append(stick)
    frames = []
    for line, sticks in sorted(planes.items()):
        sticks, propped = _standing(model, cut, sticks)
        sticks = _with_braces(cut, _joined(cut, sticks))
        frames += [
            PlaneFrame(angle, line, part, propped)
            for part in _connected(sticks)
            if any(s.role is Role.COLUMN for s in part)
        ]
    return frames


def _at_joints(sticks: Iterable[Stick]) -> dict[int, list[Stick]]:
    meeting: dict[int, list[Stick]] = {}
    for stick in sticks:
        for joint in stick.joints:
            meeting.setdefault(joint, []).append(stick)
    return meeting


def _standing(model: Model, cut: Pieces, sticks: list[Stick]) -> tuple[list[Stick], set[int]]:
    """Drops what cannot stand within the plane: beams with a loose end, and columns on a beam that crosses it."""
    while True:
        meeting = _at_joints(sticks)
        loose = {joint for joint, there in meeting.items() if len(there) == 1 and joint not in cut.supports}
        beams = {s for s in sticks if s.role is Role.BEAM and loose & set(s.joints)}
        hanging = {s for s in sticks if s.role is Role.COLUMN and s.joints[0] in loose}
        # A floor holds the top of a column that no beam of this plane reaches. Above its last beam, it leans.
        framed = {j for s in sticks if s.role is Role.BEAM for j in s.joints}
        leaning = {
            s
            for s in sticks
            if s.role is Role.COLUMN
            and s.joints[1] in loose
            and s.joints[0] in framed
            and (s.ends[0] == FREE or s.joints[1] in cut.diaphragms)
        }
        if any(k > FREE for s in beams for j, k in zip(s.joints, s.ends, strict=True) if j not in loose):
            model.note("Cantilevers, and beams that end on another beam, were left out: they give no restraint.")
        if hanging:
            model.warn(
                "A column that stands on a beam crossing the frame is counted there as leaning load, and gets no K in"
                " that direction."
            )
        if not beams | hanging | leaning:
            break
        sticks = [stick for stick in sticks if stick not in beams | hanging | leaning]
    feet = (
        {s.joints[0] for s in sticks if s.role is Role.COLUMN}
        - {s.joints[1] for s in sticks if s.role is Role.COLUMN}
        - cut.supports.keys()
    )
    crossing = Counter(joint for piece in cut.pieces for joint in piece.joints if joint in feet)
    propped = {
        foot
        for foot in feet
        if crossing[foot] > len(meeting[foot])
        and sum(
            k > FREE
            for s in meeting[foot]
            if s.role is Role.BEAM
            for j, k in zip(s.joints, s.ends, strict=True)
            if j == foot
        )
        < 2
    }
    if propped:
        model.warn("A column that stands on a beam of another frame is taken as rigidly propped by it.")
    return sticks, propped


def _continues(one: Stick, other: Stick, joint: int) -> bool:
    first, second = one.piece.bar, other.piece.bar
    alike = (first.profile, first.area_factor, first.inertia_factors, first.tension_only) == (
        second.profile,
        second.area_factor,
        second.inertia_factors,
        second.tension_only,
    )
    straight = (
        abs(unit(one.piece.vector) @ unit(other.piece.vector)) > 1 - 1e-6 and abs(one.aligned - other.aligned) < 1e-6
    )
    return bool(alike and straight) and all(stick.ends[stick.joints.index(joint)] == HELD for stick in (one, other))


def _joined(cut: Pieces, sticks: list[Stick]) -> list[Stick]:
    """Joins girders that were split at secondary beams, and braces that were split where they cross."""
    meeting, kept = _at_joints(sticks), dict.fromkeys(sticks)
    for joint, there in meeting.items():
        if joint in cut.supports or any(stick.role is Role.COLUMN for stick in there):
            continue
        pairs = [(a, b) for n, a in enumerate(there) for b in there[n + 1 :] if _continues(a, b, joint)]
        crossing = len(there) == 4 and all(abs(stick.piece.vector[2]) > IN_PLANE for stick in there)
        for one, other in pairs if 2 * len(pairs) == len(there) and (len(there) == 2 or crossing) else ():
            outer = sorted(
                ((s.joints[side], s.ends[side]) for s in (one, other) for side in (0, 1) if s.joints[side] != joint),
                key=lambda end: cut.xyz[end[0], 2],
            )
            whole = replace(
                one,
                pieces=one.pieces + other.pieces,
                joints=(outer[0][0], outer[1][0]),
                ends=(outer[0][1], outer[1][1]),
            )
            del kept[one], kept[other]
            kept[whole] = None
            for end in whole.joints:
                meeting[end][:] = [whole if stick in (one, other) else stick for stick in meeting[end]]
    return list(kept)


def _with_braces(cut: Pieces, sticks: list[Stick]) -> list[Stick]:
    """A sloping member is a brace if it climbs from a support or a floor to a floor, or is pinned between columns."""
    level = {
        j
        for s in sticks
        if s.role is Role.BEAM and abs(np.ptp(cut.xyz[list(s.joints), 2])) < IN_PLANE
        for j in s.joints
    } | cut.diaphragms.keys()
    feet, tops = ({s.joints[end] for s in sticks if s.role is Role.COLUMN} for end in (0, 1))

    def braces(stick: Stick) -> bool:
        low, high = stick.joints
        steep = abs(unit(stick.piece.vector)[2]) > _STEEP_ENOUGH_TO_BRACE
        pinned = stick.ends == (FREE, FREE) and (steep or low in feet) and high in level | tops and low in level | feet
        return (
            stick.piece.bar.tension_only
            or pinned
            or (steep and high in level and (low in level or low in cut.supports))
        )

    return [
        (
            replace(s, role=Role.BRACE)
            if s.role is Role.BEAM and np.ptp(cut.xyz[list(s.joints), 2]) > IN_PLANE and braces(s)
            else s
        )
        for s in sticks
    ]


def _connected(sticks: list[Stick]) -> Iterator[list[Stick]]:
    meeting, seen = _at_joints(sticks), set[Stick]()
    for first in sticks:
        part = [] if first in seen else [first]
        seen.add(first)
        for stick in part:
            fresh = dict.fromkeys(other for joint in stick.joints for other in meeting[joint] if other not in seen)
            seen.update(fresh)
            part.extend(fresh)
        if part:
            yield part
