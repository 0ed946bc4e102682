"""Collect signs of trouble while answers are added up, and word them as warnings."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.platforms.fields import EDITION, NOMINATIONS
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import WARNING, counted, listed

_MANY_SET_ASIDE = 0.2


class TallyDiagnostics:
    """Counts of what looked unusual in the replies."""

    def __init__(self, index: EditionIndex) -> None:
        self._index = index
        self.codes: dict[int, set[str]] = defaultdict(set)  # the editions that each answered
        self.submissions: Counter[tuple[int, str, str]] = Counter()
        self.shown_others: set[int] = set()
        self.uncoded: set[int] = set()  # respondents whose edition was only assumed
        self.unlisted = 0  # names off the list, in replies that do not show which list it was
        self.discarded = self.settled = 0

    def list_warnings(self, ties: int, set_aside: int) -> list[str]:
        """Return the warnings, given how many ties counted and how many answers did not."""
        warnings = []
        if self.shown_others:
            warnings.append(
                f"{counted(len(self.shown_others), 'respondent')} saw other names than this "
                "study's lists give them, and only pairs that are in both count. Open the study "
                "that the form was made from to count the rest."
            )
        elif self.unlisted:
            warnings.append(
                f"The answers have no edition code, and {counted(self.unlisted, 'name')} in them "
                "had no place on their respondent's list. If the forms were made from another "
                "plan, pairs that nobody was asked about are now 0: open the study that they were "
                "made from."
            )
        elif set_aside > _MANY_SET_ASIDE * (ties + set_aside):
            warnings.append(
                "Many answers were set aside. Check that this is the study that the "
                "questionnaires were made from."
            )
        if self.uncoded and not warnings:
            codes = " or ".join(self._codes_answered_by(self.uncoded))
            warnings.append(
                f"{counted(len(self.uncoded), 'respondent')} answered with no edition code. If "
                "their forms were made from another plan, pairs that nobody was asked about are "
                f"now 0. Check that the forms say {codes}, and "
                f"put that in a column “{EDITION}”."
            )
        if renamed := self._index.find_renamed_ids(self._codes_answered_by(self.codes)):
            warnings.append(
                f"The ids {listed(renamed)} have other names now than on some forms. Answers from "
                "and about them go to whoever has the id now: check that it is the same person."
            )
        twice = {p: None for (p, *_), times in self.submissions.items() if times > 1}
        if twice:
            warnings.append(
                f"More than one response came from {listed(map(self._index.label, twice))}. "
                "A tick in any of them counts: delete rows from the file to keep only one."
            )
        return [f"{WARNING}{warning}" for warning in warnings]

    def _codes_answered_by(self, respondents: Iterable[int]) -> list[str]:
        return sorted({code for person in respondents for code in self.codes[person]})

    def warn_of_rewordings(self, questions: Iterable[str]) -> list[str]:
        """Return a warning for each named question that went out in several wordings."""
        asked = [edition.wording.questions for edition in self._index.find_editions("")]
        wordings = {
            name: {folded(each[name]): each[name] for each in asked if name in each}
            for name in questions
            if name != NOMINATIONS
        }
        return [
            f"{WARNING}the question “{name}” has been worded in several ways, and the answers to "
            f"all of them make one network: {listed(texts.values())}."
            for name, texts in wordings.items()
            if len(texts) > 1
        ]

    def list_remarks(self) -> list[str]:
        """Return the notes that are no warnings: editions used, answers discarded or settled."""
        codes = Counter(code for own in self.codes.values() for code in sorted(own))
        used = ", ".join(f"{code} ({counted(n, 'respondent')})" for code, n in codes.items())
        remarks = [f"Read against the lists of edition {used}."] if used else []
        if self.discarded:
            answers = counted(self.discarded, "answer")
            remarks.append(f"Discarded: {answers} from or about people left out.")
        if self.settled:
            remarks.append(f"Read as settled earlier: {counted(self.settled, 'name')}.")
        return remarks
