"""The tables of Numabe, Morino and Kawaguchi (2001), all of Z = h sqrt(P/EI) at buckling."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sidesway.checks.verification.cases import Benchmark, Value, values
from sidesway.checks.verification.frames import critical_factor
from sidesway.methods import core_wall
from sidesway.model.frames import FREE, HELD, PINNED, RIGID, Frame, Role, Support
from sidesway.model.regular import STEEL, regular_frame

_FRAMES = [(n, m) for n in (1, 2, 10, 100) for m in (3, 50, 100)]
_LABELS = [f"n = {n}, m = {m}" for n, m in _FRAMES]
_ENDS = ("pinned", "rigid")

# Each pair is for beams pinned and rigid at the wall.
_APPROXIMATE = (
    "2.07 1.98 1.98 2.12 1.98 1.98 2.47 1.98 1.98 4.88 2.00 1.98",
    "3.40 3.36 3.36 3.66 3.59 3.59 4.09 3.84 3.84 5.67 3.91 3.91",
)
_EXACT = (
    "2.21 1.98 1.98 2.28 1.98 1.97 2.71 1.98 1.98 4.60 2.01 1.99",
    "3.52 3.36 3.36 3.82 3.59 3.59 4.38 3.84 3.84 4.81 3.93 3.93",
)
_HELD = (
    "4.61 4.35 4.35 4.61 4.35 4.35 4.61 4.35 4.35 4.61 4.35 4.35",
    "4.69 4.43 4.43 4.72 4.47 4.47 4.79 4.54 4.54 4.82 4.58 4.58",
)
_TAPERED = {
    1.0: (
        "2.31 1.99 1.98 2.35 1.99 1.98 2.64 1.99 1.98 4.78 1.99 1.98",
        "3.67 3.37 3.37 4.01 3.60 3.60 4.72 3.86 3.85 5.00 3.96 3.93",
    ),
    1.01: (
        "2.32 1.99 1.99 2.36 1.99 1.99 2.63 1.99 1.99 4.80 2.00 1.99",
        "3.69 3.38 3.37 4.04 3.62 3.61 4.75 3.88 3.86 5.03 3.98 3.94",
    ),
    1.05: (
        "2.34 2.01 2.00 2.38 2.01 2.00 2.69 2.01 2.00 4.86 2.02 2.00",
        "3.76 3.40 3.38 4.12 3.63 3.61 4.87 3.91 3.89 5.13 4.05 3.99",
    ),
    1.1: (
        "2.38 2.01 2.00 2.42 2.01 2.00 2.73 2.01 2.00 4.91 2.04 2.00",
        "3.83 3.41 3.39 4.21 3.65 3.63 5.32 3.94 3.91 5.24 4.11 4.04",
    ),
    1.125: (
        "2.39 2.01 2.00 2.43 2.01 2.00 2.75 2.03 2.00 4.92 2.03 2.01",
        "3.85 3.42 3.40 4.25 3.66 3.63 5.07 3.95 3.90 5.28 4.15 4.05",
    ),
}
_NOT_REPRODUCED = (
    "The pinned half of Tables 2 could not be reproduced by an independent solver either; it is furthest off for three"
    " storeys."
)
_MISPRINT = "A misprint for 5.01: its neighbours in Tables 2.3 and 2.5 are 4.87 and 5.07."


def _frame(n: float = 10, m: int = 3, rigid: bool = True, spread: float | None = None) -> Frame:
    """With `spread` = 1/kappa, stiffness falls to 1/m at the top. The critical factor is Z squared."""
    stiffness = np.linspace(1, 1 / m if spread else 1, m)[:, None] * 1e-4
    force = np.linspace(1, 1 / (spread or 1), m)[:, None] ** 2 * STEEL * stiffness / 16
    ends = (RIGID if rigid else PINNED, RIGID)
    return regular_frame(
        [4] * m, [6], stiffness * [n, 1], 3 * stiffness, force * [0, 1], sway=False, beam_ends=ends, wall_at=0
    )


def _held(frame: Frame) -> Frame:
    floors = (Support(member.end, HELD, FREE) for member in frame.members if member.role is Role.WALL)
    return replace(frame, supports=(*frame.supports, *floors))


def _approximate() -> Iterator[Value]:
    n, m = np.array(_FRAMES).T
    for rigid, expected in enumerate(_APPROXIMATE):
        yield from values(
            f"core-wall Z, {_ENDS[rigid]}", expected, core_wall.load_parameter(n, 2, m, bool(rigid)), 0.01, _LABELS
        )


def _exact() -> Iterator[Value]:
    for rigid, ends in enumerate(_ENDS):
        frames = [_frame(n, m, bool(rigid)) for n, m in _FRAMES]
        yield from values(f"system Z, {ends}", _EXACT[rigid], np.sqrt([*map(critical_factor, frames)]), 0.02, _LABELS)
        held = np.sqrt([critical_factor(_held(frame)) for frame in frames])
        yield from values(f"system Z, {ends}, floors held", _HELD[rigid], held, 0.02, _LABELS)


def _tapered() -> Iterator[Value]:
    for spread, printed in _TAPERED.items():
        for rigid, ends in enumerate(_ENDS):
            z = np.sqrt([critical_factor(_frame(n, m, bool(rigid), spread)) for n, m in _FRAMES])
            for value in values(
                f"system Z, {ends}, 1/κ = {spread}", printed[rigid], z, 0.02, _LABELS, "" if rigid else _NOT_REPRODUCED
            ):
                if value.expected == "5.32":
                    yield value._replace(quantity=f"{value.quantity}, as printed", reason=_MISPRINT)
                yield value._replace(expected=value.expected.replace("5.32", "5.01"))


_SOURCE = "Numabe, Morino and Kawaguchi (2001),"
_ONE_BAY = "One bay of m storeys with k = 2, tied to a wall n times as stiff as the column."
BENCHMARKS = (
    Benchmark("Frame tied to a wall: the approximation", f"{_SOURCE} Table 1", _ONE_BAY, _approximate, _frame),
    Benchmark("Frame tied to a wall: exact", f"{_SOURCE} Tables 1 and 3", _ONE_BAY, _exact, _frame, slow=True),
    Benchmark(
        "Frame tied to a wall: tapering",
        f"{_SOURCE} Tables 2",
        f"{_ONE_BAY} Stiffness and load fall with height; the approximate values are those of Table 1.",
        _tapered,
        _frame,
        slow=True,
    ),
)
