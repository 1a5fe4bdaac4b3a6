"""Checks all the connections of a building, half of them on a second core where there is one."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import cast

from ifcpunch.engine.checks.governing import check_connection
from ifcpunch.engine.checks.groups import find_groups
from ifcpunch.engine.codes import code_for
from ifcpunch.model.connection import Connection
from ifcpunch.model.doubt import Doubt
from ifcpunch.model.joint import Joint
from ifcpunch.model.results import ConnectionResult
from ifcpunch.model.settings import Settings
from ifcpunch.model.source import Progress, no_progress
from ifcpunch.second_core import beside, unless_beside

WORTH_SHARING = 40  # connections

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
    groups, report = find_groups(connections, code_for(settings)), unless_beside(progress)
    count = len(connections)
    shared = range(1, count, 2) if count >= WORTH_SHARING else range(0)  # alternate ones are about as hard
    results: dict[int, ConnectionResult] = {}

    def check(index: int) -> ConnectionResult:
        connection = connections[index]
        results[index] = check_connection(connection, settings, groups.get(connection.joint.id, ()), remedies)
        report("Checking the joints", len(results), count)
        return results[index]

    with beside(lambda: [_alone(check(i), connections[i]) for i in shared], bool(shared)) as others:
        for index in range(count):
            if index not in shared:
                check(index)
        for index, result in zip(shared, others(), strict=True):
            results[index] = replace(result, connection=result.connection or connections[index])
    if shared:
        progress("Checking the joints", count, count)
    return tuple(_answered(results[i], connection, answer) for i, connection in enumerate(connections))


def _alone(result: ConnectionResult, given: Connection) -> ConnectionResult:
    """Without its connection, which is large, if the checks have left that as it was."""
    return replace(result, connection=cast(Connection, None)) if result.connection is given else result


def _answered(result: ConnectionResult, given: Connection, answer: Answer) -> ConnectionResult:
    if not (raised := result.connection.doubts[len(given.doubts) :]):
        return result
    return replace(result, connection=replace(given, doubts=(*given.doubts, *answer(raised, given.joint))))
