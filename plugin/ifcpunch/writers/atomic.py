"""Writes a set of files so that a failure leaves the earlier ones as they were.

Everything is first written to a hidden folder beside its destination, and then moved into place with one
rename for each file. No destination is ever absent or half written.
"""

import errno
import os
import shutil
import uuid
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from ifcpunch.model.errors import InputError
from ifcpunch.model.source import Progress, no_progress
from ifcpunch.second_core import divided

Writer = Callable[[Path], object]


def write_file(target: Path, writer: Writer, inputs: Iterable[Path] = ()) -> Path:
    """Have ``writer`` write one file, which then replaces ``target``."""
    return write_together(target.parent, {target.name: writer}, inputs)[0]


def write_together(
    folder: Path, writers: Mapping[str, Writer], inputs: Iterable[Path] = (), progress: Progress = no_progress
) -> list[Path]:
    """Write all the named files into ``folder``, or none of them. None may be one of the ``inputs``.

    Each writer gets the path that it must write. The files are put in place in the order given.
    Some may be written on a second core.
    """
    targets = [folder / name for name in writers]
    if not targets:
        return []
    check_writable(targets, inputs)
    created = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    # Commands that write other files into the same folder use another prefix, and are left alone.
    prefix = f".ifcpunch-{zlib.crc32(os.fsencode(targets[-1].name)):08x}-"
    # Not tempfile: on Windows its private access rights would move out with the files.
    staging = folder / f"{prefix}{uuid.uuid4().hex[:8]}"

    def stage(number: int) -> None:
        name = targets[number].name
        try:
            writers[name](staging / name)
            _flush(staging / name)
        except OSError as error:
            raise _cannot_write(folder / name, error) from error

    try:
        folder.mkdir(parents=True, exist_ok=True)
        for leftover in folder.glob(f"{prefix}*"):
            shutil.rmtree(leftover, ignore_errors=True)
        staging.mkdir()
        divided(stage, len(targets), progress, "Writing the outputs")
        _refuse_open_files(targets)
        _swap(staging, targets)
    except OSError as error:
        raise _cannot_write(folder, error) from error
    finally:
        shutil.rmtree(staging, ignore_errors=True)
        for path in created:
            with suppress(OSError):
                path.rmdir()  # succeeds only if nothing was put there
    return targets


def check_writable(targets: Sequence[Path], inputs: Iterable[Path] = ()) -> None:
    """Raise InputError if a target is an input under any name, is a folder, or is open in another program."""
    sources = list(inputs)
    for target in targets:
        for source in sources:
            if same_file(target, source):
                raise InputError(
                    f"{target} would replace the input {source}. Choose another --out, or move the input."
                )
        if os.path.isdir(target):  # noqa: PTH112 (Path.is_dir raises for a name that is too long)
            raise InputError(f"Cannot write {target}: a folder has that name. Choose another --out.")
    _refuse_open_files(targets)


def same_file(first: Path, second: Path) -> bool:
    """Whether both exist and are one file, through any symbolic or hard link."""
    try:
        return first.samefile(second)
    except OSError:
        return False


def _refuse_open_files(targets: Sequence[Path]) -> None:
    for target in targets:
        if not os.path.lexists(target):
            continue
        # Excel and LibreOffice keep these beside an open workbook, also where the system locks nothing.
        for marker in (f"~${target.name}", f".~lock.{target.name}#"):
            if os.path.lexists(target.with_name(marker)):
                raise InputError(
                    f"{target} is open in another program. Save and close it, then run again; if it is not "
                    f"open, delete the lock file {marker} beside it. Nothing was changed."
                )
        try:
            target.open("r+b").close()
        except PermissionError as error:
            raise _cannot_write(target, error) from error
        except OSError:
            continue  # such as a broken link, which the rename replaces


def _flush(path: Path) -> None:
    """Push the bytes to the disk, which is where a full network drive first shows."""
    with path.open("r+b") as stream:
        os.fsync(stream.fileno())


def _swap(staging: Path, targets: Sequence[Path]) -> None:
    """Rename the new files into place, and put the earlier ones back if any rename fails."""
    earlier = staging / ".earlier"
    earlier.mkdir()
    for target in targets:
        if target.exists():
            _keep(target, earlier / target.name)
    current = targets[0]
    try:
        for current in targets:
            (staging / current.name).replace(current)
    except BaseException as error:
        for target in targets:
            if not (staging / target.name).exists():
                _restore(earlier / target.name, target)
        if isinstance(error, OSError):
            raise _cannot_write(current, error) from error
        raise


def _keep(target: Path, backup: Path) -> None:
    try:
        backup.hardlink_to(target.resolve())
    except (OSError, NotImplementedError):
        shutil.copy2(target, backup)


def _restore(backup: Path, target: Path) -> None:
    with suppress(OSError):
        if backup.exists():
            backup.replace(target)
        else:
            target.unlink()


def _cannot_write(target: Path, error: OSError) -> InputError:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        cause = "the disk is full. Free some space, then run again"
    elif isinstance(error, PermissionError) and os.path.isfile(target):  # noqa: PTH113
        cause = "it is locked (open in Excel or another program) or read-only. Close it, then run again"
    elif isinstance(error, FileExistsError | NotADirectoryError):
        cause = "a file stands where a folder is needed. Choose another --out"
    else:
        cause = error.strerror or str(error)
    return InputError(f"Cannot write {target}: {cause}. Earlier outputs are unchanged.")
