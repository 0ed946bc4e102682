"""A study: the network, who is left out, the current design, and every edition."""

import secrets
from dataclasses import dataclass, field, replace
from functools import cached_property
from string import ascii_lowercase
from typing import Any

from mmcksp_core import __version__
from mmcksp_core.design.base import draw_lists, pick_draw_seed
from mmcksp_core.design.interface import Design
from mmcksp_core.design.lists import Lists
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.answers.erase_withdrawn import erase_from_file
from mmcksp_core.fieldwork.answers.settlements import Doubt, Settlement, add_settlement
from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.forms import Form, Rosters, alphabetical, make_forms, make_labels
from mmcksp_core.fieldwork.membership import Earlier, follow_register, with_gone
from mmcksp_core.fieldwork.study_file.contents import StudyContents
from mmcksp_core.fieldwork.study_file.decode import damaged_error, decode_study
from mmcksp_core.fieldwork.study_file.encode import encode_study
from mmcksp_core.fieldwork.study_file.kept_answers import KeptFile, Repeats
from mmcksp_core.fieldwork.wording import Wording
from mmcksp_core.limits import MAX_NAMES_LISTED
from mmcksp_core.network import Network, register_of
from mmcksp_core.personal import PersonalLists
from mmcksp_core.phrases import listed
from mmcksp_core.plan import Plan
from mmcksp_core.read.files import Source, open_source

NO_ROSTERS = (
    "This study has a personal list for each respondent, so it has no shared rosters. Use its "
    "lists, or make a plan with shared rosters."
)
_OPEN_QUESTION = "Who do you spend time with?"  # the usual one, in words that need no list


def new_secrets() -> tuple[str, ...]:
    """Draw the secret from which a new study makes its personal links."""
    return (secrets.token_hex(16),)


def new_prefix() -> str:
    """Draw the prefix of a new study's contact fields in Qualtrics."""
    return f"mm{''.join(secrets.choice(ascii_lowercase) for _ in range(6))}_"


