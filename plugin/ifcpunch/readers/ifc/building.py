"""Gathers the structure of one or more IFC files into a Building."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ifcpunch.model.building import Building, Element, Grid, Storey
from ifcpunch.model.doubt import Doubt
from ifcpunch.model.source import OpenModel, Progress, no_progress
from ifcpunch.readers.ifc.analysis_view import read_members
from ifcpunch.readers.ifc.bodies import BodyForm
from ifcpunch.readers.ifc.elements import ElementReader
from ifcpunch.readers.ifc.grids import read_grids, read_storeys
from ifcpunch.readers.ifc.inventory import IfcInventory
from ifcpunch.readers.ifc.named_finishes import with_named_linings, with_named_mouldings
from ifcpunch.readers.ifc.relations import has_parts, unclassified
from ifcpunch.readers.ifc.separate import separate_columns
from ifcpunch.readers.ifc.source import ParsedModel
from ifcpunch.readers.ifc.tendons import read_tendons
from ifcpunch.readers.ifc.voids import cut_voids, read_voids
from ifcpunch.second_core import divided

# IFC class (with its subclasses), the field of Building, and how its shape is read.
_CLASSES: tuple[tuple[str, str, BodyForm | None], ...] = (
    ("IfcSlab", "slabs", "slab"),
    ("IfcRoof", "slabs", "slab"),
    ("IfcColumn", "columns", "column"),
    ("IfcBeam", "beams", "envelope"),
    ("IfcWall", "walls", "envelope"),
    ("IfcBuildingElementProxy", "others", None),
    ("IfcMember", "others", None),
    ("IfcFooting", "others", None),
    ("IfcPile", "others", None),
    ("IfcPlate", "others", None),
    ("IfcCovering", "others", None),
    ("IfcRamp", "others", None),
    ("IfcRampFlight", "others", None),
)
_STAGE = "Reading the structure"
_BATCH, _WORTH_SHARING = 8, 200  # elements


def read_building(
    models: Sequence[OpenModel], progress: Progress = no_progress, direct: bool = True
) -> Building:
    """With ``direct`` off every shape is meshed, which is slower and gives the same building."""
    found: dict[str, list[Element]] = defaultdict(list)
    storeys: set[Storey] = set()
    grids: set[Grid] = set()
    has_bars = any(_has_bars(model.file) for model in models)
    readers = [ElementReader(model, direct, has_bars) for model in models]
    for model, reader in zip(models, readers, strict=True):
        _read_elements(model, reader, found, progress)
        found["tendons"] += read_tendons(model, reader.bodies)
        storeys.update(read_storeys(model, reader.bodies))
        grids.update(read_grids(model, reader.bodies))
    warnings = sorted({warning for reader in readers for warning in reader.warnings})
    if not (_any_shape(found["slabs"]) and _any_shape(found["columns"])):
        _use_analysis_view(models, readers, found)
    found["columns"] = [piece for column in found["columns"] for piece in separate_columns(column)]
    found["slabs"] = with_named_linings(found["slabs"])
    for field in ("columns", "others"):
        found[field] = with_named_mouldings(found[field])
    voids = [
        void for model, reader in zip(models, readers, strict=True) for void in read_voids(model, reader)
    ]
    if voids:
        found["slabs"], cuts = cut_voids(found["slabs"], voids)
        warnings += cuts
    members: dict[str, Any] = {field: _in_order(elements) for field, elements in found.items()}
    return Building(
        **members,
        storeys=tuple(sorted(storeys, key=lambda storey: (storey.elevation, storey.name))),
        grids=tuple(sorted(grids, key=lambda grid: (grid.z, repr(grid)))),
        doubts=(*_damage(models), *_misalignment(models)),
        warnings=tuple(warnings),
        inventory=IfcInventory(models, readers),
    )


def _read_elements(
    model: OpenModel, reader: ElementReader, found: dict[str, list[Element]], progress: Progress
) -> None:
    work = [(entity, field, form) for name, field, form in _CLASSES for entity in model.file.by_type(name)]
    work += [(entity, "others", None) for entity in unclassified(model.file)]

    def read(batch: int) -> tuple[list[tuple[str, Element]], list[str]]:
        elements, earlier = [], len(reader.warnings)
        for entity, field, form in work[_BATCH * batch : _BATCH * (batch + 1)]:
            element = reader.read_other(entity) if form is None else reader.read(entity, form)
            if element is not None:
                elements.append((field, element))
            elif entity.is_a("IfcPile") and not has_parts(entity):
                elements.append(("bare_piles", reader.read_place(entity)))
        return elements, reader.warnings[earlier:]

    # Where there are bars, the second core is reading those.
    worthwhile = len(work) >= _WORTH_SHARING and not _has_bars(model.file)
    for elements, warnings in divided(read, math.ceil(len(work) / _BATCH), progress, _STAGE, worthwhile):
        reader.warnings += warnings  # the second core's; repeats are dropped later
        for field, element in elements:
            found[field].append(element)


def _has_bars(file: Any) -> bool:
    """By the names of its classes, since listing a hundred thousand bars is slow."""
    return any(name.startswith(("IfcReinforcing", "IfcTendon")) for name in file.types())


def _any_shape(elements: list[Element]) -> bool:
    return any(element.parts for element in elements)


def _use_analysis_view(
    models: Sequence[OpenModel], readers: list[ElementReader], found: dict[str, list[Element]]
) -> None:
    """Members stand in for each kind of element of which the files have no body at all."""
    members: dict[str, list[Element]] = defaultdict(list)
    for model, reader in zip(models, readers, strict=True):
        for field, elements in read_members(model, reader).items():
            members[field] += elements
    for field, elements in members.items():
        if not _any_shape(found[field]):
            found[field] = elements


def _in_order(elements: list[Element]) -> tuple[Element, ...]:
    """By GlobalId, and by place where one repeats, so that the order of entities does not matter."""
    if len({element.id for element in elements}) < len(elements):
        elements = sorted(
            elements, key=lambda e: [(part.bottom, part.outline.bounds) for part in e.parts[:1]]
        )
    return tuple(sorted(elements, key=lambda element: element.id))


def _damage(models: Sequence[OpenModel]) -> list[Doubt]:
    return [
        Doubt(
            "damaged_model",
            f"{model.path.name} has errors that may have lost a column, slab or opening: "
            f"{len(model.faults)}, of which the first is: {model.faults[0][:200]}.",
        )
        for model in models
        if isinstance(model, ParsedModel) and model.faults
    ]


def _misalignment(models: Sequence[OpenModel]) -> list[Doubt]:
    message = " ".join(model.misalignment for model in models if model.misalignment)
    return [Doubt("model_origins", message)] if message else []
