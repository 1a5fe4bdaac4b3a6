"""Tells slabs on the ground from suspended ones, since both are often typed FLOOR."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ifcpunch.connections.joints.contacts import ColumnSlabContact, ColumnStack
from ifcpunch.connections.joints.continuous_slabs import ContinuousSlab
from ifcpunch.connections.joints.naming import listed
from ifcpunch.connections.joints.roles import ON_REQUEST, ElementRoles, LeftOut
from ifcpunch.geometry.index import Piece, PrismIndex, pieces_of
from ifcpunch.geometry.regions import shared_area
from ifcpunch.geometry.tolerances import CONTACT, STOREY_HEIGHT
from ifcpunch.model.building import Storey
from ifcpunch.model.doubt import Doubt

_DEEPEST_STOREY = 30_000.0
_LARGEST_CANTILEVER = 30e6  # mm2: a balcony hangs from its edge, with nothing beneath
_FOOTING_COVER = 1000.5
_TALLEST_STOREY = 6000.5
_FOUNDING_LEVEL = re.compile(
    r"f[ou]+nd|footing|pile|gründung|ciment|фундамент|datum|sea level", re.IGNORECASE
)
ON_GROUND = f"It lies on the ground: no storey is beneath it. {ON_REQUEST}"


def suspended(
    slabs: list[ContinuousSlab],
    contacts: list[ColumnSlabContact],
    walls: dict[ContinuousSlab, list[Piece]],
    beams: PrismIndex,
    roles: ElementRoles,
    storeys: Sequence[Storey],
) -> list[ContinuousSlab]:
    """The slabs that span. The others go to ``roles.left_out``."""
    on_slab = defaultdict(list)
    for contact in contacts:
        on_slab[contact.slab].append(contact)
    floors = PrismIndex([piece for slab in slabs for piece in slab.pieces] + pieces_of(roles.foundations))
    footings = PrismIndex(pieces_of(roles.foundations))
    kept, grounded = [], []
    for slab in slabs:
        feet = [(t.soffit, t.column.z_range[0]) for t in on_slab[slab] if t.below]
        held = any(soffit - foot >= STOREY_HEIGHT for soffit, foot in feet)
        held = held or any(slab.soffit - part.bottom >= STOREY_HEIGHT for part, _ in walls[slab])
        if not held and not roles.forced.intersection(slab.elements):
            bottom, top = slab.z_range
            beneath = floors.around(slab.outline, bottom - _DEEPEST_STOREY, bottom - STOREY_HEIGHT)
            over = floors.around(slab.outline, top + STOREY_HEIGHT, top + _DEEPEST_STOREY)
            covered = shared_area(slab.outline, [part.outline for part, _ in beneath])
            upstairs = bool(on_slab[slab]) and _over_an_empty_storey(slab, floors, storeys)
            upstairs = upstairs or _on_beams_over_footings(slab, beams, footings)
            if covered < 0.3 * slab.outline.area and (over or not feet) and not upstairs:
                stubs = [contact for contact in on_slab[slab] if contact.below]
                grounded.append((slab, not all(_on_a_pad(stub, footings) for stub in stubs)))
                continue
        kept.append(slab)
    in_use = {element for slab in kept for element in slab.elements}
    for slab, on_stubs in grounded:
        for element in slab.elements:
            if element not in in_use:
                in_use.add(element)
                roles.left_out.append(LeftOut(element, ON_GROUND, on_stubs))
    return kept


def _over_an_empty_storey(slab: ContinuousSlab, floors: PrismIndex, storeys: Sequence[Storey]) -> bool:
    """The model has a storey for what holds the slab, which was left out of the export."""
    bottom = slab.z_range[0]
    below = [storey for storey in storeys if STOREY_HEIGHT <= bottom - storey.elevation <= _TALLEST_STOREY]
    if not below or all(_FOUNDING_LEVEL.search(storey.name) for storey in below):
        return False
    return bool(floors.lows.min() > bottom - CONTACT)


def _on_beams_over_footings(slab: ContinuousSlab, beams: PrismIndex, footings: PrismIndex) -> bool:
    """Beams that are a storey above every foundation are no ground beams."""
    bottom, top = slab.z_range
    if not footings.pieces or footings.highs.max() > bottom - STOREY_HEIGHT:
        return False
    return bool(beams.around(slab.outline, bottom - CONTACT, top))


def _on_a_pad(stub: ColumnSlabContact, footings: PrismIndex) -> bool:
    """A column usually passes through a ground slab to its footing. Piles mean that the slab may span."""
    foot = stub.column.z_range[0]
    found = footings.around(stub.section, foot - _FOOTING_COVER, foot + CONTACT, _FOOTING_COVER)
    piled = any(
        element.predefined_type == "PILE_CAP" or element.ifc_class == "IfcPile" for _, element in found
    )
    return bool(found) and not piled and stub.soffit - foot <= _FOOTING_COVER


def off_footings(
    stacks: list[ColumnStack], slabs: list[ContinuousSlab], roles: ElementRoles
) -> list[ColumnStack]:
    """Without the columns that stand on a footing, where a suspended slab runs on over the ground."""
    standing = [stack for stack in stacks if not stack.below]
    if not standing or not roles.foundations:
        return stacks
    sections = [stack.own[0].section for stack in standing]
    soffits = [stack.own[0].soffit for stack in standing]
    footings = PrismIndex(pieces_of(roles.foundations))
    founded = footings.near(sections, [z - _FOOTING_COVER for z in soffits], soffits)
    lower = PrismIndex([piece for slab in slabs for piece in slab.pieces] + list(footings.pieces))
    over_floor = lower.near(
        sections, [z - _DEEPEST_STOREY for z in soffits], [z - STOREY_HEIGHT for z in soffits]
    )
    gone = {stack for number, stack in enumerate(standing) if founded[number] and not over_floor[number]}
    return [stack for stack in stacks if stack not in gone]


def unsupported(
    slabs: list[ContinuousSlab],
    contacts: list[ColumnSlabContact],
    walls: dict[ContinuousSlab, list[Piece]],
    beams: PrismIndex,
    roles: ElementRoles,
) -> list[Doubt]:
    """A floor with nothing under it has no joints, which must not read as a floor with no failures."""
    held = {contact.slab for contact in contacts if contact.below}
    floating = [
        slab
        for continuous_slab in slabs
        if continuous_slab not in held
        and not walls[continuous_slab]
        and continuous_slab.outline.area > _LARGEST_CANTILEVER
        if not beams.around(
            continuous_slab.outline, continuous_slab.z_range[0] - CONTACT, continuous_slab.z_range[1], CONTACT
        )
        for slab in continuous_slab.elements
        if slab not in roles.forced
    ]
    message = (
        f"No column, beam or bearing wall in the model holds these slabs: {listed(floating)}. "
        "Their columns may be in another file, or were not exported."
    )
    return [Doubt("unsupported_slabs", message)] if floating else []
