"""Axial forces from a first-order analysis of the 3D model, for exports that have loads and no results.

A column's load comes from beams in every direction, so no plane frame could work it out alone.
"""

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from sidesway.inputs.imports.pieces import Piece, Pieces
from sidesway.inputs.imports.spatial import UP, BarLoad, Loads, Model, cross, unit
from sidesway.model.frames import HELD, Array
from sidesway.model.problems import Cell, refusal

_GAUSS = np.polynomial.legendre.leggauss(3)
_UNBALANCED = 1e-3


def _natural(piece: Piece) -> tuple[Array, Array, Array]:
    """The stretch, twist and end rotations that the end displacements cause; their stiffness; and the planes."""
    bar, length, axis = piece.bar, piece.length, unit(piece.vector)
    section, modulus = bar.profile.section, bar.profile.material.modulus
    web = unit(bar.web - (bar.web @ axis) * axis)
    planes, rows, stiffness = np.array([web, cross(axis, web)]), np.zeros((6, 4, 3)), np.zeros((6, 6))
    rows[0, 0], rows[0, 2], rows[1, 1], rows[1, 3] = -axis, axis, -axis, axis
    stiffness[0, 0] = modulus * (section.area or 0) * bar.area_factor / length
    stiffness[1, 1] = modulus / 2.6 * (section.torsion or 0.01 * min(bar.inertias)) / length
    for plane, direction in enumerate(planes):
        flexural = modulus * bar.inertias[plane] * bar.inertia_factors[plane] / length
        springs = [piece.stiffness(plane, side) for side in (0, 1)]
        near, far = (1.0 if k == HELD else k / (k + 3 * flexural) if k else 0.0 for k in springs)
        block = slice(2 + 2 * plane, 4 + 2 * plane)
        rows[block, 0], rows[block, 2] = direction / length, -direction / length
        rows[block.start, 1] = rows[block.start + 1, 3] = cross(axis, direction)
        stiffness[block, block] = (
            flexural / (4 - near * far) * np.array([[12 * near, 6 * near * far], [6 * near * far, 12 * far]])
        )
    return rows.reshape(6, 12), stiffness, planes


def _point_loads(piece: Piece, loads: list[BarLoad]) -> Iterator[tuple[float, Array]]:
    """Each load's share on this piece, as forces at fractions of its length. Three Gauss points are exact."""
    reach = piece.end - piece.start
    for _, start, end, at_start, at_end in loads:
        low, high = max(start, piece.start), min(end, piece.end)
        if start == end and (piece.start < start <= piece.end or start == piece.start == 0):
            yield (start - piece.start) / reach, at_start
        elif high > low:
            for point, weight in zip(*_GAUSS, strict=True):
                place = low + (high - low) * (point + 1) / 2
                intensity = at_start + (at_end - at_start) * (place - start) / (end - start)
                yield (place - piece.start) / reach, intensity * weight / 2 * (high - low) / reach * piece.length


def _freedoms(model: Model, cut: Pieces) -> sparse.csr_array:
    """From the unknowns to every joint's six displacements. A diaphragm has two translations and a twist."""
    size = 6 * len(cut.xyz)
    held = np.tile(~np.array(model.active), len(cut.xyz))
    for joint, stiffness in cut.supports.items():
        held[6 * joint : 6 * joint + 6] |= stiffness == HELD
    basis, masters = sparse.lil_array(sparse.eye_array(size)), dict[tuple[str, float], int]()
    for joint, floor in sorted(cut.diaphragms.items(), key=lambda item: item[0] not in cut.supports):
        master = masters.setdefault(floor, joint)
        dx, dy = cut.xyz[joint, :2] - cut.xyz[master, :2]
        for own, terms in ((0, {0: 1.0, 5: -dy}), (1, {1: 1.0, 5: dx}), (5, {5: 1.0})):
            if master != joint and not held[6 * joint + own]:
                basis[6 * joint + own, 6 * joint + own], held[6 * joint + own] = 0, True
                for other, share in terms.items():
                    basis[6 * joint + own, 6 * master + other] = share
    return basis.tocsr()[:, np.flatnonzero(~held)]


