"""3.7.6: the effective shear, and the stress at the column's face."""

import math

import numpy as np
import shapely

from ifcpunch.engine.calc import Calc, Limit
from ifcpunch.engine.calc.clause import clause
from ifcpunch.engine.codes.en1992.beta import has_regular_spans
from ifcpunch.engine.mechanics.perimeter_sizes import closed_sides, formula_or_measured
from ifcpunch.engine.sections.case import SectionCase, axes_angle, net_shear
from ifcpunch.engine.sections.section import length_of, lines_of, paths_of
from ifcpunch.engine.sections.shadows import shade
from ifcpunch.engine.sections.shapes import offset, shape_of
from ifcpunch.geometry.axes import nearest_quarter
from ifcpunch.geometry.rings import region
from ifcpunch.geometry.tolerances import TOLERANCE

RE_ENTRANT = math.radians(200)  # a perimeter that turns further has slab on all four sides
TOWARD_EDGE = 0.7  # a face whose normal has more than this toward a free edge carries no shear


def bending_axes(case: SectionCase) -> float:
    """The column's axes, or those of the one free edge."""
    section, axis = case.section, case.support.axis
    if case.wall or section.position != "edge" or section.turning > RE_ENTRANT:
        return axis
    x, y = section.outward[0]
    angle = nearest_quarter(math.atan2(y, x), axis)
    return axis if abs(angle - axis) < 1e-6 else angle


@clause("3.7.6.2, 3.7.6.3", source="Egcostud", unconfirmed="1.25 and both moments, at a re-entrant corner")
def sec_3_7_6_with_moments(calc: Calc, case: SectionCase, size: str) -> tuple[str, bool]:
    """Veff = Vt + 1.5 Mt/x about the worse axis, where x is the side of the perimeter that lies along that
    axis. At a free edge Vt becomes 1.25 Vt, which covers the moment normal to the edge.

    ``size`` is the stem of the symbols of the perimeter's sides. Returns the formula, and whether it is
    unconfirmed.
    """
    section = case.section
    free, re_entrant = (
        section.view(axes_angle(calc)).free,
        bool(section.outward) and section.turning > RE_ENTRANT,
    )
    terms = [
        f"abs(M_e{a})/{size}_{b}"
        for a, b, (low, high) in (("x", "y", free[:2]), ("y", "x", free[2:]))
        if low == high or re_entrant
    ]
    direct = "1.25*V_t" if section.outward else "V_t"
    if not terms:
        return direct, False
    worse = terms[0] if len(terms) == 1 else f"max({', '.join(terms)})"
    return f"{direct} + 1.5*{worse}", re_entrant


@clause("3.7.6.2, 3.7.6.3", source="examples, Halfen, Egcostud")
def sec_3_7_6_fixed_factors(case: SectionCase) -> str:
    """On request Veff is 1.15 Vt inside, 1.4 Vt at an edge and 1.25 Vt at a corner. That suits only a braced
    structure. Beside spans that differ by over 25 %, or a cantilever, the computed value counts if larger."""
    return {"interior": "1.15*V_t", "edge": "1.4*V_t", "corner": "1.25*V_t"}[case.section.position]


def effective_shear(calc: Calc, case: SectionCase, area: float, size: str) -> None:
    """Adds V_eff for a perimeter that encloses ``area``, and whose sides are ``size``_x and ``size``_y."""
    if case.wall:
        return
    calc.let("V_t", f"abs({net_shear(calc, case, area)})", "force", "Design shear")
    formula, unconfirmed = sec_3_7_6_with_moments(calc, case, size)
    unconfirmed |= f"/{size}_" in formula and size == "c"
    if case.method.beta == "simplified":
        fixed = sec_3_7_6_fixed_factors(case)
        formula, unconfirmed = (
            (fixed, False) if has_regular_spans(case) else (f"max({formula}, {fixed})", unconfirmed)
        )
    number = "3.7.6.3" if case.section.outward else "3.7.6.2"
    calc.let(
        "V_eff", formula, "force", "Shear with the effect of the moments", number, unconfirmed=unconfirmed
    )


def _loaded_face(case: SectionCase) -> float:
    """The support's periphery, less what lies outside the slab or in a shadow, or faces a free edge."""
    if case.wall:
        return case.wall.face_length(case.section)
    section, plan, corners = case.section, case.plan, offset(case.support, 0.0, False)
    sides = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
    paths = tuple(sides)
    if section.outward:
        runs, middles = sides[:, 1] - sides[:, 0], sides.mean(axis=1)
        normals = np.c_[runs[:, 1], -runs[:, 0]] / np.hypot(*runs.T)[:, None]
        rays = shapely.linestrings(np.stack([middles, middles + section.uncut_length * normals], axis=1))
        inward = (normals @ np.transpose(section.outward) < TOWARD_EDGE).all(axis=1)
        faces = lines_of(tuple(sides[inward | shapely.intersects(rays, lines_of(section.uncut))]))
        faces = faces.intersection(region(plan.slab).buffer(TOLERANCE)) if plan.slab else faces
        paths = paths_of(faces.difference(shapely.union_all([region(ring) for ring in plan.openings])))
    if case.ends and paths:
        paths = paths_of(lines_of(paths).difference(case.ends.idle.buffer(1e-3)))
    return length_of(shade(paths, section.eye, section.sectors)[0]) if paths else 0.0


@clause("3.7.6.4, 3.7.7.2", source="examples, Tekla", unconfirmed="x as the column's own side")
def sec_3_7_6_4_column_face(calc: Calc, case: SectionCase) -> Limit:
    """At the face of the column or head, Veff/(u0 d) ≤ 0.8 √fcu and 5 MPa. Faces toward a free edge, and
    those in the shadow of an opening, do not count."""
    along_x, along_y = closed_sides(calc, case.section)
    box = {f"{along_x}*c_x + {along_y}*c_y": along_x * calc["c_x"] + along_y * calc["c_y"]}
    formula_or_measured(calc, "u", max(_loaded_face(case), 1e-3), "u0: perimeter at the face", "3.7.6.4", box)
    effective_shear(calc, case, shape_of(case.support).area, "c")
    calc.let("v_u", f"{case.face_shear(calc)}/(u*d)", "stress", "Stress at the face", clause="3.7.7.2")
    calc.let("v_max", "min(0.8*sqrt(fc/MPa), 5)*MPa", "stress", "Greatest stress at the face", "3.7.6.4")
    return Limit("v_u", "v_max", "at the column's face")
