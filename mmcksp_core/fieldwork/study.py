"""A study: the network, who is left out, the current design, and every edition."""

import secrets
from dataclasses import dataclass, field, replace
from functools import cached_property

from mmcksp_core import __version__
from mmcksp_core.design.base import draw_lists, pick_draw_seed
from mmcksp_core.design.interface import Design
from mmcksp_core.design.lists import Lists
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.settlements import (
    Doubt,
    Settlement,
    add_settlement,
    merge_settlements,
)
from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.forms import Form, Rosters, make_forms, make_labels
from mmcksp_core.fieldwork.study_file.decode import decode_study
from mmcksp_core.fieldwork.study_file.encode import encode_study
from mmcksp_core.fieldwork.wording import Wording
from mmcksp_core.limits import MAX_NAMES_LISTED
from mmcksp_core.network import Network
from mmcksp_core.people.refusals import Refusals
from mmcksp_core.personal import PersonalLists
from mmcksp_core.phrases import listed
from mmcksp_core.plan import Plan
from mmcksp_core.read.files import Source, open_source

NO_ROSTERS = "This study has personal lists, and no shared rosters: use its lists, or plan rosters."


def new_secrets() -> tuple[str, ...]:
    return (secrets.token_hex(16),)


@dataclass(frozen=True)
class Study:
    """Save one with `to_bytes`, and open it with `read_study`.

    Attributes:
        result: The current design, a `Result` or `PersonalLists`. It has the network, and so who
            is left out.
        wording: What respondents will read.
        made_with: The release that made the design.
        editions: The lists that have gone out, or may have, oldest first.
        draw_seed: Fixes the random names. By default it follows from the search's seed and the
            known ties; a repair keeps it.
        settled: Whom some answers that were set aside mean. See `settling`.
        link_secrets: Random. The first makes the keys of personal links, and all check them.
            A version 1 file has none until it is saved again.
        form_address: Where the form for personal links is on the web.
        is_draft: The current lists are known not to have gone out, unless they are among the
            editions. A study from a file is never one, as `mmcksp export` leaves no trace in it.
        notes: What was corrected on opening it.
    """

    result: Design
    wording: Wording = field(default_factory=Wording)
    made_with: str = field(default=__version__, kw_only=True)
    editions: tuple[Edition, ...] = field(default=(), kw_only=True)
    draw_seed: int | None = field(default=None, kw_only=True)
    settled: tuple[Settlement, ...] = field(default=(), kw_only=True)
    link_secrets: tuple[str, ...] = field(
        default_factory=new_secrets, kw_only=True, compare=False, repr=False
    )
    form_address: str = field(default="", kw_only=True)
    is_draft: bool = field(default=False, kw_only=True, compare=False)
    notes: tuple[str, ...] = field(default=(), kw_only=True, compare=False)

    def __post_init__(self) -> None:
        if self.wording.namesakes is not None:
            self.network.attribute(self.wording.namesakes)
        object.__setattr__(self, "draw_seed", pick_draw_seed(self.result, self.draw_seed))

    @property
    def plan(self) -> Plan:
        """The current rosters. A study of personal lists has none, and says so."""
        if isinstance(self.result, PersonalLists):
            raise InputError(NO_ROSTERS)
        return self.result.plan

    @property
    def rosters(self) -> Rosters:
        """The people on each shared questionnaire, if there are any."""
        return self.result.rosters

    @property
    def network(self) -> Network:
        """The people who are in the study now."""
        return self.result.network

    @cached_property
    def former(self) -> dict[str, str]:
        """By id, the name of each person who is in an edition, and since gone without refusing."""
        return {
            person: label.removesuffix(f" ({person})")
            for edition in self.editions
            for person, label in zip(edition.ids, edition.labels, strict=True)
            if label and person not in self.network.positions
        }

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """Each person as respondents read them."""
        return make_labels(self.network, self.wording)

    @cached_property
    def lists(self) -> Lists:
        """The names that the current design shows to each respondent."""
        return draw_lists(self.result, self.draw_seed)

    @property
    def names_listed(self) -> int:
        """How many names all the lists hold, without making them."""
        return int(self.result.names_read.sum())

    @cached_property
    def edition(self) -> Edition:
        """The current lists, as they would go out. Its positions are the network's."""
        return Edition.of(self.lists, self.rosters, self.wording)

    @cached_property
    def forms(self) -> list[Form]:
        """What each respondent is handed."""
        return self._forms(merge=self.wording.merge)

    @cached_property
    def merged_forms(self) -> list[Form]:
        """One per respondent, whatever the wording says."""
        return self.forms if self.wording.merge else self._forms(merge=True)

    @property
    def possible_editions(self) -> tuple[Edition, ...]:
        """Those that answers can belong to, oldest first."""
        return self.editions if self.is_draft and self.editions else self.fielded().editions

    def fielded(self) -> "Study":
        """The study with its current lists frozen as an edition."""
        if self.edition in self.editions:
            return self
        return replace(self, editions=(*self.editions, self.edition))

    def with_result(self, result: Design, *, draft: bool = False) -> "Study":
        """Another design, with the editions, the refusals and whatever wording still applies.

        The lists that it replaces are kept as an edition, since they may have gone out.

        Args:
            result: It may be of other people, but of nobody who has been left out.
            draft: The caller will call `fielded` whenever these lists go out.
        """
        result = _keeping_out(result, self.network)
        network, wording = result.network, self.wording
        if wording.namesakes not in network.attributes:
            wording = replace(wording, namesakes=None)
        return Study(
            result,
            wording,
            editions=tuple(edition.sealed(network) for edition in editions_out(self)),
            draw_seed=self.draw_seed if result.seed is None or result is self.result else None,
            settled=self.settled,
            link_secrets=self.link_secrets or new_secrets(),
            form_address=self.form_address,
            is_draft=draft,
        )

    def settling(self, doubt: Doubt, person_id: str | None) -> "Study":
        """The study that knows whom an answer means, in this file and in any fuller one.

        Args:
            doubt: One of `Answers.doubts`.
            person_id: Of the person meant, or None for someone who is not in the study.
        """
        if person_id is not None and person_id not in self.network.positions:
            raise InputError(f"Nobody in the study has the id “{person_id}”: check the spelling.")
        return replace(self, settled=add_settlement(self.settled, doubt, person_id))

    def to_bytes(self) -> bytes:
        """The study file."""
        return encode_study(replace(self, link_secrets=self.link_secrets or new_secrets()))

    def _forms(self, *, merge: bool) -> list[Form]:
        return make_forms(self.network, self.edition.lists, self.edition.rosters, merge=merge)


