"""Chooses the steel of each joint by trying it on the engine. It holds no rule of any code."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ifcpunch.connections.assemble import Answers
from ifcpunch.connections.inputs import InputResolver
from ifcpunch.connections.inputs.selection import Selector
from ifcpunch.design.bench import Bench, Verdict
from ifcpunch.design.catalogue import Catalogue
from ifcpunch.design.extents import weight
from ifcpunch.design.grouping import grouped
from ifcpunch.design.search import Outcome, design_joint
from ifcpunch.design.slab_steel import KEYS, JointSteel, Steel, row_selector
from ifcpunch.engine.checks.groups import find_groups
from ifcpunch.engine.codes import code_for
from ifcpunch.model.actions import Actions
from ifcpunch.model.connection import Connection
from ifcpunch.model.design import Design, DesignedJoint, Detail, SteelPart, SteelType
from ifcpunch.model.joint import Joint
from ifcpunch.model.project import Project
from ifcpunch.model.source import Progress
from ifcpunch.readers.notation import Notation
from ifcpunch.second_core import divided

PREFIXES: dict[SteelPart, str] = {"top": "T", "extra": "X", "bottom": "B", "shear": "S"}
WORTH_SHARING = 8  # joints


def design_joints(
    joints: Sequence[Joint],
    resolver: InputResolver,
    forces: Mapping[str, Sequence[Actions]],
    project: Project,
    progress: Progress,
    earlier: Sequence[Outcome] = (),
) -> list[Outcome]:
    """Each joint that has forces, alone or with those that punch with it. What is as ``earlier`` is kept."""
    known = {found.bench.members[0].joint.id: found for found in earlier}
    settings, selector = project.settings, Selector(joints)
    catalogue, answers = Catalogue(settings.units, Notation(project.mappings)), Answers(project.acceptances)
    members = {
        joint.id: JointSteel(joint, resolver, selector.narrowness(row_selector(joint)))
        for joint in joints
        if joint.plan and joint.h and not joint.out_of_scope and joint.id in forces
    }
    groups = find_groups([Connection(m.joint, m.given) for m in members.values()], code_for(settings))
    clusters = dict.fromkeys(
        tuple(other.joint.id for other in max(groups[name], key=len)) if name in groups else (name,)
        for name in members
    )
    outcomes: dict[Bench, Outcome | None] = {}
    for cluster in clusters:
        together = tuple(members[name] for name in cluster)
        bench, before = Bench(together, forces, settings, catalogue, answers.given_to), known.get(cluster[0])
        outcomes[bench] = before if before and before.bench.same_as(bench) else None
    new = [bench for bench, outcome in outcomes.items() if outcome is None]

    def search(index: int) -> tuple[bool, Steel, Verdict]:
        bench, steel, verdict = design_joint(new[index])
        return bench.cautious, steel, verdict

    searched = divided(search, len(new), progress, "Designing the joints", len(new) >= WORTH_SHARING)
    for bench, (cautious, steel, verdict) in zip(new, searched, strict=True):
        outcomes[bench] = Outcome(replace(bench, cautious=cautious), steel, verdict)
    return list(filter(None, outcomes.values()))


def in_types(joints: Sequence[Joint], outcomes: Sequence[Outcome]) -> Design:
    """A row for each joint. Each part's types are numbered from the lightest."""
    designed = [(member, found.steel) for found in grouped(outcomes) for member in found.bench.members]
    weights: dict[tuple[SteelPart, Detail], list[float]] = defaultdict(list)
    for member, steel in designed:
        for part, detail in steel.items():
            if member.row({part: detail}):
                weights[part, detail].append(weight(member, part, detail))
    types, numbers = {}, Counter[str]()
    for (part, detail), each in sorted(
        weights.items(), key=lambda item: (list(KEYS).index(item[0][0]), max(item[1]))
    ):
        numbers[part] += 1
        types[part, detail] = SteelType(
            f"{PREFIXES[part]}{numbers[part]}", part, detail, len(each), sum(each)
        )
    rows = {
        member.joint.id: DesignedJoint(
            member.joint,
            row_selector(member.joint),
            member.row(steel),
            tuple(
                types[part, steel[part]].name
                for part in KEYS
                if part in steel and member.row({part: steel[part]})
            ),
            member.replaced(steel),
            tuple(f"{key} ({source.place})" for key, source in member.fixed.items()),
        )
        for member, steel in designed
    }
    blank = (rows.get(joint.id) or DesignedJoint(joint, row_selector(joint), {}) for joint in joints)
    return Design(tuple(blank), tuple(types.values()))
