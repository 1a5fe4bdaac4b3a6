"""Does part of a run on another core, in a forked copy of the process.

Only the command allows it, since a program that calls ifcpunch may not survive a fork. And only Linux forks
safely: a spawned process would have to be sent the model, which costs more than it saves. Everywhere else
the same work is done in turn, with the same result.
"""

import io
import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

if TYPE_CHECKING:  # `--help` does not wait for numpy
    from ifcpunch.model.source import Progress

Done = TypeVar("Done")

_allowed = False


def allow() -> None:
    global _allowed
    _allowed = sys.platform == "linux" and hasattr(os, "eventfd") and len(os.sched_getaffinity(0)) > 1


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


@contextmanager
def shared(
    work: Callable[[int], Done], count: int, progress: "Progress", stage: str, worthwhile: bool = True
) -> Iterator[Callable[[], list[Done]]]:
    """Starts ``work`` for each number below ``count``, and gives a function to call once for the outcomes.

    The copy begins at once, from the last number. This process works up from the first when it calls, until
    the two meet. It alone reports progress, since in a copy the progress bar may be locked for good.
    An outcome must not change once it is made.
    """
    if not (_allowed and worthwhile and count > 1):
        yield lambda: list(_in_order(work, range(count), progress, stage, count))
        return
    # A ticket lets its taker do the next number from its own end, so no number is done by both.
    tickets = os.eventfd(count - 1, os.EFD_SEMAPHORE | os.EFD_NONBLOCK)

    def claimed(numbers: range) -> Iterator[int]:
        with suppress(BlockingIOError):
            for number in numbers:
                os.eventfd_read(tickets)
                yield number

    def outcomes() -> list[Done]:
        ours = chain([0], claimed(range(1, count)))
        done = list(_in_order(work, ours, progress, stage, (count + 1) // 2))
        rest = dict(_unpacked(theirs()))
        return done + [rest[number] if number in rest else work(number) for number in range(len(done), count)]

    try:
        with beside(
            lambda: _packed((number, work(number)) for number in claimed(range(count - 1, 0, -1)))
        ) as theirs:
            yield outcomes
    finally:
        os.close(tickets)


def divided(
    work: Callable[[int], Done], count: int, progress: "Progress", stage: str, worthwhile: bool = True
) -> list[Done]:
    """:func:`shared`, where this process has nothing else to do."""
    with shared(work, count, progress, stage, worthwhile) as outcomes:
        return outcomes()


def _in_order(
    work: Callable[[int], Done], numbers: Iterable[int], progress: "Progress", stage: str, expected: int
) -> Iterator[Done]:
    for number in numbers:
        progress(stage, min(number, expected - 1), expected)
        yield work(number)
    if expected:
        progress(stage, expected, expected)


def _packed(items: Iterable[object]) -> bytes:
    """Each as soon as it is made, so that the other process does not wait for this at the end."""
    stream = io.BytesIO()
    pickler = pickle.Pickler(stream, pickle.HIGHEST_PROTOCOL)
    for item in items:
        pickler.dump(item)
    return stream.getvalue()


def _unpacked(packed: bytes) -> Iterator[Any]:
    stream = io.BytesIO(packed)
    unpickler = pickle.Unpickler(stream)
    while stream.tell() < len(packed):
        yield unpickler.load()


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
