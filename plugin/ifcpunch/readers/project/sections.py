"""The layout of the project file."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Annotated, Any, get_args, get_type_hints

from pydantic import BeforeValidator, ValidationInfo, field_validator, model_validator

from ifcpunch.model.errors import InputError
from ifcpunch.model.project import Acceptance, Choice
from ifcpunch.model.selection import Where
from ifcpunch.model.settings import CODE_NAMES, Method, UnitSystem
from ifcpunch.model.values import VALUE_KEYS
from ifcpunch.readers.force_options import ForcesSection
from ifcpunch.readers.project.analysis import AnalysisSection
from ifcpunch.readers.project.fields import Listed, Name, TomlTable, as_text, one_of
from ifcpunch.readers.project.national import NationalSection
from ifcpunch.readers.project.supports import SupportsSection
from ifcpunch.readers.project.title_block import TitleBlockSection
from ifcpunch.readers.project.trials import TrialSection
from ifcpunch.readers.project.values import ValuesSection
from ifcpunch.readers.vocabulary import choose


class MethodSection(TomlTable):
    yield_line: str | None = None
    yield_line_form: str | None = None
    j: str | None = None
    gamma_v: str | None = None
    outer_gamma_v: str | None = None
    gamma_f: str | None = None
    moments_at: str | None = None
    round_column: str | None = None
    transfer_band: str | None = None
    beta: str | None = None
    annex: str | None = None
    contraflexure: str | None = None

    @field_validator("*", mode="before")
    @classmethod
    def _option(cls, given: Any, info: ValidationInfo) -> str:
        return choose(as_text(given), get_args(get_type_hints(Method)[info.field_name or ""]))

    def to_model(self) -> Method:
        return Method(**self.model_dump(exclude_none=True))


class WhereSection(TomlTable):
    storey: Name | None = None
    column: Name | None = None
    slab: Name | None = None

    def to_model(self) -> Where:
        return Where(self.storey, self.column, self.slab)


class SelectingSection(TomlTable):
    """An entry with a ``where``."""

    @classmethod
    def _hint(cls, key: str, known: list[str]) -> str:
        if key in WhereSection.model_fields:
            return f' Write where = {{ {key} = "..." }}.'
        return super()._hint(key, known)


class OverrideSection(SelectingSection, TrialSection, ValuesSection):
    where: WhereSection | None = None


class ChoiceSection(SelectingSection):
    where: Annotated[tuple[WhereSection, ...], Listed]
    reason: Annotated[str, BeforeValidator(as_text)] = ""

    @model_validator(mode="after")
    def _names_something(self) -> "ChoiceSection":
        if not self.where or not all(where.model_fields_set for where in self.where):
            raise InputError("where needs a slab, a column or a storey.")
        return self


def choices(entries: Sequence[ChoiceSection]) -> tuple[Choice, ...]:
    """One for each ``where``, of which an entry may list several."""
    return tuple(
        Choice(where.to_model(), entry.reason, str(number) + f", where {item}," * (len(entry.where) > 1))
        for number, entry in enumerate(entries, 1)
        for item, where in enumerate(entry.where, 1)
    )


class AcceptSection(SelectingSection):
    doubt: Name
    reason: Name
    where: WhereSection | None = None
    joints: Annotated[frozenset[Name], Listed] | None = None

    def to_model(self) -> Acceptance:
        return Acceptance(self.doubt, self.reason, self.where.to_model() if self.where else None, self.joints)


class ProjectFile(TomlTable):
    name: Annotated[str, BeforeValidator(as_text)] = ""
    code: Annotated[str, one_of(CODE_NAMES)] | None = None
    units: Annotated[UnitSystem, one_of(get_args(UnitSystem))] = "SI"
    mappings: Annotated[tuple[Name, ...], Listed] = ()
    defaults: ValuesSection | None = None
    override: Annotated[tuple[OverrideSection, ...], Listed] = ()
    include: Annotated[tuple[ChoiceSection, ...], Listed] = ()
    exclude: Annotated[tuple[ChoiceSection, ...], Listed] = ()
    accept: Annotated[tuple[AcceptSection, ...], Listed] = ()
    method: MethodSection | None = None
    national: NationalSection | None = None
    forces: ForcesSection | None = None
    analysis: AnalysisSection | None = None
    supports: SupportsSection | None = None
    title_block: TitleBlockSection | None = None

    @classmethod
    def _hint(cls, key: str, known: list[str]) -> str:
        if key in TrialSection.model_fields:
            return " It belongs under [[override]]."
        if key in VALUE_KEYS:
            return " It belongs under [defaults]."
        if key in (field.name for field in fields(Method)):
            return " It belongs under [method]."
        if key in AnalysisSection.model_fields:
            return " It belongs under [analysis]."
        if key in SupportsSection.model_fields:
            return " It belongs under [supports]."
        if key in TitleBlockSection.model_fields:
            return " It belongs under [title_block]."
        return super()._hint(key, known)
