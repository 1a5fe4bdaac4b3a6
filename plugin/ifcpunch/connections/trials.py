"""Gives joints the thickness, drop panel or column that an ``[[override]]`` tries."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from ifcpunch.connections.inputs.bases import bases_beside_floors
from ifcpunch.connections.inputs.selection import Selector
from ifcpunch.geometry.axes import nearest_quarter
from ifcpunch.geometry.regions import merged, polygons
from ifcpunch.geometry.rings import region, ring_of
from ifcpunch.geometry.tolerances import CONTACT
from ifcpunch.model.building import Building, Element, Prism
from ifcpunch.model.doubt import Doubt
from ifcpunch.model.errors import InputError
from ifcpunch.model.joint import PLAN_REACH, Floor, Head, Joint, Layout, Plan, Ring, Support
from ifcpunch.model.names import quoted
from ifcpunch.model.project import Rule
from ifcpunch.model.source import Source
from ifcpunch.model.trial import Departure, Drop, Sides, TrialGeometry

_ONE_COLUMN = 150.0  # between the centres of two joints, in plan
_SAME = 0.5  # mm: geometry this near the model's is the model's


def has_column(joint: Joint) -> bool:
    """Whether its support is a column, whose size can be tried."""
    return joint.plan is not None and joint.wall is None


def takes_drop(joint: Joint) -> bool:
    return has_column(joint) and joint.support_kind.under_slab and "shear_drop" in joint.support_kind.checks


def apply_trials(building: Building, layout: Layout, overrides: Sequence[Rule]) -> tuple[Building, Layout]:
    """The analysis reads columns and drop panels from the joints, and thicknesses from the building."""
    trials = [(rule.where, rule.trial) for rule in overrides if rule.trial]
    if not trials or not layout.joints:
        return building, layout
    joints, selector = list(layout.joints), Selector(layout.joints)
    floors = {floor.id: floor for floor in layout.floors}
    thickened: set[str] = set()
    for where, trial in trials:
        selected = selector.select(where)
        if not selected:
            raise InputError(f"{trial.source.place} selects nothing: {selector.why_none(where)}")
        selected = selected - bases_beside_floors(joints, selected)
        if trial.h:
            slabs = {name for index in selected for name in joints[index].slabs}
            for index, joint in enumerate(joints):
                if joint.h and not slabs.isdisjoint(joint.slabs):
                    # At a seam with a slab that stays as it is, the thinner counts.
                    h = trial.h if slabs.issuperset(joint.slabs) else min(trial.h, joint.h)
                    joints[index] = tried(joint, TrialGeometry(trial.source, h), floors.get(joint.floor))
            thickened |= slabs
        for key, fits in (("column_size", has_column), ("drop", takes_drop)):
            if not getattr(trial, key):
                continue
            if not (able := [index for index in selected if fits(joints[index])]):
                raise InputError(f"{trial.source.place}: none of the joints that it selects can take {key}.")
            part = TrialGeometry(trial.source, **{key: getattr(trial, key)})
            for index in able:
                joints[index] = tried(joints[index], part, floors.get(joints[index].floor))
                if part.column_size:
                    _other_end(joints, index, part, floors)
    return _with_thicknesses(building, joints, thickened), replace(layout, joints=tuple(joints))


def tried(joint: Joint, trial: TrialGeometry, floor: Floor | None) -> Joint:
    """One joint with that geometry. ``floor`` supplies the edges and openings that come within its reach."""
    if joint.plan is None or joint.h is None:
        return joint
    plan, h, changed = joint.plan, joint.h, []
    if trial.h and abs(trial.h - h) > _SAME:
        h = trial.h
        changed.append("h")
    if trial.column_size:
        support = _resized(plan.support, trial.column_size, joint.grid)
        if not _same(support.outline, plan.support.outline):
            plan = replace(plan, support=support)
            changed.append("column_size")
    if trial.drop:
        head, drops = (
            _drop(joint, plan, trial.drop, trial.source),
            [x for x in plan.heads if x.kind == "drop"],
        )
        depths = [abs(other.projection - head.projection) for other in drops]
        if len(drops) != 1 or depths[0] > _SAME or not _same(drops[0].outline, head.outline):
            plan = replace(plan, heads=(head, *(other for other in plan.heads if other.kind != "drop")))
            changed.append("drop")
    if not changed:
        return joint
    if floor:
        plan = _extended(plan, joint, floor, _reach(joint.plan, joint.h), _reach(plan, h))
    before = joint.departure or Departure()
    sources = dict(before.sources) | dict.fromkeys(changed, trial.source)
    given = " and ".join(f"{key} from {source.place}" for key, source in sources.items())
    doubt = Doubt(
        "differs_from_model",
        f"The joint is checked with {given}, not as modelled. "
        "The plate analysis counts any weight that this adds, but forces from a file do not.",
    )
    return replace(
        joint,
        plan=plan,
        h=h,
        departure=Departure(tuple(sources.items()), before.deeper + h - joint.h),
        doubts=(*(other for other in joint.doubts if other.id != doubt.id), doubt),
    )


def _same(first: Ring, second: Ring) -> bool:
    return bool(shapely.hausdorff_distance(region(first), region(second)) < 4 * _SAME)


def _rectangle(support: Support, sides: Sides, grid: float) -> Support:
    """About the column's centre, on its axes nearest the grid's."""
    axis = grid if support.diameter else nearest_quarter(support.axis, grid)
    outline = Support.rectangle(sides[0], sides[-1], axis).outline
    return Support(ring_of(Polygon(np.add(outline, support.centre))), axis, None, support.centre)


def _resized(support: Support, sides: Sides, grid: float) -> Support:
    if support.diameter and len(sides) == 1:
        return (
            support if abs(support.diameter - sides[0]) < _SAME else Support.circle(sides[0], support.centre)
        )
    return _rectangle(support, sides, grid)


def _drop(joint: Joint, plan: Plan, drop: Drop, source: Source) -> Head:
    """It stops at the slab's edge."""
    panel, column = (
        region(_rectangle(plan.support, drop.size, joint.grid).outline),
        region(plan.support.outline),
    )
    if not panel.contains_properly(column):
        raise InputError(
            f"{source.place}: the drop panel does not reach beyond the column {quoted(joint.name)} on "
            f"{quoted(joint.storey)}. Give a larger size."
        )
    if plan.slab:
        panel = min(polygons(panel.intersection(region(plan.slab))), key=column.distance, default=panel)
    return Head("drop", ring_of(panel), drop.projection)