def _member_loads(
    model: Model, cut: Pieces, loads: Loads, natural: list[tuple[Array, Array, Array]]
) -> tuple[Array, Array]:
    """The loads on the joints, and each piece's compression at its two ends while they are held."""
    nodal, axial = np.zeros((len(cut.xyz), 6)), np.zeros((len(cut.pieces), 2))
    for name, load in loads.joints:
        nodal[cut.joint_of[name]] += load
    by_bar: dict[str, list[BarLoad]] = {}
    for bar_load in loads.bars:
        by_bar.setdefault(bar_load.bar, []).append(bar_load)
    for index, (piece, (rows, stiffness, planes)) in enumerate(zip(cut.pieces, natural, strict=True)):
        bar, own = piece.bar, by_bar.get(piece.bar.name, [])
        if loads.self_weight:
            if bar.profile.material.weight is None:
                raise refusal(
                    bar.source,
                    f"material {bar.profile.material.name} has no weight, which a load case needs. Give it one, or"
                    f' export "{model.forces_table}".',
                )
            weight = -UP * loads.self_weight * bar.profile.material.weight * (bar.profile.section.area or 0)
            own = [*own, BarLoad(bar.name, 0.0, 1.0, weight, weight)]
        flexural = (
            np.maximum(bar.profile.material.modulus * np.multiply(bar.inertias, bar.inertia_factors), 1e-30)
            / piece.length**2
        )
        ends, rotations = np.zeros((4, 3)), np.zeros(6)
        for place, force in _point_loads(piece, own):
            ends[0] += (1 - place) * force
            ends[2] += place * force
            axial[index] += force @ unit(piece.vector) * np.array([place - 1, place]) * (0 < place < 1)
            rotations[2:] += np.outer(
                planes @ force / flexural, place * (1 - place) * np.array([2 - place, -1 - place]) / 6
            ).ravel()
        nodal[list(piece.joints)] += (ends.ravel() + rows.T @ stiffness @ rotations).reshape(2, 6)
    return nodal.ravel(), axial


def analyse(model: Model, cut: Pieces) -> dict[str, Array]:
    """For each load pattern, each piece's compression at its start and its end."""
    natural = [_natural(piece) for piece in cut.pieces]
    rows, stiffness = (np.array([parts[n] for parts in natural]) for n in (0, 1))
    dofs = (6 * np.array([piece.joints for piece in cut.pieces])[:, :, None] + np.arange(6)).reshape(-1, 12)
    springs = np.zeros((len(cut.xyz), 6))
    for joint, support in cut.supports.items():
        springs[joint] = np.where(support == HELD, 0, support)
    places = np.repeat(dofs, 12, axis=1).ravel(), np.tile(dofs, 12).ravel()
    whole = sparse.csr_array(((rows.transpose(0, 2, 1) @ stiffness @ rows).ravel(), places), (springs.size,) * 2)
    basis = _freedoms(model, cut)
    matrix = basis.T @ (whole + sparse.diags_array(springs.ravel())) @ basis
    # Pinned members leave joints free to spin. Faint springs steady them, and must end up carrying nothing.
    faint = 1e-14 * matrix.diagonal() + 1e-6
    solver = splu((matrix + sparse.diags_array(faint)).tocsc())
    forces = {}
    for name, loads in model.patterns.items():
        nodal, axial = _member_loads(model, cut, loads, natural)
        moved = solver.solve(basis.T @ nodal)
        if np.abs(faint * moved).sum() > _UNBALANCED * np.abs(nodal).sum():
            text = (
                f"the members alone are a mechanism under {name}, so their forces cannot be worked out. Run the"
                f' analysis, and export "{model.forces_table}" too.'
            )
            raise refusal(Cell(model.file), text)
        stretch = np.einsum("pj,pj->p", rows[:, 0], (basis @ moved)[dofs])
        forces[name] = axial - (stiffness[:, 0, 0] * stretch)[:, None]
    return forces
