"""Schedules for tests, as a dictionary of sheets, each a list of rows."""

import csv
import os
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from openpyxl import Workbook, load_workbook

from sidesway.cli import commands

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
E, I, H = 200e9, 1e-4, 4.0  # noqa: E741
EULER = np.pi**2 * E * I / H**2


def outside(*parts):
    """Other people's files are not part of the project. A test that needs one is skipped without it."""
    path = Path(os.environ.get("SIDESWAY_SAMPLES", ROOT / "samples"), *parts)
    if not path.exists():
        pytest.skip(f"{path.name} is not in SIDESWAY_SAMPLES")
    return path


def run(*arguments):
    return CliRunner().invoke(commands, list(map(str, arguments)), catch_exceptions=False)


def save(sheets, path):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(path)
    return path


def save_csv(sheets, folder, encoding="utf-8", delimiter=",", decimal="."):
    folder.mkdir(exist_ok=True)
    for name, rows in sheets.items():
        with (folder / f"{name}.csv").open("w", newline="", encoding=encoding) as file:
            cells = (
                [str(cell).replace(".", decimal) if isinstance(cell, float) else cell for cell in row] for row in rows
            )
            csv.writer(file, delimiter=delimiter).writerows(cells)
    return folder


def sheets_of(path):
    return {sheet.title: [list(row) for row in sheet.iter_rows(values_only=True)] for sheet in load_workbook(path)}


def frame(
    storeys=1, bays=1, system="sway", base="fixed", force=1000.0, code="AISC 360-22 LRFD", ends="rigid", **project
):
    """Columns and beams 4 m long with I = 10,000 cm4, which do not shorten. Every column carries `force` kN."""
    levels, grids = ["Base", *(f"L{n + 1}" for n in range(storeys))], "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[: bays + 1]
    settings = {"Code": code, "E [GPa]": 200, "Axial deformation": "no"} | {
        key.replace("_", " "): v for key, v in project.items()
    }
    return {
        "Project": [list(pair) for pair in settings.items()],
        "Frames": [["Frame", "System"], ["F1", system]],
        "Levels": [["Level", "Elevation [m]"], *([name, 4.0 * n] for n, name in enumerate(levels))],
        "Grids": [["Frame", "Grid", "Position [m]"], *(["F1", name, 4.0 * n] for n, name in enumerate(grids))],
        "Columns": [
            ["Frame", "Mark", "Grid", "From level", "To level", "I [cm4]", "N [kN]", "Base"],
            *(
                ["F1", f"{g}{n + 1}", g, low, top, 10000.0, force, None if n else base]
                for n, (low, top) in enumerate(pairwise(levels))
                for g in grids
            ),
        ],
        "Beams": [
            ["Frame", "Level", "From grid", "To grid", "I [cm4]", "Start", "End"],
            *(["F1", level, a, b, 10000.0, ends, ends] for level in levels[1:] for a, b in pairwise(grids)),
        ],
    }


def put(sheets, sheet, heading, values):
    """Sets or adds a column. `values` is one for all rows, or a list."""
    rows = sheets[sheet]
    if heading not in rows[0]:
        rows[:] = [[*rows[0], heading], *([*row, None] for row in rows[1:])]
    for row, value in zip(rows[1:], values if isinstance(values, list) else [values] * (len(rows) - 1), strict=True):
        row[rows[0].index(heading)] = value
    return sheets


def drop(sheets, sheet, heading):
    place = sheets[sheet][0].index(heading)
    sheets[sheet] = [[*row[:place], *row[place + 1 :]] for row in sheets[sheet]]
    return sheets


def steel(sheets, section="W14X90", grade="A992"):
    """Gives the columns a catalogue section in place of their I."""
    return put(put(drop(sheets, "Columns", "I [cm4]"), "Columns", "Section", section), "Columns", "Grade", grade)


def braces(*rows):
    return [
        ["Frame", "From grid", "From level", "To grid", "To level", "A [cm2]", "Action"],
        *(["F1", *row] for row in rows),
    ]


def leaning(**loads):
    return [
        ["Combination", "Frame", "Level", "Load [kN]"],
        *(["ULS", "F1", level, load] for level, load in loads.items()),
    ]


def factor(results):
    return results.analyses["critical_factor"].iloc[0]


def assert_same(one, other, by=("frame", "to_level", "grid", "combination"), rel=1e-5):
    """Two results agree in every K, strength and finding."""
    tables = [
        r.columns.join(r.methods[["liu-xu-csd", "lui", "ec3-annex-e"]]).sort_values(list(by)) for r in (one, other)
    ]
    assert list(tables[0]["finding"]) == list(tables[1]["finding"])
    for name in ("k_code", "k_system", "k_reference", "capacity_reference", "liu-xu-csd", "lui", "ec3-annex-e"):
        assert list(tables[0][name]) == pytest.approx(list(tables[1][name]), rel=rel, nan_ok=True), name
