"""Works out the chosen combinations at every joint, and keeps the trail back to the rows."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import overload

import numpy as np

from ifcpunch.loads.combinations.expander import Expansion
from ifcpunch.loads.combinations.results import Results
from ifcpunch.loads.matching.placing import NOWHERE, PlacedForces
from ifcpunch.loads.wording import names
from ifcpunch.model.actions import Actions, Trail
from ifcpunch.model.arrays import Array, Indices
from ifcpunch.model.bounds import corners
from ifcpunch.model.forces import Flags, empty_results


class Combined:
    """``middle``, ``present`` and ``expected`` go by joint, then by combination in the order of ``names``."""

    def __init__(
        self, expansions: Mapping[str, Expansion], results: Results, files: Sequence[PlacedForces]
    ) -> None:
        self.names = tuple(expansions)
        self.expansions = tuple(expansions.values())
        self.results, self.files = results, files
        count = len(results.values)
        self.middle = empty_results("The force files", count, len(expansions))
        self.expected = np.zeros((count, len(expansions)), bool)
        self.bounded: list[str] = []
        states: dict[str, tuple[int, Array | None]] = {}
        for index, (name, expansion) in enumerate(expansions.items()):
            used = [loading for loading, _ in expansion]
            factors = np.array([factor for _, factor in expansion])[:, None]
            terms = results.values[:, used]
            self.middle[:, index] = (terms * factors).sum(axis=1)
            self.expected[:, index] = (results.expected[:, used] | ~np.isnan(terms[..., 0])).any(axis=1)
            spread = None if results.spread is None else (results.spread[:, used] * abs(factors)).sum(axis=1)
            if spread is not None and spread.any():
                self.bounded.append(name)
                states |= {label: (index, signs * spread) for label, signs in corners(name, spread)}
            else:
                states[name] = index, None
        self.present = ~np.isnan(self.middle[..., 0])
        self._states = states
        self.states = tuple(sorted(states))  # the combinations, each bounded one as its corners
        self._combination = np.array([states[name][0] for name in self.states], np.intp)
        values = empty_results("The force files", count, len(states))
        np.take(self.middle, self._combination, axis=1, out=values)
        for column, name in enumerate(self.states):
            if (shift := states[name][1]) is not None:
                values[:, column] += shift
        self._values = np.ascontiguousarray(values.transpose(0, 2, 1)) + 0.0
        self.loaded: Flags = np.count_nonzero(self.present, axis=1) > 0
        self._complete = np.count_nonzero(self.present, axis=1) == len(expansions)

    @property
    def at_corners(self) -> Array:
        """Like ``middle``, but by state: each bounded combination as its corners."""
        return self._values.transpose(0, 2, 1)

    @property
    def bounds_warning(self) -> str:
        return (
            f"Only maxima and minima are known for {names(self.bounded)}. An envelope's rows are not "
            "simultaneous, so V, Mx and My are bounded and every corner of the bounds is checked. That can "
            "be far on the safe side. Export signed combinations, or load cases with their definitions; "
            "if its members are all checked, leave it out with [forces] skip."
        )

    @cached_property
    def origin(self) -> Indices:
        """By joint and combination: the one file that gives all of it, or NOWHERE."""
        origin = np.full(self.present.shape, NOWHERE, np.intp)
        for index, expansion in enumerate(self.expansions):
            files = self.results.file[:, [loading for loading, _ in expansion]]
            origin[:, index] = np.where((files == files[:, :1]).all(axis=1), files[:, 0], NOWHERE)
        return origin

    def by_file(self, members: Indices) -> Iterator[tuple[str, Indices, Array]]:
        """Where several files load these joints: each one's name, its joints, and its part of ``middle``.

        A file may have a unit or a sign of its own wrong, which the others would hide.
        """
        origin = self.origin[members]
        numbers = np.unique(origin[origin != NOWHERE]).tolist() if len(self.files) > 1 else []
        for number in numbers if len(numbers) > 1 else ():
            own = origin == number
            values = np.where(own[..., None], self.middle[members], np.nan)[:, own.any(axis=0)]
            yield self.files[number].forces.source, members[own.any(axis=1)], values[own.any(axis=1)]

    def combination_of(self, state: str) -> str:
        return self.names[self._states[state][0]]

    def actions(self, joint: int) -> Actions | None:
        states, values, combination = self.states, self._values[joint], self._combination
        if not self._complete[joint]:
            held = np.flatnonzero(self.present[joint, combination])
            states, values, combination = tuple(states[at] for at in held), values[:, held], combination[held]
        if not states:
            return None
        return Actions(states, values[0], values[1], values[2], _Trails(self, joint, combination))

    @cached_property
    def _own_index(self) -> list[dict[str, int]]:
        return [{item.name: at for at, item in enumerate(placed.forces.loadings)} for placed in self.files]

    def trail(self, joint: int, combination: int) -> Trail:
        files: dict[str, None] = {}
        sheets: dict[str, None] = {}
        rows: list[int] = []
        ends: list[Array] = []
        expansion, analysed = self.expansions[combination], False
        for loading, factor in expansion:
            file, place = self.results.file[joint, loading], self.results.place[joint, loading]
            forces = self.files[file].forces
            cell = place, self._own_index[file][self.results.loadings[loading].name]
            analysed |= forces.analysed
            files[forces.file] = sheets[forces.sheet] = None
            rows += filter(None, forces.rows[cell].tolist())
            if forces.below is not None and forces.above is not None:
                ends.append(factor * np.array([forces.below[cell], forces.above[cell]]))
        where = ", ".join(files), ", ".join(filter(None, sheets)), ", ".join(map(str, sorted(set(rows))))
        if len(ends) < len(expansion):
            return Trail(*where, analysed=analysed)
        below, above = (np.sum(ends, axis=0) + 0.0).tolist()
        return Trail(*where, tuple(below), tuple(above))


class _Trails(Sequence[Trail]):
    """Each is worked out when it is asked for: a tower has a hundred thousand, and few are ever shown."""

    def __init__(self, combined: Combined, joint: int, combinations: np.ndarray) -> None:
        self._combined, self._joint, self._combinations = combined, joint, combinations
        self._known: dict[int, Trail] = {}

    def __len__(self) -> int:
        return len(self._combinations)

    @overload
    def __getitem__(self, index: int) -> Trail: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Trail]: ...

    def __getitem__(self, index: int | slice) -> Trail | Sequence[Trail]:
        if isinstance(index, slice):
            return _Trails(self._combined, self._joint, self._combinations[index])
        if index not in self._known:
            self._known[index] = self._combined.trail(self._joint, self._combinations[index])
        return self._known[index]
