"""Does part of a run on another core, in a forked copy of the process.

Only the command allows it, since a program that calls ifcpunch may not survive a fork. And only Linux forks
safely: a spawned process would have to be sent the model, which costs more than it saves. Everywhere else
the same work is done in turn, with the same result.
"""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, NoReturn, TypeVar

if TYPE_CHECKING:  # `--help` does not wait for numpy
    from ifcpunch.model.source import Progress

Done = TypeVar("Done")

_allowed = False


def allow() -> None:
    global _allowed
    _allowed = sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1


def unless_beside(progress: "Progress") -> "Progress":
    """Silent in a copy, where the progress bar may be locked for good."""
    process = os.getpid()
    return lambda stage, done, total: progress(stage, done, total) if os.getpid() == process else None


@contextmanager
def beside(work: Callable[[], Done], worthwhile: bool = True) -> Iterator[Callable[[], Done]]:
    """Starts ``work``, and gives a function to call once for its outcome.

    The work must change nothing in memory that is needed later. If the copy fails in any way, the work is
    done here after all, so its errors are raised as usual.
    """
    started = _started(work) if _allowed and worthwhile else None
    if started is None:
        yield work
        return
    copy, pipe = started
    try:
        with os.fdopen(pipe, "rb") as stream:

            def outcome() -> Done:
                try:
                    return pickle.loads(stream.read())
                except (EOFError, pickle.UnpicklingError):
                    pass
                return work()

            yield outcome
    finally:
        with suppress(ProcessLookupError, ChildProcessError):  # gone, where the caller ignores SIGCHLD
            os.kill(copy, signal.SIGKILL)
            os.waitpid(copy, 0)


def in_halves(
    work: Callable[[int], Done], count: int, worthwhile: bool, progress: "Progress", stage: str
) -> list[Done]:
    """``work`` for each number below ``count``. The copy takes the odd ones, which are about as hard."""
    if not (_allowed and worthwhile):
        return list(_reporting(work, range(count), progress, stage))
    with beside(lambda: [work(number) for number in range(1, count, 2)]) as odd:
        halves = list(_reporting(work, range(0, count, 2), progress, stage)), odd()
    return [halves[number % 2][number // 2] for number in range(count)]


def _reporting(
    work: Callable[[int], Done], numbers: range, progress: "Progress", stage: str
) -> Iterator[Done]:
    for done, number in enumerate(numbers, 1):
        yield work(number)
        progress(stage, done, len(numbers))


def _started(work: Callable[[], object]) -> tuple[int, int] | None:
    """The copy's process id, and the pipe from it."""
    reading, writing = os.pipe()
    try:
        if not (copy := os.fork()):
            os.close(reading)
            _serve(work, writing)
    except OSError:  # no room for another process
        os.close(reading)
        return None
    finally:
        os.close(writing)
    return copy, reading


def _serve(work: Callable[[], object], pipe: int) -> NoReturn:
    global _allowed
    try:
        _allowed = False
        sys.stdout = sys.stderr = None  # the progress bar's thread may have held their locks
        outcome = pickle.dumps(work(), pickle.HIGHEST_PROTOCOL)
        with os.fdopen(pipe, "wb") as stream:
            stream.write(outcome)
    finally:
        os._exit(0)
