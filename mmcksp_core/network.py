"""Who is in the study, and which ties are known between them."""

from __future__ import annotations

import hashlib
import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mmcksp_core.arrays import Flags, Floats, Ints, read_only
from mmcksp_core.errors import InputError
from mmcksp_core.limits import MAX_PEOPLE, MAX_PEOPLE_ALL_PAIRS, MAX_TIES, refuse_above
from mmcksp_core.people.directory import Directory, Mode
from mmcksp_core.people.match_people import carry_refusals, match_people
from mmcksp_core.people.refusals import NO_REFUSALS, Refusals
from mmcksp_core.people.register import Person, Register, as_texts
from mmcksp_core.phrases import counted, listed

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd
    from scipy.sparse import csr_array

Attributes = Mapping[str, Sequence[str]]
NO_TIES_NOTE = "No ties are known, so every pair of people counts as a possible tie."


class FirstRound(NamedTuple):
    """Who wrote down whom in round one, as pairs of keys. See `design.recalled_ties`."""

    recalled: frozenset[tuple[str, str]]
    unlisted: frozenset[tuple[str, str]]  # those that round two does not ask about again
    files: tuple[str, ...]  # the digests of the files of answers
    known: frozenset[tuple[str, str]] = frozenset()  # those that the earlier network had too
    had_ties: bool = False  # whether there was an earlier network

    def among(self, keys: set[str]) -> FirstRound:
        """Return only the pairs of these people."""
        recalled = frozenset(pair for pair in self.recalled if keys.issuperset(pair))
        return self._replace(
            recalled=recalled, unlisted=self.unlisted & recalled, known=self.known & recalled
        )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Network:
    """People and undirected ties. Build one with `read_network` or a `from_…` method.

    A person is a position in `ids`. Ids, names and attribute values are text, and an empty
    value is a missing one. Without `known_ties`, every pair of people counts as a tie.

    Attributes:
        ids: One for each person, all different.
        names: One for each person. Those without a name have their id.
        known_ties: Rows (a, b) of positions with a < b, sorted and without repeats, or None.
        strengths: A positive number for each known tie, or None.
        directions: For each known tie (a, b), whether a named b and whether b named a. None if
            that is not known. Comparing two networks with `==` ignores it.
        attributes: The name of each column, and its value for each person.
        notes: Every assumption that was made in reading or changing the network.
        title: What pages and reports call the network.
        refusals: Salted hashes of the ids and names of people who withdrew, by which they are
            recognised in later files. `==` ignores them, and the notes too.
        records: People's earlier ids and names, and the people who have left. `==` ignores them.
        first_round: The ties that respondents recalled in round one of this wave, if there was one.
        has_older_ties: Whether the ties with a strength below 1 are from before the previous wave.

    >>> network = Network.from_ties(["007", "7", "x"], [(0, 1), (1, 0), (2, 2)])
    >>> network.people_count, network.tie_count
    (3, 1)
    """

    ids: tuple[str, ...]
    names: tuple[str, ...]
    known_ties: Ints | None
    strengths: Floats | None = None
    directions: Flags | None = None
    attributes: Attributes = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    title: str = ""
    refusals: Refusals = NO_REFUSALS
    records: tuple[Person, ...] = ()
    first_round: FirstRound | None = None
    has_older_ties: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self, OnePerson):
            # People with attributes may yet be split into groups that are small enough.
            _check_head_count(len(self.ids), all_pairs=self.all_pairs and not self.attributes)
        if len(set(self.ids)) < len(self.ids):
            repeated = [person for person, times in Counter(self.ids).items() if times > 1]
            raise InputError(
                f"Ids are repeated ({listed(repeated)}). Give each person their own id."
            )
        for column, values in [("name", self.names), *self.attributes.items()]:
            if len(values) != len(self.ids):
                raise InputError(f"The column “{column}” needs exactly one value per person.")
        columns = {str(name): tuple(map(_text, values)) for name, values in self.attributes.items()}
        object.__setattr__(self, "attributes", columns)

    @classmethod
    def from_ties(
        cls,
        ids: Sequence[str],
        ties: ArrayLike,
        *,
        strengths: ArrayLike | None = None,
        names: Sequence[str] | None = None,
        attributes: Attributes | None = None,
        notes: Sequence[str] = (),
        title: str = "",
    ) -> Network:
        """Return a network built from its people and ties.

        Args:
            ids: One for each person, all different.
            ties: Pairs of positions in `ids`, in any direction and with any repeats.
            strengths: One for each tie. A tie whose strength is not positive is dropped.
            names: One for each person. By default the ids.
            attributes: The name of each column, and its value for each person.
            notes: Assumptions made so far.
            title: What pages and reports call the network.
        """
        pairs, merged_strengths, directions, tie_notes = _merge_ties(len(ids), ties, strengths)
        return cls(
            ids=tuple(map(str, ids)),
            names=_names_or_ids(names, ids),
            known_ties=pairs,
            strengths=merged_strengths,
            directions=directions,
            attributes=attributes or {},
            notes=(*notes, *tie_notes),
            title=title,
        )

    @classmethod
    def from_people(
        cls,
        people: int | Sequence[str],
        *,
        names: Sequence[str] | None = None,
        attributes: Attributes | None = None,
        notes: Sequence[str] = (),
        title: str = "",
    ) -> Network:
        """Return a network of people with no ties known: every pair counts as a tie.

        Args:
            people: Their ids, or the number of people.
            names: One for each person. By default the ids.
            attributes: The name of each column, and its value for each person.
            notes: Assumptions made so far.
            title: What pages and reports call the network.
        """
        if isinstance(people, int | np.integer):
            _check_head_count(int(people), all_pairs=not attributes)
            people = [str(number) for number in range(1, people + 1)]
        return cls(
            ids=tuple(map(str, people)),
            names=_names_or_ids(names, people),
            known_ties=None,
            attributes=attributes or {},
            notes=tuple(notes),
            title=title or counted(len(people), "person"),
        )

    @classmethod
    def from_networkx(cls, graph: nx.Graph[Any]) -> Network:
        """Return a network built from a networkx graph of any kind.

        Args:
            graph: Nodes become text ids, `name` or `label` their names, and `weight` tie strength.
        """
        position = {node: number for number, node in enumerate(graph)}
        details = [{str(key): _text(value) for key, value in graph.nodes[n].items()} for n in graph]
        names = [row.pop("name", "") or row.pop("label", "") for row in details]
        columns = dict.fromkeys(column for row in details for column in row)
        edges: list[tuple[Any, Any, Any]] = list(graph.edges(data="weight"))
        weighted = any(weight is not None for _, _, weight in edges)
        return cls.from_ties(
            [str(node) for node in graph],
            [(position[a], position[b]) for a, b, _ in edges],
            strengths=[1 if w is None else w for _, _, w in edges] if weighted else None,
            names=names,
            attributes={column: [row.get(column, "") for row in details] for column in columns},
            title=str(graph.name),
        )

    @property
    def all_pairs(self) -> bool:
        return self.known_ties is None

    @property
    def tie_noun(self) -> str:
        """The word that messages use for what is covered: “tie”, or “pair” if no ties are known."""
        return "pair" if self.all_pairs else "tie"

    @property
    def people_count(self) -> int:
        return len(self.ids)

    @property
    def pair_count(self) -> int:
        return self.people_count * (self.people_count - 1) // 2

    @property
    def tie_count(self) -> int:
        return self.pair_count if self.known_ties is None else len(self.known_ties)

    @cached_property
    def ties(self) -> Ints:
        """The ties to cover: the known ones, or all pairs."""
        if self.known_ties is not None:
            return self.known_ties
        refuse_too_many_pairs(self.people_count)
        return read_only(np.column_stack(np.triu_indices(self.people_count, 1)).astype(np.int32))

    @cached_property
    def nominations(self) -> Ints:
        """Rows of (who named, who was named). Without `directions`, each tie appears both ways."""
        both_ways = np.stack([self.ties, self.ties[:, ::-1]], axis=1)
        named = both_ways if self.directions is None else both_ways[self.directions]
        return read_only(named.reshape(-1, 2))

    @cached_property
    def degrees(self) -> Ints:
        if self.all_pairs:
            return read_only(np.full(self.people_count, self.people_count - 1))
        return read_only(np.bincount(self.ties.ravel(), minlength=self.people_count))

    @cached_property
    def positions(self) -> Mapping[str, int]:
        """Each id's position."""
        return {person: number for number, person in enumerate(self.ids)}

    @cached_property
    def keys(self) -> tuple[str, ...]:
        """Each person's permanent key, which stays the same if their id changes."""
        return tuple(person.key for person in self._register.members) if self.records else self.ids

    @cached_property
    def _register(self) -> Register:
        return Register.of(self.ids, self.names, self.attributes, self.records, self.refusals)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """The names to show. Where two people have the same name, their ids are added."""
        alike = [" ".join(name.split()).casefold() for name in self.names]
        times = Counter(alike)
        return tuple(
            name if times[key] == 1 or name == person else f"{name} ({person})"
            for person, name, key in zip(self.ids, self.names, alike, strict=True)
        )

    @cached_property
    def fingerprint(self) -> str:
        """A hash that is equal for networks with the same people, attributes and ties."""
        people = [self.ids, self.names, dict(self.attributes), self.all_pairs]
        if first := self.first_round:
            people += [sorted(first.recalled), sorted(first.unlisted)]
        digest = hashlib.sha256(json.dumps(people).encode())
        for array in (self.known_ties, self.strengths):
            digest.update(b"" if array is None else array.tobytes())
        return digest.hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Network) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __repr__(self) -> str:
        return (
            f"<Network: {counted(self.people_count, 'person')}, {counted(self.tie_count, 'tie')}>"
        )

    def attribute(self, column: str) -> Sequence[str]:
        """Return each person's value of an attribute.

        Args:
            column: The attribute's name.

        Raises:
            InputError: There is no such attribute.
        """
        if column not in self.attributes:
            advice = "No table of attributes has been loaded, so add one first"
            if self.attributes:
                advice = f"Choose one of {listed(self.attributes, most=20)}"
            raise InputError(f"There is no attribute “{column}”. {advice}.")
        return self.attributes[column]

    def directory(self, mode: Mode = "saved", *, with_refusers: bool = False) -> Directory:
        """Return an index that finds people by id or name.

        Args:
            mode: How far a spelling may differ: "strict" (least), "saved" or "typed".
            with_refusers: Also recognise people who withdrew. Their positions follow the others'.
        """
        refusals = self.refusals if with_refusers else NO_REFUSALS
        return Directory(
            self.ids, self.names, self.attributes.values(), mode=mode, refusals=refusals
        )

    def without(self, people: Iterable[str]) -> Network:
        """Return the network without these people, who have withdrawn, and without their ties.

        The result remembers that they withdrew, but not their names. Nothing made from it can
        mention them, and no later file brings them back.

        Args:
            people: Ids, or names that only one person has. Some may have been left out already.

        Raises:
            InputError: An id or name matches nobody, or several people.
        """
        keys = self._register.find_keys(people)
        return apply_register(self, self._register.withdrawing(keys)) if keys else self

    def keeping_out(self, earlier: Network) -> Network:
        """Return this network without the people who withdrew from an earlier one.

        People are recognised by their ids and names together. If it is unclear whether someone is
        one of those who withdrew, that person is left out.

        Args:
            earlier: An earlier network of the same study.
        """
        return keep_out(self, earlier, who=None)

    def readmitting(self, people: Iterable[str]) -> Network:
        """Return this network, and let later files bring back these people who withdrew.

        It does not add the people itself.

        Args:
            people: Their ids or names, as they were when they were left out.

        Raises:
            InputError: An id or name matches nobody who was left out, or several people.
        """
        if not (texts := as_texts(people)):
            return self
        register = self._register
        matching = match_people(register, register, known=len(register.people))
        return replace(self, refusals=matching.readmitting(texts).register.refusals)

    def directed_like(self, *sources: Network) -> Network:
        """Return this network with the directions of its ties copied from other networks.

        A tie that none of them has, or whose direction they do not know, counts as mutual.

        Args:
            *sources: The other networks, whose people are matched by id.
        """
        if self.all_pairs or all(source.directions is None for source in sources):
            return self
        directions = np.ones((self.tie_count, 2), dtype=np.bool_)
        keys = np.stack([self.ties, self.ties[:, ::-1]], axis=1) @ [MAX_PEOPLE + 1, 1]
        for source in reversed([each for each in sources if not each.all_pairs]):
            moved = find_positions(source, self) % (MAX_PEOPLE + 1)  # -1 becomes nobody's position
            named = np.isin(keys, moved[source.nominations] @ [MAX_PEOPLE + 1, 1])
            directions = np.where(named.any(axis=1, keepdims=True), named, directions)
        return replace(self, directions=read_only(directions))

    def adjacency(self) -> csr_array[Any]:
        """Return the symmetric 0/1 matrix of ties."""
        from scipy.sparse import csr_array

        ends = np.concatenate([self.ties, self.ties[:, ::-1]])
        ones = np.ones(len(ends), dtype=np.int32)
        return csr_array((ones, (ends[:, 0], ends[:, 1])), shape=(self.people_count,) * 2)

    def to_networkx(self) -> nx.Graph[int]:
        """Return an unweighted graph whose nodes are positions in `ids`."""
        import networkx as nx

        graph: nx.Graph[int] = nx.empty_graph(self.people_count)
        graph.add_edges_from(self.ties.tolist())
        return graph

    def to_frame(self, *, reserved: Iterable[str] = ()) -> pd.DataFrame:
        """Return a data frame with a row for each person, and the same columns as `columns`.

        Args:
            reserved: The names of columns that the caller will add.
        """
        import pandas as pd

        return pd.DataFrame(self.columns(reserved=reserved))

    def columns(self, *, reserved: Iterable[str] = ()) -> dict[str, Sequence[str]]:
        """Return the columns `person_id`, `name`, then the attributes.

        An attribute named like another column gets the suffix `_attribute`.

        Args:
            reserved: The names of columns that the caller will add.
        """
        columns: dict[str, Sequence[str]] = {"person_id": self.ids, "name": self.names}
        taken = set(reserved)
        for column, values in self.attributes.items():
            while column in columns or column in taken:
                column += "_attribute"
            columns[column] = values
        return columns


