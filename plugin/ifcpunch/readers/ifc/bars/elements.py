"""Walks reinforcing elements. Attributes go by position here: this loop sets the pace."""

import math
from collections.abc import Sequence
from typing import Any

import ifcopenshell.util.element
import numpy as np

from ifcpunch.model.arrays import Array, Indices
from ifcpunch.model.bars import BarRole, Bars, UnreadBar
from ifcpunch.model.source import OpenModel
from ifcpunch.readers.ifc.bars.fabric import sheet_lines
from ifcpunch.readers.ifc.bars.labels import Labels
from ifcpunch.readers.ifc.bars.lines import Lines, PlacedLines
from ifcpunch.readers.ifc.bars.openings import less_openings, openings_in_bars
from ifcpunch.readers.ifc.bars.solids import Solids, joined
from ifcpunch.readers.ifc.bars.sweeps import PartOfCurve
from ifcpunch.readers.ifc.bodies import body_of
from ifcpunch.readers.ifc.curves import curve_points
from ifcpunch.readers.ifc.object_placements import Placements
from ifcpunch.readers.ifc.placement import (
    UNREADABLE,
    GeometryError,
    axis_matrix,
    mapped_matrix,
    transform,
)
from ifcpunch.readers.materials import Materials

DIAMETERS = (3.0, 65.0)  # mm
FARTHEST = 1e11  # mm from the origin
RIBS = 1.25  # a body may be this much thicker than the nominal size, as it is over the ribs
DEEPEST_SLAB = 2500.0  # mm; studs and chairs are smaller than this
_BODIES = ("Body", "Body-FallBack", "Facetation", None, "")


class BarFile:
    """What the readers of one file's batches share."""

    def __init__(self, model: OpenModel, materials: Materials) -> None:
        self.model = model
        self.labels = Labels(model.file, materials)
        self.placements = Placements(model)
        self.mappings: dict[tuple[int, int], Array] = {}
        self.solids = Solids(model)
        self.voids = openings_in_bars(model.file)


