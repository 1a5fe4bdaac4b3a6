"""One stack of two columns, in the layouts and with the options of RFEM, Robot, STAAD and SAF."""

import numpy as np
import pytest

from ifcpunch import InputError
from tests.forces.column_stack import assert_floors, listed, on_axes, stack
from tests.forces.programs import save_csv
from tests.forces.saf_tables import saf


def rfem(up=-1, sheet="CO1", rotation="β [°]", angle=0):
    y = [np.sin(np.radians(angle)) * -up, up * np.cos(np.radians(angle)), 0]
    nodes = [[at + 1, 0, "Cartesian", 0, 0, 3 * at * up] for at in range(3)]
    forces = [
        [c.name, "", at / 1e3, *on_axes(y, *c.cut("ULS", at))] for c in stack().columns for at in (0, 3000)
    ]
    return {
        "1.1 Nodes": [
            ["Node", "Reference", "Coordinate", "Node Coordinates"],
            ["No.", "Node", "System", "X [m]", "Y [m]", "Z [m]"],
            *nodes,
        ],
        "1.7 Members": [
            ["Member", "Node No.", "", "Member Rotation"],
            ["No.", "Start", "End", "Type", rotation],
            [1, 1, 2, "Angle", angle],
            [2, 2, 3, "Angle", angle],
        ],
        f"{sheet} - 4.1 Members": [
            ["Member", "Node", "Location", "Forces [kN]", "", "", "Moments [kNm]"],
            ["No.", "No.", "x [m]", "N", "Vy", "Vz", "MT", "My", "Mz"],
            *forces,
        ],
    }


@pytest.mark.parametrize("header", ["β [°]", "beta [°]", "? [°]"])
def test_rfem_turns_a_column_however_beta_is_spelt(tmp_path, header):
    assert_floors(tmp_path, rfem(rotation=header, angle=90))


def test_rfem_measures_a_node_from_its_reference_node(tmp_path):
    book = rfem()
    book["1.1 Nodes"][3][1], book["1.1 Nodes"][4][1::4] = 1, [2, -3]
    assert_floors(tmp_path, book)
    book["1.1 Nodes"][3][1] = 3
    with pytest.raises(InputError, match="refers back"):
        listed(tmp_path, book)


def test_rfem_5_finds_a_members_nodes_through_its_line(tmp_path):
    book = rfem()
    book["1.7 Members"] = [
        ["Member", "Line", "Member Rotation"],
        ["No.", "No.", "Type", "β [°]"],
        [1, 11, "Angle", 0],
        [2, 12, "Angle", 0],
    ]
    with pytest.raises(InputError, match=r'Export the table "1\.2 Lines"'):
        listed(tmp_path, book)
    book["1.2 Lines"] = [
        ["Line", "", ""],
        ["No.", "Line Type", "Nodes No."],
        [11, "Polyline", "1,2"],
        [12, "Polyline", "2-3"],
    ]
    assert_floors(
        tmp_path, [save_csv(rows, tmp_path / f"{name}.csv", delimiter=";") for name, rows in book.items()]
    )


def test_rfem_with_z_up_is_refused_until_a_mapping_says_so(tmp_path):
    with pytest.raises(InputError, match="direction of Z"):
        listed(tmp_path, rfem(up=1))
    (tmp_path / "up.toml").write_text('[exports.rfem]\nup = "Z"\n', encoding="utf-8")
    assert_floors(tmp_path, rfem(up=1), project='mappings = ["up.toml"]')


@pytest.mark.parametrize(
    ("sheet", "cell", "cause"),
    [("1.1 Nodes", (3, 2, "Polar"), "only Cartesian"), ("1.7 Members", (2, 3, "Help node"), "help node")],
)
def test_rfem_geometry_that_is_not_read_is_refused(tmp_path, sheet, cell, cause):
    book = rfem()
    book[sheet][cell[0]][cell[1]] = cell[2]
    with pytest.raises(InputError, match=cause):
        listed(tmp_path, book)


def test_a_result_combination_of_rfem_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"result combination .* Export the load combinations"):
        listed(tmp_path, rfem() | rfem(sheet="RC1"))


def robot(factors, header="Bar/Node/Case"):
    forces = [
        [
            f" {c.name}/ {int(c.name) + at}/ {name}",
            *(-factor * value for value in on_axes([0, 1, 0], *c.cut("ULS", 3000 * at))),
        ]
        for c in stack().columns
        for at in (0, 1)
        for name, factor in factors.items()
    ]
    return {
        "Forces": [[header, "FX (kN)", "FY (kN)", "FZ (kN)", "MX (kNm)", "MY (kNm)", "MZ (kNm)"], *forces],
        "Nodes": [["Node", "X (m)", "Y (m)", "Z (m)"], *([at + 1, 0, 0, 3 * at] for at in range(3))],
        "Bars": [["Bar", "Node 1", "Node 2", "Gamma (Deg)"], [1, 1, 2, 0], [2, 2, 3, 0]],
    }


