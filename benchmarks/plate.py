"""The plate analysis: ``python benchmarks/plate.py [--runs N] [--only PART]``. Needs the ``bench`` extra.

PyNiteFEA and the larger floor are compared in CPU time. The tower's processes are timed by the clock.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise, product
from pathlib import Path

import numpy as np
import shapely
from processes import OPEN_AND_SAVE, compare
from tower import write_tower

from ifcpunch.connections.joints import find_joints
from ifcpunch.loads.plate import analyse
from ifcpunch.loads.plate.meshed import MeshedPlate
from ifcpunch.model.analysis import AnalysisOptions
from ifcpunch.model.building import Building, Element, Prism
from ifcpunch.model.forces import FloorLoad, ForceOptions
from ifcpunch.model.project import Project
from ifcpunch.model.selection import Where
from ifcpunch.model.settings import Settings

SPAN, H, SIDE, STOREY, LOAD, MODULUS = 7500.0, 250.0, 450.0, 3200.0, 14e-3, 30_000.0
# V in kN and My in kN*m of three of the 25 columns, from NGSolve with elements of order 3.
CONVERGED = {(1, 1): (877.7, -35.9), (0, 2): (374.8, 276.6), (0, 0): (191.3, 152.0)}
TOWER_LOADS = (
    '[analysis]\nbraced = true\n[[forces.floor_loads]]\ndead = "1.2 kPa"\nlive = "2.5 kPa"\nedge = "5 kN/m"\n'
)

Forces = dict[tuple[int, int], tuple[float, float]]


def best_of(runs: int, work: Callable[[], object]) -> tuple[float, object]:
    times = []
    for _ in range(runs):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def analysis_of(nx: int, ny: int, code: str = "ACI318-19") -> Callable[[], object]:
    half, soffit = SIDE / 2, STOREY - H / 2
    outline = shapely.box(-half, -half, (nx - 1) * SPAN + half, (ny - 1) * SPAN + half)
    columns = tuple(
        Element(f"{i} {j}", parts=(Prism(section, 0, soffit + H + STOREY),), substance="concrete")
        for i, j in product(range(nx), range(ny))
        for section in [shapely.Point(i * SPAN, j * SPAN).buffer(half, cap_style="square")]
    )
    slab = Element("slab", parts=(Prism(outline, soffit, soffit + H),), substance="concrete")
    building = Building((slab,), columns)
    loads = ForceOptions(floor_loads=(FloorLoad(1.5e-3, 3e-3, Where(), "loads"),))
    project = Project(settings=Settings(code), forces=loads, analysis=AnalysisOptions())
    layout = find_joints(building, project)
    return lambda: analyse(building, layout, project)


def with_pynite(divisions: int) -> Forces:
    """The same model: quadrilaterals, 100 times as stiff over the columns, and springs at their centres."""
    from Pynite import FEModel3D

    marks = [i * SPAN + offset for i in range(5) for offset in (-SIDE / 2, 0, SIDE / 2)]
    graded = (1 - np.cos(np.linspace(0, np.pi, divisions + 1)[:-1])) / 2
    lines = [a + (b - a) * t for a, b in pairwise(marks) for t in (graded if b - a > SIDE else [0])]
    lines.append(marks[-1])
    model = FEModel3D()
    for name, factor in (("slab", 1), ("column", 100)):
        model.add_material(name, factor * MODULUS, factor * MODULUS / 2.4, 0.2, 0)
    for (i, x), (j, y) in product(enumerate(lines), repeat=2):
        model.add_node(f"{i} {j}", x, y, 0)
        model.def_support(f"{i} {j}", True, True, False, False, False, True)
    for i, j in product(range(len(lines) - 1), repeat=2):
        rigid = all(lines[k + 1] - lines[k] == SIDE / 2 and lines[k] in marks for k in (i, j))
        corners = (f"{i + a} {j + b}" for a, b in ((0, 0), (1, 0), (1, 1), (0, 1)))
        model.add_quad(f"q{i} {j}", *corners, H, "column" if rigid else "slab")
        model.add_quad_surface_pressure(f"q{i} {j}", -LOAD)
    axial, bending = MODULUS * SIDE**2 / STOREY, 8 * MODULUS * SIDE**4 / 12 / STOREY
    nodes = {
        (i, j): f"{lines.index(i * SPAN)} {lines.index(j * SPAN)}" for i, j in product(range(5), repeat=2)
    }
    for node, (way, spring) in product(nodes.values(), (("DZ", axial), ("RX", bending), ("RY", bending))):
        model.def_support_spring(node, way, spring)
    model.analyze_linear(check_stability=False)
    moved = {at: model.nodes[nodes[at]] for at in CONVERGED}
    return {at: (-axial * n.DZ["Combo 1"] / 1e3, bending * n.RY["Combo 1"] / 1e6) for at, n in moved.items()}


def errors(found: Forces) -> str:
    shear, moment = 100 * np.abs(
        np.array([found[at] for at in CONVERGED]) / list(CONVERGED.values()) - 1
    ).max(0)
    return f"V within {shear:.1f} %, M within {moment:.1f} %"


def against_pynite(runs: int) -> None:
    whole, analysed = best_of(runs, analysis_of(5, 5))
    (item,) = analysed.floors

    def one_case() -> Forces:
        meshed = MeshedPlate(item.problem.plate)
        displacement = meshed.solve(meshed.unit_pressure @ np.full(len(meshed.areas), LOAD))
        rows = (meshed.patch_forces @ displacement).reshape(-1, 3) / (1e3, 1e6, 1e6)
        return {
            tuple(map(int, j.name.split())): (v, m)
            for j, (v, _, m) in zip(item.floor.joints, rows, strict=True)
        }

    ours, found = best_of(runs, one_case)
    print(f"25 columns and one load case: {ours:.2f} s, {errors(found)}; the whole analysis {whole:.2f} s")
    for divisions in (6, 8, 12):
        theirs, found = best_of(1, lambda divisions=divisions: with_pynite(divisions))
        print(f"  PyNiteFEA, {divisions} to a span: {theirs / ours:5.1f}x ({theirs:.1f} s), {errors(found)}")


def larger_floor(runs: int) -> None:
    for code, words in (("ACI318-19", "full load"), ("EN1992-2004", "with patterns")):
        small, large = (best_of(runs, analysis_of(*size, code))[0] for size in ((5, 5), (25, 10)))
        print(f"250 columns over 25, {words}: {large / small:.1f}x ({large:.2f} s over {small:.2f} s)")


def tower(runs: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        model, _, project = write_tower(folder)
        project.write_text(project.read_text("utf-8") + TOWER_LOADS, encoding="utf-8")
        check = [sys.executable, "-m", "ifcpunch", "check", model, "--project", project, "--exit-zero"]
        bare = [sys.executable, "-c", OPEN_AND_SAVE, model, folder / "saved.ifc"]
        title = "The tower from its model alone, over a bare open and save"
        compare(title, [*check, "--out", folder / "out"], bare, runs, folder / "out")


if __name__ == "__main__":
    # The tower is first, since a child process starts with the peak memory of its parent.
    parts = {"tower": tower, "pynite": against_pynite, "columns": larger_floor}
    parser = argparse.ArgumentParser(description="Measure the plate analysis.")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", choices=parts)
    options = parser.parse_args()
    for name, part in parts.items():
        if options.only in (None, name):
            part(options.runs)