def register_of(network: Network) -> Register:
    """Return everyone whom a network knows of: taking part, gone or withdrawn."""
    return network._register


def apply_register(network: Network, register: Register) -> Network:
    """Return the network with only the people who take part in `register`, under its keys."""
    members, gone = {p.id for p in register.members}, {(p.id, p.name) for p in register.gone}
    stays = np.array([person in members for person in network.ids])
    dropped = [row for row in register_of(network).members if row.id not in members]
    withdrawn = [row for row in dropped if (row.id, row.name) not in gone]
    rest, notes = select_people(network, stays), list(network.notes)
    if dropped:
        lost = counted(network.tie_count - rest.tie_count, network.tie_noun)
        fate = "withdrawn" if withdrawn else "no longer in the study"
        notes.append(f"{counted(len(dropped), 'person', 'is')} {fate}, which removes {lost}.")
    if withdrawn or register.refusals.entries != network.refusals.entries:
        register, notes = register.scrubbed(notes, withdrawn)
    rest = replace(rest, refusals=register.refusals, records=register.records, notes=tuple(notes))
    names = tuple(person.name for person in register.members)
    return replace(rest, names=names, attributes=Register(register.members).columns)


def keep_out(
    network: Network, other: Network, who: Mapping[str, str] | None, readmit: Sequence[str] = ()
) -> Network:
    """Remove the people who withdrew from another network.

    `who` holds the user's answers about unclear rows. If it is None, those rows are guessed.
    """
    if not (other.refusals or other.refusals.lifted or readmit):
        return network
    before = register_of(network)
    register = carry_refusals(before, register_of(other), who, readmit)
    return network if register == before else apply_register(network, register)


