"""Columns so close together that they may punch as one.

Two columns are also checked as one wherever a perimeter round both is shorter than their two together. That
includes all whose perimeters overlap. Larger clusters are checked in pairs and as a whole. The result is
reported on each member. Shear reinforcement counts only if all members have the same, less the rails
between them.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from ifcpunch.engine.checks.assessment import Assessment
from ifcpunch.engine.checks.base_loads import as_one_column
from ifcpunch.engine.checks.supports import SUPPORTS
from ifcpunch.engine.checks.supports.blade import is_wall_like
from ifcpunch.engine.checks.supports.column import WALL_LIKE, shear_alone, with_steel_if_needed
from ifcpunch.engine.codes.base import Code
from ifcpunch.engine.sections.heads import loaded_areas
from ifcpunch.engine.sections.shapes import shape_of
from ifcpunch.geometry.axes import turned
from ifcpunch.geometry.rings import as_ring, exterior_of
from ifcpunch.model.actions import Actions
from ifcpunch.model.arrays import Array
from ifcpunch.model.connection import Connection
from ifcpunch.model.joint import Plan, Ring, Support
from ifcpunch.model.settings import Method
from ifcpunch.model.source import Source
from ifcpunch.model.steel import Face, Layer

Group = tuple[Connection, ...]
SOLID = 0.85  # columns that fill this much of the outline round them act as one piece


def _outline(connection: Connection, code: Code) -> Array:
    """The support with any capital, about its own centre."""
    plan = connection.joint.plan
    assert plan is not None
    return shape_of(loaded_areas(plan.support, plan.heads, plan.slab, code.cone_slope)[0].support).points


def _offset(connection: Connection, code: Code) -> float:
    h, plan, inputs = connection.joint.h or 0.0, connection.joint.plan, connection.inputs
    drop = sum(head.projection for head in plan.heads if head.kind == "drop") if plan else 0.0
    return code.perimeter_rule((inputs.top.d or inputs.bottom.d or h) + drop, h).distance


def find_groups(connections: Sequence[Connection], code: Code) -> dict[str, list[Group]]:
    """By joint id: the pairs that it forms with its neighbours, and the whole cluster if that is larger.

    Two columns form a pair where one perimeter round both is shorter than their two together, which is so
    whenever those overlap.
    """
    floors = defaultdict(list)
    for connection in connections:
        joint = connection.joint
        if (
            joint.plan
            and joint.h
            and joint.out_of_scope is None
            and "shear_group" in joint.support_kind.checks
        ):
            floors[joint.floor, joint.kind].append(connection)
    groups: dict[str, list[Group]] = defaultdict(list)
    for members in floors.values():
        clusters: dict[int, set[int]] = {}
        for a, b in _pairs(members, code):
            groups[members[a].joint.id].append((members[a], members[b]))
            groups[members[b].joint.id].append((members[a], members[b]))
            merged = clusters.get(a, {a}) | clusters.get(b, {b})
            clusters.update(dict.fromkeys(merged, merged))
        for index, cluster in clusters.items():
            if len(cluster) > 2:
                groups[members[index].joint.id].append(tuple(members[n] for n in sorted(cluster)))
    return groups


def _pairs(members: list[Connection], code: Code) -> list[tuple[int, int]]:
    centres = np.array([(member.joint.x, member.joint.y) for member in members])
    outlines = [_outline(member, code) for member in members]
    offsets = [_offset(member, code) for member in members]
    reach = 2 * math.pi * max(float(np.abs(outline).max()) for outline in outlines) + 4 * max(offsets)
    points = shapely.points(centres)
    # What the corners add to a perimeter, for each mm of offset.
    corners = math.tau if code.perimeter_rule(1.0, 1.0).rounded else 8.0
    pairs = []
    for a, b in shapely.STRtree(points).query(points, "dwithin", reach).T.tolist():
        if a < b and abs(members[a].joint.z - members[b].joint.z) < 2 * (members[a].joint.h or 0.0):
            shapes = outlines[a], outlines[b] + centres[b] - centres[a]
            one, two, both = (shapely.multipoints(s).convex_hull.length for s in (*shapes, np.vstack(shapes)))
            if both < one + two + corners * min(offsets[a], offsets[b]):
                pairs.append((a, b))
    return sorted(pairs)


def assess_group(own: Connection, group: Group, method: Method, code: Code, found: Assessment) -> None:
    """Adds ``shear_group``: the summed actions on the hull of all the columns, in this joint's own slab."""
    joint, plan = own.joint, own.joint.plan
    assert plan is not None and joint.h is not None
    others = ", ".join(member.joint.name for member in group if member is not own)
    found.notes.append(f"Also checked as one support with {others}, under their summed actions.")
    places = np.array([(member.joint.x - joint.x, member.joint.y - joint.y) for member in group])
    points = np.vstack([_outline(member, code) + place for member, place in zip(group, places, strict=True)])
    hull = shapely.multipoints(points).convex_hull
    centre = hull.centroid.x, hull.centroid.y
    actions = _summed(group, places - centre, method, code)
    names = {member.actions.combinations if member.actions else () for member in group}
    if actions is None or len(names) > 1:
        found.skip(
            "shear_group",
            f"To check it together with {others}, give all of them the same combinations.",
            True,
        )
    if actions is None:
        return

    def moved(ring: Ring) -> Ring:
        return as_ring(np.array(ring) - centre)

    span = places[-1] - places[0]
    axis = math.atan2(span[1], span[0]) if plan.support.diameter else plan.support.axis
    drops = tuple(replace(head, outline=moved(head.outline)) for head in plan.heads if head.kind == "drop")
    support = Support(moved(exterior_of(hull)), axis)
    plan = Plan(support, plan.slab and moved(plan.slab), tuple(map(moved, plan.openings)), drops)
    steel, steels = own.inputs.shear_steel, [member.inputs.shear_steel for member in group]
    if steel and all(other and replace(other, tips=steel.tips) == steel for other in steels):
        # The rails between the columns cross no crack of the group: a quarter is lost on each such side.
        steel = replace(steel, rails=max(1, steel.rails * (len(group) + 1) // 2), tips=())
    else:
        steel = None
    top, bottom = (
        _about(face, turned(np.array(centre), own.inputs.grid))
        for face in (own.inputs.top, own.inputs.bottom)
    )
    inputs = replace(
        own.inputs, top=top, bottom=bottom, shear_steel=steel, drift=None, position=None, vp=None
    )
    outline = Source("model", "the outline round the group's columns")
    inputs = replace(inputs, sources={**inputs.sources, "column_size": outline})
    members = [member.joint.id for member in group]
    together = as_one_column(replace(own, inputs=inputs), members, centre, actions)
    cases = SUPPORTS[joint.kind].cases(
        together, plan, joint.h, replace(method, moments_at="column", gamma_f="basic"), code
    )
    if not cases.cases:
        found.skip("shear_group", f"No section fits round this column and {others} together.", True)
    solid = (
        sum(shapely.multipoints(_outline(member, code)).convex_hull.area for member in group)
        > SOLID * hull.area
    )
    if solid and any(is_wall_like(support, case.d) for case in cases.cases[:1]):
        found.skip("shear_group", f"With {others} it forms one support. {WALL_LIKE}", True)
    made = with_steel_if_needed(
        [case for case in cases.cases if case.has_section and not case.ends], partial(shear_alone, code=code)
    )
    for item in made.skipped:
        found.skip("shear_group", item.reason, item.required)
    for name, rating in made.ratings.items():
        if name != "shear_detailing":
            limits = [limit._replace(detail=f"with {others}") for limit in rating.limits]
            before = found.ratings.get("shear_group")
            found.add([replace(rating, id="shear_group", limits=limits)], *made.places[name])
            if found.ratings["shear_group"] is not before:
                found.group_centre = centre


def _about(face: Face, centre: Array) -> Face:
    """The same bars, measured from another point on the grid's axes."""

    def moved(layer: Layer | None, along: float, across: float) -> Layer | None:
        if layer is None:
            return None
        strips = tuple(
            strip._replace(
                low=strip.low - across,
                high=strip.high - across,
                start=strip.start - along if strip.start > -layer.traced else -math.inf,
                end=strip.end - along if strip.end < layer.traced else math.inf,
            )
            for strip in layer.strips
        )
        return replace(layer, strips=strips, traced=math.inf)

    x, y = centre.tolist()
    return Face(face.d, moved(face.x, x, y), moved(face.y, y, x))


def _about_column(member: Connection, actions: Actions, method: Method, code: Code) -> Actions:
    joint = member.joint
    if method.moments_at == "column" or joint.plan is None or joint.h is None:
        return actions
    cases = SUPPORTS[joint.kind].cases(member, joint.plan, joint.h, method, code).cases
    points = {name: case.moment_point for case in cases for name in case.actions.combinations}
    x, y = np.array([points.get(name, (0.0, 0.0)) for name in actions.combinations]).reshape(-1, 2).T
    return replace(actions, Mx=actions.Mx - actions.V * y, My=actions.My + actions.V * x)


def _summed(group: Group, arms: Array, method: Method, code: Code) -> Actions | None:
    """The actions about one point, in the combinations that every member has."""
    loads = [_about_column(member, member.actions, method, code) for member in group if member.actions]
    names = sorted(set.intersection(*(set(load.combinations) for load in loads))) if loads else []
    if len(loads) < len(group) or not names:
        return None
    total = np.zeros((3, len(names)))
    for load, (x, y) in zip(loads, arms, strict=True):
        rows = [load.combinations.index(name) for name in names]
        shear = load.V[rows]
        total += [shear, load.Mx[rows] - shear * y, load.My[rows] + shear * x]
    return Actions(tuple(names), total[0], total[1], total[2])
