"""One stack of two columns, and the forces that are listed from an export of it.

Both floors apply V = 120 kN, Mx = -30 and My = 40 kN m. The columns' forces follow by statics.
"""

import numpy as np
import pytest

from ifcpunch.loads.combinations.listing import list_forces
from ifcpunch.readers.forces import read_forces
from tests.forces.analysis import Analysis, Column
from tests.forces.helpers import TO_KN, project_of
from tests.forces.programs import save

FLOOR = [120.0, -30.0, 40.0]
IN_KN = np.repeat([1e-3, 1e-6], 3)


def column(name, foot, on_top, storey):
    """``on_top`` is what the upper node applies, in kN and m."""
    top = np.array(on_top, float) / IN_KN
    ends = {"ULS": np.array([-top - np.r_[0, 0, 0, np.cross([0, 0, 3000], top[:3])], top])}
    return Column(name, "C1", storey, np.array([0.0, 0, foot]), np.array([0.0, 0, foot + 3000]), ends)


def stack():
    upper = column("2", 3000, [-20, -15, -120, -30, 40, 0], "L2")  # leaves (15, -20) at its foot
    lower = column("1", 0, [-10, -7.5, -240, -15, 20, 0], "L1")
    return Analysis(
        [lower, upper], storeys={"Base": 0, "L1": 3000, "L2": 6000}, combinations={"ULS": {"D": 1.4}}
    )


def listed(folder, book, project=""):
    options = project_of(folder, project)
    paths = book if isinstance(book, list) else [save(book, folder / "export.xlsx")]
    return list_forces(read_forces(paths, options, located=False), options.forces)


def assert_floors(folder, book, floors=2, project=""):
    rows, _ = listed(folder, book, project)
    assert np.array([row.values for row in rows]) * TO_KN == pytest.approx(np.array([FLOOR] * floors))
    return {doubt.id for row in rows for doubt in row.place.doubts}


def on_axes(y, force, moment):
    axes = np.array([[0, 0, 1], y, np.cross([0, 0, 1], y)])
    return (np.r_[axes @ force, axes @ moment] * IN_KN).tolist()