def read_study(source: Source) -> Study:
    """Open a study file. The plan and its claims are checked, and never searched for again.

    Args:
        source: A path, an open binary file or an `InputFile`.
    """
    file = open_source(source)
    return decode_study(file.name, file.data, Study)


def editions_out(study: Study) -> tuple[Edition, ...]:
    """Those that have gone out, and the current lists unless they cannot have."""
    may_be_out = not study.is_draft and study.names_listed <= MAX_NAMES_LISTED
    return study.fielded().editions if may_be_out else study.editions


def with_fieldwork_of(study: Study, other: Study) -> Study:
    """With the editions, settled answers and links of another copy of the study too."""
    return replace(
        study,
        editions=tuple(dict.fromkeys([*other.editions, *study.editions])),
        settled=merge_settlements(other.settled, study.settled),
        link_secrets=tuple(dict.fromkeys([*study.link_secrets, *other.link_secrets])),
        form_address=study.form_address or other.form_address,
    )


def has_fieldwork_of(study: Study, other: Study) -> bool:
    """Whether it knows the other's lists and settled answers, and lacks all its refusers."""
    network, codes = study.network, {edition.code for edition in editions_out(study)}
    members = dict(zip(other.network.ids, other.network.names, strict=True))
    refusals = other.network.refusals.merged(Refusals(lifted=network.refusals.lifted))
    return (
        codes.issuperset(edition.code for edition in editions_out(other))
        and set(other.settled) <= set(study.settled)
        and not (refusals and refusals.among(network.ids, network.names, members))
    )


def _keeping_out(result: Design, earlier: Network) -> Design:
    given = result.network
    if given.refusals.merged(earlier.refusals) == given.refusals:
        return result
    network = given.keeping_out(earlier)
    if back := [
        label
        for p, label in zip(given.ids, given.labels, strict=True)
        if p not in network.positions
    ]:
        raise InputError(
            f"The new plan has {listed(back)}, whom this study has left out: plan on "
            "network.keeping_out(study.network), or readmit them."
        )
    return result.on(network)
