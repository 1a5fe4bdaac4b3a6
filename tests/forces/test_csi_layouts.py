"""One stack of two columns, in the layouts and with the options of ETABS, SAP2000 and SAFE."""

import pytest

from ifcpunch import InputError, audit
from tests.forces.column_stack import assert_floors, listed, stack
from tests.forces.etabs_tables import csi_forces, csi_table, etabs, etabs_joint_forces, signed
from tests.forces.programs import save

FORCES, JOINT_FORCES = "Element Forces - Columns", "Element Joint Forces - Frame"
COLUMNS, STOREYS = "Column Object Connectivity", "Story Definitions"


def csi(**tables):
    """Each table as its title, its headers with their units, and its rows."""
    return {
        name: csi_table(title, dict((*header.split(":"), "Text")[:2] for header in headers.split()), rows)
        for name, (title, headers, rows) in tables.items()
    }


def sap2000(*roles):
    columns = stack().columns
    tables = csi(
        nodes=(
            "Joint Coordinates",
            "Joint GlobalX:m GlobalY:m GlobalZ:m",
            [[at + 1, 0, 0, 3 * at] for at in range(3)],
        ),
        members=("Connectivity - Frame", "Frame JointI JointJ", [[1, 1, 2], [2, 2, 3]]),
        advanced=(
            "Frame Local Axes Assignments 1 - Typical",
            "Frame Angle:Degrees AdvanceAxes",
            [[1, 0, "No"], [2, 0, "Yes"]],
        ),
        turned=("Joint Local Axes Assignments 1 - Typical", "Joint AngleA:Degrees", [[2, 30]]),
        sections=(
            "Element Forces - Frames",
            "Frame Station:mm OutputCase CaseType P:N V2:N V3:N T:N-mm M2:N-mm M3:N-mm",
            [
                [c.name, at, "ULS", "Combination", *csi_forces(c, "ULS", at)]
                for c in columns
                for at in (0, 3000)
            ],
        ),
        joints=(
            "Element Joint Forces - Frames",
            "Frame Joint OutputCase CaseType F1:N F2:N F3:N M1:N-mm M2:N-mm M3:N-mm",
            [
                [c.name, int(c.name) + at, "ULS", "Combination", *c.ends["ULS"][at]]
                for c in columns
                for at in (0, 1)
            ],
        ),
    )
    return {role: tables[role] for role in ("nodes", "members", *roles)}


@pytest.mark.parametrize("tables", [["joints"], ["joints", "sections", "advanced"], ["sections", "turned"]])
def test_sap2000_is_read_from_a_table_whose_axes_are_known(tmp_path, tables):
    assert not assert_floors(tmp_path, sap2000(*tables))


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        (["sections", "advanced"], 'column "2" .* advanced axes'),
        (["joints", "turned"], "local axes of its own"),
    ],
)
def test_sap2000_on_axes_that_are_not_read_is_refused(tmp_path, tables, cause):
    with pytest.raises(InputError, match=cause):
        listed(tmp_path, sap2000(*tables))


def safe2016(*roles, held=1):
    tables = csi(
        program=("Program Control", "ProgramName Version", [["SAFE 2016", "16.0.2"]]),
        nodes=(
            "Object Geometry - Point Coordinates",
            "Point GlobalX:m GlobalY:m GlobalZ:m",
            [[1, 0, 0, -3], [2, 0, 0, 0]],
        ),
        combinations=(
            "Load Combinations",
            "Combo Load SF:Unitless Type",
            [["ULS", "DEAD", 1.2, "Linear Add"], ["ULS", "LIVE", 1.6, ""]],
        ),
        lines=("Object Geometry - Lines 01 - General", "Line PointI PointJ LineType", [[1, 1, 2, "Column"]]),
        reactions=(
            "Nodal Reactions",
            "Point OutputCase CaseType Fx:N Fy:N Fz:N Mx:N-mm My:N-mm Mz:N-mm",
            [[held, "ULS", "Combination", *stack().columns[1].ends["ULS"][0]]],
        ),
    )
    return {role: tables[role] for role in ("program", "nodes", "combinations", *roles)}


