"""What a run says in the terminal."""

import sys
import textwrap
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ifcpunch.model.results import Status
from ifcpunch.model.review import Review
from ifcpunch.model.run import Run
from ifcpunch.model.source import Progress
from ifcpunch.model.units import show_utilisation
from ifcpunch.writers import wording
from ifcpunch.writers.open_doubts import open_doubts
from ifcpunch.writers.review.tally import terminal_lines

WIDTH = 100
MOST_LINES = 8  # of any one list; the files hold the rest
QUIET_SECONDS = 2.0  # a log hears of progress only once the work has taken this long


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A live bar on a terminal; in a log, one line for each stage of long work."""
    if not sys.stderr.isatty():
        started, said = time.monotonic(), set[str]()

        def log(stage: str, done: int, total: int) -> None:
            if stage not in said and time.monotonic() - started > QUIET_SECONDS:
                said.add(stage)
                print(f"{stage}...", file=sys.stderr, flush=True)

        yield log
        return

    from rich import console, progress

    columns = progress.TextColumn("{task.description}"), progress.BarColumn(), progress.TaskProgressColumn()
    with progress.Progress(*columns, console=console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=None)
        yield lambda stage, done, total: bar.update(task, description=stage, completed=done, total=total)


def printable(text: str) -> str:
    """A name from a model must not steer the terminal."""
    return "".join(char if char.isprintable() or char == "\n" else " " for char in text)


def table(rows: Sequence[Sequence[str]], indent: str = "  ") -> list[str]:
    widths = [max(len(cell) for cell in column) for column in zip(*rows, strict=True)]
    return [(indent + "  ".join(map(str.ljust, row, widths))).rstrip() for row in rows]


def bullet(sentence: str) -> str:
    return textwrap.fill(
        sentence, WIDTH, initial_indent="  - ", subsequent_indent="    ", break_on_hyphens=False
    )


def print_summary(run: Run, review: Review, paths: Sequence[Path], next_step: Sequence[str] = ()) -> None:
    """``next_step`` is a sentence, and then commands."""
    missing = wording.missing_summary(run.results)
    warnings = [warning for warning in run.warnings if warning not in run.blanket_answers]
    blocks = [
        _counts(run),
        _blanket_answers(run),
        _worst(run),
        _listing("Missing", [f"{sentence} ({_count(count, 'joint')})" for sentence, count in missing]),
        _unchecked(run),
        _doubts(run),
        _listing("Warnings", [*warnings, *review.warnings]),
        terminal_lines(run, review),
        ["Files", *(f"  {path}" for path in paths)],
        _next(next_step),
        [*run.caveats, wording.REVIEW_NOTICE],
    ]
    print(printable("\n\n".join("\n".join(block) for block in blocks if block)))


def _count(count: int, thing: str) -> str:
    return f"{count} {thing}{'s' * (count != 1)}"


def _tally(counts: dict[Status, int]) -> str:
    shown = (status for status, count in counts.items() if count or status != "out_of_scope")
    return ", ".join(f"{counts[status]} {wording.STATUS_LABELS[status].lower()}" for status in shown)


def _counts(run: Run) -> list[str]:
    lines = [f"{run.name}: {_count(len(run.results), 'joint')}, {run.settings.code}"]
    if run.results:
        lines += table(
            [("Governing strength:", _tally(run.counts)), ("The code alone:", _tally(run.code_counts))]
        )
    else:
        lines.append("  No slab-column connection was found, so nothing is checked.")
    if on_defaults := run.passes_on_defaults:
        lines.append(f"  Passes that rest on values from [defaults]: {on_defaults}")
    columns, slabs = len(run.layout.unconnected_columns), len(run.layout.excluded_slabs)
    apart = [
        _count(n, thing) for n, thing in ((columns, "unconnected column"), (slabs, "excluded slab")) if n
    ]
    if apart:
        lines.append(f"  Listed apart, with reasons: {' and '.join(apart)}")
    return lines


def _blanket_answers(run: Run) -> list[str]:
    heading = "ANSWERED IN BULK: check that the reason holds for each kind of doubt"
    return [heading, *map(bullet, run.blanket_answers)] if run.blanket_answers else []


def _worst(run: Run) -> list[str]:
    rows = [
        (
            show_utilisation(result.utilisation or 0.0),
            wording.STATUS_LABELS[result.status],
            result.connection.joint.mark,
            wording.joint_label(result.connection.joint),
            wording.position_text(result),
            wording.governing_text(result)
            + ("; meets the code" if result.code_status == "pass" != result.status else ""),
        )
        for result in run.worst(MOST_LINES)
    ]
    return ["Worst joints", *table(rows)] if rows else []


def _listing(heading: str, sentences: Sequence[str]) -> list[str]:
    return [heading, *map(bullet, sentences[:MOST_LINES]), *_more(sentences)] if sentences else []


def _more(items: Sequence[str]) -> list[str]:
    return [f"  ... and {len(items) - MOST_LINES} more"] if len(items) > MOST_LINES else []


def _unchecked(run: Run) -> list[str]:
    """With no plan, neither forces nor steel would help a joint."""
    joints = (result.connection.joint for result in run.results if result.status == "incomplete")
    unplanned = [joint for joint in joints if joint.plan is None]
    others = [result.connection.joint for result in run.results if result.connection.joint.plan]
    heading = "Joints that cannot be checked: fix the model, or check each by other means and exclude it"
    return [heading, _indented(wording.exclude_lines(unplanned, others))] if unplanned else []


def _doubts(run: Run) -> list[str]:
    lines = [line for group in open_doubts(run) for line in (bullet(group.sentence), _indented(group.entry))]
    return ["Open doubts: resolve each, or answer it in the project file", *lines] if lines else []


def _indented(text: str) -> str:
    return textwrap.indent(text, " " * 6)


def _next(step: Sequence[str]) -> list[str]:
    return ["Next", bullet(step[0]), *map(_indented, step[1:])] if step else []
