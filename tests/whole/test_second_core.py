"""Work that is shared with a forked copy gives what it gives in one process, and leaves nothing behind."""

import errno
import os
import signal
import sys
import time
import zipfile
from functools import partial
from pathlib import Path

import pytest

from ifcpunch import InputError, audit, second_core
from ifcpunch.pipeline import survey
from ifcpunch.second_core import beside, divided
from ifcpunch.writers.atomic import write_together

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

OFFICE = Path(__file__).parents[2] / "sample_models" / "office"


@pytest.fixture
def copies(monkeypatch):
    """Allows the second core, and lists the copies that are made. None may outlive the test."""
    made, fork = [], os.fork

    def listed():
        made.append(fork())
        return made[-1]

    monkeypatch.setattr(second_core, "_allowed", True)
    monkeypatch.setattr(os, "fork", listed)
    yield made
    for copy in made:
        with pytest.raises(ChildProcessError):
            os.waitpid(copy, os.WNOHANG)


def test_a_program_that_calls_ifcpunch_is_never_forked():
    with beside(os.getpid) as outcome:
        assert outcome() == os.getpid()


def test_the_work_is_done_in_a_copy(copies):
    with beside(lambda: (os.getpid(), "x" * 1_000_000)) as outcome:
        assert outcome() == (copies[0], "x" * 1_000_000)


@pytest.mark.parametrize(
    "mishap",
    [lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: 1 / 0, sys.exit, lambda: lambda: "no pickle"],
    ids=["killed", "error", "exit", "unsendable"],
)
def test_work_that_the_copy_loses_is_done_again(copies, mishap):
    here = os.getpid()
    with beside(lambda: "done" if os.getpid() == here else mishap()) as outcome:
        assert outcome() == "done"


def test_work_is_done_where_no_copy_can_be_made(copies, monkeypatch):
    def refused():
        raise BlockingIOError(errno.EAGAIN, "too many processes")

    monkeypatch.setattr(os, "fork", refused)
    with beside(os.getpid) as outcome:
        assert outcome() == os.getpid()


def test_an_error_here_ends_the_copy(copies):
    with pytest.raises(KeyboardInterrupt), beside(lambda: time.sleep(3600)):
        raise KeyboardInterrupt
    assert len(copies) == 1


def quiet(stage, done, total):
    pass


def after_the_copy_has_begun(began, number):
    """Makes the first number wait, so that the copy surely gets a share."""
    if number:
        began.touch()
    while not began.exists():
        time.sleep(0.001)
    return os.getpid()


@pytest.mark.parametrize("count", [0, 1, 2, 500])
def test_each_number_is_done_once_and_comes_back_in_order(copies, tmp_path, count):
    def work(number):
        (tmp_path / str(number)).touch(exist_ok=False)
        return number

    assert divided(work, count, quiet, "") == list(range(count))


def test_the_copy_works_from_the_end_and_reports_no_progress(copies, tmp_path):
    def progress(stage, done, total):
        (tmp_path / f"progress of {os.getpid()}").touch()

    doers = divided(partial(after_the_copy_has_begun, tmp_path / "began"), 2, progress, "")
    assert doers == [os.getpid(), copies[0]]
    assert [path.name for path in tmp_path.glob("progress*")] == [f"progress of {os.getpid()}"]


def test_numbers_that_a_lost_copy_had_taken_are_done_here(copies, tmp_path):
    here = os.getpid()

    def work(number):
        if after_the_copy_has_begun(tmp_path / "began", number) != here:
            os.kill(os.getpid(), signal.SIGKILL)
        return number

    assert divided(work, 9, quiet, "") == list(range(9))


def test_a_file_that_the_copy_cannot_write_leaves_the_earlier_ones(copies, tmp_path):
    def full(path):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    for name in "ab":
        (tmp_path / name).write_text("earlier")
    with pytest.raises(InputError, match="b: the disk is full"):
        write_together(tmp_path, {"a": lambda path: path.write_text("new"), "b": full})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "earlier", "b": "earlier"}


def test_two_cores_write_what_one_does(copies, monkeypatch, tmp_path):
    """The checks raise ``yield_line`` in the copy too, and its answer must still be counted here."""
    project = tmp_path / "project.toml"
    project.write_text(
        'code = "EN1992-2004"\n[[accept]]\ndoubt = "yield_line"\nreason = "Seen"\n'
        '[[override]]\nfc = "60 MPa"\ntop_x = "12@150"\ntop_y = "12@150"\n',
        encoding="utf-8",
    )

    monkeypatch.setattr("ifcpunch.readers.ifc.bars.BATCH", 16)
    monkeypatch.setattr("ifcpunch.connections.bars.WORTH_SHARING", 0)

    monkeypatch.setattr("ifcpunch.pipeline.LARGE_FORCES", 0)

    def written(out):
        outcome = audit(OFFICE / "office.ifc", OFFICE / "forces.csv", project=project, out=out)
        with zipfile.ZipFile(out / "schedule.xlsx") as book:
            sheets = {name: book.read(name) for name in book.namelist() if name.startswith("xl/")}
        return outcome, sheets | {name: (out / name).read_bytes() for name in ("results.json", "report.html")}

    outcome, shared = written(tmp_path / "two")
    assert len(copies) == 5  # forces, bars, floors, joints, files
    assert any(doubt["accepted"] for joint in outcome.connections[-20:] for doubt in joint["doubts"])
    monkeypatch.undo()
    assert shared == written(tmp_path / "one")[1]


def test_two_cores_read_the_structure_that_one_does(copies, monkeypatch):
    monkeypatch.setattr("ifcpunch.readers.ifc.building._WORTH_SHARING", 0)
    model = OFFICE.with_name("apartments") / "apartments.ifc"
    shared = survey([model]).layout
    assert len(copies) == 1
    monkeypatch.undo()
    assert shared.joints and repr(shared) == repr(survey([model]).layout)
