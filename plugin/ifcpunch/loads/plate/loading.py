"""The loads that the project file and the model state, floor by floor."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import shapely

from ifcpunch.geometry.regions import grown, polygons
from ifcpunch.geometry.tolerances import CONTACT
from ifcpunch.loads.plate.floor_plate import FloorPlate
from ifcpunch.loads.plate.plate import Load
from ifcpunch.loads.plate.sharing import OVERHANG, Footprints
from ifcpunch.loads.plate.supports import Vertical
from ifcpunch.model.floor_loads import LoadCase, ModelLoads
from ifcpunch.model.forces import FloorLoad
from ifcpunch.model.selection import Where
from ifcpunch.model.settings import UnitSystem
from ifcpunch.model.units import show

TRIAL_PRESSURE = 5e-3  # stands for loads that are not known, to find the joints that they would reach
_BETWEEN_PANELS = 600.0
_SMALLEST_AREA = 0.25e6
_ON_FLOOR = 0.99


@dataclass(eq=False)
class FloorLoading:
    """In model coordinates, and without the slab's own weight."""

    floor: FloorPlate
    footprints: Footprints
    loads: dict[LoadCase, list[Load]] = field(default_factory=lambda: {"dead": [], "live": []})
    totals: dict[tuple[LoadCase, str, str], float] = field(default_factory=lambda: defaultdict(float))
    unstated: list[Load] = field(
        default_factory=list
    )  # trial loads, where finishes or live load are not given
    direct: dict[Vertical, float] = field(default_factory=lambda: defaultdict(float))  # walls over supports
    walls: list[shapely.Geometry] = field(default_factory=list)  # the footprints of those that stand on it
    posts: dict[str, float] = field(default_factory=dict)  # the weights of the floor's ``posts``
    bare_edge: shapely.Geometry = field(default_factory=shapely.LineString)  # with no stated load

    def add(self, case: LoadCase, shape: shapely.Geometry, force: float, words: str, source: str) -> None:
        if force:
            self.loads[case].append(Load(shape, force))
            self.totals[case, words, source] += force