class BarReader:
    """Reads a batch of bars, or of meshes."""

    def __init__(self, file: BarFile, elements: Sequence[Any]) -> None:
        self.model, self.elements, self._voids = file.model, elements, file.voids
        self._are_bars = elements[0].is_a("IfcReinforcingBar")
        self._labels, self._placements = file.labels, file.placements
        self._mappings, self._solids = file.mappings, file.solids
        self._lines = Lines()
        self._frames: dict[str, int] = {}
        self._causes: dict[int, str] = {}

    def read(self) -> Bars:
        shapeless = []
        for index, element in enumerate(self.elements):
            try:
                if not self._read_element(index, element):
                    shapeless.append(element)
            except UNREADABLE as error:
                self._lines.discard(index)
                known = isinstance(error, GeometryError | PartOfCurve)
                self._causes[index] = str(error) if known else "its shape or placement is malformed"
        strengths, not_steel = self._labels.steels(self.elements)
        with np.errstate(all="ignore"):
            placed, uncut = less_openings(
                self._lines.placed(self.model.mm_per_unit), self.model, self.elements, self._voids
            )
            self._causes |= uncut
            foreign = self._foreign(placed, not_steel)
            kept, role = self._screen(placed)
        counts = np.diff(placed.offsets)
        owner = placed.owner[kept]
        return Bars(
            placed.points if kept.all() else placed.points[np.repeat(kept, counts)],
            np.concatenate([[0], counts[kept].cumsum()]),
            self._nominal(placed.diameter[kept], owner),
            np.array(strengths)[owner],
            role[kept],
            tuple(foreign.get(i) or self._unread(self.elements[i], why) for i, why in self._causes.items()),
            (),
            tuple(self._unread(element, "it has no body") for element in shapeless),
        )

    def _read_element(self, index: int, element: Any) -> bool:
        items = _body(element) or _any_body(element)
        if not items:
            return self._read_axis(index, element)
        frame = self._frame(element.get_argument(5))
        try:
            self._add(items, frame, index)
            if self._are_bars:
                return True
            # A square sheet is also a very thick, very short bar.
            wires = 2 * self._lines.widest(index) * self.model.mm_per_unit <= DIAMETERS[1]
        except GeometryError:
            if self._are_bars:
                self._lines.discard(index)
                if self._read_axis(index, element):
                    return True
                raise
            wires = False
        if not wires:
            self._lines.discard(index)
            vertices, triangles = joined([self._solids.triangles(item, holes=True) for item in items])
            for points, radius in sheet_lines(element, vertices, triangles, self.model.mm_per_unit):
                self._lines.add(points, radius, frame, index)
        return True

    def _read_axis(self, index: int, element: Any) -> bool:
        """A bar without a solid may have a curve for its centre line, and a NominalDiameter."""
        size = self._labels.diameter(element) if self._are_bars else None
        if not size or not DIAMETERS[0] <= size * self.model.mm_per_unit <= DIAMETERS[1]:
            return False
        curves = [
            curve
            for item in _body(element, (*_BODIES, "Axis")) or ()
            for curve in (item.Elements if item.is_a("IfcGeometricSet") else (item,))
        ]
        if not curves or not all(curve.is_a("IfcCurve") for curve in curves):
            return False
        frame = self._frame(element.get_argument(5))
        for curve in curves:
            self._lines.add(curve_points(curve, self._solids.sweeps.angle_unit), size / 2, frame, index)
        return True

    def _add(self, items: Any, frame: int, owner: int) -> None:
        lines, solids = self._lines, self._solids
        for item in items:
            kind = item.is_a()
            if kind == "IfcSweptDiskSolid":
                try:
                    lines.add(solids.sweeps.path(item), item.get_argument(1), frame, owner)
                    continue
                except GeometryError:
                    pass
            if kind == "IfcMappedItem":
                source = item.get_argument(0)
                key = source.id(), item.get_argument(1).id()
                if key not in self._mappings:
                    if len(self._mappings) > 10_000:
                        self._mappings.clear()
                    self._mappings[key] = mapped_matrix(item)
                found, where = solids.mapped(source), lines.frame(lines.matrix(frame) @ self._mappings[key])
            else:
                found, where = solids.lines(item), frame
            for points, radius in found:
                lines.add(points, radius, where, owner)

    def _frame(self, placement: Any) -> int:
        """Each bar has a placement of its own, but most name the same two parts."""
        key = "" if placement is None else placement.to_string().partition("=")[2]
        frame = self._frames.get(key)
        if frame is None:
            if placement is None or placement.is_a() != "IfcLocalPlacement":
                matrix = self._placements.matrix(placement)
            else:  # not through the placements, which would keep every bar's
                parent, relative = placement.get_argument(0), placement.get_argument(1)
                matrix = self._placements.matrix(parent) @ axis_matrix(relative)
            frame = self._frames[key] = self._lines.frame(matrix)
        return frame

    def _foreign(self, placed: PlacedLines, causes: dict[int, str]) -> dict[int, UnreadBar]:
        """Sets aside the bars that are no reinforcing steel."""
        found = {}
        for index, cause in causes.items():
            first, stop = placed.offsets[np.searchsorted(placed.owner, (index, index + 1))]
            element, points = self.elements[index], placed.points[first:stop]
            if len(points):
                box = tuple(points.min(axis=0).tolist()), tuple(points.max(axis=0).tolist())
                found[index] = UnreadBar(element.GlobalId, element.Name or element.GlobalId, cause, box=box)
                self._causes[index] = cause
        return found

    def _screen(self, placed: PlacedLines) -> tuple[Any, Indices]:
        """Which lines are bars, and their roles. A stud's heads are no bars, and neither is nonsense."""
        points, offsets, diameter, owner = placed
        if not len(owner):
            return np.zeros(0, bool), np.zeros(0, np.intp)
        extent = np.maximum.reduceat(points, offsets[:-1]) - np.minimum.reduceat(points, offsets[:-1])
        size = np.linalg.norm(extent, axis=1)
        sound = np.maximum.reduceat(np.abs(points).max(axis=1), offsets[:-1]) < FARTHEST
        head = size < diameter
        bar = ~head & sound & (diameter >= DIAMETERS[0]) & (diameter <= DIAMETERS[1])
        bars, heads = (np.bincount(owner, chosen, len(self.elements)) for chosen in (bar, head))
        for line in np.flatnonzero(~bar & (~head | (bars[owner] == 0))):
            cause = f"its body is {diameter[line]:g} mm thick and {size[line]:g} mm long, which no bar is"
            self._causes[int(owner[line])] = cause if sound[line] else "its coordinates are not plausible"
        role = np.zeros(len(self.elements), np.intp)
        upright = bar & (size < DEEPEST_SLAB) & (extent[:, 2] > 4 * diameter)
        for index in np.unique(owner[upright]).tolist():
            headed = heads[index] >= 2 * bars[index]
            role[index] = BarRole.STUD if headed else self._labels.role(self.elements[index])
        return bar & ~np.isin(owner, list(self._causes)), role[owner]

    def _nominal(self, diameter: Array, owner: Indices) -> Array:
        """NominalDiameter is often in the wrong unit, so it counts only where the body bears it out."""
        if not self._are_bars:
            return diameter
        stated = [element.get_argument(9) for element in self.elements]
        sizes = np.array([size if isinstance(size, float) else math.nan for size in stated])
        nominal = (sizes[owner] * self.model.mm_per_unit).round(3)
        return np.where((diameter > 0.98 * nominal) & (diameter < RIBS * nominal), nominal, diameter)

    def _unread(self, element: Any, cause: str) -> UnreadBar:
        box, storey = None, ""
        try:
            container = ifcopenshell.util.element.get_container(element, ifc_class="IfcBuildingStorey")
            storey = (container and container.Name) or ""
            matrix = self._placements.matrix(element.get_argument(5))
            vertices, _ = joined(
                [self._solids.triangles(item) for item in _body(element) or _any_body(element)]
            )
            points = transform(matrix, vertices) * self.model.mm_per_unit
            if np.abs(points).max() < FARTHEST:
                box = tuple(points.min(axis=0).tolist()), tuple(points.max(axis=0).tolist())
        except UNREADABLE:
            pass
        return UnreadBar(element.GlobalId, element.Name or element.GlobalId, cause, storey, box)


def _any_body(element: Any) -> Any:
    """The items of a solid representation that goes by an unusual name."""
    body = body_of(element)
    return () if body is None else body.get_argument(3) or ()


def _body(element: Any, identifiers: tuple[str | None, ...] = _BODIES) -> Any:
    """The items of the element's body, or None where it has none."""
    shape = element.get_argument(6)
    if shape is None:
        return None
    representations = shape.get_argument(2)
    for identifier in identifiers:
        for representation in representations:
            if representation.get_argument(1) == identifier:
                return representation.get_argument(3)
    return None
