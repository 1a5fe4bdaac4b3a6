"""Outlines as tuples of corners, which can be compared and cached."""

from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon

from ifcpunch.geometry.regions import grown, merged
from ifcpunch.model.arrays import Array
from ifcpunch.model.joint import Point, Ring

# Lengths are rounded to this many decimals of a mm, so that repeated joints compare equal.
DECIMALS = 4


def ring_of(outline: shapely.Geometry, origin: Point = (0.0, 0.0)) -> Ring:
    """A polygon without holes, or a ring, from ``origin``: anticlockwise, from its least corner."""
    return _ring(((shapely.get_coordinates(outline)[:-1] - origin).round(DECIMALS) + 0.0).tobytes())


@lru_cache(maxsize=4096)
def _ring(packed: bytes) -> Ring:
    corners = np.frombuffer(packed).reshape(-1, 2)
    outline = shapely.polygons(corners)
    if not outline.is_valid:  # rounding has pinched a neck, as between openings that meet at a corner
        whole = grown(shapely.make_valid(outline, method="structure"), 0.01)
        corners = np.round(shapely.get_coordinates(merged([whole]))[:-1], DECIMALS)
    raw = [(x, y) for x, y in corners.tolist()]
    points = [point for index, point in enumerate(raw) if point != raw[index - 1]]
    if sum(points[i - 1][0] * y - x * points[i - 1][1] for i, (x, y) in enumerate(points)) < 0:
        points.reverse()
    first = points.index(min(points))
    return tuple(points[first:] + points[:first])


def as_ring(points: Array) -> tuple[Point, ...]:
    return tuple(map(tuple, points.tolist()))


def exterior_of(polygon: Polygon) -> Ring:
    """The outer corners as they stand, unrounded and in their own order."""
    return as_ring(shapely.get_coordinates(polygon.exterior)[:-1])


@lru_cache(maxsize=4096)
def region(ring: Ring) -> Polygon:
    """The area within a ring, made valid if the ring touches itself."""
    polygon = shapely.polygons(np.array(ring, float))
    return polygon if polygon.is_valid else polygon.buffer(0)
