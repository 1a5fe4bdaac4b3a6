"""Whole processes side by side: ``python benchmarks/processes.py [--large] [--model IFC --forces CSV]``.

Each figure is the median of runs that alternate between the programs. Peak memory is read from the
operating system's record of the child process, which needs Linux or macOS. That record leaves out a forked
copy's own pages, so on Linux one further, untimed run watches their sum.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
from tower import write_tower

OPEN_AND_SAVE = "import sys, ifcopenshell; ifcopenshell.open(sys.argv[1]).write(sys.argv[2])"
IFCPUNCH = str(Path(sys.executable).with_name("ifcpunch"))
# For a model that brings no reinforcement of its own.
PROJECT = """[defaults]
fc = "30 MPa"
fy = "500 MPa"
cover_top = "25 mm"
cover_bottom = "25 mm"
top_x = "16@125"
top_y = "16@125"
bottom_x = "12@150"
bottom_y = "12@150"
"""

Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost_of(command: Command) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def megabytes_with_copies(command: Command) -> float:
    peak = 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                copies = sum(copy.memory_full_info().uss for copy in process.children())
                peak = max(peak, process.memory_info().rss + copies)
            time.sleep(0.05)
    return peak / 2**20


def compare(title: str, ours: Command, base: Command, runs: int, out: Path, memory: bool = True) -> None:
    costs: tuple[list[Cost], list[Cost]] = ([], [])
    for _ in range(runs):
        for command, found in zip((ours, base), costs, strict=True):
            shutil.rmtree(out, ignore_errors=True)
            found.append(cost_of(command))
    a, b = (Cost(*map(statistics.median, zip(*found, strict=True))) for found in costs)
    print(f"{title}\n  time   {a.seconds / b.seconds:5.2f}x  ({a.seconds:.2f} s over {b.seconds:.2f} s)")
    if memory and sys.platform == "linux":
        shutil.rmtree(out, ignore_errors=True)
        a = a._replace(megabytes=max(a.megabytes, megabytes_with_copies(ours)))
    if memory:
        print(f"  memory {a.megabytes / b.megabytes:5.2f}x  ({a.megabytes:.0f} MB over {b.megabytes:.0f} MB)")


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure whole runs against their baselines.")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--large", action="store_true", help="also a tower of ten times the joints and bars")
    parser.add_argument("--model", type=Path, help="also a model of your own")
    parser.add_argument("--forces", type=Path, help="its forces")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder, out, runs = Path(scratch), Path(scratch) / "out", options.runs

        def check(model: Path, forces: Path, project: Path) -> Command:
            return [
                IFCPUNCH,
                "check",
                model,
                "--forces",
                forces,
                "--project",
                project,
                "--out",
                out,
                "--exit-zero",
            ]

        def against_saving(title: str, files: tuple[Path, Path, Path], runs: int = runs) -> None:
            bare = [sys.executable, "-c", OPEN_AND_SAVE, str(files[0]), str(folder / "saved.ifc")]
            compare(f"{title}: check, over a bare open and save", check(*files), bare, runs, out)

        importing = [sys.executable, "-c", "import ifcopenshell"]
        compare(
            "--help, over importing ifcopenshell",
            [IFCPUNCH, "--help"],
            importing,
            5 * runs,
            out,
            memory=False,
        )
        tower = write_tower(folder / "tower")
        against_saving("The tower", tower)
        against_saving("A tower whose joints all differ", write_tower(folder / "distinct", distinct=True))
        if options.model and options.forces:
            (folder / "project.toml").write_text(PROJECT, encoding="utf-8")
            against_saving(
                options.model.name, (options.model, options.forces, folder / "project.toml"), 4 * runs
            )
        if options.large:
            large = write_tower(folder / "large", storeys=300)
            compare("Ten times the joints and bars, over the tower", check(*large), check(*tower), runs, out)


if __name__ == "__main__":
    main()
