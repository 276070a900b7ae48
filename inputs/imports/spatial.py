"""The small 3D model that every format is read into, in newtons and metres, with Z upward."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from sidesway.model.frames import HELD, Array
from sidesway.model.problems import Cell
from sidesway.model.sections import Section

UP = np.array([0.0, 0.0, 1.0])


class Material(NamedTuple):
    name: str
    modulus: float
    steel: bool = True
    yield_stress: float | None = None
    weight: float | None = None


class Profile(NamedTuple):
    """A `turned` section has its weak axis where the program has an I-section's strong one."""

    section: Section
    material: Material
    turned: bool = False


@dataclass
class Bar:
    """`web` is the unit vector along the section's depth.

    Pairs are for bending in the plane of the web and across it: `ends` holds the rotational stiffness at
    the start and the end for each, `inertia_factors` their stiffness modifiers, and `k` their overwrites
    for a braced and for a sway frame.
    """

    name: str
    mark: str
    start: str
    end: str
    profile: Profile
    web: Array
    source: Cell
    ends: list[list[float]] = field(default_factory=lambda: [[HELD, HELD], [HELD, HELD]])
    area_factor: float = 1.0
    inertia_factors: tuple[float, float] = (1.0, 1.0)
    tension_only: bool = False
    k: tuple[tuple[float, float], tuple[float, float]] = ((0.0, 0.0), (0.0, 0.0))

    @property
    def inertias(self) -> tuple[float, float]:
        section = self.profile.section
        pair = section.strong or 0.0, section.weak or 0.0
        return pair[::-1] if self.profile.turned else pair


class BarLoad(NamedTuple):
    """A force for each metre from `start` to `end`, in fractions of the bar; or a point force, where they are equal."""

    bar: str
    start: float
    end: float
    at_start: Array
    at_end: Array


@dataclass
class Loads:
    """One load pattern. A joint's load is three forces and three moments."""

    self_weight: float = 0.0
    joints: list[tuple[str, Array]] = field(default_factory=list)
    bars: list[BarLoad] = field(default_factory=list)


@dataclass
class Model:
    """`forces` holds each case's compressions along each bar, as (distance, force).

    `cases` gives the factors on load patterns and `combinations` those on cases or other combinations.
    `slab_loads` says why the loads here are not all there are. `forces_table` is the program's name for its forces.
    """

    file: str
    program: str
    forces_table: str
    us_units: bool = False
    code: str = ""
    nodes: dict[str, Array] = field(default_factory=dict)
    bars: dict[str, Bar] = field(default_factory=dict)
    supports: dict[str, Array] = field(default_factory=dict)
    diaphragms: dict[str, str] = field(default_factory=dict)
    storeys: dict[str, float] = field(default_factory=dict)
    active: tuple[bool, ...] = (True,) * 6
    forces: dict[str, dict[str, list[tuple[float, float]]]] = field(default_factory=dict)
    envelopes: set[str] = field(default_factory=set)
    patterns: dict[str, Loads] = field(default_factory=dict)
    cases: dict[str, dict[str, float]] = field(default_factory=dict)
    combinations: dict[str, dict[str, float]] = field(default_factory=dict)
    slab_loads: str = ""
    notes: dict[str, bool] = field(default_factory=dict)

    def note(self, text: str) -> None:
        self.notes.setdefault(text, False)

    def warn(self, text: str) -> None:
        """For whatever could make K too low."""
        self.notes[text] = True

    def vector(self, bar: Bar) -> Array:
        return self.nodes[bar.end] - self.nodes[bar.start]

    def length(self, bar: Bar) -> float:
        return float(np.linalg.norm(self.vector(bar)))


def unit(vector: Array) -> Array:
    return vector / np.linalg.norm(vector)


def cross(a: Array, b: Array) -> Array:
    """NumPy's own is slow for single vectors."""
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def turn(reference: Array, axis: Array, degrees: float) -> Array:
    """The reference direction made square to the unit `axis`, then turned about it by the right-hand rule."""
    square = unit(reference - (reference @ axis) * axis)
    return np.cos(np.radians(degrees)) * square + np.sin(np.radians(degrees)) * cross(axis, square)
