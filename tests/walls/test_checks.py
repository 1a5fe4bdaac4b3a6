"""Wall ends and corners under each code, worked separately: d = 200, fc = 30, 1 % of steel, V = 100 kN."""

from dataclasses import replace
from math import cos, pi, radians, sin, sqrt

import numpy as np
import pytest
import shapely
from pytest import approx

from ifcpunch.engine.checks.supports.wall import wall_cases
from ifcpunch.engine.codes import code_for
from ifcpunch.engine.sections.perimeter import PerimeterRule
from ifcpunch.model.joint import Plan, Support
from ifcpunch.model.steel import Face, ShearSteel
from ifcpunch.model.wall_end import WallFace, WallPart
from tests.support.connections import (
    FAR,
    GERMAN,
    RULE_SETS,
    actions,
    box,
    connection,
    settings,
    values,
)
from tests.support.walls import check, wall_corner, wall_end, with_slab_shear

ACI, EN, SECOND, BS, AS = "ACI318-19", "EN1992-2004", "EN1992-2023", "BS8110-1997", "AS3600-2018"
ROOT = sqrt(30)
V_EN = 0.12 * 2 * 30 ** (1 / 3)
V_BS = 0.79 * 2**0.25 * (30 / 25) ** (1 / 3) / 1.25


def v_second(face, perimeter):
    return 0.6 / 1.4 * 3.6 * sqrt(1 - face / perimeter) * (30 * 16 / 200) ** (1 / 3)


def near(value):
    return approx(value, rel=2e-4)


def drawn(result, index=0):
    return shapely.MultiLineString(result.sections[index].paths)


def again(result, code, **inputs):
    return check(replace(result.connection, inputs=replace(result.connection.inputs, **inputs)), code)


@pytest.mark.parametrize(
    ("code", "perimeter", "factor", "strength"),
    [
        *((code, 2 * 400 + 400, 1.4, 0.75 * 0.33 * ROOT) for code in (ACI, "ACI318-14", "ACI318-25")),
        ("CSA-A23.3-19", 1200, 1.4, 0.38 * 0.65 * ROOT),
        ("IS456-2000", 1200, 1.4, 0.25 * ROOT),
        (AS, 1200, 1.4, 0.7 * 0.34 * ROOT),
        (BS, 2 * 600 + 800, 1.4, V_BS),
        (EN, 600 + 400 * pi, 1.4, V_EN),
        (f"{EN}/UK", 600 + 400 * pi, 1.4, V_EN),
        (GERMAN, 600 + 400 * pi, 1.35, V_EN),
        (SECOND, 800 + 100 * pi, 1.4, v_second(800, 800 + 100 * pi)),
    ],
)
def test_an_end(code, perimeter, factor, strength):
    result = check(wall_end(), code)
    assert (result.b0, drawn(result).length) == (near(perimeter), near(perimeter))
    assert result.check("shear").utilisation == near(factor * 100e3 / (perimeter * 200 * strength))
    assert (result.status, result.code_status) == (
        "pass",
        "pass" if code in (GERMAN, SECOND) else "out_of_scope",
    )


@pytest.mark.parametrize(
    ("code", "perimeter", "strength"),
    [
        (ACI, 800, 0.75 * 0.33 * ROOT),
        ("CSA-A23.3-19", 800, 0.38 * 0.65 * ROOT),
        ("IS456-2000", 800, 0.25 * ROOT),
        (AS, 800, 0.7 * 0.34 * ROOT),
        (BS, 1200, V_BS),
        (EN, 600 + 200 * pi, V_EN),
        (GERMAN, 600 + 200 * pi, V_EN),
        (SECOND, 600 + 50 * pi, v_second(600, 600 + 50 * pi)),
    ],
)
def test_a_corner(code, perimeter, strength):
    # The shaft within the core is behind the wall, and takes nothing from the section.
    result = check(wall_corner(openings=(box(-3000, -200, -3000, -200),)), code)
    assert result.b0 == near(perimeter)
    assert result.check("shear").utilisation == near(1.2 * 100e3 / (perimeter * 200 * strength))


