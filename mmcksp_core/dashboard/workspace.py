"""One browser tab's work, and what of it carries over when another network is loaded."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from mmcksp_core import Network
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.dashboard.source import Source
from mmcksp_core.design.interface import Design
from mmcksp_core.design.recalled_ties import without_recalled
from mmcksp_core.fieldwork.membership import Earlier, Who, is_same_population
from mmcksp_core.fieldwork.succession import list_fieldwork, merge_fieldwork, share_people
from mmcksp_core.people.refusals import NO_REFUSALS
from mmcksp_core.solver import suggest_budget

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Edition, Study
    from mmcksp_core.read import InputFile


def as_loaded(network: Network) -> Network:
    """Return a network as a file would give it, without what a study remembers of its people."""
    return replace(without_recalled(network), refusals=NO_REFUSALS, records=())


@dataclass
class Workspace:
    """Everything that one browser tab knows about the study that is open in it."""

    loaded: Network | None = None  # those taking part, and the withdrawn whose names the tab knows
    network: Network | None = None  # those taking part, with the study's register
    settings: Settings = field(default_factory=Settings)
    last_design: Design | None = None  # possibly stale: pages call `state.design()`
    last_settings: Settings = field(default_factory=Settings)  # those behind `last_design`
    study: Study | None = None  # possibly stale: pages call `study.current_study()`
    saved: frozenset[str] = frozenset()  # the `list_fieldwork` of what is in a file
    linked: frozenset[str] = frozenset()  # the secrets from which links have been made
    answer_files: dict[InputFile, str] = field(default_factory=dict)  # unread, with any edition
    print_by: str | None = None  # the attribute that sorts pages into piles, or "" for one pile
    later: Network | None = None  # a second network to try the plan on
    source: Source | None = None  # where `loaded` came from, if from the first page
    earlier: Workspace | None = None  # so that loading the wrong file loses no plan
    # Work on other people. Its withdrawals and editions apply if those people are loaded again.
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
        return bool((list_fieldwork(self.study) | refusers) - unused - self.saved)

    def find_same_population(self, people: Network) -> Workspace | None:
        """Find the tab's work on mostly these people, as in another wave or a corrected file."""
        works = (work for work in (self, *self.shelved) if work.network)
        return next((w for w in works if w.network and is_same_population(people, w.network)), None)

    def gather_earlier(self, same: Workspace | None) -> Earlier:
        """Collect what a new file must be matched to, given the work on the same people."""
        others = [
            work.network for work in (self, *self.shelved) if work is not same and work.network
        ]
        has_waves = bool(same and same.study and same.study.wave > 1)
        return Earlier(
            same.network if same else None, bool(same and same.editions), tuple(others), has_waves
        )

    def start_on(
        self, people: Network, budget: tuple[int, int] | None, who: Who = None
    ) -> Workspace:
        """Make the workspace for a new file.

        Rules always carry over. For the same people, so do the register and the fieldwork.
        """
        same = self.find_same_population(people)
        new = self._start(people, self.gather_earlier(same).admit(people, who), same, budget)
        if same:
            new.take_over(same)
            if same.editions:  # forms are out, so the Plan page offers to repair their plan
                new.last_design, new.last_settings = same.last_design, same.last_settings
        return new

    def start_on_study(self, study: Study) -> Workspace:
        """Make the workspace for an opened study, with this tab's fieldwork on the same study."""
        people, same = study.network, self.find_same_population(study.network)
        is_copy = bool(same and same.study and share_people(study, same.study))
        if same and same.study and is_copy:
            study = merge_fieldwork(study, same.study)
        earlier = self.gather_earlier(same)
        new = self._start(people, earlier.keep_out(study.network, who=None), same, None)
        if same and is_copy:
            new.take_over(same)
        new.study, new.answer_files = study, {}
        return new

    def _start(
        self,
        loaded: Network,
        people: Network,
        same: Workspace | None,
        budget: tuple[int, int] | None,
    ) -> Workspace:
        # Numbers as ids make any two networks look related, so the sizes must be alike too.
        if same and same.loaded and not 0.5 <= same.loaded.people_count / loaded.people_count <= 2:
            same = None
        fresh = self.settings.for_other_people(people, has_budget=bool(budget))
        settings = same.settings if same else fresh
        if budget or not same or settings.k > people.people_count:
            m, k = budget or suggest_budget(people)
            settings = replace(settings, m=m, k=k)
        settings = settings.fitted_to(people)
        return Workspace(as_loaded(loaded), people, settings.listing_all_of(people))

    def take_over(self, same: Workspace) -> None:
        """Adopt the study and the pending files of another workspace with the same people."""
        self.study = same.study or self.study
        self.saved |= same.saved
        self.linked |= same.linked
        self.answer_files = {**same.answer_files, **self.answer_files}

    def replace_previous(self, old: Workspace) -> None:
        """Take the place of `old`, and keep workspaces whose editions or refusals this lacks."""
        assert self.network
        self.earlier = old if old.last_design else old.earlier
        if self.earlier is self:
            self.earlier = None
        links = set(self.study.link_secrets if self.study else ())
        self.shelved = tuple(
            work
            for work in (old, *old.shelved)
            if work.network
            and work is not self
            and (
                (work.editions and work.study and links.isdisjoint(work.study.link_secrets))
                or not all(map(self.network.refusals.includes, work.network.refusals))
            )
        )
        old.earlier, old.shelved = None, ()
