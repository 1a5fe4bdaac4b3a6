"""One critical section with all that a design code needs to check it."""

import math
from dataclasses import dataclass

from ifcpunch.engine.calc import Calc
from ifcpunch.engine.sections.anchorage import anchored_bars
from ifcpunch.engine.sections.bands import Band, across, band
from ifcpunch.engine.sections.ends import Ends
from ifcpunch.engine.sections.footing import Footing, soil_moment
from ifcpunch.engine.sections.heads import LoadedArea
from ifcpunch.engine.sections.perimeter import PerimeterRule, critical_sections
from ifcpunch.engine.sections.section import Section
from ifcpunch.engine.sections.shapes import extents, shape_of
from ifcpunch.engine.sections.wall_zone import WallZone
from ifcpunch.model.actions import Actions
from ifcpunch.model.connection import Inputs
from ifcpunch.model.joint import Plan, Point, Spans, Support
from ifcpunch.model.settings import Method
from ifcpunch.model.steel import Face, Layer, ShearSteel

MODEL = "model"  # the source of geometry, unless the inputs name another for h

# Several checks may lack the same input; one wording lets the result name it once.
NO_FC = "No concrete strength: give fc."
NO_FY = "No yield strength of the bars: give fy."
NOT_ANALYSED = "The analysed slab does not reach all of a section round the wall: give V in a forces table."


class MissingInputError(Exception):
    """A check cannot run. The message says what to supply."""


@dataclass(frozen=True, slots=True)
class SectionCase:
    """``actions`` holds only the combinations that put this face in tension."""

    inputs: Inputs
    method: Method
    plan: Plan
    spans: Spans
    h: float  # of the slab alone
    slab_d: float  # likewise
    top: bool  # whether the top face is in tension
    column: Support  # without any capital
    core: LoadedArea  # the innermost loaded area, which sets the width for flexure
    loaded_area: LoadedArea  # the one that the section surrounds
    section: Section
    actions: Actions
    steel: ShearSteel | None = None  # only where the code gives it credit
    moment_point: Point = (0.0, 0.0)  # about which the moments were given
    cap_in_band: bool = False  # the thickening widens the band for flexure, and does not deepen it
    ends: Ends | None = None  # set where only the ends of a wall or a blade count
    wall: WallZone | None = None  # set at a wall, whose ``column`` is then the part that counts
    footing: Footing | None = None  # set where the slab is a base

    @property
    def has_section(self) -> bool:
        """False in a base too small to hold one. ``section`` is then the support's face."""
        return self.footing is None or self.footing.distance > 0

    @property
    def support(self) -> Support:
        return self.loaded_area.support

    @property
    def d(self) -> float:
        return self.slab_d + self.loaded_area.drop_depth

    @property
    def face(self) -> Face:
        return self.inputs.top if self.top else self.inputs.bottom

    def source(self, key: str) -> str:
        return str(self.inputs.sources.get(key, ""))

    def width_across(self, axis: int) -> float:
        low, high = across(self.core.support, self.inputs.grid, axis)
        return high - low

    def band(self, axis: int, margin: float, other_margin: float | None = None) -> Band:
        margins = (margin, margin if other_margin is None else other_margin)
        return band(self.core.support, self.plan.slab, self.plan.openings, self.inputs.grid, axis, margins)

    def crossing(self, axis: int, section: Section | None = None) -> tuple[float, float]:
        """Where the bars along an axis cross a section. At a free edge they have nothing to cross."""
        view = (section or self.section).view(self.inputs.grid)
        start, end = view.bounds[2 * axis : 2 * axis + 2]
        return math.inf if view.free[2 * axis] else start, -math.inf if view.free[2 * axis + 1] else end

    def anchored(self, layer: Layer, axis: int, crossing: tuple[float, float]) -> Layer:
        return anchored_bars(layer, self.plan, self.inputs.grid, axis, crossing)

    def short_bars(self, section: Section | None = None) -> bool:
        """Whether any tension bars are not anchored beyond a section."""
        layers = enumerate((self.face.x, self.face.y))
        return any(
            layer and self.anchored(layer, axis, self.crossing(axis, section)) is not layer
            for axis, layer in layers
        )

    def sheet(self) -> Calc:
        """A new calculation with the materials, depths and forces on it."""
        inputs, actions, calc = self.inputs, self.actions, Calc()
        if inputs.fc is None:
            raise MissingInputError(NO_FC)
        calc.given("fc", inputs.fc, "stress", "Concrete strength", self.source("fc"))
        if inputs.fy is not None:
            calc.given("fy", inputs.fy, "stress", "Yield strength of the bars", self.source("fy"))
        meaning = "Depth of the base" if self.footing else "Slab thickness"
        calc.given("h", self.h, "length", meaning, self.source("h") or MODEL)
        source = self.source("d" if self.top else "d_bottom") or self.source("d")
        if self.loaded_area.drop_depth:
            calc.given("d_slab", self.slab_d, "length", "Mean effective depth of the slab alone", source)
            calc.given(
                "h_drop",
                self.loaded_area.drop_depth,
                "length",
                "Projection of the drop",
                self.source("drop") or self.source("h") or MODEL,
            )
            calc.let("d", "d_slab + h_drop", "length", "Effective depth within the drop")
        else:
            calc.given("d", self.slab_d, "length", "Mean effective depth", source)
        calc.given("V", actions.V, "force", "Factored shear, positive downward")
        calc.given("Mx", actions.Mx, "moment", "Unbalanced moment about global X")
        calc.given("My", actions.My, "moment", "Unbalanced moment about global Y")
        if any(self.moment_point):
            for a, arm in zip("xy", self.moment_point, strict=True):
                calc.measured(
                    f"{a}_m", arm, "length", f"Point about which they are given, along global {a.upper()}"
                )
            calc.let("Mx_0", "Mx - V*y_m", "moment", "Moment about global X, at the column centre")
            calc.let("My_0", "My + V*x_m", "moment", "Moment about global Y, at the column centre")
        if self.ends:
            self.ends.describe(calc, self.source("h") or MODEL)
        if self.wall:
            wall_shear(calc)
        if self.footing and self.has_section:
            self.footing.deduct_within(calc, self.section)
        return calc

    def sections_round(self, area: Support, rule: PerimeterRule) -> tuple[Section, ...]:
        """Further sections, round the support or its shear reinforcement, as far as they count."""
        if self.wall:
            return tuple(section for section in self.wall.sections(area, self.h, rule) if section.paths)
        plan, column = self.plan, None if area is self.support else self.support
        found = critical_sections(area, plan.slab, plan.openings, self.h, rule, column)
        return tuple(map(self.ends.shorten, found)) if self.ends else found

    def outer_force(self, calc: Calc, section: Section) -> None:
        """At a wall, each further section takes the slab's shear through it; in a base, its own soil."""
        if self.footing:
            self.footing.deduct_within(calc, section)
        if self.wall and self.actions.slab_shear:
            if (force := self.wall.force(self.actions, section)) is None:
                raise MissingInputError(NOT_ANALYSED)
            calc.given("V", force, "force", "The slab's shear through this section", "plate analysis")
            wall_shear(calc)

    def face_shear(self, calc: Calc) -> str:
        """The formula of V_eff at the support's face. The shear in a slab gathers toward a wall's tip."""
        if not (self.wall and self.actions.slab_shear):
            return "V_eff"
        if (force := self.wall.force_near_faces(self.actions, self.d, self.h)) is None:
            raise MissingInputError(NOT_ANALYSED)
        calc.given("V_near", force, "force", "The slab's shear at d/2 from the wall", "plate analysis")
        return "max(V_eff, beta_w*V_near)"


