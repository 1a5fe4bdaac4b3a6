"""Reads the project file."""

from pathlib import Path

from ifcpunch.model.forces import ForceOptions
from ifcpunch.model.project import Project, Rule, SupportOptions
from ifcpunch.model.selection import Where
from ifcpunch.model.settings import CODE_NAMES, Method, Settings
from ifcpunch.model.source import Source
from ifcpunch.model.standards import DEFAULT_CODE
from ifcpunch.model.title_block import TitleBlock
from ifcpunch.model.values import Values
from ifcpunch.readers.mappings import read_user_mapping
from ifcpunch.readers.text import at, read_toml
from ifcpunch.readers.vocabulary import Vocabulary, choose


def _mapping_files(path: Path, listed: object) -> tuple[Path, ...]:
    """They are needed to read the rest of the file. Whatever is no path is reported with that rest."""
    names = listed if isinstance(listed, list) else [listed]
    files = tuple(path.parent / name.replace("\\", "/") for name in names if isinstance(name, str) and name)
    with at(f"{path.name} mappings"):
        for file in files:
            read_user_mapping(file)
    return files


def read_project(path: Path | None, code: str | None = None) -> Project:
    """The project file, or an empty project. ``code`` replaces the file's own."""
    if code is not None:
        with at("The design code"):
            code = choose(code, CODE_NAMES)
    if path is None:
        return Project(settings=Settings(code or DEFAULT_CODE))

    from ifcpunch.readers.project.fields import validate
    from ifcpunch.readers.project.sections import ProjectFile, choices

    content = read_toml(path)
    if "title_block" in content:  # 24.10 and 24.1 are one number, but two jobs
        content["title_block"] = read_toml(path, parse_float=str)["title_block"]
    mappings = _mapping_files(path, content.get("mappings"))
    file = validate(ProjectFile, content, path.name, Vocabulary(mappings))
    code = code or file.code or DEFAULT_CODE
    defaults = Source("default", f"{path.name} [defaults]")
    overrides = tuple(
        Rule(
            entry.where.to_model() if entry.where else Where(),
            entry.to_values(source, code, file.code),
            entry.to_trial(source),
        )
        for number, entry in enumerate(file.override, 1)
        for source in [Source("override", f"{path.name} [[override]] {number}")]
    )
    return Project(
        name=file.name,
        settings=Settings(
            code,
            file.units,
            file.method.to_model() if file.method else Method(),
            file.national.to_model() if file.national else (),
        ),
        defaults=file.defaults.to_values(defaults, code, file.code) if file.defaults else Values(),
        overrides=overrides,
        includes=choices(file.include),
        excludes=choices(file.exclude),
        acceptances=tuple(entry.to_model() for entry in file.accept),
        forces=file.forces.to_model() if file.forces else ForceOptions(),
        analysis=file.analysis.to_model() if file.analysis else None,
        mappings=mappings,
        written_for=file.code,
        supports=file.supports.to_model() if file.supports else SupportOptions(),
        title_block=file.title_block.to_model() if file.title_block else TitleBlock(),
    )
