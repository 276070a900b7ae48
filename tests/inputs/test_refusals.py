"""Bad input is refused with its cell, and unlikely input is warned of."""

import pytest
from building import EXAMPLES, drop, frame, leaning, put, sheets_of, steel
from hypothesis import given, settings
from hypothesis import strategies as st

import sidesway


def forces(*rows):
    return drop(frame(), "Columns", "N [kN]") | {
        "Forces": [["Combination", "Frame", "Mark", "N [kN]"], *(["ULS", "F1", *row] for row in rows)]
    }


def adding(sheet, row):
    sheets = frame(2)
    sheets[sheet].append(row)
    return sheets


def loads(*row):
    return {"Loads": [["Combination", "Frame", "Level", "Grid", "Down [kN]"], ["ULS", "F1", *row]]}


CASES = [
    (
        steel(frame(), "W14X91"),
        'frame.xlsx, Columns!H2: no section is called "W14X91". Did you mean W14X90? Or give I and A.',
    ),
    (put(frame(), "Columns", "N [kN]", [1000, "#REF!"]), "Columns!G3: the cell shows the error #REF!"),
    (put(frame(), "Beams", "Start", "#N/A"), "Beams!F2: the cell shows the error #N/A"),
    (put(frame(), "Columns", "K used", [None, "=1+1"]), "Columns!I3: this formula has no stored value"),
    (put(drop(frame(), "Columns", "N [kN]"), "Columns", "N", 5), "Columns!H1: N has no unit"),
    (put(drop(frame(), "Columns", "N [kN]"), "Columns", "N [m]", 5), 'Columns!H1: "m" is not a unit of force'),
    (put(frame(), "Columns", "N [kN]", "1,250"), 'Columns!G2: "1,250" may mean 1.25 or 1250'),
    (put(frame(), "Columns", "N [kN]", [1000, None]), "Columns!G3: column B1 has no force"),
    (put(frame(), "Columns", "N [kN]", [1000, True]), "Columns!G3:"),
    (put(frame(), "Columns", "I [cm4]", [1000, 0]), "Columns!F3: I must be above zero"),
    (put(frame(), "Columns", "Base", ["fixed", None]), "Columns!H3: column B1 has nothing under it"),
    (put(frame(), "Columns", "Grid", ["A", "Q"]), 'Columns!C3: frame F1 has no grid "Q"'),
    (put(frame(), "Columns", "Pu [kN]", 7), "both mean N"),
    (put(frame(), "Beams", "End", "fixity 1.2"), "Beams!G2: a fixity factor lies between 0"),
    (put(frame(), "Frames", "System", "swya"), 'Frames!B2: System cannot be "swya"'),
    (steel(frame(), grade="S356"), 'Columns!I2: no grade is called "S356"'),
    (frame(Axial_deformation="yes"), "this column has no area"),
    (frame(code="BS 5950"), 'Project!B1: Code cannot be "BS 5950"'),
    (frame(Tolerance=0.5), "Tolerance must lie between"),
    (frame(Logo="frame.xlsx"), "must be a local PNG or JPEG image"),
    (
        adding("Columns", ["F1", "X", "A", "Base", "L2", 100, 5, "fixed"]),
        "Columns!B6: column X overlaps column A1, at Columns!B2",
    ),
    (adding("Beams", ["F1", "L1", "B", "A", 100]), "Beams row 4: beam L1 A-B overlaps"),
    (adding("Levels", ["l1", 30]), 'Levels!A5: level "l1" is listed twice'),
    (forces(["A1", 5], ["B1", 5], ["Z9", 5]), 'Forces!C4: frame F1 has no member marked "Z9"'),
    (forces(["A1", 5]), "column B1, up to level L1, has no force for ULS"),
    (forces(["A1", 5], ["B1", 5], ["A1", 6]), "Forces!D4: column A1 already has a force for ULS, at Forces!D2"),
    (frame() | loads("L1", "A", 10), "already gets its forces for ULS from Columns!G2"),
    (drop(frame(), "Columns", "N [kN]"), "frame F1 has no forces"),
    (
        frame() | {"Leaning": [leaning()[0], ["ULS2", "F1", "L1", 5]]},
        "Leaning!A2: frame F1 has a leaning load in ULS2, but no forces",
    ),
    (adding("Levels", ["Mid", 2]) | {"Leaning": leaning(Mid=5)}, "where it has no floor"),
    (
        forces(["A1", 5], ["B1", 5]) | {"Combinations": [["Combination", "ULS", "Snow"], ["C", 1, 1]]},
        'Combinations!C1: no force or load belongs to the case "Snow"',
    ),
    ({name: rows for name, rows in frame().items() if name != "Levels"}, "there is no Levels sheet"),
    (frame(301), "at most 301 levels"),
    ({"Sheet1": [["Invoice"], ["a", 1]]}, "this is not a schedule"),
]