def select_people(network: Network, stays: Flags) -> Network:
    """Return the network of the flagged people and the ties among them."""
    if stays.all():
        return network
    kept = np.flatnonzero(stays).tolist()
    ties, strengths, directions = network.known_ties, network.strengths, network.directions
    if ties is not None:
        inside = stays[ties].all(axis=1)
        ties = read_only((np.cumsum(stays) - 1).astype(np.int32)[ties[inside]])
        strengths = None if strengths is None else read_only(strengths[inside])
        directions = None if directions is None else read_only(directions[inside])
    return replace(
        network,
        ids=tuple(network.ids[p] for p in kept),
        names=tuple(network.names[p] for p in kept),
        known_ties=ties,
        strengths=strengths,
        directions=directions,
        first_round=network.first_round
        and network.first_round.among({network.keys[p] for p in kept}),
        attributes={name: [values[p] for p in kept] for name, values in network.attributes.items()},
    )


def find_positions(people: Network, among: Network) -> Ints:
    """Return each person's position in another network, or -1.

    Two states of one study's people are matched by permanent key, and any others by id.
    """
    texts, positions = people.ids, among.positions
    if people.keys != people.ids or among.keys != among.ids:
        ours, theirs = register_of(people), register_of(among)
        if theirs.follows(ours) or ours.follows(theirs):
            texts, positions = people.keys, {key: row for row, key in enumerate(among.keys)}
    return np.array([positions.get(text, -1) for text in texts])


