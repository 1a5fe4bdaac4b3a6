"""The whole job: read, connect, check, write."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ifcpunch.connections.assemble import Answers, assemble
from ifcpunch.connections.bars import modelled_steel
from ifcpunch.connections.inputs import resolve_inputs
from ifcpunch.connections.joints import find_joints
from ifcpunch.connections.trials import apply_trials
from ifcpunch.engine import assumptions, check_connections
from ifcpunch.loads import assign_forces
from ifcpunch.loads.sanity.bases import overloaded_soil
from ifcpunch.loads.shared_bases import with_neighbours
from ifcpunch.loads.wall_ends import unloaded_walls, with_wall_forces
from ifcpunch.model.actions import Actions, ForceReport
from ifcpunch.model.analysis import AnalysisOptions
from ifcpunch.model.building import Building
from ifcpunch.model.connection import Connection, Inputs
from ifcpunch.model.doubt import Doubt
from ifcpunch.model.errors import InputError
from ifcpunch.model.forces import Forces
from ifcpunch.model.joint import Layout
from ifcpunch.model.project import Project, Rule, SupportOptions
from ifcpunch.model.results import ConnectionResult
from ifcpunch.model.review import Previous, Review
from ifcpunch.model.run import Run
from ifcpunch.model.source import InputFile, OpenModel, Progress, no_progress
from ifcpunch.model.steel import ModelledSteel
from ifcpunch.model.values import Values
from ifcpunch.readers.e2k.detect import is_text_model
from ifcpunch.readers.exports.detect import is_workbook
from ifcpunch.readers.fingerprints import fingerprints
from ifcpunch.readers.forces import read_forces, read_own_forces
from ifcpunch.readers.ifc.bars import reading_bars
from ifcpunch.readers.ifc.building import read_building
from ifcpunch.readers.ifc.origins import aligned
from ifcpunch.readers.ifc.properties import read_properties
from ifcpunch.readers.ifc.source import open_model, wrap_model
from ifcpunch.readers.previous import read_previous
from ifcpunch.readers.project import read_project
from ifcpunch.readers.rebar_table import read_rebar_table
from ifcpunch.readers.text import guessed_encodings
from ifcpunch.second_core import beside
from ifcpunch.writers.ifc import annotate
from ifcpunch.writers.outputs import check_outputs, load_writers, write_outputs
from ifcpunch.writers.results_json import results_document
from ifcpunch.writers.review import review_run

if TYPE_CHECKING:
    from ifcpunch.loads.plate.verdicts import Checker
    from ifcpunch.readers.exports.export import Export

LARGE_FORCES = 100_000  # bytes

PathLike = str | os.PathLike[str]
ModelLike = PathLike | Any  # or an open ifcopenshell.file
# The forces, whose doubts depend on what other readings of them would do to the joints.
Loads = Callable[["Checker"], ForceReport]


@dataclass(frozen=True, eq=False)
class AsModelled:
    """What the model says, before any typed value or trial geometry."""

    building: Building
    layout: Layout
    declared: Mapping[str, Values]
    bars: Mapping[str, ModelledSteel] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    models: tuple[OpenModel, ...] = ()
    export: "Export | None" = None  # the workbook that serves as the model

    def surveyed(self, project: Project, table: Sequence[Rule]) -> "BuildingSurvey":
        building, layout = apply_trials(self.building, self.layout, project.overrides)
        inputs, doubts, warnings = resolve_inputs(layout.joints, project, table, self.declared, self.bars)
        warnings = (*layout.warnings, *self.warnings, *warnings)
        return BuildingSurvey(project, self, table, building, layout, inputs, doubts, warnings)


@dataclass(frozen=True, eq=False)
class BuildingSurvey:
    """What is known of a building before any force is read."""

    project: Project
    modelled: AsModelled
    table: Sequence[Rule]
    building: Building
    layout: Layout
    inputs: Mapping[str, Inputs]
    doubts: Mapping[str, tuple[Doubt, ...]]
    warnings: tuple[str, ...]

    @property
    def models(self) -> tuple[OpenModel, ...]:
        return self.modelled.models

    @property
    def export(self) -> "Export | None":
        return self.modelled.export


def survey(
    models: Sequence[ModelLike],
    project: PathLike | None = None,
    rebar: PathLike | None = None,
    code: str | None = None,
    progress: Progress = no_progress,
    supports: SupportOptions | None = None,
    analyse: bool = False,
) -> BuildingSurvey:
    """``supports`` replaces the project file's."""
    options = _project(project, code, analyse)
    return _survey(models, replace(options, supports=supports or options.supports), _path(rebar), progress)