def wall_shear(calc: Calc) -> None:
    """Adds V_Ed and V_eff. The code's own allowance for moments has no part at a wall."""
    calc.let("V_Ed", "abs(V)", "force", "Design shear through the section")
    calc.let("V_eff", "beta_w*V_Ed", "force", "Shear with its uneven spread round the wall")


def column_sizes(calc: Calc, case: SectionCase, angle: float) -> None:
    """Adds c_x and c_y, the support's overall sizes on turned axes, and D if it is round."""
    support, source = case.support, case.source("column_size") or case.source("h") or MODEL
    if support.diameter is not None:
        calc.given("D", support.diameter, "length", "Column diameter", source)
        calc.let("c_x", "D", "length", "Column size along x")
        calc.let("c_y", "D", "length", "Column size along y")
        return
    x_low, x_high, y_low, y_high = extents(support, angle)
    put = calc.given if shape_of(support).sides else calc.measured
    put("c_x", round(x_high - x_low, 3), "length", "Column size along x", source)
    put("c_y", round(y_high - y_low, 3), "length", "Column size along y", source)


def resolve_moments(calc: Calc, angle: float) -> None:
    """Adds M_ex and M_ey: the moments about the column centre that raise the stress toward turned axes."""
    about_x, about_y = ("Mx_0", "My_0") if "Mx_0" in calc else ("Mx", "My")
    along_x, along_y = about_y, f"-{about_x}"
    if angle or "theta" in calc:
        calc.measured("theta", angle, "ratio", "Turn of the section's axes from global X, in radians")
        along_x = f"{about_y}*cos(theta) - {about_x}*sin(theta)"
        along_y = f"-{about_y}*sin(theta) - {about_x}*cos(theta)"
    calc.let("M_ex", along_x, "moment", "Moment that raises the stress on the +x side")
    calc.let("M_ey", along_y, "moment", "Moment that raises the stress on the +y side")


def axes_angle(calc: Calc) -> float:
    """The turn of the section's axes, which has a step only where it is not zero."""
    return calc.at("theta", 0) if "theta" in calc else 0.0


def centroid_along(calc: Calc, axis: str) -> float:
    """The section's centroid, which has steps only where it is not the column centre."""
    return calc[f"{axis}_c"] if "x_c" in calc else 0.0


def shift_moments(calc: Calc) -> None:
    """Adds M_cx and M_cy, the moments about the section's centroid (x_c, y_c)."""
    shear = "V_net" if "V_soil" in calc else "V"
    for axis in "xy":
        formula = f"M_e{axis} - {shear}*{axis}_c" if "x_c" in calc else f"M_e{axis}"
        formula += soil_moment(calc, axis)
        calc.let(f"M_c{axis}", formula, "moment", f"Moment along {axis}, about the section's centroid")


def net_shear(calc: Calc, case: SectionCase, area: float) -> str:
    """The symbol of the shear that crosses a section which encloses ``area``."""
    if case.footing:
        if case.steel and case.footing.refusal:
            raise MissingInputError(f"Shear reinforcement cannot be counted: {case.footing.refusal}.")
        return "V_net" if "V_soil" in calc else "V"
    load = case.inputs.deduct_load
    if not load or not case.top:
        return "V"
    calc.given("w_in", load, "pressure", "Factored load inside the section", case.source("deduct_load"))
    calc.measured("A_in", area, "area", "Area inside the section")
    calc.let("V_net", "max(V - w_in*A_in, 0)", "force", "Shear that crosses the section")
    return "V_net"