def _reach(plan: Plan, h: float) -> float:
    rings = (plan.support.outline, *(head.outline for head in plan.heads))
    return max(math.hypot(x, y) for ring in rings for x, y in ring) + PLAN_REACH * h


def _extended(plan: Plan, joint: Joint, floor: Floor, old: float, new: float) -> Plan:
    """A plan that described the slab out to ``old``, now out to ``new``."""
    if new <= old:
        return plan
    centre = joint.x, joint.y
    spot = shapely.Point(centre)
    holes = (region(ring) for ring in floor.openings)
    farther = {ring_of(hole, centre) for hole in holes if old < hole.distance(spot) <= new}
    plan = replace(plan, openings=tuple(sorted({*plan.openings, *farther})))
    outline = merged([region(ring) for ring in floor.outlines])
    if plan.slab is None and outline.exterior.distance(spot) > new:
        return plan
    window = Polygon(np.add(Support.rectangle(2 * new + 1, 2 * new + 1, joint.grid).outline, centre))
    piece = min(polygons(outline.intersection(window)), key=lambda part: (part.distance(spot), -part.area))
    return replace(plan, slab=ring_of(piece.exterior, centre))


def _other_end(joints: list[Joint], index: int, trial: TrialGeometry, floors: dict[str, Floor]) -> None:
    """The same storey of the column has a joint at its head, and perhaps one at its foot."""
    joint = joints[index]
    assert trial.column_size is not None
    downward = 1 if joint.support_kind.under_slab else -1
    beyond = [
        (downward * (joint.z - other.z), number)
        for number, other in enumerate(joints)
        if downward * (joint.z - other.z) > CONTACT and has_column(other)
        if math.hypot(other.x - joint.x, other.y - joint.y) < _ONE_COLUMN
    ]
    if not beyond:
        return
    other = joints[number := min(beyond)[1]]
    if other.support_kind.under_slab != joint.support_kind.under_slab:
        joints[number] = tried(other, trial, floors.get(other.floor))
    elif downward > 0 and other.plan and other.plan.above:
        above = _resized(other.plan.above, trial.column_size, other.grid)
        joints[number] = replace(other, plan=replace(other.plan, above=above))


def _with_thicknesses(building: Building, joints: Sequence[Joint], names: set[str]) -> Building:
    """The soffit stays, with whatever hangs from it, and the top moves."""

    def moved(part: Prism, on_it: list[Joint]) -> Prism:
        bottom, top = part.z_range

        def distance(joint: Joint) -> float:
            rise = max(bottom - joint.z, joint.z - top, 0.0)
            return math.hypot(part.outline.distance(shapely.Point(joint.x, joint.y)), 100 * rise)

        nearest = min(on_it, key=distance)
        if nearest.departure is None or part.levels_at(nearest.x, nearest.y)[1] < nearest.z + CONTACT:
            return part
        return replace(part, top=max(part.top + nearest.departure.deeper, part.bottom + 1))

    def changed(elements: tuple[Element, ...]) -> tuple[Element, ...]:
        found = []
        for element in elements:
            on_it = [joint for joint in joints if element.id in joint.slabs] if element.id in names else []
            parts = tuple(moved(part, on_it) for part in element.parts) if on_it else None
            found.append(replace(element, parts=parts) if parts else element)
        return tuple(found)

    if not names:
        return building
    return replace(
        building,
        slabs=changed(building.slabs),
        others=changed(building.others),
        beams=changed(building.beams),
    )
