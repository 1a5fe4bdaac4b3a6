"""Reads IfcReinforcingBar and IfcReinforcingMesh as centre lines.

- Swept disk: Its radius, and its curve from ``StartParam`` to ``EndParam``. From 0 to 1, or to its length,
  is the whole curve. On a curve with arcs ``EndParam`` is ignored, and a ``StartParam`` above 0 makes the
  bar unreadable.
- Mapped items, also nested: One bar for each copy.
- Extruded circle or regular polygon: Its axis.
- B-rep, face set or cut solid: The centre line, recovered from the surface.
- A curve alone: The centre line, if the bar has a ``NominalDiameter``.
- An opening in a bar or mesh: A cut.
- Mesh drawn as wires: Its wires.
- Mesh drawn as a sheet: Wires at the stated sizes and spacings, in the sheet's middle. If ``MeshLength``
  does not show which way they run, the lighter go both ways.

The body gives the diameter. ``NominalDiameter`` replaces it only where the body is 0.98 to 1.25 times as
thick, as it is when drawn over the ribs. The grade is the lesser of ``SteelGrade`` and the material of the
bar or its type, and never comes from a bar's name. No default stands in for a ``SteelGrade`` that is not
known: give ``fy`` in an override, or the grade in a mapping file. The weakest grade at a joint counts, and
the default's too if some bars have none. Equal bars that run within half a diameter of each other, and end
within 50 mm, count once. Pieces of one element that follow on end to end are one bar.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ifcpunch.model.bars import Bars
from ifcpunch.model.names import quoted
from ifcpunch.model.source import OpenModel, Progress, no_progress
from ifcpunch.readers.ifc.bars.elements import BarFile, BarReader
from ifcpunch.readers.materials import Materials
from ifcpunch.second_core import shared

BATCH = 2048  # elements


class _Batch(NamedTuple):
    """With what the labels of its file have met so far."""

    bars: Bars
    rejected: set[str]
    unknown: set[str]


def read_bars(
    models: Sequence[OpenModel], progress: Progress = no_progress, mappings: Iterable[Path] = ()
) -> Bars:
    """The bars of all the files together. ``mappings`` are the user's files, which may name more grades."""
    with reading_bars(models, progress, mappings) as bars:
        return bars()


@contextmanager
def reading_bars(
    models: Sequence[OpenModel], progress: Progress, mappings: Iterable[Path]
) -> Iterator[Callable[[], Bars]]:
    """The same, which a second core begins while the caller does something else."""
    materials = Materials(mappings)
    batches: list[tuple[BarFile, Sequence[Any]]] = []
    for model in models:
        kinds = [model.file.by_type(kind) for kind in ("IfcReinforcingBar", "IfcReinforcingMesh")]
        if any(kinds):
            file = BarFile(model, materials)
            batches += [(file, kind[at : at + BATCH]) for kind in kinds for at in range(0, len(kind), BATCH)]

    def read(number: int) -> _Batch:
        file, elements = batches[number]
        return _Batch(BarReader(file, elements).read(), set(file.labels.rejected), set(file.labels.unknown))

    with shared(read, len(batches), progress, "Reading bars") as outcomes:
        yield lambda: _together([file for file, _ in batches], outcomes())


def _together(files: Sequence[BarFile], batches: Sequence[_Batch]) -> Bars:
    if not (parts := [batch.bars for batch in batches]):
        return Bars()
    warnings = [
        f"{file.model.path.name}: {warning}"
        for file in dict.fromkeys(files)
        for warning in _warnings([batch for own, batch in zip(files, batches, strict=True) if own is file])
    ]
    return Bars(
        np.concatenate([part.points for part in parts]),
        np.concatenate([[0], *(np.diff(part.offsets) for part in parts)]).cumsum(),
        np.concatenate([part.diameter for part in parts]),
        np.concatenate([part.fy for part in parts]),
        np.concatenate([part.role for part in parts]),
        tuple(bar for part in parts for bar in part.unread),
        tuple(warnings),
        tuple(bar for part in parts for bar in part.shapeless),
    )


def _warnings(batches: Sequence[_Batch]) -> Iterator[str]:
    for cause in sorted({cause for batch in batches for cause in batch.rejected}):
        yield f"a grade of its bars is not used: {cause}"
    for grade in sorted({grade for batch in batches for grade in batch.unknown}):
        yield (
            f"the grade {quoted(grade)} of its bars is not known, and no default stands in for it. "
            "Give fy in an override, or the grade in a mapping file."
        )
    if shapeless := sum(len(batch.bars.shapeless) for batch in batches):
        yield (
            f"{shapeless:,} of its bars and meshes have no body, and are not counted. "
            "Export the reinforcement with its geometry."
        )
