"""``ifcpunch init``: a project file and tables to fill in."""

import os
from dataclasses import replace
from functools import partial
from pathlib import Path

from ifcpunch import pipeline
from ifcpunch.commands.next_command import Given
from ifcpunch.model.project import SupportOptions
from ifcpunch.writers.atomic import write_together
from ifcpunch.writers.templates import forces_template, project_template, rebar_template

_EVERY_SUPPORT = SupportOptions(wall_ends=True, foundations=True)


def run(models: list[Path], out: Path, project: Path | None = None, code: str | None = None) -> int:
    """Writes the files that are not there yet. One that exists may have been filled in, and is kept."""
    survey = pipeline.survey(models, project, code=code, supports=None if project else _EVERY_SUPPORT)
    founded = project or any(joint.base for joint in survey.layout.joints)
    layout = survey.layout if founded else survey.layout.suspended  # as the new project file will say
    joints, settings = layout.joints, survey.project.settings
    contents = {
        "forces.csv": forces_template(joints, settings.units),
        "rebar.csv": rebar_template(joints, survey.inputs, settings.units),
    }
    if project is None:
        contents["project.toml"] = project_template(models[0].stem, settings, layout, survey.inputs)
    new = {name: data for name, data in contents.items() if not os.path.lexists(out / name)}
    if new:
        write_together(
            out, {name: partial(Path.write_bytes, data=data) for name, data in new.items()}, models
        )

    print(f"Joints found: {len(joints)}.")
    for name in contents:
        print(
            f"Wrote {out / name}"
            if name in new
            else f"Kept {out / name} as it is; delete it to get a new one."
        )
    given = Given(models, project=project or out / "project.toml", code=code if project else None)
    print(f"\nIn {given.project}, give the floor loads, the concrete, the steel's grade and the cover.")
    print("Then have the reinforcement designed, and check it:")
    given = replace(given, analyse=project is not None and survey.project.analysis is None)
    for command in given.design_and_check(out):
        print(f"  {command}")
    print(f"With steel of your own, fill in rebar.csv, and give --rebar {out / 'rebar.csv'} to either.")
    print(
        "With forces of your own, give --forces and the analysis program's export, or forces.csv filled in."
    )
    return 0
