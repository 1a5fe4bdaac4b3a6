"""Decides what each element acts as: a structural slab, a column, a head, a foundation, or none of them.

With no material, a lining or infill goes by its name. A ramp under 12 m² is left out. A slab is on the
ground if it has no storey beneath (an empty storey counts, unless it is named as a foundation level),
unless it lies on beams a storey above every footing.
"""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import shapely

from ifcpunch.connections.joints.choices import Choices
from ifcpunch.geometry.index import PrismIndex, pieces_of
from ifcpunch.geometry.regions import centre_of, extent
from ifcpunch.geometry.tolerances import STOREY_HEIGHT
from ifcpunch.model.building import Building, Element, Prism

ON_REQUEST = "Footings and rafts are checked only with foundations = true under [supports]."
THINNEST_SLAB = 59.5
LARGEST_HEAD = 6500.5  # the longer side of a drop panel
_SMALLEST_STRAY_SLAB = 12e6  # mm2: a concrete proxy smaller than this is not taken for a slab
_LYING_ON = 30.5
_FOUNDATIONS = ("IfcFooting", "IfcPile")
_RAMPS = ("IfcRamp", "IfcRampFlight")
_GREATEST_LEAN = 1.2  # in plan, for each unit of height: what leans more is a ramp or a stair


class LeftOut(NamedTuple):
    """``doubtful``: if a column holds it up, it may be a structural slab after all."""

    element: Element
    reason: str
    doubtful: bool = False


@dataclass
class ElementRoles:
    slabs: list[Element] = field(default_factory=list)
    columns: list[Element] = field(default_factory=list)
    heads: list[Element] = field(default_factory=list)  # count only where they hang under a slab at a column
    foundations: list[Element] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    unreadable: list[Element] = field(default_factory=list)  # slabs that would have been checked
    possible_members: list[Element] = field(default_factory=list)  # of another class, but shaped like one
    forced: set[Element] = field(default_factory=set)  # slabs that the project file includes


def roles_of(building: Building, choices: Choices) -> ElementRoles:
    roles = ElementRoles(columns=list(building.columns))
    slabs = list(building.slabs)
    for other in building.others:
        included = choices.includes_slab(other, by_storey=False)
        if other.ifc_class == "IfcCovering" and not included:  # a finish, unless nothing else is at its level
            if other.parts and slab_shaped(other) and not choices.excludes_slab(other):
                roles.possible_members.append(other)
        elif included or _is_stray_slab(other):
            slabs.append(_standing_in(other, "slab"))
        elif choices.names_column(other) or _is_stray_column(other):
            roles.columns.append(_standing_in(other, "column"))
        elif other.parts and other.ifc_class in _RAMPS:
            reason = choices.excludes_slab(other)
            roles.left_out.append(LeftOut(other, reason or "It is a ramp too small for a floor.", not reason))
        elif other.parts:
            if other.substance == "concrete" or (other.substance == "unknown" and _named_as_head(other)):
                roles.heads.append(other)
            if other.ifc_class in _FOUNDATIONS:
                roles.foundations.append(other)
            if not choices.excludes_slab(other):
                roles.possible_members.append(other)
    for beam in building.beams:
        if beam.parts and beam.substance in ("concrete", "unknown", "steel") and column_shaped(beam):
            if choices.names_column(beam):
                roles.columns.append(_standing_in(beam, "column"))
            else:
                roles.possible_members.append(beam)
    for member in (*building.beams, *building.walls):
        if member.parts and member.substance in ("concrete", "unknown") and slab_shaped(member):
            if choices.includes_slab(member, by_storey=False):
                slabs.append(_standing_in(building.inventory.in_detail(member, "slab"), "slab"))
            elif not choices.excludes_slab(member):
                roles.possible_members.append(member)
    for slab in slabs:
        if slab.parts and choices.names_column(slab) and column_shaped(slab):
            roles.columns.append(_standing_in(slab, "column"))
        else:
            _sort_slab(slab, roles, choices)
    _leave_out_toppings(roles)
    return roles


def thickness_of(part: Prism) -> float:
    bottom, top = (part.bottom, part.top) if part.level else part.levels_at(*centre_of(part.outline))
    return top - bottom


def _area(element: Element) -> float:
    return sum(part.outline.area for part in element.parts)


def _depth(element: Element) -> float:
    return thickness_of(max(element.parts, key=lambda part: part.outline.area))


def _standing_in(element: Element, role: str) -> Element:
    note = f"The {role} {element.label} is modelled as an {element.ifc_class}."
    return replace(element, notes=(*element.notes, note))


def _named_as_head(other: Element) -> bool:
    return other.named_as is not None or other.ifc_class == "IfcFooting"


def _is_stray_slab(other: Element) -> bool:
    concrete = other.substance == "concrete" or (other.substance == "unknown" and other.named_as == "slab")
    return bool(other.parts) and concrete and other.ifc_class not in _FOUNDATIONS and slab_shaped(other)


def slab_shaped(other: Element, smallest: float = _SMALLEST_STRAY_SLAB) -> bool:
    if _area(other) <= smallest:
        return False
    largest = max(other.parts, key=lambda part: part.outline.area)
    return extent(largest.outline)[1] > 4 * _depth(other)


