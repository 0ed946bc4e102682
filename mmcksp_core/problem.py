"""The problem that the solver is given: a network, a budget, rules and priorities."""

from dataclasses import KW_ONLY, dataclass

from mmcksp_core.arrays import Ints
from mmcksp_core.design.scope import apply_scope, population_of, whole_network
from mmcksp_core.errors import InputError
from mmcksp_core.limits import (
    MAX_QUESTIONNAIRES,
    MAX_SEATS,
    MAX_TABLE_CELLS,
    refuse_above,
    whole_number,
)
from mmcksp_core.network import Network, refuse_too_many_pairs
from mmcksp_core.phrases import budget_phrase, counted, listed
from mmcksp_core.rules import Rules, beside_random, longest_roster, scope_from

CENTRALITIES = ("degree", "betweenness", "closeness")


def check_centrality(kind: str) -> None:
    if kind not in CENTRALITIES:
        raise InputError(f"There is no centrality “{kind}”: choose one of {listed(CENTRALITIES)}.")


def can_seat_everyone(network: Network, m: int, k: int, rules: Rules) -> bool:
    """Tell whether the seats that the rules leave usable are enough for all the people."""
    return m >= int(count_rosters_to_seat(apply_scope(network, scope_from(rules)), k, rules).sum())


def count_rosters_to_seat(network: Network, k: int, rules: Rules) -> Ints:
    """Count the rosters that it takes to list everyone, for each group of a scoped network."""
    people = population_of(network)
    return -(-people.sizes // longest_roster(k, rules)) * people.is_surveyed


def may_miss(wanted: float) -> float:
    """Return the share that a coverage may miss, with room for rounding: 0.9 of 10 ties is 9."""
    return (1 - wanted) * (1 + 1e-9)


def reaches(share: float, wanted: float) -> bool:
    """Say whether a share is at least the wanted coverage, apart from rounding."""
    return 1 - share <= may_miss(wanted)


@dataclass(frozen=True, kw_only=True)
class Priorities:
    """The ties that count more than others when plans are compared.

    Each choice multiplies a tie's weight. With no choice made, all ties count equally.

    Attributes:
        weighted: Weigh ties by their strength.
        centrality: Favour central people's ties, by "degree", "betweenness" or "closeness".
        similar: Favour ties between people who have the same value of these attributes.
        across: Favour ties between people who have different values of these attributes.
        hedge: Also cover pairs who may form a new tie, because they have contacts in common.
    """

    weighted: bool = False
    centrality: str | None = None
    similar: tuple[str, ...] = ()
    across: tuple[str, ...] = ()
    hedge: bool = False

    def __post_init__(self) -> None:
        for name in ("similar", "across"):
            columns = getattr(self, name)
            columns = [columns] if isinstance(columns, str) else columns
            object.__setattr__(self, name, tuple(dict.fromkeys(columns)))
        if self.centrality is not None:
            check_centrality(self.centrality)
        if both := sorted(set(self.similar) & set(self.across)):
            raise InputError(
                f"You cannot favour both the ties within the groups of {listed(both)} and the ties "
                "between those groups: choose one."
            )

    def __bool__(self) -> bool:
        return self != Priorities()

    def fitted_to(self, network: Network) -> "Priorities":
        """Drop the priorities that cannot be applied to a network.

        Args:
            network: A network that may lack the attributes, strengths or known ties that some
                priorities need.

        Returns:
            The priorities that remain.
        """
        return Priorities(
            weighted=self.weighted and network.strengths is not None,
            centrality=None if network.all_pairs else self.centrality,
            similar=tuple(column for column in self.similar if column in network.attributes),
            across=tuple(column for column in self.across if column in network.attributes),
            hedge=self.hedge and not network.all_pairs,
        )


@dataclass(frozen=True)
class Problem:
    """A network and a budget, with rules and priorities.

    Making a problem that no plan could solve raises `InputError`.

    Attributes:
        network: The people and their ties. With `rules.separate` or `rules.respondents`, its `ties`
            are only those that the rules allow someone to be asked about.
        m: The number of questionnaires.
        k: The number of people on each questionnaire.
        rules: The rules that every plan must keep.
        priorities: The ties that count more.
    """

    network: Network
    m: int
    k: int
    _: KW_ONLY
    rules: Rules = Rules()
    priorities: Priorities = Priorities()

    def __post_init__(self) -> None:
        object.__setattr__(self, "m", whole_number(self.m, "The number of questionnaires (m)", 1))
        k = whole_number(self.k, "The number of people on each questionnaire (k)", 2)
        object.__setattr__(self, "k", k)
        object.__setattr__(self, "network", apply_scope(self.network, scope_from(self.rules)))
        self._check_network()
        self._check_budget()
        self._check_priorities()

    def _check_network(self) -> None:
        network = self.network
        if network.all_pairs and not self.rules.separate:
            refuse_too_many_pairs(network.people_count)
        if whole_network(network).tie_count and not network.tie_count:
            raise InputError(
                "No known tie can be covered. Every tie is between two groups that are kept "
                "separate, or between two people who get no form. Change those rules, or start "
                "from a list of the people without their ties."
            )
        if not network.tie_count:
            raise InputError(
                "The network has no ties to cover. Use a file that has ties, or a plain list of "
                "the people, in which every pair counts as a possible tie."
            )

    def _check_budget(self) -> None:
        m, k, people = self.m, self.k, self.network.people_count
        if k > people:
            raise InputError(
                f"A questionnaire cannot list {k:,} names when there are {people:,} people: "
                f"put {people:,} or fewer people on each questionnaire (k)."
            )
        fewer = "use fewer questionnaires"
        refuse_above(MAX_QUESTIONNAIRES, m, "questionnaires", fewer)
        refuse_above(
            MAX_SEATS, m * k, "names on all questionnaires (m × k)", f"{fewer} or shorter ones"
        )
        refuse_above(MAX_TABLE_CELLS, m * people, "(questionnaires × people in the study)", fewer)
        names = self.rules.roster_names
        if self.rules.list_everyone and self.rules.separate:
            if (needed := int(count_rosters_to_seat(self.network, k, self.rules).sum())) > m:
                raise InputError(
                    f"{budget_phrase(m, longest_roster(k, self.rules))} cannot list everyone while "
                    f"each “{self.rules.separate}” is kept separate: use {needed:,} "
                    "questionnaires, or allow longer ones."
                )
            return
        if self.rules.list_everyone and names and m * (names + 1) < people:
            raise InputError(
                "If nobody may read more than "
                f"{counted(names, 'name')}{beside_random(self.rules)}, "
                f"{counted(m, 'questionnaire')} cannot list {people:,} people: use "
                f"{-(-people // min(k, names + 1)):,} questionnaires, or let people read more "
                "names."
            )
        if self.rules.list_everyone and m * k < people:
            raise InputError(
                f"{budget_phrase(m, k)} cannot list {people:,} people: "
                f"use {counted(-(-people // k), 'questionnaire')}, or put {-(-people // m):,} "
                "people on each."
            )

    def _check_priorities(self) -> None:
        network, priorities = self.network, self.priorities
        for column in (*priorities.similar, *priorities.across):
            network.attribute(column)
        if priorities.weighted and network.strengths is None:
            raise InputError(
                "Stronger ties cannot be favoured, because these ties have no strengths. Use a "
                "file that has a column of strengths, or plan without favouring stronger ties."
            )
        if network.all_pairs and (priorities.hedge or priorities.centrality):
            raise InputError(
                "To favour likely new ties or central people, you need a network of known ties. "
                "Here no ties are known, so every pair counts. Use a file of ties, or favour "
                "pairs who share an attribute, such as their class."
            )
