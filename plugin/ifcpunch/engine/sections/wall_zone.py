"""The sections round the end or the convex corner of a wall.

The faces that count outline a short column. Its sections are found as any column's are, with free edges and
openings, and only the part in front of those faces is kept.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from ifcpunch.engine.sections.ends import FAR, Ends, opposite, outward_normal, without
from ifcpunch.engine.sections.perimeter import PerimeterRule, critical_sections
from ifcpunch.engine.sections.section import Paths, Section, lines_of, paths_of
from ifcpunch.engine.sections.shapes import offset
from ifcpunch.engine.sections.slab_shear import force_through
from ifcpunch.geometry.axes import nearest_quarter, unit
from ifcpunch.geometry.rings import as_ring, region
from ifcpunch.model.actions import Actions
from ifcpunch.model.arrays import Array
from ifcpunch.model.joint import Plan, Position, Support
from ifcpunch.model.wall_end import WallFace, WallPart

SLACK = 2.0  # mm, so that a wall's own faces take nothing from its section
REASONS = {
    "edge": "the section has three sides, as at an edge column",
    "corner": "the section has two sides or fewer, as at a corner column",
}


@dataclass(frozen=True, eq=False)
class WallZone:
    faces: Array  # the corners of the faces that count, anticlockwise round the wall
    stub: Support  # the column that they outline
    front: shapely.Polygon  # the plan in front of them
    ends: Ends
    plan: Plan  # with only the openings that reach into the front
    supports: shapely.Geometry  # the whole wall, and its neighbours

    def sections(self, area: Support, h: float, rule: PerimeterRule) -> tuple[Section, ...]:
        """Round the stub or its shear reinforcement, the shortest first."""
        slab, openings, column = self.plan.slab, self.plan.openings, None if area is self.stub else self.stub
        front = self.front.intersection(region(slab).buffer(0.01)) if slab else self.front
        found: list[Section] = []
        # A line that runs to an edge behind the wall may be the stub's shortest, and yet the longer in front.
        for outline in dict.fromkeys((slab, None)):
            limit = min((section.uncut_length for section in found), default=math.inf) - SLACK
            for whole in critical_sections(area, outline, openings, h, rule, column):
                part = _part_of(whole, front)
                if part and part.uncut_length < limit and not any(_same(part, other) for other in found):
                    found.append(part)
        counted = (self.ends.shorten(without(section, self._shared(section))) for section in found)
        return tuple(sorted(counted, key=lambda section: section.length))

    def _shared(self, section: Section) -> shapely.Geometry:
        """The plan that is nearer to another support, or to another part of this wall."""
        distance = lines_of(section.uncut).distance(shapely.LineString(self.faces))
        return self.supports.buffer(distance - SLACK, 32)

    def is_shared(self, section: Section) -> bool:
        return bool(self._shared(section).intersects(lines_of(section.uncut)))

    def force(self, actions: Actions, section: Section) -> Array | None:
        """V on this section. The shear that crosses it in an opening's shadow is part of that."""
        if (field := actions.slab_shear) is None:
            return actions.V
        voids = shapely.union_all([self._shared(section), *map(region, self.plan.openings)])
        paths = paths_of(lines_of(section.uncut).difference(voids))
        forces = force_through(field, paths, shapely.LineString(self.faces)) if paths else None
        rows = {name: row for row, name in enumerate(field.combinations)}
        if forces is None or not rows.keys() >= set(actions.combinations):
            return None
        return forces[[rows[name] for name in actions.combinations]]

    def force_near_faces(self, actions: Actions, d: float, h: float) -> Array | None:
        """The size of V at d/2, which is as near to a support as a plate's shear means anything."""
        sections = self.sections(self.stub, h, PerimeterRule(d / 2, 0.0, rounded=True))
        forces = [force for section in sections if (force := self.force(actions, section)) is not None]
        return np.abs(forces).max(axis=0) if sections and len(forces) == len(sections) else None

    def face_length(self, section: Section) -> float:
        """Of those faces that have an effective part of the section opposite them.

        The shear that crosses a bend of the section spreads over the faces too, so the bends' share of a
        whole section is the least share of the faces that counts.
        """
        lines, faces = lines_of(section.paths), shapely.LineString(self.faces)
        fronts = [
            (lines.intersection(opposite(*face)).length, math.dist(*face)) for face in pairwise(self.faces)
        ]
        bends = lines.length - sum(front for front, _ in fronts)
        whole = faces.offset_curve(-lines.distance(faces), join_style="mitre").length
        return float(max(sum(map(min, fronts)), faces.length * min(bends / whole, 1.0)))

    def line(self, distance: float) -> shapely.Geometry:
        """A peripheral line of shear reinforcement."""
        ring, slab = shapely.LinearRing(offset(self.stub, distance, True)), self.plan.slab
        front = self.front.intersection(region(slab)) if slab else self.front
        return lines_of(_within((shapely.get_coordinates(ring),), front))


