"""The project file's ``[forces]`` table."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from ifcpunch.model.errors import InputError
from ifcpunch.model.forces import ForceOptions, Pair
from ifcpunch.model.names import quoted
from ifcpunch.readers.project.analysis import FloorLoadSection
from ifcpunch.readers.project.fields import Listed, Name, TomlTable
from ifcpunch.readers.units import unit_size

Names = Annotated[tuple[Name, ...], Listed]


def _factor(given: Any) -> float:
    if isinstance(given, dict):
        raise InputError('put quotes round a name that holds a full stop, as in "1.2D+1.6L".')
    if type(given) not in (int, float) or not abs(given) <= 100:
        raise InputError(f"{quoted(given)} is not a load factor. Write a number such as 1.35.")
    return float(given)


LoadTerms = Annotated[dict[str, Annotated[float, BeforeValidator(_factor)]], Field(min_length=1)]


class PairSection(TomlTable):
    export: Name
    model: Name
    export_storey: Name | None = None
    model_storey: Name | None = None


class UnitsSection(TomlTable):
    force: Name | None = None
    moment: Name | None = None
    length: Name | None = None

    @model_validator(mode="after")
    def _known_units(self) -> "UnitsSection":
        for dimension, label in self.model_dump(exclude_none=True).items():
            unit_size(label, dimension)  # type: ignore[arg-type]
        return self


class ForcesSection(TomlTable):
    use: Names = ()
    skip: Names = ()
    dead: Names = ()
    live: Names = ()
    factors: dict[str, LoadTerms] = Field(default_factory=dict)
    pairs: Annotated[tuple[PairSection, ...], Listed] = ()
    units: UnitsSection | None = None
    floor_loads: Annotated[tuple[FloorLoadSection, ...], Listed] = ()

    @model_validator(mode="after")
    def _complete(self) -> "ForcesSection":
        if self.live and not self.dead:
            raise InputError('live needs dead as well: name the dead load cases, as in dead = ["Dead"].')
        if len(self.pairs) == 1:
            raise InputError("pairs needs two columns, well apart.")
        return self

    def to_model(self) -> ForceOptions:
        return ForceOptions(
            use=self.use,
            skip=self.skip,
            dead=self.dead,
            live=self.live,
            factors=self.factors,
            pairs=tuple(Pair(**pair.model_dump()) for pair in self.pairs),
            units=self.units.model_dump(exclude_none=True) if self.units else {},
            floor_loads=tuple(
                load.to_model(number)
                for number, load in enumerate(self.floor_loads, 1)
                if load.model_fields_set
            ),
        )
