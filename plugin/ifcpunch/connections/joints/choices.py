"""The project file's word on which slabs and columns to check."""

from collections.abc import Iterable

from ifcpunch.model.building import Element
from ifcpunch.model.project import Choice, Project
from ifcpunch.model.selection import StoreyNames


def _reason(choice: Choice) -> str:
    return (
        f"The project file excludes it: {choice.reason}" if choice.reason else "The project file excludes it."
    )


class Choices:
    """Answers for one element or joint, and remembers which entries were of any use. Including wins."""

    def __init__(self, project: Project) -> None:
        self._includes, self._excludes = project.includes, project.excludes
        self._used: set[int] = set()

    def _find(
        self, choices: Iterable[Choice], storey: StoreyNames, columns: Iterable[str], slabs: Iterable[str]
    ) -> Choice | None:
        found = [choice for choice in choices if choice.where.selects(storey, columns, slabs)]
        self._used.update(map(id, found))
        return found[-1] if found else None

    def includes_slab(self, slab: Element, by_storey: bool = True) -> bool:
        """An entry with only a storey takes in its slabs, unless ``by_storey`` is off."""
        entries = [c for c in self._includes if c.where.column is None and (by_storey or c.where.slab)]
        return bool(entries) and self._find(entries, slab.storey, (), slab.aliases) is not None

    def excludes_slab(self, slab: Element) -> str | None:
        entries = [c for c in self._excludes if c.where.column is None and c.where.slab is not None]
        choice = self._find(entries, slab.storey, (), slab.aliases) if entries else None
        return None if choice is None or self.includes_slab(slab, by_storey=False) else _reason(choice)

    def names_column(self, column: Element) -> bool:
        """Whether an entry includes this column, on whatever storey."""
        patterns = (choice.where for choice in self._includes if choice.where.column is not None)
        return any(w.selects(w.storey or "", column.aliases, (w.slab or "",)) for w in patterns)

    def includes_joint(self, storey: StoreyNames, columns: Iterable[str], slabs: Iterable[str]) -> bool:
        entries = (choice for choice in self._includes if choice.where.column is not None)
        return bool(self._includes) and self._find(entries, storey, columns, slabs) is not None

    def excludes_joint(
        self, storey: StoreyNames, columns: Iterable[str], slabs: Iterable[str], by_name: bool = False
    ) -> str | None:
        """With ``by_name``, only an entry that spells out the column counts, and no glob."""
        if not self._excludes:
            return None
        entries = [c for c in self._excludes if c.where.column is not None or c.where.slab is None]
        if by_name:
            entries = [choice for choice in entries if choice.where.column in set(columns)]
        choice = self._find(entries, storey, columns, slabs)
        return None if choice is None or self.includes_joint(storey, columns, slabs) else _reason(choice)

    @property
    def any_exclusion(self) -> bool:
        return bool(self._excludes)

    def warnings(self) -> list[str]:
        return [
            f"The [[{table}]] entry number {choice.entry or number} of the project file matches no slab "
            "or joint."
            for table, choices in (("include", self._includes), ("exclude", self._excludes))
            for number, choice in enumerate(choices, start=1)
            if id(choice) not in self._used
        ]
