"""6.4.5 (3): crushing at the face of the support."""

from functools import lru_cache

from ifcpunch.engine.calc import Calc, Limit, Rating
from ifcpunch.engine.calc.clause import clause
from ifcpunch.engine.codes.en1992.annex import Annex
from ifcpunch.engine.codes.en1992.perimeters import perimeter_axes
from ifcpunch.engine.sections.case import (
    SectionCase,
)
from ifcpunch.engine.sections.shadows import face_in_shadow
from ifcpunch.engine.sections.shapes import extents, shape_of
from ifcpunch.geometry.rings import region
from ifcpunch.geometry.tolerances import TOLERANCE
from ifcpunch.model.joint import Ring, Support


@clause("Eq. 6.53", source="examples, CE, Calcpad†, Bhatt")
def eq_6_53_v_rd_max(calc: Calc, case: SectionCase, annex: Annex) -> list[Rating]:
    """β V/(u0 d) ≤ 0.4 (0.5) ν fcd at the face of the support, and at the column itself under a capital."""
    formula = f"{annex.term(calc, 'v_rd_max')}*0.6*(1 - f_ck/(250*MPa))*f_ck/{annex.term(calc, 'gamma_c')}"
    calc.let("v_max", formula, "stress", "v_Rd,max", clause="Eq. 6.53")
    faces = [(case.support, 0.0)]
    if case.column != case.support:
        faces.append(
            (case.column, sum(head.projection for head in case.plan.heads) - case.loaded_area.drop_depth)
        )
    ratings = []
    for support, deeper in faces:
        sheet = calc.fork()
        sec_6_4_5_3_u0(sheet, case, support)
        depth = "d"
        if deeper:
            sheet.measured("d_face", case.d + deeper, "length", "Depth at the column, within its head")
            depth = "d_face"
        shear = "V_eff + abs(V) - V_Ed" if "V_net" in sheet else case.face_shear(sheet)
        sheet.let("v_face", f"({shear})/(u0*{depth})", "stress", "v_Ed at the face", clause="Eq. 6.53")
        ratings.append(
            sheet.rate("shear_max", "EN 1992-1-1 6.4.5 (3)", [Limit("v_face", "v_max")], case.actions)
        )
    return ratings


@clause("6.4.5 (3)", source="examples, CE")
def sec_6_4_5_3_u0(calc: Calc, case: SectionCase, support: Support) -> None:
    """u0 is the periphery; at an edge c2 + 3d ≤ c2 + 2 c1; at a corner 3d ≤ c1 + c2. Only the face that
    lies within the slab, and outside the shadows of openings, counts."""
    if case.wall:
        face = max(case.wall.face_length(case.section), 1e-3)
        calc.measured("u0", face, "length", "Length of the wall's faces that counts", clause="6.4.5 (3)")
        return
    section, angle, shape = case.section, perimeter_axes(case), shape_of(support)
    x_low, x_high, y_low, y_high = extents(support, angle)
    sides = "c_x", "c_y"
    if support != case.support or abs(2 * (calc["c_x"] + calc["c_y"]) - shape.hull.length) > 0.1:
        # Any other outline counts as the rectangle of the same proportions and periphery.
        scale = shape.hull.length / (2 * (x_high - x_low + y_high - y_low))
        calc.measured(
            "p_x", scale * (x_high - x_low), "length", "Side along x of a rectangle of equal periphery"
        )
        calc.measured("p_y", scale * (y_high - y_low), "length", "Side along y of that rectangle")
        sides = "p_x", "p_y"
    c1, c2 = sides if any(section.view(angle).free[:2]) else sides[::-1]
    formula = {
        "interior": f"2*({c1} + {c2})",
        "edge": f"min({c2} + 3*d, {c2} + 2*{c1})",
        "corner": f"min(3*d, {c1} + {c2})",
    }[section.position]
    if case.plan.slab and section.outward:
        embedded = _face_in_slab(support, case.plan.slab)
        if embedded < calc[c2] + calc[c1] * (2 if section.position == "edge" else 1) - 1:
            calc.measured("u0_slab", embedded, "length", "Face of the support that lies within the slab")
            formula = f"min({formula}, max(u0_slab, 1*mm))"
    if hidden := face_in_shadow(support, section):
        calc.measured(
            "u0_lost", hidden, "length", "Part of the face in the shadow of openings", clause="6.4.2 (3)"
        )
        formula = f"max({formula} - u0_lost, 1*mm)"
    if case.ends:
        ends = shape.hull.length - case.ends.idle_length(support)
        calc.measured("u0_ends", ends, "length", "Face of the blade that counts")
        formula = f"min({formula}, u0_ends)"
    calc.let("u0", formula, "length", "Perimeter at the face", clause="6.4.5 (3)")


@lru_cache(maxsize=2048)
def _face_in_slab(support: Support, slab: Ring) -> float:
    """How much of a support's periphery has slab against it."""
    return float(shape_of(support).hull.boundary.intersection(region(slab).buffer(-TOLERANCE)).length)