@dataclass(frozen=True)
class Study:
    """The people, the current design, and every edition and answer.

    Save one with `to_bytes`, and open it with `read_study`.

    Attributes:
        result: The current design, a `Result` or `PersonalLists`. Its network has the people,
            and records who has withdrawn.
        wording: What respondents will read.
        made_with: The version of mmcksp that made the design.
        editions: Each set of forms that has or may have been handed out, oldest first.
        draw_seed: The seed for drawing the random names. By default it follows from the search's
            seed and the known ties. A repair keeps it.
        settled: The user's decisions on who is meant by unclear names. See `settling`.
        answers: The files of answers that the study keeps.
        repeats: What counts if someone answered more than once: "all" ticks, or the "latest".
        ties_from: For some questions with a scale, the name and the lowest value that is a tie.
            For the others it is 1. See `counting_ties_from`.
        link_secrets: Random texts. The first makes personal links, and links from any are accepted.
            A version 1 file has none until it is saved again.
        code_secret: The random text from which `pseudonymise` makes people's codes, in every wave.
            If it is empty, the first of `link_secrets` is used.
        wave: The number of this wave of the survey, from 1.
        form_address: Where the form for personal links is on the web.
        contact_prefix: Random. It keeps this study's fields apart from others' in a Qualtrics
            directory. A study from a version 1 or 2 file has none, as its survey may be live.
        is_draft: Whether `editions` is known to have every set of forms that was handed out. It is
            false for a study from a file, because `mmcksp export` does not change that file.
        notes: What was corrected on opening it.
    """

    result: Design
    wording: Wording = field(default_factory=Wording)
    made_with: str = field(default=__version__, kw_only=True)
    editions: tuple[Edition, ...] = field(default=(), kw_only=True)
    draw_seed: int | None = field(default=None, kw_only=True)
    settled: tuple[Settlement, ...] = field(default=(), kw_only=True)
    answers: tuple[KeptFile, ...] = field(default=(), kw_only=True, repr=False)
    repeats: Repeats = field(default="all", kw_only=True)
    ties_from: tuple[tuple[str, int], ...] = field(default=(), kw_only=True)
    link_secrets: tuple[str, ...] = field(
        default_factory=new_secrets, kw_only=True, compare=False, repr=False
    )
    code_secret: str = field(default="", kw_only=True, compare=False, repr=False)
    wave: int = field(default=1, kw_only=True)
    form_address: str = field(default="", kw_only=True)
    contact_prefix: str = field(default_factory=new_prefix, kw_only=True, compare=False)
    is_draft: bool = field(default=False, kw_only=True, compare=False)
    notes: tuple[str, ...] = field(default=(), kw_only=True, compare=False)

    def __post_init__(self) -> None:
        if self.wording.namesakes is not None:
            self.network.attribute(self.wording.namesakes)
        if self.result.lines and self.wording.question == Wording.question:
            object.__setattr__(self, "wording", replace(self.wording, question=_OPEN_QUESTION))
        object.__setattr__(self, "draw_seed", pick_draw_seed(self.result, self.draw_seed))

    @property
    def plan(self) -> Plan:
        """The current rosters. For a study of personal lists, this raises `InputError`."""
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
        """By id, the name of each person who is gone, but has not withdrawn."""
        register = register_of(self.network)
        rows = range(self.network.people_count, len(register.people))
        return {register.distinct_ids[row]: register.people[row].name for row in rows}

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """Each person's name as it appears on the forms."""
        return make_labels(self.network, self.wording)

    @cached_property
    def form_wording(self) -> Wording:
        """The `wording` as printed, with the extra instructions for round one or round two."""
        wording = self.wording
        if self.result.lines:
            nobody = wording.phrase("nobody")
            return replace(
                wording, instructions=wording.phrase("write"), nobody=nobody, write_in=""
            )
        if self.rosters or not self.edition.recalled:
            return wording
        again = wording.phrase("partly" if wording.more_questions else "again")
        return replace(wording, instructions=f"{wording.instructions} {again}".strip())

    @cached_property
    def lists(self) -> Lists:
        """The names that the current design shows to each respondent."""
        return draw_lists(self.result, self.draw_seed)

    @property
    def names_listed(self) -> int:
        """The number of names, or of lines for writing names, on all the forms together."""
        return int(self.result.names_read.sum() + self.result.lines * self.result.has_form.sum())

    @cached_property
    def edition(self) -> Edition:
        """The current lists, as they would go out. Its positions are the network's."""
        return Edition.of(self.lists, self.rosters, self.wording, self.result.lines)

    @cached_property
    def forms(self) -> list[Form]:
        """The forms that respondents are given."""
        return self._forms(merge=self.wording.merge)

    @cached_property
    def merged_forms(self) -> list[Form]:
        """One form per respondent with all their names, even if `wording.merge` is off."""
        return self.forms if self.wording.merge else self._forms(merge=True)

    @property
    def possible_editions(self) -> tuple[Edition, ...]:
        """The editions that answers can belong to, oldest first."""
        return self.editions if self.is_draft and self.editions else self.fielded().editions

    def fielded(self) -> "Study":
        """Return the study with its current lists recorded as an edition that was handed out."""
        if self.edition in self.editions:
            return self
        return replace(self, editions=(*self.editions, self.edition))

    def with_result(self, result: Design, *, draft: bool = False) -> "Study":
        """Return the study with another design, keeping its people's keys and its fieldwork.

        The lists that it replaces are kept as an edition, since they may have gone out.

        Args:
            result: The new design. It may have other people, but nobody who has withdrawn.
            draft: Set this if you will call `fielded` whenever the new lists are handed out.

        Raises:
            InputError: The design has someone who has withdrawn.
        """
        editions, is_same = list_editions_out(self), result is self.result
        earlier = Earlier(self.network, bool(editions), cohorts=(), has_waves=self.wave > 1)
        result = _follow_register(result, self.network, needs_keys=earlier.needs_keys)
        network, wording = result.network, self.wording
        if wording.namesakes not in network.attributes:
            wording = replace(wording, namesakes=None)
        # This is the one place where a withdrawal reaches everything that the study holds.
        study = replace(
            self,
            result=result,
            wording=wording,
            made_with=__version__,
            editions=tuple(edition.sealed(network) for edition in editions),
            draw_seed=self.draw_seed if result.seed is None or is_same else None,
            link_secrets=self.link_secrets or new_secrets(),
            is_draft=draft,
            notes=(),
        )
        return erase_withdrawn(study)

    def settling(self, doubt: Doubt, person_id: str | None) -> "Study":
        """Return the study with a decision on who is meant by an unclear name.

        The decision also applies to the same answer in any file that is loaded later.

        Args:
            doubt: One of `Answers.doubts`.
            person_id: The id of the person meant, or None for someone who is not in the study.

        Raises:
            InputError: Nobody has that id.
        """
        register = register_of(self.network)
        keys = dict(zip(register.distinct_ids, register.by_key, strict=True))
        if person_id is not None and person_id not in keys:
            raise InputError(f"Nobody in the study has the id “{person_id}”: check the spelling.")
        return replace(self, settled=add_settlement(self.settled, doubt, keys.get(person_id or "")))

    def counting_ties_from(self, question: str, step: str | int) -> "Study":
        """Return the study in which a pair is a tie from this step of a question's scale up.

        Args:
            question: Its name. A study's only question may be called "nominations".
            step: Its label, or its value, counting from 0.

        Raises:
            InputError: The question has no scale, or no such step above the lowest.
        """
        wordings = [*(edition.wording for edition in self.editions), self.wording]
        scales = [scale for each in wordings for name, scale in each.scales if name == question]
        if not scales:
            raise InputError(f"The question “{question}” has no scale, so every tick is a tie.")
        for scale in reversed(scales):
            value = scale.find_step(step) if isinstance(step, str) else step
            value = int(step) if value is None and str(step).isdecimal() else value
            if value and 0 < value < len(scale.steps):
                return replace(
                    self, ties_from=tuple({**dict(self.ties_from), question: value}.items())
                )
        steps = listed(scales[-1].steps[1:], most=len(scales[-1].steps))
        raise InputError(
            f"“{step}” cannot be the lowest answer that counts as a tie. Choose one of {steps}."
        )

    def to_bytes(self) -> bytes:
        """Return the study file."""
        contents: Any = {name: getattr(self, name) for name in StudyContents.__annotations__}
        return encode_study(contents | {"link_secrets": self.link_secrets or new_secrets()})

    def _forms(self, *, merge: bool) -> list[Form]:
        if asked := set(self.edition.asked):
            return [Form(p, (), ()) for p in alphabetical(self.network) if p in asked]
        return make_forms(self.network, self.edition.lists, self.edition.rosters, merge=merge)


