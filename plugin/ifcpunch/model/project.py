"""The project file and the rebar table, as data."""

from dataclasses import dataclass, field
from pathlib import Path

from ifcpunch.model.analysis import AnalysisOptions
from ifcpunch.model.forces import ForceOptions
from ifcpunch.model.selection import Where
from ifcpunch.model.settings import Settings
from ifcpunch.model.title_block import TitleBlock
from ifcpunch.model.trial import TrialGeometry
from ifcpunch.model.values import Values


@dataclass(frozen=True)
class Choice:
    """An ``[[include]]`` or ``[[exclude]]`` entry: the user's setting for a slab or a column."""

    where: Where
    reason: str = ""
    entry: str = field(default="", compare=False)  # its number in the project file


@dataclass(frozen=True)
class Acceptance:
    """An ``[[accept]]`` entry: the engineer's answer to the doubts whose id fits ``doubt``."""

    doubt: str
    reason: str
    where: Where | None = None
    joints: frozenset[str] | None = None  # their ids; with ``where``, a joint must fit both


@dataclass(frozen=True)
class Rule:
    """An ``[[override]]`` entry or a row of the rebar table: values for the joints that it selects."""

    where: Where
    values: Values
    trial: TrialGeometry | None = None


@dataclass(frozen=True)
class SupportOptions:
    """The project file's ``[supports]`` table."""

    wall_ends: bool | None = None  # None follows the analysis: see ``Project.checks_walls``
    foundations: bool = False
    subgrade: float | None = None  # N/mm3


@dataclass(frozen=True)
class Project:
    name: str = ""
    settings: Settings = Settings()  # noqa: RUF009
    defaults: Values = field(default_factory=Values)
    overrides: tuple[Rule, ...] = ()
    includes: tuple[Choice, ...] = ()
    excludes: tuple[Choice, ...] = ()
    acceptances: tuple[Acceptance, ...] = ()
    forces: ForceOptions = field(default_factory=ForceOptions)
    analysis: AnalysisOptions | None = None  # None unless the floors are to be analysed
    mappings: tuple[Path, ...] = ()  # the user's own mapping files, which extend ours
    written_for: str | None = None  # the code that the file names, which the command line may have replaced
    supports: SupportOptions = field(default_factory=SupportOptions)
    title_block: TitleBlock = field(default_factory=TitleBlock)

    @property
    def checks_walls(self) -> bool:
        """Whether wall ends and corners are joints."""
        return self.analysis is not None if self.supports.wall_ends is None else self.supports.wall_ends