def _project(path: PathLike | None, code: str | None, analyse: bool) -> Project:
    project = read_project(_path(path), code)
    return replace(project, analysis=AnalysisOptions()) if analyse and project.analysis is None else project


def _survey(
    models: Sequence[ModelLike],
    project: Project,
    rebar: Path | None,
    progress: Progress,
    meanwhile: Callable[[], object] | None = None,
) -> BuildingSurvey:
    """``meanwhile`` runs in a thread while an IFC file is parsed, which leaves the interpreter free."""
    table = read_rebar_table(rebar, project) if rebar else ()
    if workbooks := [Path(model) for model in models if _is_path(model) and is_workbook(Path(model))]:
        if len(models) > 1:
            raise InputError(
                f"{workbooks[0].name}: a workbook must be the only model. Is it meant for --forces?"
            )
        return _survey_export(workbooks[0], project, table, progress)
    if texts := [Path(model) for model in models if _is_path(model) and is_text_model(Path(model))]:
        if len(models) > 1:
            raise InputError(f"{texts[0].name}: an ETABS text model must be the only model.")
        return _survey_text_model(texts[0], project, table, progress)
    opened: list[OpenModel] = []
    declared: Mapping[str, Values]
    with ThreadPoolExecutor(1) as thread:
        if meanwhile:
            thread.submit(meanwhile)
        for model in models:
            progress("Opening the model", len(opened), len(models))
            opened.append(open_model(Path(model)) if _is_path(model) else wrap_model(model))
    opened = aligned(opened)
    with reading_bars(opened, progress, project.mappings) as bars:
        building = read_building(opened, progress)
        declared, property_warnings = read_properties(opened, project)
        layout = find_joints(building, project, progress)
        modelled, bar_warnings = modelled_steel(bars(), building, layout, progress)
    warnings = (*property_warnings, *bar_warnings)
    return AsModelled(building, layout, declared, modelled, warnings, tuple(opened)).surveyed(project, table)


def _survey_export(path: Path, project: Project, table: Sequence[Rule], progress: Progress) -> BuildingSurvey:
    from ifcpunch.readers.exports.building import open_export, read_export_building
    from ifcpunch.readers.exports.foundation import is_foundation_model, read_foundation_model

    progress("Opening the model", 0, 1)
    export = open_export(path, project)
    if is_foundation_model(export):
        building, declared, subgrade = read_foundation_model(export, project)
        supports = replace(project.supports, foundations=True, subgrade=project.supports.subgrade or subgrade)
        project, export = replace(project, supports=supports), replace(export, bases=True)
    else:
        building, declared = read_export_building(export, project)
    layout = find_joints(building, project, progress)
    return AsModelled(building, layout, declared, export=export).surveyed(project, table)


def _survey_text_model(
    path: Path, project: Project, table: Sequence[Rule], progress: Progress
) -> BuildingSurvey:
    from ifcpunch.readers.e2k.building import read_text_building

    progress("Opening the model", 0, 1)
    building, declared = read_text_building(path, project)
    return AsModelled(building, find_joints(building, project, progress), declared).surveyed(project, table)


