"""The check of one joint that is described by hand, with no model."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ifcpunch import engine
from ifcpunch.connections.assemble import Answers, assemble
from ifcpunch.connections.inputs import resolve_inputs
from ifcpunch.engine.research import research
from ifcpunch.engine.research.concentric import PAPERS_ACI
from ifcpunch.loads import assign_forces
from ifcpunch.model.actions import ForceReport, JointForces
from ifcpunch.model.connection import Connection
from ifcpunch.model.errors import InputError
from ifcpunch.model.joint import Layout
from ifcpunch.model.project import Project, Rule
from ifcpunch.model.results import ConnectionResult
from ifcpunch.model.run import Run
from ifcpunch.model.selection import Where
from ifcpunch.model.settings import CODE_NAMES
from ifcpunch.model.single_joint import JointDescription, JointStudy
from ifcpunch.model.source import Source
from ifcpunch.model.standards import asks_for_cube
from ifcpunch.readers.connection_file import read_connection
from ifcpunch.readers.text import at
from ifcpunch.writers.single_joint import joint_document, joint_text


def _connection(described: JointDescription, code: str, forces: ForceReport, answers: Answers) -> Connection:
    # The edges were typed, not modelled, so nothing is left for a position to correct: the code's own rule
    # picks the section, and a longer one cannot be had by naming it.
    values = replace(described.values[code], position=None)
    project = Project(settings=replace(described.settings, code=code), overrides=(Rule(Where(), values),))
    inputs, doubts, _ = resolve_inputs([described.joint], project)
    given = inputs[described.joint.id]
    if given.problems:
        raise InputError(f"{described.source} [slab]: {given.problems[0]}")
    # The source of h stands for that of all the geometry, which otherwise is a model.
    given = replace(given, sources={**given.sources, "h": Source("override", described.source)})
    return assemble([described.joint], {described.joint.id: given}, doubts, forces, answers)[0]


def _check(
    described: JointDescription, code: str, connection: Connection, answers: Answers
) -> ConnectionResult:
    with at(described.source):
        settings = replace(described.settings, code=code)
        (result,) = engine.check_connections([connection], settings, answer=answers.given_to)
    stated = described.values[code].position
    if stated in (None, result.position) or described.joint.wall:
        return result
    note = f"The position is given as {stated}, but the section that governs makes it {result.position}."
    return replace(result, notes=(*result.notes, note))


def _with_moments_as_stated(forces: ForceReport) -> ForceReport:
    """A connection file must state its moments, so a zero is the engineer's own figure, and only a note."""

    def noted(found: JointForces) -> JointForces:
        zero = [doubt for doubt in found.doubts if doubt.id == "no_moments"]
        others = tuple(doubt for doubt in found.doubts if doubt not in zero)
        return replace(found, doubts=others, notes=(*found.notes, *(doubt.message for doubt in zero)))

    return replace(forces, joints={name: noted(found) for name, found in forces.joints.items()})


def study_joint(described: JointDescription, compare: bool = False) -> JointStudy:
    settings, layout = described.settings, Layout((described.joint,))
    forces = _with_moments_as_stated(assign_forces(described.forces, layout, Project(settings=settings)))
    answers = Answers(described.acceptances)
    codes = CODE_NAMES if compare else (settings.code,)
    connections = {code: _connection(described, code, forces, answers) for code in (*codes, PAPERS_ACI.code)}
    results = {code: _check(described, code, connections[code], answers) for code in codes}
    run = Run(
        name=described.joint.name,
        settings=settings,
        results=(results[settings.code],),
        layout=layout,
        forces=forces,
        assumptions=engine.assumptions(settings),
        doubts=answers.given_to(forces.doubts),
        warnings=(*forces.warnings, *answers.unused()),
    )
    cube = connections[settings.code].inputs.fc if asks_for_cube(settings.code) else None
    with at(described.source):
        papers = research(connections[PAPERS_ACI.code], described.rig, described.broms, cube)
    return JointStudy(described.source, run, papers, results if compare else {})


def check_connection(
    connection: str | os.PathLike[str] | Mapping[str, Any], *, code: str | None = None, compare: bool = False
) -> dict[str, Any]:
    """Checks one joint, given as the path of a connection file or as a mapping with the same keys.

    Returns what ``ifcpunch connection --json`` prints, and under ``"text"`` the calculation. ``code``
    replaces the file's own, and ``compare`` adds every code. Unusable input raises :class:`InputError`.
    """
    source = connection if isinstance(connection, Mapping) else Path(connection)
    study = study_joint(read_connection(source, code), compare)
    return joint_document(study) | {"text": joint_text(study)}