@pytest.mark.parametrize(
    ("code", "t", "perimeter"),
    [
        (GERMAN, 350, 350 + 2 * 350 + 400 * pi),
        (GERMAN, 500, 500 + 2 * 350 + 400 * pi),  # a1 = 6 d - b1
        (EN, 900, 600 + 2 * 300 + 400 * pi),
        (SECOND, 900, 600 + 2 * 300 + 100 * pi),
        (ACI, 900, 600 + 2 * 300 + 4 * 100),
    ],
)
def test_a_thick_wall_counts_only_near_its_corners(code, t, perimeter):
    result = check(wall_end(t=t), code)
    assert (result.b0, drawn(result).length) == (near(perimeter), near(perimeter))


def test_a_thin_wall_has_the_side_ratio_of_the_part_that_counts():
    found = values(check(wall_end(t=100)))
    assert (found["beta"], found["alpha_s"], values(check(wall_corner()))["alpha_s"]) == (3, 30, 20)


@pytest.mark.parametrize(("code", "face", "limit"), [(EN, 600, 0.4 * 0.528 * 20), (BS, 800, 0.8 * ROOT)])
def test_crushing_is_checked_on_the_faces_that_count(code, face, limit):
    assert check(wall_end(), code).check("shear_max").utilisation == near(140e3 / (face * 200 * limit))


def test_the_german_minimum_moment_at_a_wall():
    found = values(check(wall_corner(400), GERMAN), "minimum_steel")
    assert found["M_ux"] / found["b_sx"] == approx(0.125 * 400e3)


def test_dlubal_faq_2233():
    """Three straight lines of 350 mm carry 209.12 kN/m, and 889 mm of arcs 221.04 kN/m.

    Its perimeter is that of DIN 1045-1, at 1.5 d. The arcs give d, which it does not print.
    """
    d = 889 / (1.5 * pi)

    def field(x, y):
        dx, dy = np.maximum(x, 0), y - np.clip(y, -175, 175)
        scale = np.where((dx > 0) & (dy != 0), 221.04, 209.12) / np.maximum(np.hypot(dx, dy), 1e-9)
        return dx * scale, dy * scale

    joint, chosen = with_slab_shear(wall_end(t=350, d=d), field, reach=600, step=25), settings(GERMAN)
    case = wall_cases(joint, joint.joint.plan, 250, chosen.method, code_for(chosen)).cases[0]
    (section,) = case.sections_round(case.support, PerimeterRule(1.5 * d, 0, rounded=True))
    (force,) = case.wall.force(case.actions, section)
    assert force == approx(416.08e3, rel=5e-4)
    assert case.sheet()["beta_w"] * force / section.length == approx(289.69, rel=5e-4)


@pytest.mark.parametrize("code", RULE_SETS)
@pytest.mark.parametrize("part", [wall_end, wall_corner])
def test_the_contract_at_a_wall(code, part):
    light, heavy = check(part(20), code), check(part(2000), code)
    assert (light.status, heavy.status) == ("pass", "fail")
    own = code in (GERMAN, SECOND)
    assert heavy.code_status == ("fail" if own else "out_of_scope")
    assert all(("practice" in made.clause) != own for made in heavy.checks)
    assert any("follow practice" in note for note in heavy.notes) != own


@pytest.mark.parametrize("code", [ACI, SECOND])
@pytest.mark.parametrize("lacking", [{"fc": None}, {"fy": None}, {"rho": None}, {"top": Face()}])
def test_a_missing_input_is_never_a_pass(code, lacking):
    result = check(wall_end(20, **lacking), code)
    assert (result.status, result.code_status) == ("incomplete", "incomplete")


@pytest.mark.parametrize(
    ("joint", "words"),
    [
        (wall_end(post_tensioned=True, fpc_x=2.0, fpc_y=2.0), "restrains"),
        (replace(wall_end(), actions=actions((100, 0, 30))), "zero moments"),
        (wall_end(position="edge"), "no free edge"),
        (connection(joint={"kind": "wall_end"}), "faces of the wall"),
        (wall_end(-50, bottom=Face()), "Upward shear"),
        (with_slab_shear(wall_end(), lambda x, y: (x, y), reach=200), "does not reach"),
    ],
)
def test_what_cannot_be_checked_is_incomplete_with_the_reason(joint, words):
    result = check(joint, EN)
    assert result.status == "incomplete" and words in " ".join(result.missing)


