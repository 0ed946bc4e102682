"""One browser tab's work, and what of it carries over when another network is loaded."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from mmcksp_core import Network
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.dashboard.source import Source
from mmcksp_core.design.interface import Design
from mmcksp_core.people.refusals import NO_REFUSALS
from mmcksp_core.people.spelling import name_words
from mmcksp_core.solver import suggest_budget

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Edition, Study
    from mmcksp_core.read import InputFile


def marks_of(study: Study) -> set[str]:
    """A text for each thing in a study that could not be made again if it were lost."""
    orders = (edition.order_code for edition in study.editions)
    refusers = (each.key for each in study.network.refusals)
    return {*orders, *refusers, *study.link_secrets, *map("".join, study.settled)}


def _spelt(name: str) -> frozenset[str]:
    return frozenset(name_words(name))


@dataclass
class Workspace:
    loaded: Network | None = None  # everyone whose name the tab knows
    network: Network | None = None  # the same, less the people left out; it has their refusals
    settings: Settings = field(default_factory=Settings)
    last_design: Design | None = None  # possibly stale: pages call `state.design()`
    last_settings: Settings = field(default_factory=Settings)  # those behind `last_design`
    study: Study | None = None  # possibly stale: pages call `study.current_study()`
    saved: frozenset[str] = frozenset()  # the `marks_of` what is in a file
    linked: frozenset[str] = frozenset()  # the secrets from which links have been made
    answer_files: dict[InputFile, str] = field(default_factory=dict)  # any edition given for each
    later: Network | None = None  # a second network to try the plan on
    source: Source | None = None  # where `loaded` came from, if from the first page
    earlier: Workspace | None = None  # so that loading the wrong file loses no plan
    # Of other people, kept for their refusals and editions in case those people are loaded again.
    shelved: tuple[Workspace, ...] = ()

    @property
    def editions(self) -> tuple[Edition, ...]:
        return self.study.editions if self.study else ()

    @property
    def is_unsaved(self) -> bool:
        """Whether closing the tab would lose something that the answers need."""
        if not (self.study and self.editions and self.network):
            return False
        unused = set(self.study.link_secrets) - self.linked
        # The study may be older than the last refusal.
        refusers = {each.key for each in self.network.refusals}
        return bool((marks_of(self.study) | refusers) - unused - self.saved)

    def is_of(self, people: Network) -> bool:
        """Whether these are mostly the same people, as in another wave or a corrected file."""
        if self.loaded is None:
            return False
        both = (self.loaded, people)
        by_id = any(network.names == network.ids for network in both)
        ours, theirs = ({*network.names, *network.ids * by_id} for network in both)
        shared = {*map(_spelt, ours)} & {*map(_spelt, theirs)}
        return len(shared) > min(network.people_count for network in both) / 2

    def is_sized_like(self, people: Network) -> bool:
        return (
            self.loaded is not None and 0.5 <= self.loaded.people_count / people.people_count <= 2
        )

    def kin(self, people: Network) -> Workspace | None:
        return next((work for work in (self, *self.shelved) if work.is_of(people)), None)

    def followed_by(self, people: Network, budget: tuple[int, int] | None) -> Workspace:
        """Rules always carry over. For the same people, so do the refusals and the fieldwork."""
        kin = self.kin(people)
        new = Workspace(replace(people, refusals=NO_REFUSALS), people)
        if kin:
            new.take_over(kin)
        assert new.network
        new.network = new.network.without(self._refusers_among_strangers(new.network, kin))
        if kin and not kin.is_sized_like(people):
            kin = None  # numbers as ids make any two networks look related
        rules = self.settings.stated_rules
        is_own = not (budget or people.all_pairs or rules.list_everyone)
        settings = kin.settings if kin else Settings(rules=rules, lists_all_if_it_can=is_own)
        if budget or not kin or settings.k > new.network.people_count:
            m, k = budget or suggest_budget(new.network)
            settings = replace(settings, m=m, k=k)
        settings = replace(settings, priorities=settings.priorities.fitted_to(new.network))
        new.settings = settings.listing_all_of(new.network)
        return new

    def _refusers_among_strangers(self, people: Network, kin: Workspace | None) -> list[str]:
        """Among mostly other people, as in a new cohort, an id means nothing but a name does."""
        settled = set(kin.loaded.names) if kin and kin.loaded else set()
        others = [work.network for work in (self, *self.shelved) if work is not kin]
        return [
            person
            for other in others
            if other and other.refusals
            for person, name in zip(people.ids, people.names, strict=True)
            if (name != person or " " in name)
            and other.refusals.with_name(name)
            and name not in settled
            and name not in other.names
        ]

    def take_over(self, kin: Workspace) -> None:
        """Add the refusals, editions and answers of other work on the same people."""
        assert self.loaded
        assert self.network
        assert kin.network
        network = self.loaded.keeping_out(kin.network).keeping_out(self.network)
        if (network, network.refusals) != (self.network, self.network.refusals):
            self.network = network
        if self.study and kin.study:
            from mmcksp_core.fieldwork.study import with_fieldwork_of

            self.study = with_fieldwork_of(self.study, kin.study)
        self.study = self.study or kin.study
        self.saved |= kin.saved
        self.linked |= kin.linked
        self.answer_files = {**kin.answer_files, **self.answer_files}

    def succeed(self, old: Workspace) -> None:
        """Become the tab's work in place of `old`."""
        assert self.loaded
        self.earlier = old if old.last_design else old.earlier
        if self.earlier is self:
            self.earlier = None
        self.shelved = tuple(
            work
            for work in (old, *old.shelved)
            if work.network
            and (work.network.refusals or work.editions)
            and not work.is_of(self.loaded)
        )
        old.earlier, old.shelved = None, ()
