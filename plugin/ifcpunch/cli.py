"""The command line: arguments and exit statuses only. Each command's work is imported when it runs."""

import gc
import io
import os
import sys
import traceback
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

import typer

from ifcpunch import second_core
from ifcpunch.commands.console import Pipe, expanded
from ifcpunch.model.errors import InputError
from ifcpunch.model.standards import DEFAULT_CODE, STANDARDS
from ifcpunch.version import __version__

UNUSABLE_INPUT = 2
INTERRUPTED = 130

app = typer.Typer(
    help="Punching check of every slab-column connection in an IFC model.\n\n"
    "Exit status: 0 all pass; 1 some fail; 3 none fails, but some are incomplete or none was found; "
    "2 unusable input, with nothing written.",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Models = Annotated[
    list[Path],
    typer.Argument(
        metavar="MODEL...", help="IFC or ifczip files, an ETABS or SAF workbook, or an ETABS text model."
    ),
]
ProjectOption = Annotated[Path | None, typer.Option(metavar="FILE", help="The project file (TOML).")]
CodeName = Annotated[
    str | None,
    typer.Option(
        "--code",
        metavar="CODE",
        help=f"One of {', '.join(STANDARDS)}. The default is {DEFAULT_CODE}.",
    ),
]
Folder = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of text.")]
ExitZero = Annotated[bool, typer.Option("--exit-zero", help="Exit with 0 instead of 1 or 3.")]
Analyse = Annotated[
    bool, typer.Option("--analyse", "--analyze", help="Find the forces by a plate analysis of the model.")
]
Debug = Annotated[bool, typer.Option("--debug", help="Show the traceback of an error.")]


def _run(context: typer.Context, *arguments: Any, debug: bool, exit_zero: bool = False) -> None:
    debug = debug or context.find_root().params["debug"]
    try:
        status = import_module(f"ifcpunch.commands.{context.command.name}").run(*arguments)
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        raise typer.Exit(INTERRUPTED) from None
    except Exception as error:  # Python's own status for a crash is 1, which here would mean "some fail"
        if debug:
            traceback.print_exc()
        message = str(error)
        if isinstance(error, MemoryError):
            message = "memory ran out. Export the structure alone, or use a machine with more."
        elif not isinstance(error, InputError):
            message = f"ifcpunch itself failed ({type(error).__name__}: {error}). --debug shows where."
        print(f"Error: {message}", file=sys.stderr)
        raise typer.Exit(UNUSABLE_INPUT) from None
    raise typer.Exit(0 if exit_zero else status)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"ifcpunch {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
    debug: Debug = False,
) -> None:
    pass


@app.command()
def check(
    context: typer.Context,
    models: Models,
    forces: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="A forces table or an analysis export; repeatable."),
    ] = None,
    rebar: Annotated[Path | None, typer.Option(metavar="FILE", help="A rebar table.")] = None,
    project: ProjectOption = None,
    code: CodeName = None,
    out: Folder = Path("punching"),
    previous: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="An earlier folder or schedule, for sign-offs and revisions."),
    ] = None,
    colour: Annotated[
        bool, typer.Option("--colour", "--color", help="Colour the columns in the IFC copy.")
    ] = False,
    analyse: Analyse = False,
    exit_zero: ExitZero = False,
    debug: Debug = False,
) -> None:
    """Check every slab-column connection of a building."""
    _run(
        context,
        models,
        forces or [],
        rebar,
        project,
        code,
        out,
        previous,
        colour,
        analyse,
        debug=debug,
        exit_zero=exit_zero,
    )


@app.command()
def design(
    context: typer.Context,
    models: Models,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The rebar table to write, as CSV.")],
    forces: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="A forces table or an analysis export; repeatable."),
    ] = None,
    rebar: Annotated[Path | None, typer.Option(metavar="FILE", help="A rebar table to add to.")] = None,
    project: ProjectOption = None,
    code: CodeName = None,
    analyse: Analyse = False,
    exit_zero: ExitZero = False,
    debug: Debug = False,
) -> None:
    """Choose bars and shear reinforcement, and write a rebar table that passes."""
    _run(context, models, out, forces or [], rebar, project, code, analyse, debug=debug, exit_zero=exit_zero)


@app.command()
def init(
    context: typer.Context,
    models: Models,
    out: Folder = Path("punching"),
    project: ProjectOption = None,
    code: CodeName = None,
    debug: Debug = False,
) -> None:
    """Write a project file, and force and rebar tables to fill in."""
    _run(context, models, out, project, code, debug=debug)


@app.command()
def forces(
    context: typer.Context,
    exports: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...", help="Exports of an analysis program, or with --analyse the model."
        ),
    ],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The forces table to write.")],
    project: ProjectOption = None,
    analyse: Analyse = False,
    code: CodeName = None,
    debug: Debug = False,
) -> None:
    """Turn an analysis export, or the model's own analysis, into the forces table."""
    _run(context, exports, out, project, analyse, code, debug=debug)


@app.command()
def connection(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="One joint, described in TOML.")],
    code: CodeName = None,
    compare: Annotated[bool, typer.Option("--compare", help="Show all codes side by side.")] = False,
    as_json: AsJson = False,
    exit_zero: ExitZero = False,
    debug: Debug = False,
) -> None:
    """Check one joint without a model, and print its calculation."""
    _run(context, file, code, compare, as_json, debug=debug, exit_zero=exit_zero)


@app.command()
def validate(
    context: typer.Context,
    tests: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A table of tests to run instead of the packaged ones."),
    ] = None,
    as_json: AsJson = False,
    debug: Debug = False,
) -> None:
    """Compare the engine with laboratory tests."""
    _run(context, as_json, tests, debug=debug)


@app.command()
def demo(
    context: typer.Context,
    sample: Annotated[
        str, typer.Option(metavar="NAME", help="office, with its forces; or apartments, which is analysed.")
    ] = "office",
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="The folder to write to: ifcpunch-demo, or ifcpunch-apartments.",
        ),
    ] = None,
    debug: Debug = False,
) -> None:
    """Copy a sample building to a folder, and check it."""
    out = out or Path("ifcpunch-demo" if sample == "office" else f"ifcpunch-{sample}")
    _run(context, out, sample, debug=debug, exit_zero=True)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a console's code page may lack a name's letters
            stream.reconfigure(errors="backslashreplace")
    gc.disable()  # a run makes millions of long-lived objects and few cycles, so collecting only costs time
    sys.stdout, sys.stderr = (stream and Pipe(stream) for stream in (sys.stdout, sys.stderr))
    app(expanded(sys.argv[1:]) if os.name == "nt" else sys.argv[1:], prog_name="ifcpunch")


def script() -> None:
    """The installed command. It leaves at once: every file is closed, and freeing a large model is slow."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads would spin on the cores that we use
    second_core.allow()
    try:
        main()
    except SystemExit as leaving:
        for stream in (sys.stdout, sys.stderr):
            with suppress(OSError):
                stream.flush()
        os._exit(leaving.code if isinstance(leaving.code, int) else UNUSABLE_INPUT)