@pytest.mark.parametrize(
    ("slab", "perimeter"),
    [
        (box(-FAR, FAR, -100, FAR), 200 + 200 * pi + 200),  # flush with one face
        (box(-FAR, FAR, -250, FAR), 200 + 200 * pi + 350),
        (box(-FAR, 500, -FAR, FAR), 2 * (200 + 500)),  # shorter than the line that just fits round the end
        (box(-FAR, 1500, -FAR, FAR), 600 + 400 * pi),
        (box(-700, FAR, -FAR, FAR), 600 + 400 * pi),  # an edge behind the wall's end
    ],
)
def test_a_free_edge_cuts_the_section(slab, perimeter):
    assert check(wall_end(slab=slab), EN).b0 == near(perimeter)


@pytest.mark.parametrize("code", RULE_SETS)
def test_one_straight_line_is_still_checked(code):
    result = check(wall_corner(slab=box(-FAR, FAR, -FAR, 0)), code)
    assert (result.b0, result.status) == (near(300), "fail")
    assert any("Only straight lengths" in note for note in result.notes)


def test_an_opening_casts_its_shadow():
    # Seen from 150 mm behind the end face, it hides 250/450 of its width on the front, 100 mm out.
    result = check(wall_end(openings=(box(300, 400, -90, 90),)))
    assert result.b0 == near(1200 - 180 * 250 / 450)
    assert "Openings take 8% of the critical section." in result.notes


def test_a_short_wall_gives_each_end_half_of_its_faces():
    assert check(wall_end(length=500)).b0 == near(2 * (250 + 100) + 400)


def test_a_nib_counts_until_the_wall_behind_it_is_nearer():
    tee = (
        (0, -100),
        (0, 100),
        (-350, 100),
        (-350, 3000),
        (-550, 3000),
        (-550, -3000),
        (-350, -3000),
        (-350, -100),
    )
    assert check(wall_end(length=350, outline=tee)).b0 == approx(2 * (250 + 100) + 400, abs=5)


def test_the_ends_beside_a_door_share_the_slab_between_them():
    near_end = wall_end()
    joint = replace(
        near_end.joint, wall=replace(near_end.joint.wall, neighbours=(box(400, 3400, -100, 100),))
    )
    result = check(replace(near_end, joint=joint), EN)
    # Each arc of radius 400 ends half way across the door, after 30 degrees.
    assert result.b0 == approx(2 * (200 + 400 * pi / 6), abs=5)
    assert any("nearer to another support" in note for note in result.notes)


@pytest.mark.parametrize(("angle", "turn"), [(90, 37), (60, 0), (135, 200)])
def test_a_corner_of_any_angle_in_any_direction(angle, turn):
    first, second = ((3000 * cos(radians(a)), 3000 * sin(radians(a))) for a in (turn + angle, turn))
    part = WallPart(200, (WallFace((0, 0), first), WallFace((0, 0), second)))
    joint = connection(Plan(Support((first, (0, 0), second))), joint={"kind": "wall_corner", "wall": part})
    assert check(joint, GERMAN).b0 == near(600 + 400 * radians(180 - angle))


def outward(x, y):
    """Its flux out of any line round the wall's end is 0.2 N/mm2 times the area within the line."""
    return 0.1 * (x + 300), 0.1 * y


@pytest.mark.parametrize("code", [EN, BS])
@pytest.mark.parametrize(("inner", "outer"), [(600, 300), (300, 600)])
def test_the_face_takes_the_greater_force_of_the_section_and_of_that_at_half_d(code, inner, outer):
    """Only the 200 mm ahead of the end face carry shear, so 600 N/mm is 120 kN."""

    def field(x, y):
        return np.where((abs(y) < 100) & (x > 0), np.where(x < 200, inner, outer), 0), 0 * y

    found = check(with_slab_shear(wall_end(), field, reach=600, step=50), code).check("shear_max")
    assert found.demand == approx(check(wall_end(120), code).check("shear_max").demand, rel=0.01)


