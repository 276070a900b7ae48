"""A workbook in the Structural Analysis Format to the 3D model."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from sidesway.inputs.imports.profiles import make_profile
from sidesway.inputs.imports.rows import (
    AREA,
    FORCE,
    INERTIA,
    LENGTH,
    LINE,
    MOMENT,
    NUMBER,
    STRESS,
    WEIGHT,
    Powers,
    Row,
    Tables,
)
from sidesway.inputs.imports.spatial import UP, Bar, BarLoad, Loads, Material, Model, Profile, cross, turn, unit
from sidesway.inputs.reader import listing
from sidesway.inputs.sheet import Sheet
from sidesway.inputs.values import word
from sidesway.model.frames import FREE, HELD, Array
from sidesway.model.project import Code
from sidesway.model.sections import Shape

_NEEDED = (
    "StructuralPointConnection",
    "StructuralCurveMember",
    "StructuralCrossSection",
    "StructuralMaterial",
    "StructuralPointSupport",
)
_FORCES = "ResultInternalForce1D"
_SIZE, _SPRING = (0, -1), (9, 9)
# The metric and the imperial unit of each quantity, which hold where a heading names none.
_UNITS = {
    LENGTH: ("m", "ft"),
    _SIZE: ("mm", "in"),
    AREA: ("m2", "ft2"),
    INERTIA: ("m4", "ft4"),
    STRESS: ("MPa", "ksi"),
    FORCE: ("kN", "kip"),
    LINE: ("kN/m", "kip/ft"),
    _SPRING: ("MN/m", "kip/ft"),
    MOMENT: ("MNm/rad", "kipft/deg"),
    WEIGHT: ("kg/m3", "lb/ft3"),
}
# Where each shape's parameters hold its depth, width, web, flange and radius.
_PARAMETERS = {
    "irolled": (Shape.I_SECTION, (0, 1, 3, 2, 4)),
    "isection": (Shape.I_SECTION, (0, 1, 5, 3)),
    "tube": (Shape.RECTANGULAR_TUBE, (0, 1, 2, 2, 3)),
    "pipe": (Shape.ROUND_TUBE, (0, 0, 1, 1)),
}


def recognises(sheets: Sequence[Sheet]) -> bool:
    return any(word(sheet.name) in map(word, _NEEDED) for sheet in sheets)


def _tables(file: str, sheets: Sequence[Sheet]) -> Tables:
    tables = Tables(file)
    for sheet in sheets:
        header: tuple[dict[str, int], list[str]] | None = None
        for index, cells in enumerate(sheet.rows):
            # The results sheet may hold several tables, each under its own headings.
            if any(cells) and (
                header is None
                or (isinstance(cells[0], str) and cells[0] == sheet.rows[0][0] and cells[1] == sheet.rows[0][1])
            ):
                parts = [str(cell).partition("[") for cell in cells]
                header = (
                    {word(name): place for place, (name, _, _) in enumerate(parts)},
                    [part[2].rstrip("] ") for part in parts],
                )
            elif header and any(cells):
                tables.setdefault(word(sheet.name), []).append(Row(tables, *header, cells, sheet.cell(index)))
    return tables


def _split(text: str) -> list[str]:
    return [part.strip() for part in text.strip("() ").split(";") if part.strip()]


@dataclass
class _Reader:
    """`upright` turns the file's axes so that Z is vertical."""

    tables: Tables
    model: Model
    upright: Array
    web_along_y: bool

    def maybe(self, row: Row, powers: Powers, *names: str) -> float | None:
        return row.maybe(
            {_SIZE: LENGTH, _SPRING: LINE}.get(powers, powers), *names, usual=_UNITS[powers][self.model.us_units]
        )

    def value(self, row: Row, powers: Powers, name: str) -> float:
        return row.value(powers, name, usual=_UNITS[powers][self.model.us_units])

    def several(self, row: Row, powers: Powers, name: str) -> list[float]:
        return row.several(LENGTH if powers == _SIZE else powers, name, _UNITS[powers][self.model.us_units])

    def position(self, row: Row) -> Array:
        return self.upright @ [self.value(row, LENGTH, f"coordinate{axis}") for axis in "xyz"]

    def material(self, row: Row) -> Material:
        steel, quality = row.word("type") in ("steel", ""), row.text("quality") or row.text("name")
        modulus = self.maybe(row, STRESS, "emodulus")
        if modulus is None and steel:
            self.model.note(
                f"Material {row.text('name')} gives no E, so it is"
                f" {'29,000 ksi' if self.model.us_units else '210,000 MPa'}."
            )
            modulus = 199_948e6 if self.model.us_units else 210e9
        stated = re.search(r"(?:^|;)\s*1\s*\|\s*(\d+(?:\.\d+)?)", row.text("designproperties")) if steel else None
        strength = float(stated[1]) * (6.894757e6 if self.model.us_units else 1e6) if stated else None
        return Material(
            quality,
            modulus or self.value(row, STRESS, "emodulus"),
            steel,
            strength,
            self.maybe(row, WEIGHT, "unitmass"),
        )

    def profile(self, row: Row, materials: dict[str, Row]) -> Profile | None:
        material = row.lookup(materials, "material", "material")
        shape, places = _PARAMETERS.get(row.word("shape"), (Shape.OTHER, ()))
        given = self.several(row, _SIZE, "parameters") if places else []
        if len(given) <= max(places, default=0) or (
            row.word("shape") == "isection" and (given[1], given[3]) != (given[2], given[4])
        ):
            shape, places = Shape.OTHER, ()
        about = [self.maybe(row, INERTIA, name) for name in (("iz", "iy") if self.web_along_y else ("iy", "iz"))]
        stated = self.maybe(row, AREA, "a"), about[0], about[1]
        profile = material and make_profile(
            self.model,
            row.text("name"),
            self.material(material),
            stated,
            shape,
            tuple(given[place] for place in places),
            row.text("profile"),
        )
        if material and not profile:
            row.refuse(
                "this section gives no A, Iy and Iz, and its profile is not in the catalogue. Export it with its"
                " properties."
            )
        return profile or None

    def bars(self) -> None:
        tables, model = self.tables, self.model
        materials, sections = (
            {row.text("name"): row for row in tables.rows(name)}
            for name in ("StructuralMaterial", "StructuralCrossSection")
        )
        profiles: dict[str, Profile | None] = {}
        simplified = []
        for row in tables.rows("StructuralCurveMember"):
            name, nodes, section = (
                row.text("name"),
                _split(row.text("nodes")),
                row.lookup(sections, "cross-section", "crosssection"),
            )
            if len(nodes) < 2 or not set(nodes) <= model.nodes.keys():
                row.refuse(f'the nodes "{row.text("nodes")}" are not all in StructuralPointConnection.')
            elif section and (
                profile := profiles.get(section.text("name"))
                or profiles.setdefault(section.text("name"), self.profile(section, materials))
            ):
                simplified += [name] * (
                    bool(row.text("arbitrarydefinition"))
                    or set(map(word, _split(row.text("segments")))) > {"line"}
                    or row.word("segments").startswith(("circ", "parab", "bez", "spl"))
                )
                for number, ends in enumerate(pairwise(nodes)):
                    self.add_bar(row, name + f" ({number + 1})" * bool(number), ends, profile)
        if simplified:
            model.warn(
                "Tapered or curved members were taken as straight and of their one named section:"
                f" {listing(simplified)}."
            )

    def add_bar(self, row: Row, name: str, ends: tuple[str, str], profile: Profile) -> None:
        start, end = (self.model.nodes[node] for node in ends)
        if np.linalg.norm(end - start) < 1e-3:
            self.model.note(f"Member {name} has no length, and was left out.")
            return
        axis, kind = unit(end - start), row.word("lcs")
        reference = self.position(row) - (start if "point" in kind else 0)
        if (
            np.linalg.norm(cross(axis, reference)) < 1e-6 * np.linalg.norm(reference)
            or not reference.any()
            or not kind.startswith(("y", "z"))
        ):
            row.refuse("the member's local axes cannot be worked out from its LCS and its Coordinate X, Y and Z.")
            return
        given = turn(reference, axis, row.maybe(NUMBER, "lcsrotation") or 0.0)
        local_z = cross(axis, given) if kind.startswith("y") else given
        web = cross(local_z, axis) if self.web_along_y else local_z
        bar = self.model.bars[name] = Bar(name, row.text("name"), *ends, profile, web, row.source)
        if (behaviour := row.word("behaviourinanalysis")) not in ("", "standard"):
            bar.ends, bar.tension_only = [[FREE, FREE], [FREE, FREE]], behaviour == "tensiononly"
            if behaviour == "compressiononly":
                self.model.warn("Compression-only members were taken to work in tension too.")

    def stiffness(self, row: Row, name: str) -> float:
        kind = row.word(name)
        if kind.startswith(("compression", "tension", "nonlinear", "flexiblecompression", "flexibletension")):
            self.model.warn("Non-linear supports and hinges were taken as linear, with their initial stiffness.")
        if kind.startswith(("flexible", "nonlinear")):
            return (
                self.maybe(row, MOMENT if name.startswith("fi") else _SPRING, f"stiffness{name.removeprefix('u')}")
                or FREE
            )
        return FREE if kind == "free" else HELD

    def hinges(self) -> None:
        for row in self.tables.rows("RelConnectsStructuralMember"):
            if first := row.lookup(self.model.bars, "member", "member"):
                last = (
                    [bar for bar in self.model.bars.values() if bar.mark == first.mark][-1]
                    if f"{first.name} (2)" in self.model.bars
                    else first
                )
                for side, bar in enumerate((first, last)):
                    if row.word("position") in (("begin", "end")[side], "both"):
                        for plane, name in enumerate(("fiz", "fiy") if self.web_along_y else ("fiy", "fiz")):
                            bar.ends[plane][side] = min(bar.ends[plane][side], self.stiffness(row, name))
                if any(self.stiffness(row, name) < HELD for name in ("ux", "uy", "uz")):
                    self.model.warn(
                        "Axial and shear releases cannot be scheduled, and were left out, which makes the frame"
                        " stiffer."
                    )

    def along(self, row: Row, bar: Bar, name: str) -> float:
        """A position as a fraction of the member from its start."""
        share = (
            row.value(NUMBER, name)
            if row.word("coordinatedefinition") == "relative"
            else self.value(row, LENGTH, name) / self.model.length(bar)
        )
        return 1 - share if row.word("origin") == "fromend" else share

    def supports(self) -> None:
        for row in self.tables.rows("StructuralPointSupport"):
            node = row.text("node")
            if not node and (bar := row.lookup(self.model.bars, "member", "member")):
                node = f"support {row.text('name')}"
                self.model.nodes[node] = self.model.nodes[bar.start] + self.along(
                    row, bar, "positionx"
                ) * self.model.vector(bar)
            elif row.lookup(self.model.nodes, "node", "node") is None:
                continue
            if blank := [prefix + axis for prefix in ("u", "fi") for axis in "xyz" if not row.text(prefix + axis)]:
                row.refuse(f"this support does not say whether {listing(blank)} is rigid or free.")
            order = np.abs(self.upright).argmax(axis=1)
            self.model.supports[node] = np.array(
                [self.stiffness(row, prefix + "xyz"[axis]) for prefix in ("u", "fi") for axis in order]
            )

    def forces(self) -> None:
        model = self.model
        for row in self.tables.rows(_FORCES):
            if (bar := model.bars.get(row.text("member"))) and row.has("n"):
                name = (
                    row.text("loadcombination", "loadcase")
                    if "combination" in row.word("resultfor")
                    else row.text("loadcase", "loadcombination")
                )
                model.forces.setdefault(name, {}).setdefault(bar.name, []).append(
                    (self.value(row, LENGTH, "sectionat"), -self.value(row, FORCE, "n"))
                )
        for name, bars in model.forces.items():
            # The start of a member stands once for each set of forces that a combination holds.
            if any(sum(place == min(rows)[0] for place, _ in rows) > 1 for rows in bars.values()):
                model.envelopes.add(name)
        for bar in model.bars.values():
            if bar.name != bar.mark:
                pieces = [other for other in model.bars.values() if other.mark == bar.mark]
                before = sum(map(model.length, pieces[: pieces.index(bar)]))
                for bars in model.forces.values():
                    bars[bar.name] = [(place - before, force) for place, force in bars.get(bar.mark, ())]

    def cases(self) -> None:
        model = self.model
        for row in self.tables.rows("StructuralLoadCase"):
            model.patterns[row.text("name")] = Loads(1.0 if row.word("loadtype") == "selfweight" else 0.0)
        for row in self.tables.rows("StructuralLoadCombination"):
            name = row.text("name")
            if "sls" in row.word("category") + row.word("nationalstandard"):
                model.note(f"{name} is a serviceability combination, so its strength results are not at ultimate load.")
            if "national" in row.word("category") or row.word("type") not in ("linear", ""):
                if name not in model.forces:
                    model.note(
                        f"Combination {name} is not a linear sum with its own factors, and has no exported forces. It"
                        " was left out."
                    )
                continue
            factors, number = model.combinations.setdefault(name, {}), 1
            while row.has(f"loadcasename{number}"):
                if case := row.text(f"loadcasename{number}"):
                    multiplier = row.maybe(NUMBER, f"multiplier{number}", f"loadmultiplier{number}")
                    factors[case] = factors.get(case, 0.0) + row.value(NUMBER, f"loadfactor{number}") * (
                        1.0 if multiplier is None else multiplier
                    )
                number += 1

    def force(self, row: Row, powers: Powers, bar: Bar | None, end: str) -> Array:
        if row.word("direction") == "vector":
            vector = np.array(
                [
                    *self.several(row, powers, f"vector{end}xyz" if row.has(f"vector{end}xyz") else f"vector{end}"),
                    0,
                    0,
                    0,
                ][:3]
            )
        else:
            vector = np.array([row.word("direction") == axis for axis in "xyz"]) * self.value(
                row, powers, f"value{end}"
            )
        if bar is None or row.word("coordinatesystem") != "local":
            return self.upright @ vector
        axis = unit(self.model.vector(bar))
        local_z = cross(axis, bar.web) if self.web_along_y else bar.web
        return vector @ np.array([axis, cross(local_z, axis), local_z])

    def loads(self) -> None:
        model = self.model
        for row in self.tables.rows("StructuralPointAction"):
            loads = model.patterns.setdefault(row.text("loadcase"), Loads())
            if row.word("forceaction") != "onbeam":
                if row.lookup(model.nodes, "node", "referencenode") is not None:
                    loads.joints.append(
                        (row.text("referencenode"), np.append(self.force(row, FORCE, None, ""), [0, 0, 0]))
                    )
            elif bar := row.lookup(model.bars, "member", "referencemember"):
                first, repeats, force = (
                    self.along(row, bar, "positionx"),
                    min(int(row.maybe(NUMBER, "repeatn", "repeat") or 1), 1000),
                    self.force(row, FORCE, bar, ""),
                )
                step = self.along(row, bar, "deltax") - (row.word("origin") == "fromend") if repeats > 1 else 0.0
                loads.bars += [
                    BarLoad(bar.name, first + n * step, first + n * step, force, force) for n in range(repeats)
                ]
        for row in self.tables.rows("StructuralCurveAction"):
            if row.word("forceaction") not in ("onbeam", ""):
                model.slab_loads = "load sits on slabs"
            elif bar := row.lookup(model.bars, "member", "member"):
                forces = [
                    self.force(row, LINE, bar, end) for end in ("12" if row.word("distribution") == "trapez" else "11")
                ]
                if row.word("location") == "projection":
                    forces = [
                        f * np.linalg.norm(cross(unit(model.vector(bar)), unit(f))) if f.any() else f for f in forces
                    ]
                places = (
                    [self.along(row, bar, name) for name in ("startpoint", "endpoint")]
                    if row.text("endpoint")
                    else [0.0, 1.0]
                )
                near, far = (1, 0) if places[0] > places[1] else (0, 1)
                load = BarLoad(bar.name, places[near], places[far], forces[near], forces[far])
                model.patterns.setdefault(row.text("loadcase"), Loads()).bars.append(load)


