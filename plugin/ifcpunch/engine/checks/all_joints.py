"""Checks all the connections of a building, with a second core where there is one."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields, replace
from typing import Any

from ifcpunch.engine.checks.governing import check_connection
from ifcpunch.engine.checks.groups import find_groups
from ifcpunch.engine.codes import code_for
from ifcpunch.model.connection import Connection
from ifcpunch.model.doubt import Doubt
from ifcpunch.model.joint import Joint
from ifcpunch.model.results import ConnectionResult
from ifcpunch.model.settings import Settings
from ifcpunch.model.source import Progress, no_progress
from ifcpunch.second_core import divided

WORTH_SHARING = 40  # connections
_FINDINGS = [field.name for field in fields(ConnectionResult)][1:]

# Gives the doubts that the checks raise at a joint the engineer's answers.
Answer = Callable[[Iterable[Doubt], Joint], tuple[Doubt, ...]]


def _unanswered(doubts: Iterable[Doubt], joint: Joint) -> tuple[Doubt, ...]:
    return tuple(doubts)


def check_connections(
    connections: Sequence[Connection],
    settings: Settings,
    progress: Progress = no_progress,
    answer: Answer = _unanswered,
    remedies: bool = True,
) -> tuple[ConnectionResult, ...]:
    """Checks each connection alone, and those that stand close together also as one."""
    groups = find_groups(connections, code_for(settings))

    def check(index: int) -> tuple[Connection | None, list[Any]]:
        """The connection is large, so it is handed back only if the checks have changed it."""
        given = connections[index]
        found = check_connection(given, settings, groups.get(given.joint.id, ()), remedies)
        changed = None if found.connection is given else found.connection
        return changed, [getattr(found, name) for name in _FINDINGS]

    count = len(connections)
    checked = divided(check, count, progress, "Checking the joints", count >= WORTH_SHARING)
    return tuple(
        ConnectionResult(_answered(changed, given, answer) if changed else given, *found)
        for given, (changed, found) in zip(connections, checked, strict=True)
    )


def _answered(changed: Connection, given: Connection, answer: Answer) -> Connection:
    if raised := changed.doubts[len(given.doubts) :]:
        return replace(given, doubts=(*given.doubts, *answer(raised, given.joint)))
    return changed
