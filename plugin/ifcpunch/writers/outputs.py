"""Writes all the files of a run into one folder, together."""

from collections.abc import Iterable, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path

from ifcpunch.model.errors import InputError
from ifcpunch.model.review import SCHEDULE_FILE, Review
from ifcpunch.model.run import Run
from ifcpunch.model.source import OpenModel, Progress, no_progress
from ifcpunch.writers.atomic import Writer, check_writable, write_together
from ifcpunch.writers.bcf import write_bcf
from ifcpunch.writers.calculations import Calculations
from ifcpunch.writers.ifc import write_copy
from ifcpunch.writers.results_json import write_results

RESULTS = "results.json"
REPORT = "report.html"
ISSUES = "issues.bcf"


def write_outputs(
    run: Run,
    review: Review,
    models: Sequence[OpenModel],
    out: Path,
    inputs: Iterable[Path] = (),
    colour: bool = False,
    progress: Progress = no_progress,
) -> list[Path]:
    """Write every output or none, and return their paths. Neither a model nor an input is ever replaced."""
    calculations = Calculations(run.results)
    copies = copy_names([model.path for model in models])
    # Files move into place in this order. A checker's old work is safe before the schedule replaces it,
    # and the JSON, which pipelines wait for, is last.
    writers: dict[str, Writer] = {name: partial(_write_bytes, old) for name, old in review.copies.items()}
    writers[SCHEDULE_FILE] = partial(_write_schedule, run, review, calculations)
    for name, model in zip(copies, models, strict=True):
        writers[name] = partial(write_copy, model, run, colour=colour)
    writers[REPORT] = partial(_write_report, run, review, calculations)
    writers[ISSUES] = partial(write_bcf, run)
    writers[RESULTS] = partial(write_results, run, calculations=calculations)
    on_disk = [model.path for model in models if model.open_bytes is not None]
    write_together(out, writers, [*inputs, *on_disk], progress)
    return [out / name for name in (*_listed(copies), *review.copies)]


def check_outputs(models: Sequence[Path], out: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any work is done, a folder that :func:`write_outputs` would refuse afterwards."""
    if out.is_file():
        raise InputError(f"{out} is a file, and --out needs a folder.")
    check_writable([out / name for name in _listed(copy_names(models))], [*inputs, *models])


def copy_names(models: Sequence[Path]) -> list[str]:
    """``<stem>.punching.ifc`` for each model; a stem that repeats in any case gets ``-2``, ``-3``."""
    stems = {path.stem.casefold() for path in models}
    names: dict[str, str] = {}
    for path in models:
        stem, number = path.stem, 1
        while stem.casefold() in names or (number > 1 and stem.casefold() in stems):
            number += 1
            stem = f"{path.stem}-{number}"
        names[stem.casefold()] = f"{stem}.punching.ifc"
    return list(names.values())


def _listed(copies: Sequence[str]) -> list[str]:
    return [RESULTS, SCHEDULE_FILE, *copies, REPORT, ISSUES]


def load_writers() -> None:
    """The schedule's and the report's writers are slow to load, so they wait for an idle core."""
    import_module("ifcpunch.writers.workbook")


def _write_schedule(run: Run, review: Review, calculations: Calculations, path: Path) -> None:
    from ifcpunch.writers.workbook import write_schedule

    write_schedule(run, review, path, calculations)


def _write_report(run: Run, review: Review, calculations: Calculations, path: Path) -> None:
    from ifcpunch.writers.report import write_report

    write_report(run, review, path, calculations)


def _write_bytes(content: bytes, path: Path) -> None:
    path.write_bytes(content)
