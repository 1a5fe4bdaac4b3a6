"""The command that a user would type next, with the files that they have just given."""

import os
import shlex
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from ifcpunch.model.connection import Connection
from ifcpunch.model.run import Run


@dataclass(frozen=True)
class Given:
    """The inputs that ``check`` and ``design`` share."""

    models: Sequence[Path]
    forces: Sequence[Path] = ()
    rebar: Path | None = None
    project: Path | None = None
    code: str | None = None
    analyse: bool = False

    def command(self, name: str, out: Path | None = None) -> str:
        options = [
            ("--project", self.project),
            *(("--forces", path) for path in self.forces),
            ("--rebar", self.rebar),
            ("--code", self.code),
            ("--out", out),
        ]
        words = [*self.models, *(word for option in options if option[1] for word in option)]
        words += ["--analyse"] * self.analyse
        join = subprocess.list2cmdline if os.name == "nt" else shlex.join
        return join(["ifcpunch", name, *map(str, words)])

    def design_and_check(self, out: Path) -> list[str]:
        """The table goes beside the project file, under a name that no file has yet."""
        folder = self.project.parent if self.project else Path()
        paths = (folder / ("design.csv" if number == 1 else f"design-{number}.csv") for number in count(1))
        table = next(path for path in paths if not os.path.lexists(path))
        return [self.command("design", table), replace(self, rebar=table).command("check", out)]


def next_step(run: Run, given: Given, out: Path) -> list[str]:
    """A sentence, and under it any commands. Empty where the summary's other parts say what to do."""
    rated = [result for result in run.results if result.status != "out_of_scope"]
    joints = [result.connection for result in rated if result.connection.joint.plan]
    unloaded = any(joint.actions is None for joint in joints)
    if run.exit_status == 0:
        return [f"Print the calculation package from {out / 'report.html'}, for the checker to sign."]
    if given.project is None and any(result.missing for result in rated):
        return [
            "Write a project file, and give in it what is missing:",
            Given(given.models, code=given.code).command("init"),
        ]
    if unloaded and not given.forces:
        analysis = "" if run.forces.analysis else ", and add --analyse"
        return [f"Give dead and live under [[forces.floor_loads]]{analysis}. Or give --forces."]
    if run.counts["fail"] or any(map(_has_no_bars, joints)):
        lacking = any(joint.problems or None in (joint.inputs.fc, joint.inputs.fy) for joint in joints)
        start = "Supply what is missing, apart from the bars. Then have" if lacking else "Have"
        return [f"{start} the steel designed, and check it:", *given.design_and_check(out)]
    return []


def _has_no_bars(connection: Connection) -> bool:
    inputs = connection.inputs
    return (inputs.top if connection.joint.support_kind.under_slab else inputs.bottom).x is None