def test_safe_2016_gives_its_reactions_at_the_top_of_the_column(tmp_path):
    assert_floors(tmp_path, safe2016("reactions", "lines"), floors=1)
    with pytest.raises(InputError, match=r"one slab on columns, .*Lines 01"):
        listed(tmp_path, safe2016("reactions"))
    with pytest.raises(InputError, match="supports hold the top of a column"):
        listed(tmp_path, safe2016("reactions", "lines", held=2))


def assert_safe_model_refused(path):
    with pytest.raises(
        InputError, match=r'holds no results\. Run the analysis, then export "Nodal Reactions"'
    ):
        listed(path.parent, [path])
    with pytest.raises(InputError, match="cannot be the model"):
        audit(path)


def test_a_safe_2016_model_is_said_to_hold_no_results(tmp_path):
    assert_safe_model_refused(save(safe2016(), tmp_path / "raft.xlsx"))


def etabs_stack(analysis=None):
    analysis = analysis or stack()
    return etabs(analysis, signed(analysis)) | {JOINT_FORCES: etabs_joint_forces(analysis)}


def only(book, *titles):
    return {title: book[title] for title in titles}


def test_moments_about_an_insertion_point_are_not_taken_for_those_about_the_centre(tmp_path):
    book = etabs_stack()
    assert not assert_floors(tmp_path, book)
    for row in book[JOINT_FORCES][3:]:  # the column's centre lies 200 mm toward +X of its line
        row[11] -= 200 * row[9]
    assert all("column_centre" in [d.id for d in row.place.doubts] for row in listed(tmp_path, book)[0])
    book |= csi(
        moved=(
            "Frame Assignments - Insertion Point",
            "UniqueName CardinalPoint",
            [[1, "2 (Bottom Center)"], [2, "2 (Bottom Center)"]],
        )
    )
    assert not assert_floors(tmp_path, book)
    del book[FORCES]
    assert all("column_centre" in [d.id for d in row.place.doubts] for row in listed(tmp_path, book)[0])


def test_joint_forces_give_the_floor_that_a_column_runs_through(tmp_path):
    book = only(etabs_stack(), JOINT_FORCES, COLUMNS, STOREYS, "Point Object Connectivity")
    lower, upper = book[COLUMNS][3:]
    book[COLUMNS][3:] = [[*upper[:3], lower[3], upper[4], 6]]
    book[JOINT_FORCES][3:] = [
        ["L2", "C1", "2", f"2-{row[2]}", *row[4:]] for row in reversed(book[JOINT_FORCES][3:])
    ]
    assert not assert_floors(tmp_path, book)


def test_without_coordinates_no_joint_is_made_up_where_a_label_changes(tmp_path):
    analysis = stack()
    analysis.columns[1].label = "C9"
    book = only(etabs_stack(analysis), FORCES, STOREYS)
    assert_floors(tmp_path, book, floors=1)
    assert any("assumed from their labels" in warning for warning in listed(tmp_path, book)[1])
    with pytest.raises(InputError, match=f'"{STOREYS}" is enough'):
        listed(tmp_path, only(book, FORCES))


def test_without_coordinates_another_stacks_height_is_no_floor(tmp_path):
    book = only(etabs_stack(), FORCES, STOREYS)
    book[STOREYS][3][2] = 4.5  # so that the made-up top of C2 lies level with the middle of C1
    middle = book[FORCES][7]
    book[FORCES].insert(8, [*middle[:7], middle[7] + 1, *middle[8:-1], 0])
    book[FORCES] += [["L2", "C2", 3, "ULS", "Combination", "", at, -10, *[0] * 5, 3, at] for at in (0, 4.5)]
    assert sorted(row.place[:2] for row in listed(tmp_path, book)[0]) == [
        ("C1", "L1"),
        ("C1", "L2"),
        ("C2", "L2"),
    ]
