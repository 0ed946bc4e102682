"""The plan, or the observed network, as GraphML for Gephi and its kind."""

import re
from collections.abc import Iterable, Mapping, Sequence

from mmcksp_core.analysis.communities import find_communities
from mmcksp_core.arrays import Ints
from mmcksp_core.design.scope import tie_strengths
from mmcksp_core.fieldwork.forms import list_questionnaires
from mmcksp_core.network import Network
from mmcksp_core.plan import Plan
from mmcksp_core.write.markup import render

_MOST_ROSTER_COLUMNS = 50
_TYPES = {bool: "boolean", int: "int", float: "double", str: "string"}
# Gephi takes these for a person's place, size or colour, or has a column of that name itself.
_GEPHIS_OWN = re.compile(r"(?i)[xyzrgb]|[xy]pos|size|color|label|d3|id|timeset")
# Only what survives as a number: 007 and +44 do not, and nor do sixteen digits.
_PLAIN_NUMBER = re.compile(r"(?!.{17})-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?")

Columns = Mapping[str, Sequence[object]]


def make_plan_graphml(plan: Plan) -> bytes:
    """Make GraphML in which people have their questionnaires, and ties whether they are covered."""
    network = plan.network
    held = [set(numbers) for numbers in list_questionnaires(plan.rosters, network.people_count)]
    people: dict[str, Sequence[object]] = {
        "questionnaires": join_questionnaires(held),
        "load": plan.load.tolist(),
        "community": (find_communities(network).membership + 1).tolist(),
    }
    if plan.m <= _MOST_ROSTER_COLUMNS:  # a yes-or-no column is the easiest thing to filter by
        for number in range(1, plan.m + 1):
            people[f"questionnaire_{number}"] = [number in numbers for numbers in held]
    ties: dict[str, Sequence[object]] = {
        "covered": plan.tie_is_covered.tolist(),
        "questionnaires": [_join_numbers(held[a] & held[b]) for a, b in network.ties.tolist()],
    }
    if (strengths := tie_strengths(network)) is not None:
        ties["weight"] = strengths.tolist()
    return encode_graphml(network, network.ties, people, ties, directed=False)


def encode_graphml(
    network: Network,
    pairs: Ints,
    people: Columns,
    ties: Columns,
    *,
    directed: bool,
    by_id: bool = False,
) -> bytes:
    """Encode a network. `people` and `ties` are further columns of plain Python values.

    People and ties keep their order, unless they are to be sorted `by_id`.
    """
    arrange = sorted if by_id else list
    gephis = filter(_GEPHIS_OWN.fullmatch, network.attributes)
    own = network.columns(reserved=["label", *people, *gephis])
    del own["person_id"], own["name"]
    people = {"label": network.names, **people}
    return render(
        "network.graphml",
        direction="directed" if directed else "undirected",
        keys={
            "node": [*_list_keys(people), *((n, _type_of(v)) for n, v in own.items())],
            "edge": _list_keys(ties),
        },
        nodes=arrange(
            zip(network.ids, *map(_format_values, people.values()), *own.values(), strict=True)
        ),
        edges=arrange(
            zip(
                (network.ids[p] for p in pairs[:, 0].tolist()),
                (network.ids[p] for p in pairs[:, 1].tolist()),
                *map(_format_values, ties.values()),
                strict=True,
            )
        ),
    )


def join_questionnaires(held: Iterable[Iterable[int]]) -> list[str]:
    return [_join_numbers(numbers) for numbers in held]


def _join_numbers(questionnaires: Iterable[int]) -> str:
    return " ".join(map(str, sorted(questionnaires)))


def _list_keys(columns: Columns) -> list[tuple[str, str]]:
    firsts = (next((v for v in values if v is not None), 0) for values in columns.values())
    return [(name, _TYPES[type(first)]) for name, first in zip(columns, firsts, strict=True)]


def _type_of(attribute: Sequence[str]) -> str:
    values = set(attribute) - {""}
    if not values or not all(map(_PLAIN_NUMBER.fullmatch, values)):
        return "string"
    if len(set(map(float, values))) < len(values):  # classes 7.1 and 7.10 are two
        return "string"
    if any("." in value for value in values):
        return "double"
    return "int" if all(abs(int(value)) < 2**31 for value in values) else "long"


def _format_values(values: Sequence[object]) -> list[str]:
    """Turn values into GraphML's texts. None becomes "", which is left out of the file."""
    words = {True: "true", False: "false", None: ""}
    return [words[v] if v is None or isinstance(v, bool) else str(v) for v in values]