def _text(value: object) -> str:
    """Turn a value into text. None, NaN and pandas' NA become the empty text."""
    if isinstance(value, str):
        return str(value)
    return "" if value is None or str(value) in ("nan", "<NA>", "NaT") else str(value)


def as_network(network: Network | nx.Graph[Any]) -> Network:
    """Accept a networkx graph where a network is wanted."""
    if isinstance(network, Network):
        return network
    if not hasattr(network, "edges"):
        raise InputError(
            f"Expected a network, not {type(network).__name__}. Use read_network for a file, or "
            "Network.from_people for a list of names or a number of people."
        )
    return Network.from_networkx(network)


class OnePerson(Network):
    """A file with one person, who cannot be surveyed alone but can join a study."""


def _check_head_count(people: int, *, all_pairs: bool) -> None:
    if people < 2:
        raise InputError(f"A survey needs at least 2 people, not {people}: add more people.")
    refuse_above(MAX_PEOPLE, people, "people", "plan each site or cohort separately")
    if all_pairs:
        refuse_too_many_pairs(people)


def refuse_too_many_pairs(people: int) -> None:
    """Refuse more people than can be planned as one group when every pair counts."""
    hint = (
        "keep groups such as classes or sites apart, using a column of the same file, or load a "
        "network of likely ties"
    )
    refuse_above(MAX_PEOPLE_ALL_PAIRS, people, "people with no network", hint)