def read(file: str, sheets: Sequence[Sheet]) -> tuple[Model, Tables]:
    tables = _tables(file, sheets)
    tables.require("SAF", *([name] for name in _NEEDED), ["Model"])
    settings = {
        word(row[0]): word(row[1])
        for sheet in sheets
        if word(sheet.name) == "model"
        for row in sheet.rows
        if len(row) > 1
    }
    system, vertical = settings.get("systemofunits", ""), settings.get("globalcoordinatesystem", "")
    if not system.startswith(("metric", "imperial")):
        tables.rows("Model")[0].refuse('"System of units" must be Metric or Imperial.')
    model = Model(file, "SAF", _FORCES, us_units=system.startswith("imperial"))
    if settings.get("nationalcode", "").startswith("ec"):
        model.code = Code.EUROCODE.value
    axis = "xyz".find(vertical.removeprefix("minus")[:1] or "z")
    upright = np.roll(np.eye(3), 2 - axis, axis=0) * (
        np.array([[1], [-1], [-1]]) if vertical.startswith("minus") else 1
    )
    reader = _Reader(
        tables, model, upright, settings.get("lcsofcrosssection", "z").removeprefix("minus").startswith("y")
    )
    if reader.web_along_y:
        model.warn("The sections' depth lies along the members' y axis, which is unusual. Check Axis in the schedule.")
    model.nodes = {row.text("name"): reader.position(row) for row in tables.rows("StructuralPointConnection")}
    model.storeys = {
        row.text("name"): reader.value(row, LENGTH, "heightlevel") for row in tables.rows("StructuralStorey")
    }
    for step in (reader.bars, reader.hinges, reader.supports, reader.forces, reader.cases):
        step()
    if not model.forces:
        reader.loads()
    _slabs(model, tables)
    return model, tables


