"""``ifcpunch design``: a rebar table that passes, and other geometry where no steel can."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from ifcpunch import pipeline
from ifcpunch.connections.inputs import InputResolver
from ifcpunch.design import design_joints, in_types
from ifcpunch.design.proposals import propose
from ifcpunch.design.search import Outcome
from ifcpunch.model.actions import Actions
from ifcpunch.model.connection import Connection
from ifcpunch.model.design import Design, Proposals
from ifcpunch.model.errors import InputError
from ifcpunch.model.project import Rule
from ifcpunch.model.results import ConnectionResult
from ifcpunch.model.run import Run
from ifcpunch.model.source import Progress
from ifcpunch.readers.rebar_table import read_rebar_cells, read_rebar_table
from ifcpunch.writers.atomic import check_writable, write_file
from ifcpunch.writers.design.summary import print_design
from ifcpunch.writers.design.table import write_rebar_table
from ifcpunch.writers.terminal import progress_bar


def run(
    models: list[Path],
    out: Path,
    forces: list[Path],
    rebar: Path | None = None,
    project: Path | None = None,
    code: str | None = None,
    analyse: bool = False,
) -> int:
    with progress_bar() as progress:
        found = design(models, out, forces, rebar, project, code, analyse, progress)
    print_design(*found, out)
    return found[1].exit_status


def design(
    models: list[Path],
    out: Path,
    forces: list[Path],
    rebar: Path | None,
    project: Path | None,
    code: str | None,
    analyse: bool,
    progress: Progress,
) -> tuple[Design, Run, Proposals]:
    """The run is that of ``check`` on the table as it was written and read back."""
    forces = list(dict.fromkeys(forces))
    inputs = [*models, *forces, *filter(None, (rebar, project))]
    check_writable([out], inputs)
    if out.suffix.lower() != ".csv":
        raise InputError(
            f"{out.name}: the rebar table is written as CSV. Give --out a name that ends in .csv."
        )
    found = pipeline.survey(models, project, rebar, code, progress, analyse=analyse)
    resolver = _resolver(found)
    if unused := resolver.selection.warnings:
        raise InputError(f"{unused[0]} It may hold a joint's real steel: fix or remove it before the design.")
    own_rows = read_rebar_cells(rebar, found.project) if rebar else []

    loads = pipeline.loads_on(found, forces, progress)
    outcomes = _outcomes(found, resolver, loads, progress)
    if not outcomes:
        raise InputError(
            "No joint has forces to design for. Give --forces, or floor loads and [analysis]."
            if found.layout.joints
            else "No joint was found, so there is nothing to design."
        )
    progress("Grouping the steel into types", 0, 1)
    chosen = in_types(found.layout.joints, outcomes)

    def retry(trials: Sequence[Rule], earlier: Sequence[Outcome]) -> list[Outcome]:
        changed = replace(found.project, overrides=(*found.project.overrides, *trials))
        other = found.modelled.surveyed(changed, found.table)
        return _outcomes(
            other, _resolver(other), pipeline.loads_on(other, forces, progress), progress, earlier
        )

    proposals = propose(outcomes, found.layout, retry, progress)
    runs: list[Run] = []

    def write_and_check(path: Path) -> None:
        """Checks the table as it reads back, and then notes each joint's status in it."""
        write = partial(write_rebar_table, path, own_rows, chosen, found.project.settings.units)
        write()
        proof = found.modelled.surveyed(found.project, read_rebar_table(path, found.project))
        runs.append(pipeline.checked(found.project.name or models[0].stem, proof, loads, (), progress))
        write(runs[0].results)

    write_file(out, write_and_check, [*inputs, *found.project.mappings])
    return chosen, runs[0], proposals


def _resolver(found: pipeline.BuildingSurvey) -> InputResolver:
    modelled = found.modelled
    return InputResolver(found.layout.joints, found.project, found.table, modelled.declared, modelled.bars)


def _outcomes(
    found: pipeline.BuildingSurvey,
    resolver: InputResolver,
    loads: pipeline.Loads,
    progress: Progress,
    earlier: Sequence[Outcome] = (),
) -> list[Outcome]:
    """Our own analysis asks how each joint fares under other readings, so the design allows for those too."""
    joints, asked = {joint.id: joint for joint in found.layout.joints}, defaultdict(list)

    def record(forces: Mapping[str, Actions]) -> list[ConnectionResult]:
        for name, actions in forces.items():
            asked[name].append(actions)
        return [ConnectionResult(Connection(joints[name], found.inputs[name])) for name in forces]

    forces = {
        name: [own, *(asked[name] if any(trail.analysed for trail in own.trail[:1]) else ())]
        for name, given in loads(record).joints.items()
        if (own := given.actions) and own.combinations
    }
    return design_joints(found.layout.joints, resolver, forces, found.project, progress, earlier)