class StatedLoads:
    """Hands the stated loads to the floors, and keeps account of those that find none."""

    def __init__(self, entries: Sequence[FloorLoad], model: ModelLoads | None, units: UnitSystem) -> None:
        self._entries, self._model, self._units = entries, model or ModelLoads(), units
        self._found: dict[tuple[str, int], float] = {}  # the share that is on a floor, by source and load

    def _note(self, source: str, load: object, share: float) -> None:
        self._found[source, id(load)] = self._found.get((source, id(load)), 0.0) + share

    def misplaced(self) -> list[str]:
        """The sources of loads that lie on no floor, or only partly, or that later entries wholly replace."""
        return sorted({source for (source, _), share in self._found.items() if share < _ON_FLOOR})

    def apply(self, loading: FloorLoading) -> None:
        slab = loading.floor.slab
        left, edge = slab.outline, shapely.union_all([part.exterior for part in polygons(slab.outline)])
        for entry in reversed(self._entries):
            region = _selected(entry, loading.floor)
            self._note(entry.source, entry, float(region is not None and _acts(entry, region, left, edge)))
            if region is None:
                continue
            if entry.dead is not None and entry.live is not None:
                self._area(loading, "dead", entry.dead, left.intersection(region), entry.source)
                self._area(loading, "live", entry.live, left.intersection(region), entry.source)
                left = left.difference(region)
            if entry.edge is not None:
                self._line(
                    loading, "dead", entry.edge, edge.intersection(grown(region, 1)), entry.source, "Edge"
                )
                edge = edge.difference(grown(region, 1))
            for load in entry.placed:
                shape = shapely.LineString(load.points) if load.points[1:] else shapely.Point(load.points[0])
                self._placed(loading, load.case, load.size, shape, entry.source, load)
        from_model = self._from_model(loading, left)
        loading.bare_edge = edge if from_model is left else shapely.LineString()
        bare = polygons(grown(grown(from_model, -CONTACT), CONTACT))
        loading.unstated = [Load(p, TRIAL_PRESSURE * p.area) for p in bare if p.area > _SMALLEST_AREA]

    def _from_model(self, loading: FloorLoading, left: shapely.Geometry) -> shapely.Geometry:
        """The project file's area loads replace the model's. Returns what lacks dead or live load."""
        slab = loading.floor.slab
        low, high = slab.z_range[0] - CONTACT, slab.z_range[1] + CONTACT
        covered: dict[LoadCase, list[shapely.Geometry]] = {"dead": [], "live": []}
        for area in self._model.areas:
            here = low <= area.z <= high and slab.outline.intersects(area.outline)
            self._note(area.source, area, float(here or not area.pressure))
            if here:
                self._area(loading, area.case, area.pressure, left.intersection(area.outline), area.source)
                covered[area.case].append(area.outline)
        for line in self._model.lines:
            shape = shapely.LineString(line.points if low <= line.z <= high else None)
            self._placed(loading, line.case, line.intensity, shape, line.source, line)
        for point in self._model.points:
            shape = shapely.Point(point.point) if low <= point.z <= high else shapely.Point()
            self._placed(loading, point.case, point.force, shape, point.source, point)
        if all(covered.values()):
            return left.difference(shapely.intersection(*map(shapely.union_all, covered.values())))
        return left

    def _area(
        self, loading: FloorLoading, case: LoadCase, pressure: float, shape: shapely.Geometry, source: str
    ) -> None:
        shape = shapely.MultiPolygon([part for part in polygons(shape) if part.area > 100])
        words = f"Area load of {show(pressure, 'pressure', self._units)}"
        loading.add(case, shape, pressure * shape.area, words, source)

    def _line(
        self,
        loading: FloorLoading,
        case: LoadCase,
        size: float,
        shape: shapely.Geometry,
        source: str,
        name: str,
    ) -> None:
        shape = shapely.MultiLineString([part for part in shapely.get_parts(shape) if part.length > 1])
        words = f"{name} load of {show(size, 'line_load', self._units)}"
        loading.add(case, shape, size * shape.length, words, source)

    def _placed(
        self,
        loading: FloorLoading,
        case: LoadCase,
        size: float,
        shape: shapely.Geometry,
        source: str,
        load: object,
    ) -> None:
        """A line or a point load acts where it is on the floor, or just beside it."""
        reach = loading.footprints.reach
        if not reach.intersects(shape):
            self._note(source, load, 0.0)
        elif shape.length:
            self._line(loading, case, size, shape.intersection(reach), source, "Line")
            self._note(source, load, shape.intersection(reach).length / shape.length)
        elif isinstance(shape, shapely.Point):
            loading.add(case, shape, size, "Point loads", source)
            self._note(source, load, 1.0)


def _acts(entry: FloorLoad, region: shapely.Geometry, left: shapely.Geometry, edge: shapely.Geometry) -> bool:
    """Whether later entries leave it any floor and edge. One for every floor is a mere default."""
    if entry.where == Where() and entry.outline is None:
        return True
    on_area = entry.dead is None or left.intersection(region).area > _SMALLEST_AREA or region.within(left)
    on_edge = bool(entry.edge) and edge.intersection(grown(region, 1)).length > CONTACT
    return on_edge if entry.edge and entry.dead is None else bool(on_area)


def _selected(entry: FloorLoad, floor: FloorPlate) -> shapely.Geometry | None:
    """The part of a floor that an entry applies to."""
    slab = floor.slab
    chosen: dict[bool, list[shapely.Polygon]] = {True: [], False: []}
    for part, element in slab.pieces:
        chosen[
            entry.where.selects((element.storey or slab.floor.storey, slab.name), (), element.aliases)
        ].append(part.outline)
    if not chosen[True]:
        return None
    region = grown(slab.outline.envelope, OVERHANG)
    if chosen[False]:
        own = shapely.union_all(chosen[True])
        region = grown(own, _BETWEEN_PANELS).difference(shapely.union_all(chosen[False])).union(own)
    if entry.outline is not None:
        region = region.intersection(entry.outline)
    return region if region.intersection(slab.outline).area else None