@dataclass(eq=False)
class Audit:
    """The outcome of :func:`audit`. Its documented members are stable; ``run`` and ``review`` are not."""

    run: Run
    _models: tuple[OpenModel, ...]
    _inputs: tuple[Path, ...]
    review: Review = field(default_factory=Review)
    paths: list[Path] = field(default_factory=list)  # the files written last

    @property
    def exit_status(self) -> int:
        """0 all pass; 1 some fail; 3 none fails, but something is incomplete or no joint was found."""
        return self.run.exit_status

    @cached_property
    def results(self) -> dict[str, Any]:
        """What ``results.json`` holds."""
        return results_document(self.run)

    @property
    def connections(self) -> list[dict[str, Any]]:
        return self.results["connections"]

    def write(self, out: PathLike, *, previous: PathLike | None = None, colour: bool = False) -> list[Path]:
        """Writes every output into a folder, or none of them, and returns their paths."""
        return self._write(Path(out), read_previous(Path(out), _path(previous)), colour, no_progress)

    def _write(self, out: Path, previous: Previous | None, colour: bool, progress: Progress) -> list[Path]:
        self.review = review_run(self.run, previous)
        self.paths = write_outputs(self.run, self.review, self._models, out, self._inputs, colour, progress)
        return self.paths

    def annotate(self, *, colour: bool = False) -> None:
        """Adds the property sets in place to the open ``ifcopenshell.file`` objects that were audited."""
        for model in self._models:
            annotate(model, self.run, colour)


def audit(
    models: ModelLike | Iterable[ModelLike],
    forces: PathLike | Iterable[PathLike] | None = None,
    *,
    analyse: bool = False,
    rebar: PathLike | None = None,
    project: PathLike | None = None,
    code: str | None = None,
    out: PathLike | None = None,
    previous: PathLike | None = None,
    colour: bool = False,
    progress: Progress | None = None,
) -> Audit:
    """Checks every slab-column connection of a building. The arguments are those of ``ifcpunch check``.

    A model is a path or an open ``ifcopenshell.file``. Nothing is written unless ``out`` is given.
    ``progress`` is called with a stage, the work done and the work in all. Unusable input raises
    :class:`InputError`.
    """
    sources, report = _listed(models), progress or no_progress
    if not sources:
        raise InputError("Give at least one model.")
    model_paths = [Path(model) for model in sources if _is_path(model)]
    force_paths = list(dict.fromkeys(Path(path) for path in _listed(forces)))
    options = _project(project, code, analyse)
    files = {
        "model": model_paths,
        "forces": force_paths,
        "rebar": [Path(path) for path in _listed(rebar)],
        "project": [Path(path) for path in _listed(project)],
        "mapping": list(options.mappings),
    }
    inputs = tuple(path for paths in files.values() for path in paths)
    earlier = None
    if out is not None:
        check_outputs(model_paths, Path(out), inputs)
        earlier = read_previous(Path(out), _path(previous))

    with beside(partial(read_forces, force_paths, options), _are_large(force_paths)) as given:
        found = _survey(sources, options, _path(rebar), report, None if out is None else load_writers)
        loads = loads_on(found, force_paths, report, given if found.project is options else None)
    found = replace(found, warnings=(*guessed_encodings(inputs[len(model_paths) :]), *found.warnings))
    name = options.name or (model_paths[0].stem if model_paths else "IFC model")
    run = checked(name, found, loads, fingerprints(files), report)
    if run.forces.analysis:
        run = replace(run, assumptions=(*run.assumptions, *run.forces.analysis.assumptions))
    outcome = Audit(run, found.models, inputs)
    if out is not None:
        outcome._write(Path(out), earlier, colour, report)
    return outcome