def read_study(source: Source) -> Study:
    """Open a study file. Its plan and figures are checked, but no new search is run.

    Args:
        source: A path, an open binary file or an `InputFile`.

    Returns:
        The study. A file from an earlier version of mmcksp is converted.

    Raises:
        InputError: The file is not a study, is damaged, or is from a newer mmcksp.
    """
    file = open_source(source)
    contents = decode_study(file.name, file.data)
    try:
        return Study(**contents)
    except InputError as error:
        raise damaged_error(file.name, error) from error


def list_editions_out(study: Study) -> tuple[Edition, ...]:
    """Return the editions that have gone out, and the current lists unless they cannot have."""
    may_be_out = not study.is_draft and 0 < study.names_listed <= MAX_NAMES_LISTED
    return study.fielded().editions if may_be_out else study.editions


def index_editions(study: Study, network: Network | None = None) -> EditionIndex:
    """Index a study's editions. A `network` that has people who are gone makes them count too."""
    return EditionIndex(
        network or study.network,
        study.fielded().editions,
        possible=len(study.possible_editions),
        settled=study.settled,
        link_secrets=study.link_secrets,
    )


def erase_withdrawn(study: Study) -> Study:
    """Return the study without the answers from or about anyone who has withdrawn."""
    keys = {refusal.key for refusal in study.network.refusals}
    if all(keys <= set(file.erased) for file in study.answers):
        return study
    index = index_editions(study, with_gone(study.network))
    return replace(study, answers=tuple(erase_from_file(file, index) for file in study.answers))


def _follow_register(result: Design, earlier: Network, *, needs_keys: bool) -> Design:
    """Return a design whose people have the study's keys, matching them if they lack those."""
    given = result.network
    if needs_keys:
        network, _, warnings = follow_register(given, earlier)
    else:  # nothing refers to the earlier people, so only their refusals matter
        network, warnings = given.keeping_out(earlier), ()
    if network is given:
        return result
    if back := [
        label
        for p, label in zip(given.ids, given.labels, strict=True)
        if p not in network.positions
    ]:
        raise InputError(
            f"The new plan has {listed(back)}, whom this study has left out because they "
            "withdrew. Make the plan without them (in Python, on "
            "network.keeping_out(study.network)), or readmit them."
        )
    return result.on(replace(network, notes=(*network.notes, *warnings)))