def _slabs(model: Model, tables: Tables) -> None:
    """The format has no diaphragm, so a level plate is one, for the joints within its outline."""
    if any(tables.starting("StructuralSurface", "StructuralCurveActionFree", "StructuralPointActionFree")):
        model.slab_loads = "load sits on slabs"
    for row in tables.rows("StructuralSurfaceMember"):
        corners = np.array([model.nodes[name] for name in _split(row.text("nodes")) if name in model.nodes]).reshape(
            -1, 3
        )
        if len(corners) < 3 or np.ptp(corners @ UP) > 0.01:
            model.warn(
                "Walls and sloping plates were left out: neither their stiffness nor the load that they carry is in the"
                " schedule."
            )
            continue
        model.note("Level plates were taken as rigid diaphragms, with no bending stiffness.")
        inside = [
            name
            for name, at in model.nodes.items()
            if abs(at[2] - corners[0, 2]) < 0.01 and _within(at[:2], corners[:, :2])
        ]
        joined = {model.diaphragms[name] for name in inside if name in model.diaphragms}
        model.diaphragms |= dict.fromkeys(
            [*inside, *(name for name, own in model.diaphragms.items() if own in joined)], row.text("name")
        )
    if tables.rows("RelConnectsRigidLink", "RelConnectsRigidMember"):
        model.note("Rigid links were left out.")


def _within(point: Array, outline: Array) -> bool:
    """Inside the polygon, or within a centimetre of its edge."""
    start, edge = outline - point, np.roll(outline, -1, axis=0) - outline
    share = np.clip(-(start * edge).sum(axis=1) / np.maximum((edge**2).sum(axis=1), 1e-12), 0, 1)
    turning = np.arctan2(start[:, 0] * edge[:, 1] - start[:, 1] * edge[:, 0], (start * (start + edge)).sum(axis=1))
    return bool(np.hypot(*(start + share[:, None] * edge).T).min() < 0.01 or abs(turning.sum()) > np.pi)