def loads_on(
    found: BuildingSurvey, paths: Sequence[Path], progress: Progress, read: Callable[[], Forces] | None = None
) -> Loads:
    """Read after the model, so that the rows reuse the memory that its parser has let go.

    ``read`` gives what the files hold, if a second core is at work on them.
    """
    progress("Reading the forces", 0, 1)
    if found.export and not paths:
        loads, unusable = read_own_forces(found.export, found.project)
    else:
        loads, unusable = read() if read else read_forces(paths, found.project), ()
    if found.project.analysis and not paths and not loads.sets:
        return _analysed(found, progress)
    assigned = _on_soil(assign_forces(loads, found.layout, found.project), found)
    assigned = replace(assigned, warnings=(*unusable, *assigned.warnings))
    walls, has_loads = (
        unloaded_walls(assigned, found.layout),
        found.project.forces.floor_loads or found.building.loads,
    )
    compared = found.project.analysis and loads.sets
    if not (compared or (walls and has_loads)):
        return lambda check: with_wall_forces(assigned, None, found.layout)
    from ifcpunch.loads.plate.second_opinion import second_opinion

    analysed = _analysed(found, progress, set(walls))
    progress("Comparing the forces", 0, 1)

    def completed(check: "Checker") -> ForceReport:
        own, settings = analysed(check), found.project.settings
        given = second_opinion(assigned, own, found.layout, settings, check) if compared else assigned
        return with_wall_forces(given, own, found.layout)

    return completed


def analysed_forces(found: BuildingSurvey, progress: Progress = no_progress) -> ForceReport:
    return _analysed(found, progress)(partial(check_under, found))


def _analysed(found: BuildingSurvey, progress: Progress, used_at: set[str] | None = None) -> Loads:
    """Only the joints that these forces are ``used_at``, or else all, are tried under other readings."""
    from ifcpunch.loads.plate import analyse
    from ifcpunch.loads.plate.verdicts import with_doubts

    forces, readings, _ = analyse(found.building, found.layout, found.project, progress)
    forces = _on_soil(forces, found)
    readings = {name: other for name, other in readings.items() if used_at is None or name in used_at}
    return lambda check: replace(forces, joints=with_doubts(forces.joints, readings, check))


def _on_soil(forces: ForceReport, found: BuildingSurvey) -> ForceReport:
    forces = with_neighbours(forces, found.layout)
    doubts = overloaded_soil(forces, found.layout, found.project.settings.units)
    forces = replace(forces, doubts=(*forces.doubts, *doubts))
    if not (subgrade := found.project.supports.subgrade):
        return forces
    from ifcpunch.loads.plate.soil import with_soil

    return with_soil(forces, found.building, found.layout, subgrade)


def check_under(found: BuildingSurvey, forces: Mapping[str, Actions]) -> tuple[ConnectionResult, ...]:
    """What these joints would come to under other forces."""
    joints = {joint.id: joint for joint in found.layout.joints}
    connections = [Connection(joints[name], found.inputs[name], actions) for name, actions in forces.items()]
    return check_connections(connections, found.project.settings, remedies=False)


def checked(
    name: str, found: BuildingSurvey, loads: Loads, files: tuple[InputFile, ...], progress: Progress
) -> Run:
    forces = loads(partial(check_under, found))
    settings, answers = found.project.settings, Answers(found.project.acceptances)
    connections = assemble(found.layout.joints, found.inputs, found.doubts, forces, answers)
    doubts = answers.given_to((*found.layout.doubts, *forces.doubts))
    return Run(
        name=name,
        settings=settings,
        results=check_connections(connections, settings, progress, answers.given_to),
        layout=found.layout,
        forces=forces,
        files=files,
        assumptions=assumptions(settings),
        doubts=doubts,
        warnings=tuple(
            dict.fromkeys((*answers.blanket(), *found.warnings, *forces.warnings, *answers.unused()))
        ),
        blanket_answers=answers.blanket(),
        title_block=found.project.title_block,
    )


def _are_large(paths: Sequence[Path]) -> bool:
    """Whether they take longer to read than a second core takes to start. A missing one is reported later."""
    with suppress(OSError):
        return sum(path.stat().st_size for path in paths) > LARGE_FORCES
    return False


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def _path(value: PathLike | None) -> Path | None:
    return None if value is None else Path(value)


def _listed(value: Any) -> list[Any]:
    """One thing or several as a list. An open IFC file is one thing, though it can be iterated."""
    if value is None:
        return []
    return [value] if _is_path(value) or hasattr(value, "by_type") else list(value)