def _names_or_ids(names: Sequence[str] | None, ids: Sequence[str]) -> tuple[str, ...]:
    if names is not None and len(names) != len(ids):
        raise InputError(f"There are {len(names)} names for {len(ids)} ids: give one name each.")
    return tuple(
        _text(name) or str(person)
        for name, person in zip(ids if names is None else names, ids, strict=True)
    )


def _merge_ties(
    people: int, ties: ArrayLike, strengths: ArrayLike | None
) -> tuple[Ints, Floats | None, Flags | None, list[str]]:
    """Return the distinct ties, their strengths, their directions, and notes on what was dropped.

    Repeats in one direction add their strengths. Of two directions, the stronger counts.
    """
    pairs = np.asarray(ties, dtype=np.int64)
    if pairs.size and pairs.shape[1:] != (2,):
        raise InputError("Each tie must be a pair of positions: give any strengths separately.")
    pairs = pairs.reshape(-1, 2)
    if len(pairs) and not 0 <= pairs.min() <= pairs.max() < people:
        raise InputError(f"A tie points outside the {people} people: use positions from 0.")
    try:
        values = np.ones(len(pairs)) if strengths is None else np.asarray(strengths, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"A tie strength is not a number ({error}): correct it.") from error
    if values.shape != (len(pairs),):
        raise InputError(f"There are {values.size} strengths for {len(pairs)} ties: give one each.")

    positive = np.isfinite(values) & (values > 0)
    real = positive & (pairs[:, 0] != pairs[:, 1])
    arcs, arc_of = np.unique(pairs[real] @ [people, 1], return_inverse=True)
    sources, targets = np.divmod(arcs, people)
    keys = np.minimum(sources, targets) * people + np.maximum(sources, targets)
    distinct, tie_of = np.unique(keys, return_inverse=True)
    refuse_above(MAX_TIES, len(distinct), "ties", "keep only the stronger ties")
    merged = np.zeros(len(distinct))
    np.maximum.at(merged, tie_of, np.bincount(arc_of, weights=values[real]))
    directions = np.zeros((len(distinct), 2), dtype=np.bool_)
    directions[tie_of, (sources > targets).astype(int)] = True
    # Undirected files give every tie once, or every tie twice.
    shows_direction = len(distinct) < len(arcs) < 2 * len(distinct)

    changes = [
        ((~positive).sum(), "tie", "dropped for having a zero, negative or missing strength"),
        (positive.sum() - real.sum(), "tie", "dropped for linking a person to themselves"),
        (real.sum() - len(distinct), "repeated or mutual tie", "merged, so each pair counts once"),
    ]
    return (
        read_only(np.column_stack(np.divmod(distinct, people)).astype(np.int32)),
        None if strengths is None else read_only(merged),
        read_only(directions) if shows_direction else None,
        [f"{counted(int(times), noun, 'was')} {fate}." for times, noun, fate in changes if times],
    )