def _is_stray_column(other: Element) -> bool:
    named = other.named_as == "column" or other.ifc_class == "IfcPile"
    if (
        not other.parts
        or other.ifc_class in ("IfcFooting", *_RAMPS)
        or other.substance in ("other", "masonry")
        or not (named or other.substance == "concrete")
    ):
        return False
    return column_shaped(other)


def column_shaped(other: Element, narrowest: float = 120.0) -> bool:
    bottom, top = other.z_range
    if top - bottom < STOREY_HEIGHT:
        return False
    shaft = max(other.parts, key=lambda part: part.top - part.bottom)
    lean = math.dist(centre_of(shaft.outline), centre_of(shaft.foot)) if shaft.foot else 0.0
    if lean > _GREATEST_LEAN * (shaft.top - shaft.bottom):
        return False
    length, width = extent(shaft.outline)
    return width >= narrowest and length <= min(2000, 6 * width)


def _sort_slab(slab: Element, roles: ElementRoles, choices: Choices) -> None:
    if reason := choices.excludes_slab(slab):
        roles.left_out.append(LeftOut(slab, reason))
        return
    no_finish = _finish(slab) is None
    if choices.includes_slab(slab, by_storey=no_finish):
        roles.forced.add(slab)
    elif verdict := _finish(slab) or _not_a_floor(slab):
        roles.left_out.append(verdict)
        if slab.parts and slab.substance in ("concrete", "unknown") and slab.predefined_type != "LANDING":
            roles.heads.append(slab)
            if slab.predefined_type == "BASESLAB":
                roles.foundations.append(slab)
        return
    (roles.slabs if slab.parts else roles.unreadable).append(slab)


def _finish(slab: Element) -> LeftOut | None:
    depth = _depth(slab) if slab.parts else None
    if slab.substance not in ("concrete", "unknown"):
        return LeftOut(slab, f"It is not concrete ({slab.material}).", depth is not None and depth >= 149.5)
    if depth is not None and max(map(thickness_of, slab.parts)) < THINNEST_SLAB:
        return LeftOut(slab, f"It is only {depth:.0f} mm thick: a finish or a membrane.")
    return None


def _not_a_floor(slab: Element) -> LeftOut | None:
    if slab.predefined_type == "BASESLAB":
        return LeftOut(slab, f"It is a foundation (BASESLAB). {ON_REQUEST}", True)
    if slab.ifc_class == "IfcRoof" and slab.substance != "concrete":
        return LeftOut(slab, "It is a roof (IfcRoof) whose material is not named as concrete.", True)
    if slab.predefined_type == "LANDING":
        return LeftOut(slab, "It is a stair landing (LANDING).", True)
    if slab.predefined_type in ("PAVING", "SIDEWALK", "WEARING"):
        return LeftOut(slab, f"It is a surfacing ({slab.predefined_type}).", True)
    return None


def _rank(slab: Element) -> tuple[bool, bool]:
    return slab.substance == "concrete", bool(slab.load_bearing)


def _leave_out_toppings(roles: ElementRoles) -> None:
    """Of two slabs that lie one on the other, only one is the structure."""
    prisms = PrismIndex(pieces_of(roles.slabs))
    beneath: dict[Element, list[tuple[Element, shapely.Geometry]]] = {}
    for i, j in prisms.pairs(prisms.outlines, prisms.lows - _LYING_ON, prisms.highs):
        upper, lower = prisms.pieces[i], prisms.pieces[j]
        level = upper.part.level and lower.part.level
        if upper.element is lower.element or (level and abs(upper.part.bottom - lower.part.top) > _LYING_ON):
            continue
        shared = upper.part.outline.intersection(lower.part.outline)
        if shared.area > 1:
            spot = centre_of(shared)
            if abs(upper.part.levels_at(*spot)[0] - lower.part.levels_at(*spot)[1]) <= _LYING_ON:
                beneath.setdefault(upper.element, []).append((lower.element, shared))
    dropped: dict[Element, str] = {}
    for top, found in beneath.items():
        if shapely.union_all([shared for _, shared in found]).area < 0.6 * _area(top):
            continue
        base = max(found, key=lambda pair: (round(pair[1].area), pair[0].id))[0]
        plank = _rank(top) == _rank(base) and _depth(base) < min(99.5, _depth(top))
        lining = plank or _rank(top) > _rank(base)
        if top in roles.forced or (lining and _depth(top) > _depth(base) / 2 and base not in roles.forced):
            covered = (slab for slab, shared in found if shared.area > 0.6 * _area(slab))
            dropped |= dict.fromkeys(covered, f"It lines the underside of slab {top.label}.")
        else:
            dropped[top] = f"It lies on slab {base.label}: a screed, topping or plinth."
    dropped = {slab: reason for slab, reason in dropped.items() if slab not in roles.forced}
    roles.slabs = [slab for slab in roles.slabs if slab not in dropped]
    roles.left_out += [LeftOut(slab, reason, True) for slab, reason in dropped.items()]