def shears(rows, z):
    return sorted(
        {round(row.values[0] / 1e3, 6) for row in rows if row.place.z == z and row.kind == "combination"}
    )


def test_robots_uls_plus_and_minus_bound_one_envelope(tmp_path):
    rows, _ = listed(tmp_path, robot({"ULS+": 1.25, "ULS-": 0.6}))
    assert shears(rows, 3000) == [0.6 * 240 - 1.25 * 120, 1.25 * 240 - 0.6 * 120]


def test_robots_combination_with_a_spectrum_keeps_its_signs_but_the_spectrum_has_none(tmp_path):
    rows, warnings = listed(tmp_path, robot({"209 (C) (CQC)": 0.6, "5 (CQC)": 0.1}))
    assert shears(rows, 3000) == [72]
    assert {round(row.values[0]) for row in rows if row.kind == "case" and row.place.z == 3000} == {
        -36e3,
        36e3,
    }
    assert any("holds a spectrum" in warning for warning in warnings)


def test_robot_in_another_language_is_named(tmp_path):
    with pytest.raises(InputError, match="Robot is read with English headers only"):
        listed(tmp_path, {"Esforços": robot({"1 (C)": 1}, "Barra/Nó/Caso")["Forces"]})


def staad(up):
    names = ("Axial Force", "Shear-Y", "Shear-Z", "Torsion", "Moment-Y", "Moment-Z")
    header = [f"{name}\n{unit}" for name, unit in zip(names, ["kN"] * 3 + ["kN-m"] * 3, strict=True)]
    forces = [
        [c.name, "3 ULS", int(c.name) + at, *on_axes([-1, 0, 0], end[:3], end[3:])]
        for c in stack().columns
        for at, end in enumerate(c.ends["ULS"])
    ]
    return {
        "Forces": [["Beam", "L/C", "Node", *header], *forces],
        "Nodes": [
            ["Node", "X\nm", "Y\nm", "Z\nm"],
            *([at + 1, *(3 * at * (axis == up) for axis in "XYZ")] for at in range(3)),
        ],
        "Beams": [["Beam", "Node A", "Node B", "Beta"], [1, 1, 2, 0], [2, 2, 3, 0]],
    }


def test_staads_long_headers_are_read_and_z_up_is_named(tmp_path):
    assert_floors(tmp_path, staad("Y"))
    with pytest.raises(InputError, match="SET Z UP"):
        listed(tmp_path, staad("Z"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('$ PROGRAM INFORMATION\n  PROGRAM  "ETABS"  VERSION "22"\n', "holds no results. Give it as MODEL"),
        (
            'File a\n\nTABLE:  "PROGRAM CONTROL"\n   ProgramName=SAP2000\n',
            r"\.f2k, \.s2k.* not read.* workbook",
        ),
        ("  PAGE NO. 1\n\n     1. STAAD SPACE\n     2. UNIT METER KN\n", r"\.anl.* not read.* workbook"),
        ("STAAD SPACE\nUNIT METER KN\n", "holds no results"),
        ("*UNIT    ; Unit System\n KN, M\n", "MIDAS"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_programs_text_file_is_named_by_its_content(tmp_path, text, cause, encoding):
    (tmp_path / "forces.txt").write_text(text, encoding=encoding, newline="\r\n")
    with pytest.raises(InputError, match=cause):
        listed(tmp_path, [tmp_path / "forces.txt"])


@pytest.mark.parametrize(
    ("lower_key", "expected"), [("1.35*LC1+1.5*LC2", [-6, 228]), ("1.35*LC1+1.5*LC3", [72, 150])]
)
def test_safs_keys_are_bounded_unless_they_are_the_same_in_all_columns(tmp_path, lower_key, expected):
    book = saf(stack())
    header, *rows = book["ResultInternalForce1D"]
    book["ResultInternalForce1D"] = [[*header, "Combination key"]] + [
        [*row[:7], *(factor * value for value in row[7:]), key]
        for row in rows
        for key, factor in (("1*LC1", 0.6), (lower_key if row[1] == "B1" else "1.35*LC1+1.5*LC3", 1.25))
    ]
    assert shears(listed(tmp_path, book)[0], 3000) == expected
