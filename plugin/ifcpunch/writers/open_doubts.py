"""A run's open doubts by kind, each with one ``[[accept]]`` entry that answers its joints and no others."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ifcpunch.model.doubt import Doubt
from ifcpunch.model.joint import Joint
from ifcpunch.model.run import Run
from ifcpunch.writers import wording

_MOST_NAMED = 12


class DoubtGroup(NamedTuple):
    example: Doubt
    joints: Sequence[Joint]  # none, for a doubt on the whole run

    @property
    def sentence(self) -> str:
        names = [joint.mark or wording.joint_label(joint) for joint in self.joints]
        more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        place = ", ".join(names[:_MOST_NAMED]) + more or "the whole run"
        first = f"At {names[0]}: " if len(names) > 1 else ""
        return f"{self.example.id}, at {place}. {first}{self.example.message}"

    @property
    def entry(self) -> str:
        return wording.accept_lines(self.example, self.joints)


def open_doubts(run: Run) -> list[DoubtGroup]:
    whole = {doubt.id: DoubtGroup(doubt, ()) for doubt in reversed(run.doubts) if not doubt.accepted}
    examples, joints = dict[str, Doubt](), defaultdict[str, dict[str, Joint]](dict)
    for result in run.results:
        for doubt in result.connection.doubts:
            if not doubt.accepted:
                examples.setdefault(doubt.id, doubt)
                joints[doubt.id][result.connection.joint.id] = result.connection.joint
    at_joints = (DoubtGroup(doubt, list(joints[name].values())) for name, doubt in examples.items())
    return [*reversed(whole.values()), *at_joints]