@pytest.mark.parametrize(("sheets", "message"), CASES, ids=[message[:50] for _, message in CASES])
def test_refusal(refused, sheets, message):
    assert message in refused(sheets)


def test_all_errors_come_at_once_and_only_once(refused):
    sheets = put(
        put(steel(frame(2), ["W14X90", "W14X91", "W14X90", "W14X90"]), "Beams", "I [cm4]", [1, "many"]),
        "Columns",
        "To level",
        ["L1", "L1", "L9", "L2"],
    )
    assert sorted(line.split(": ")[0] for line in refused(sheets).splitlines()) == [
        f"frame.xlsx, {cell}" for cell in ("Beams!E3", "Columns!E4", "Columns!H3")
    ]


@pytest.mark.parametrize(
    ("sheets", "warning"),
    [
        (put(frame(), "Columns", "Section", "W14X90"), "I is 0.24 times that of W14X90"),
        (put(frame(), "Columns", "E [MPa]", 200), "E is 200 MPa"),
        (put(frame(), "Levels", "Elevation [m]", [0, 4000]), "a typical column is 4,000 m long"),
        (frame(force=-10.0), "Nearly all columns of frame F1 are in tension"),
        (frame(), "No leaning load is given for sway frame F1"),
        (
            put(frame(), "Columns", "K usde", 1),
            'Columns!I1: the heading "K usde" was not understood, so its column was not read. Did you mean "K used"?',
        ),
        (put(frame(2), "Columns", "Base", "fixed"), "Base was not used where a column stands on another"),
        (frame() | {"Leanig": [["a"], ["b"]]}, 'Did you mean "Leaning"?'),
    ],
)
def test_warning(check, sheets, warning):
    assert any(warning in text for text in check(sheets).warnings)


def test_defaults_are_printed(check):
    sheets = steel(frame(system="braced"))
    del sheets["Project"][1]
    printed = " ".join(check(sheets).assumptions)
    for text in (
        "E is 29,000 ksi",
        "Floors are rigid",
        "strong axis",
        "5% too low",
        "held at each floor",
        "K about the other axis is 1",
        "carries no axial force",
    ):
        assert text in printed


@settings(max_examples=60)
@given(
    st.sampled_from(["audit", "graphical", "office-aisc"]),
    st.randoms(use_true_random=False),
    st.sampled_from([None, 0, -1, 1e30, 1e-9, 1e12, "x", "pinned", "L1", "A", "Base", "F1", '"', True, "#REF!"]),
)
def test_any_one_wrong_cell_gives_a_result_or_a_refusal(check, tmp_path, name, random, value):
    sheets = sheets_of(EXAMPLES / f"{name}.xlsx")
    row = random.choice(random.choice(list(sheets.values())))
    row[random.randrange(len(row))] = value
    try:
        results = check(sheets)
    except sidesway.InputError as error:
        assert all(problem.cell.file for problem in error.problems)
    else:
        results.to_json(tmp_path / "frame.json")
        assert not any("failed" in w for w in results.warnings)