def wall_zone(part: WallPart, plan: Plan, ends: Ends, grid: float) -> WallZone:
    footprint = shapely.make_valid(shapely.Polygon(plan.support.outline))
    tips = np.array([face.start for face in part.faces])
    along = np.array([np.subtract(face.end, face.start) / math.dist(*face) for face in part.faces])
    lengths = np.array([[min(ends.reach, _own_length(face, footprint))] for face in part.faces])
    first, last = tips + along * lengths
    if ends.corner:
        faces = np.array([first, tips[0], last])
        outline = np.array([*faces, first + last - tips[0]])
    else:
        faces, backs = np.array([first, *tips, last]), tips + along * lengths.max()
        outline, ends = np.array([backs[0], *tips, backs[1]]), ends.on_faces(tips)
    if not shapely.LinearRing(outline).is_ccw:
        raise ArithmeticError("the faces of the wall do not run anticlockwise round a convex tip")
    stub = Support(as_ring(outline), nearest_quarter(math.atan2(along[0, 1], along[0, 0]), grid))
    front = _in_front_of(faces)
    inside = front.buffer(-SLACK)
    openings = tuple(ring for ring in plan.openings if region(ring).intersects(inside))
    supports = shapely.union_all([footprint, *(region(ring).buffer(0) for ring in part.neighbours)])
    return WallZone(faces, stub, front, ends, replace(plan, openings=openings), supports)


def _own_length(face: WallFace, footprint: shapely.Geometry) -> float:
    """All of a face that runs into another wall; half of one that ends at the next convex corner."""
    length, end = math.dist(*face), np.array(face.end)
    beyond = shapely.Point(end + 10 * SLACK * (end - face.start) / length)
    return length if footprint.buffer(-SLACK).contains(beyond) else length / 2


def _in_front_of(faces: Array) -> shapely.Polygon:
    first, last = outward_normal(*faces[:2]), outward_normal(*faces[-2:])
    start = math.atan2(first[1], first[0])
    turn = (math.atan2(last[1], last[0]) - start) % math.tau
    horizon = [FAR * np.array(unit(start + share * turn)) for share in (0.75, 0.5, 0.25)]
    return shapely.Polygon([*faces, faces[-1] + FAR * last, *horizon, faces[0] + FAR * first])


def _within(paths: Paths, zone: shapely.Geometry) -> Paths:
    inside = paths_of(lines_of(paths).intersection(zone))
    return paths_of(shapely.line_merge(lines_of(inside))) if inside else ()


def _part_of(whole: Section, front: shapely.Geometry) -> Section | None:
    uncut = _within(whole.uncut, front)
    if not uncut:
        return None
    runs = (np.diff(path, axis=0) @ (1, 1j) for path in uncut)
    runs = (run[np.abs(run) > 1e-6] for run in runs)
    turns = np.abs(np.concatenate([np.angle(run[1:] / run[:-1]) for run in runs]))
    position: Position = "edge" if turns.sum() > math.radians(140) else "corner"
    return replace(
        whole,
        paths=_within(whole.paths, front),
        uncut=uncut,
        lost=_within(whole.lost, front),
        position=position,
        reason=REASONS[position],
        turning=float(turns.sum()),
        growth=float(2 * np.tan(turns / 2).sum()),
    )


def _same(first: Section, second: Section) -> bool:
    apart = lines_of(first.uncut).hausdorff_distance(lines_of(second.uncut))
    return bool(max(apart, abs(first.length - second.length)) < SLACK)