def test_each_section_takes_the_slab_shear_through_itself():
    links = ShearSteel("stirrups", 10, 500, 12, 80, 140, 3, always_counted=True)
    result = check(with_slab_shear(wall_end(t=300, shear_steel=links), outward), GERMAN)

    def area(distance):
        return 300 * (300 + 2 * distance) + 300 * distance + pi * distance**2 / 2

    assert values(result)["V"] == approx(0.2 * area(400), rel=0.02)
    outer = values(result, "shear_outer")
    assert outer["u1_out"] == near(900 + pi * 660)
    assert outer["v_u_out"] == approx(1.35 * 0.2 * area(660) / (outer["u1_out"] * 200), rel=0.02)


@pytest.mark.parametrize("code", [ACI, SECOND, BS, AS])
def test_the_outer_force_is_that_of_the_drawn_outer_section(code):
    links = ShearSteel("stirrups", 10, 500, 12, 80, 100, 5, always_counted=True)
    result = check(with_slab_shear(wall_end(shear_steel=links), outward, reach=1000, step=50), code)
    found, line = values(result, "shear_outer"), drawn(result, 1)
    assert found["V_out"] == approx(0.2 * line.convex_hull.area, rel=0.03)
    assert found["V_eff_out"] == approx(1.4 * found["V_out"])


def test_lift_on_one_side_does_not_relieve_the_other_and_an_upward_force_takes_the_bottom_steel():
    def sides(above, below):
        return lambda x, y: (0 * x, np.where(y > 0, above, -below))

    result = check(with_slab_shear(wall_end(), sides(100, -60), reach=400))
    assert values(result)["V"] == near(100 * 400)
    lifted = check(with_slab_shear(wall_end(), sides(10, 10), sides(-100, -100), reach=800), EN)
    assert (lifted.check("shear").combination, values(lifted)["rho_l"]) == ("C2", approx(0.005))


@pytest.mark.parametrize("code", [code for code in RULE_SETS if code not in (AS, "ACI318-14", "ACI318-25")])
@pytest.mark.parametrize("part", [wall_end, wall_corner])
def test_the_proposed_shear_reinforcement_passes(code, part):
    size = {"h": 320.0, "d": 270.0, "rho": 0.012}
    failing = check(part(115 / check(part(**size), code).check("shear").utilisation, **size), code, True)
    result = again(failing, code, shear_steel=failing.remedy.shear_steel)
    assert (failing.status, result.status) == ("fail", "pass")
    assert {"shear_outer", "shear_detailing"} <= {made.id for made in result.checks}
    steel = failing.remedy.shear_steel
    assert len(result.studs) == steel.rails * steel.rows


def test_fitments_do_not_help_a_wall_under_as_3600_so_the_remedy_is_depth():
    remedy = check(wall_end(260), AS, True).remedy
    assert remedy.shear_steel is None
    # 1.4 V = 0.7 * 0.34 sqrt(30) * (200 + 5 d) d at d = 217 mm.
    assert remedy.depth == 220


def test_only_modelled_rails_round_the_tip_count():
    ring = [
        (400 * sin(a), (100 + 400 * abs(cos(a))) * np.sign(cos(a))) for a in np.linspace(0.01, pi - 0.01, 6)
    ]
    along = [(x, y) for x in (-900, -1300, -1700) for y in (-500, 500)]
    studs = ShearSteel("studs", 12, 500, 12, 100, 150, 3, tips=(*ring, *along), always_counted=True)
    # The widest gap, across the end face, is 200 + 400 pi/5 of a line 600 + 400 pi long.
    assert values(check(wall_end(shear_steel=studs), EN))["n_v"] == 4
    assert "n_v" not in values(check(wall_end(shear_steel=replace(studs, tips=tuple(along))), EN))


def test_a_section_that_is_all_bend_still_has_a_face():
    """Openings shade both straight lengths. The faces, 600 in all, keep the bend's share of the section."""
    result = check(wall_corner(20, openings=(box(-400, -1, 50, 250), box(50, 250, -400, -1))), EN)
    assert values(result, "shear_max")["u0"] == approx(600 * result.b0 / (600 + 4 * 200), rel=0.02)
