"""Apply a new file, newcomers, leavers and withdrawals to the people of a study."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from mmcksp_core.design.recalled_ties import carry_recalled, without_recalled
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.newcomers import add_newcomers, append_people
from mmcksp_core.network import Network, apply_register, find_positions, keep_out, register_of
from mmcksp_core.people.changes import KEPT_OUT, PersonChange
from mmcksp_core.people.match_people import carry_refusals, match_people
from mmcksp_core.people.matching import Matching, describe_person
from mmcksp_core.people.register import Register, as_texts
from mmcksp_core.people.spelling import without_number

Who = Mapping[str, str] | None  # answers about unclear rows, by id; None if nobody can be asked


class Matched(NamedTuple):
    """A file's network under the study's permanent keys."""

    network: Network
    kept_out: int = 0  # how many of its rows were people who had withdrawn
    warnings: tuple[str, ...] = ()


def match_file(network: Network, earlier: Network, *, known: int = 0) -> Matching:
    """Match a network's people to those of a study, without applying anything."""
    own = register_of(network)
    register = carry_refusals(register_of(earlier), own, who=None)
    return match_people(Register(own.members), register, known=known)


def apply_matching(network: Network, matching: Matching) -> Matched:
    """Give a file's people their keys, and drop those who have withdrawn."""
    matched = apply_register(network, matching.apply())
    return Matched(matched, len(matching.withdrawn), tuple(matching.warn_of_guesses()))


def follow_register(network: Network, earlier: Network, who: Who = None) -> Matched:
    """Return a network as the next state of a study's people, matching it if it is a new file."""
    # Namesakes in a file with no ids have the same keys in any order, so they must be matched.
    is_file = who is not None and not (network.records or network.refusals)
    needs_match = who or (is_file and network.ids != tuple(map(without_number, network.ids)))
    if network is earlier or (
        not needs_match and register_of(network).follows(register_of(earlier))
    ):
        return Matched(network)
    return apply_matching(network, match_file(network, earlier).settled(who))


def is_same_population(network: Network, earlier: Network) -> bool:
    """Tell whether a file has mostly a study's people, as another wave or a correction does."""
    return match_people(
        Register(register_of(network).members), register_of(earlier)
    ).is_same_population


class Earlier(NamedTuple):
    """The studies that a new file is matched to, where several have been open at once."""

    same: Network | None  # of mostly the same people
    has_editions: bool  # whether that one has forms out
    cohorts: tuple[Network, ...]  # of other people, among whom only a refuser's name counts
    has_waves: bool = False  # whether `same` was surveyed before, so that its people have codes

    def list_matchings(self, network: Network) -> list[Matching]:
        """Return each matching that `admit` would make, with its questions."""
        matchings = self._match_cohorts(network)
        if self.same and self.needs_keys:
            matchings.append(match_file(network, self.same))
        elif self.same and self.same.refusals:
            matchings.append(match_file(network, self.same).about_refusals())
        return matchings

    def list_changes(self, matchings: list[Matching], who: Mapping[str, str]) -> list[PersonChange]:
        """List what a file's matchings would change. Before forms are out, only refusals matter."""
        answered = [each.answering(each.select_answers(who) or {}) for each in matchings]
        if self.same and (self.has_editions or self.has_waves):
            return answered[-1].list_changes()
        return [PersonChange(KEPT_OUT) for matching in answered for _ in matching.withdrawn]

    def admit(self, network: Network, who: Who) -> Network:
        """Return a file's network without anyone who has withdrawn, and under the study's keys."""
        if not (self.same and self.needs_keys):
            return self.keep_out(network, who)
        strangers = self._find_strangers(network, who)
        own = match_file(network, self.same).select_answers(who) if who else who
        network = carry_recalled(follow_register(network, self.same, own).network, self.same)
        return network.without(filter(network.positions.__contains__, strangers))

    def keep_out(self, network: Network, who: Who) -> Network:
        """Return a network without anyone who has withdrawn, and under its own keys."""
        strangers = self._find_strangers(network, who)
        if self.same and self.same.refusals:
            own = match_file(network, self.same).about_refusals().select_answers(who)
            network = keep_out(network, self.same, own)
        return network.without(filter(network.positions.__contains__, strangers))

    @property
    def needs_keys(self) -> bool:
        """Whether anything refers to the people of `same`, so that a new file must be matched."""
        return self.has_editions or self.has_waves or bool(self.same and self.same.records)

    def _match_cohorts(self, network: Network) -> list[Matching]:
        cohorts = [cohort for cohort in self.cohorts if cohort.refusals]
        file, settled = Register(register_of(network).members), set()
        if cohorts and self.same:
            found = match_file(network, self.same).found
            settled = {row.key for row, p in zip(file.people, found, strict=True) if p is not None}
        return [match_people(file, register_of(each)).among_strangers(settled) for each in cohorts]

    def _find_strangers(self, network: Network, who: Who) -> list[str]:
        """List the ids of the rows that are people who withdrew from another cohort's study."""
        settled = (each.settled(each.select_answers(who)) for each in self._match_cohorts(network))
        return [each.file.by_key[key].id for each in settled for key in each.withdrawn]


