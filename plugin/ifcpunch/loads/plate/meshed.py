"""A meshed plate on its springs, which gives the deflection and the support forces for any load."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import SuperLU, splu
from skfem import Basis, ElementTriP2

from ifcpunch.loads.plate.mesh import mesh_of
from ifcpunch.loads.plate.plate import Load, Plate, PlateError
from ifcpunch.loads.plate.stiffness import plate_stiffness, shear_stiffness, weighted
from ifcpunch.model.arrays import Array, Indices

RIGID = 100.0  # times the slab's stiffness, over a column
NONE = -1
_STEP = 100.0  # between the points that stand for a line
_SMALLEST_ELEMENT = 1.0  # mm2


def factorised(stiffness: sparse.spmatrix) -> SuperLU:
    """In SuperLU's symmetric mode, which is several times as fast as its defaults.

    Its relaxed supernodes would fill the factors with zeros, and can treble the time.
    """
    try:
        return splu(
            sparse.csc_matrix(stiffness),
            "MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            relax=1,
            panel_size=8,
            options={"SymmetricMode": True},
        )
    except RuntimeError as error:
        raise PlateError("its supports do not hold it") from error


class MeshedPlate:
    """Loads are arrays by node, and displacements by unknown. Either may have a column for each case."""

    def __init__(self, plate: Plate, coarseness: float = 1.0) -> None:
        self.plate = plate
        self.mesh = mesh_of(plate, coarseness)
        self.basis = Basis(self.mesh, ElementTriP2(), intorder=2)
        self.nodes: int = self.basis.N
        self.areas: Array = self.basis.dx.sum(axis=1)
        if self.areas.min() < _SMALLEST_ELEMENT:
            raise PlateError("its outlines could not be meshed without a sliver")
        corners = self.mesh.p.T[self.mesh.t.T]
        self.centres: Array = corners.mean(axis=1)
        self.triangles = shapely.polygons(corners)
        self._by_centre = shapely.STRtree(shapely.points(self.centres))
        self._by_area = shapely.STRtree(self.triangles)
        self.thickness = self._thickness()
        self.patch_of = self._owners([patch.outline for patch in plate.patches])
        beds = self._owners([bed.outline for bed in plate.beds])
        self.bed_of = np.where(self.patch_of == NONE, beds, NONE)
        self.moduli = plate.modulus * np.where(self.patch_of == NONE, 1.0, RIGID)
        self.bed_moduli: Array = np.array([*(bed.modulus for bed in plate.beds), 0.0])[self.bed_of]
        # A six-node triangle takes an even load at its mid-sides alone, a third at each.
        mid_sides, elements = self.basis.element_dofs[3:].ravel(), np.tile(np.arange(len(self.areas)), 3)
        self.unit_pressure = sparse.csr_matrix(
            (self.areas[elements] / 3, (mid_sides, elements)), shape=(self.nodes, len(self.areas))
        )

    def _owners(self, shapes: Sequence[shapely.Geometry]) -> Indices:
        """For each element, the shape that it lies in. Of two, the smaller has it."""
        owners = np.full(len(self.areas), NONE)
        if shapes:
            shape, element = self._by_centre.query(shapes, "contains")
            order = np.argsort(-shapely.area(shapes)[shape], kind="stable")
            owners[element[order]] = shape[order]
        return owners

    def _thickness(self) -> Array:
        low, high = np.full(len(self.areas), np.inf), np.full(len(self.areas), -np.inf)
        for outline, bottom, top in self.plate.zones:
            inside = self._by_centre.query(outline, "contains")
            low[inside] = np.minimum(low[inside], bottom[0] + self.centres[inside] @ bottom[1:])
            high[inside] = np.maximum(high[inside], top[0] + self.centres[inside] @ top[1:])
        return np.where(high > low, high - low, self.plate.thickness)

    def _sums(self, owners: Indices, count: int) -> sparse.csr_matrix:
        """Integrates a field over each owner's elements."""
        elements = np.flatnonzero(owners != NONE)
        members = sparse.csr_matrix(
            (np.ones(len(elements)), (owners[elements], elements)), shape=(count, len(owners))
        )
        return members @ self.unit_pressure.T

    @cached_property
    def _patch_means(self) -> sparse.csr_matrix:
        sums = self._sums(self.patch_of, len(self.plate.patches))
        areas = np.asarray(sums.sum(axis=1)).ravel()
        if not areas.all():
            raise PlateError("one of its columns is too thin to be meshed, or lies within another")
        return sparse.block_diag([sums.multiply(1 / areas[:, None])] * 3, format="csr")

    @cached_property
    def _springs(self) -> sparse.csr_matrix:
        count = len(self.plate.patches)
        axial, xx, xy, yy = np.array([(p.axial, *p.bending) for p in self.plate.patches]).T
        coupling = np.concatenate([np.zeros(count), xy])
        return sparse.diags([np.concatenate([axial, xx, yy]), coupling, coupling], [0, count, -count]).tocsr()

    @cached_property
    def patch_forces(self) -> sparse.csr_matrix:
        """Turns a displacement into V, Mx and My of the first patch, then of the second, and so on."""
        if not (count := len(self.plate.patches)):
            return sparse.csr_matrix((0, 3 * self.nodes))
        rows = (np.arange(count)[:, None] + count * np.array([0, 2, 1])).ravel()
        signs = sparse.diags(np.tile([1.0, -1.0, 1.0], count))
        return (signs @ (self._springs @ self._patch_means)[rows]).tocsr()

    @cached_property
    def without_beds(self) -> sparse.csr_matrix:
        stiffness = plate_stiffness(self.basis, self.thickness, self.moduli, self.plate.poisson)
        if self.plate.patches:
            stiffness += self._patch_means.T @ self._springs @ self._patch_means
        return stiffness

    def stiffness(self, share: Array | float = 1.0) -> sparse.csr_matrix:
        """With a ``share`` of the beds' stiffness, which may differ by element."""
        if not self.plate.beds:
            return self.without_beds
        rotational = np.array([*(bed.rotational for bed in self.plate.beds), 0.0])[self.bed_of]
        turning = weighted(self.basis, share * rotational)
        beds = sparse.block_diag([weighted(self.basis, share * self.bed_moduli), turning, turning])
        return self.without_beds + beds

    @cached_property
    def factors(self) -> SuperLU:
        axial = np.array([*(patch.axial for patch in self.plate.patches), 0.0])[self.patch_of]
        _, piece = connected_components(self.unit_pressure.T @ self.unit_pressure, directed=False)
        if set(piece) - set(piece[(axial > 0) | (self.bed_moduli > 0)]):
            raise PlateError("no column or wall holds it" + ", or a piece of it" * bool(piece.any()))
        return factorised(self.stiffness())

    def solve(self, loads: Array, factors: SuperLU | None = None) -> Array:
        return (factors or self.factors).solve(np.concatenate([loads, *[np.zeros_like(loads)] * 2]))

    def bed_forces(self, displacement: Array) -> Array:
        sums = self._sums(self.bed_of, len(self.plate.beds)) @ displacement[: self.nodes]
        return (sums.T * np.array([bed.modulus for bed in self.plate.beds])).T

    @cached_property
    def element_shears(self) -> sparse.csr_matrix:
        """Turns a displacement into the mean shear along x and y of the first element, then of the second."""
        stiffness = shear_stiffness(self.thickness, self.areas, self.moduli, self.plate.poisson)
        count, dofs = len(self.areas), self.basis.element_dofs
        values = np.array([np.asarray(field).mean(axis=1) for (field,) in self.basis.basis])
        slopes = np.array([field.grad.mean(axis=2) for (field,) in self.basis.basis])
        weights = np.stack([np.vstack([slopes[:, axis], -values]) * stiffness for axis in range(2)])
        unknowns = np.stack([np.vstack([dofs, dofs + (1 + axis) * self.nodes]) for axis in range(2)])
        by_row = (np.moveaxis(cells, 2, 0).ravel() for cells in (weights, unknowns))
        return sparse.csr_matrix((*by_row, 12 * np.arange(2 * count + 1)), shape=(2 * count, 3 * self.nodes))

    def section(self, path: shapely.LineString) -> sparse.csr_matrix:
        """Turns a displacement into the downward force of the plate right of a path on that to its left.

        It has a row for each element on the path. It takes their mean shear, so they should be of d/2.
        """
        points = shapely.get_coordinates(shapely.segmentize(path, _STEP / 10))
        along = np.diff(points, axis=0)
        step, element = self._by_area.query(shapely.points(points[:-1] + along / 2), "intersects")
        step, first = np.unique(step, return_index=True)
        row = np.repeat(np.unique(element[first], return_inverse=True)[1], 2)
        cells = row, (2 * element[first, None] + np.arange(2)).ravel()
        shape = row.max(initial=0) + 1, 2 * len(self.areas)
        return sparse.csr_matrix(((along[step, ::-1] * (1, -1)).ravel(), cells), shape) @ self.element_shears

    def shear_across(self, displacement: Array, path: shapely.LineString) -> float:
        return float((self.section(path) @ displacement).sum())

    def elements_near(self, shape: shapely.Geometry, distance: float) -> Indices:
        return np.sort(self._by_area.query(shape, "dwithin", distance))

    def loads_by_element(self, loads: Sequence[Load]) -> sparse.csr_matrix:
        """A column of nodal loads for each element. A line or point beside the plate goes to its edge."""
        pressure = np.zeros(len(self.areas))
        places, forces = [np.empty((0, 2))], [np.empty(0)]
        for shape, force in loads:
            if shape.area:
                shapely.prepare(shape)
                met = self._by_area.query(shape, "intersects")
                whole = shapely.covers(shape, self.triangles[met])
                pressure[met[whole]] += force / shape.area
                pieces = shapely.intersection(self.triangles[met[~whole]], shape)
                pieces = pieces[shapely.area(pieces) > 0]
                places.append(shapely.get_coordinates(shapely.centroid(pieces)))
                forces.append(force / shape.area * shapely.area(pieces))
            elif shape.length:
                lines = shapely.get_parts(shapely.segmentize(shape, _STEP))
                points, line = shapely.get_coordinates(lines, return_index=True)
                start, end = points[:-1][line[:-1] == line[1:]], points[1:][line[:-1] == line[1:]]
                places.append((start + end) / 2)
                forces.append(force / shape.length * np.linalg.norm(end - start, axis=1))
            else:
                places.append(shapely.get_coordinates(shape))
                forces.append(np.array([force]))
        at_points = self._at_points(np.vstack(places), np.concatenate(forces))
        return self.unit_pressure @ sparse.diags(pressure) + at_points

    def _at_points(self, places: Array, forces: Array) -> sparse.csr_matrix:
        if not len(places):
            return sparse.csr_matrix(self.unit_pressure.shape)
        points = shapely.points(places)
        element = np.full(len(places), NONE)
        inside, found = self._by_area.query(points, "intersects")
        element[inside] = found
        if (beside := element == NONE).any():
            element[beside] = self._by_area.nearest(points[beside])
            ways = shapely.shortest_line(self.triangles[element[beside]], points[beside])
            places[beside] = shapely.get_coordinates(ways)[::2]
        local = self.basis.mapping.invF(places.T[:, :, None], tind=element)[:, :, 0]
        shares = np.array([self.basis.elem.lbasis(local, node)[0] for node in range(6)])
        cells = self.basis.element_dofs[:, element].ravel(), np.tile(element, 6)
        return sparse.csr_matrix(((shares * forces).ravel(), cells), shape=self.unit_pressure.shape)