def admit_people(
    before: Network,
    whole: Network | None,
    join: Network | Sequence[str],
    readmit: Iterable[str],
    who: Who,
) -> Matched:
    """Return the study's people after a new file of everyone, newcomers and readmissions."""
    readmit = as_texts(readmit)
    if join or readmit:
        grown, matching = match_with_newcomers(before, whole, join, readmit)
        matched = apply_matching(grown, matching.settled(who).readmitting(readmit))
        if set(matched.network.refusals.readmitted) - set(before.refusals.readmitted):
            raise InputError(
                "The person to readmit has the same name or id as another person in the study. "
                "Also add them as a newcomer with their own id, as in “Ann Lee, id=S41”."
            )
    else:
        matched = follow_register(whole or before, before, who)
    return matched._replace(network=carry_recalled(matched.network, before))


def match_with_newcomers(
    before: Network, whole: Network | None, join: Network | Sequence[str], readmit: Sequence[str]
) -> tuple[Network, Matching]:
    """Add the newcomers and the readmitted to the file of everyone, and match its people."""
    grown = add_newcomers(whole or before, join, readmit)
    in_file = grown.directory()
    if absent := [text for text in readmit if not in_file.find(text).is_known]:
        grown = append_people(grown, absent, absent, {})
    return grown, match_file(grown, before, known=0 if whole else before.people_count)


def remove_people(
    now: Network, before: Network, *, gone: Iterable[str], withdrawn: Iterable[str]
) -> Network:
    """Return the network after these people have gone or withdrawn.

    `before` is the study before any new file. An id that the file gave to someone else is refused,
    since it is not clear which of the two is meant.
    """
    gone, withdrawn, register = as_texts(gone), as_texts(withdrawn), register_of(now)
    for text in {*gone, *withdrawn} & now.positions.keys() & before.positions.keys():
        old = register.by_key.get(before.keys[before.positions[text]])
        if old and old.key != now.keys[now.positions[text]]:
            new = register.members[now.positions[text]]
            raise InputError(
                f"The id “{text}” used to belong to {old.name}, but the new file gives it to "
                f"{describe_person(new)}. Give the name of the person who has left or withdrawn, "
                "not the id."
            )
    if not (gone or withdrawn):
        return now
    register = register.letting_go(register.find_keys(gone))
    return apply_register(now, register.withdrawing(register.find_keys(withdrawn)))


def keep_ties(now: Network, before: Network) -> Network:
    """Give a corrected file the study's recalled ties, and its known ties if the file has none."""
    now = carry_recalled(now, before)
    if now.first_round and not now.first_round.had_ties:  # it has only the recalled ties
        return carry_recalled(keep_ties(without_recalled(now), without_recalled(before)), now)
    if before.all_pairs or not now.all_pairs:
        return now
    moved = find_positions(before, now)
    stays = (moved[before.ties] >= 0).all(axis=1)
    strengths = None if before.strengths is None else before.strengths[stays]
    tied = Network.from_ties(now.ids, moved[before.ties[stays]], strengths=strengths)
    kept = replace(now, known_ties=tied.ties, strengths=tied.strengths, notes=before.notes)
    return replace(kept, has_older_ties=before.has_older_ties).directed_like(before)


def with_gone(network: Network, keys: Iterable[str] | None = None) -> Network:
    """Return the network with people who are gone added at its end. By default, all of them."""
    register = register_of(network)
    wanted = register.by_key.keys() if keys is None else set(keys)
    rows = range(network.people_count, len(register.people))
    rows_back = [row for row in rows if register.people[row].key in wanted]
    if not rows_back:
        return network
    people = [register.people[row] for row in rows_back]
    ids = [register.distinct_ids[row] for row in rows_back]
    columns = {
        name: [register.columns[name][row] for row in rows_back] for name in network.attributes
    }
    grown = append_people(network, ids, [person.name for person in people], columns)
    back = {
        person.key: person.now_called(person_id, person.name)._replace(is_gone=False)
        for person, person_id in zip(people, ids, strict=True)
    }
    return replace(grown, records=tuple(back.get(each.key, each) for each in network.records))
