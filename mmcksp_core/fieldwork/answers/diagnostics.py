"""Collect signs of trouble while answers are added up, and word them as warnings."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.answers.responses import Responses
from mmcksp_core.fieldwork.platforms.fields import EDITION, NOBODY, NOMINATIONS
from mmcksp_core.fieldwork.study_file.kept_answers import Repeats
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import WARNING, counted, listed, percent

POOLED = "The answers to all these wordings are combined in one network."
_MANY_SET_ASIDE = 0.2
_MANY_SILENT = 0.05  # fewer could not move an estimate by more than this share
_LEAST_TYPED = 10


class TallyDiagnostics:
    """Counts of what looked unusual in the replies."""

    def __init__(self, index: EditionIndex) -> None:
        self._index = index
        self.codes: dict[int, set[str]] = defaultdict(set)  # the editions that each answered
        self.shown_others: set[int] = set()
        self.uncoded: set[int] = set()  # respondents whose edition was only assumed
        self.unlisted = 0  # names off the list, in replies that do not show which list it was
        self.discarded = self.settled = 0

    def list_warnings(self, ties: int, set_aside: int) -> list[str]:
        """Return the warnings, given how many ties counted and how many answers did not."""
        warnings = []
        if self.shown_others:
            warnings.append(
                f"{counted(len(self.shown_others), 'respondent')} saw names on the form that "
                "differ from their list in this study. Only the names that are both on the form "
                "and on the list are counted. To count all the answers, open the study that the "
                "form was made from."
            )
        elif self.unlisted:
            warnings.append(
                f"{counted(self.unlisted, 'name')} in the answers "
                f"{'is' if self.unlisted == 1 else 'are'} not on the list of the respondent who "
                "gave the answer, and the answers have no edition code to show which forms were "
                "used. If the forms were made from another plan, pairs that nobody was asked "
                "about are wrongly counted as “no tie”. In that case, open the study that the "
                "forms were made from."
            )
        elif set_aside > _MANY_SET_ASIDE * (ties + set_aside):
            warnings.append(
                "Many answers were set aside, which means that they are not counted. Check that "
                "this is the study that the questionnaires were made from."
            )
        if self.uncoded and not warnings:
            codes = " or ".join(self._codes_answered_by(self.uncoded))
            warnings.append(
                f"{counted(len(self.uncoded), 'respondent')} answered with no edition code, which "
                "is the code printed on each form. If their forms were made from another plan, "
                "pairs that nobody was asked about are wrongly counted as “no tie”. Check that "
                f"the forms have the code {codes}, and type the code in a column headed "
                f"“{EDITION}”."
            )
        return [f"{WARNING}{warning}" for warning in warnings]

    def _codes_answered_by(self, respondents: Iterable[int]) -> list[str]:
        return sorted({code for person in respondents for code in self.codes[person]})

    def describe_repeats(self, people: Sequence[int], repeats: Repeats) -> list[str]:
        """Say who answered more than once, and what counts of their responses."""
        if not people:
            return []
        who = f"More than one response came from {listed(map(self._index.label, people), most=30)}."
        if repeats == "latest":
            return [f"{who} Only each person's latest response counts."]
        return [
            f"{WARNING}{who} A name counts as a tie if it is ticked in any of a person's "
            "responses. You can choose to count only the latest response instead."
        ]

    def list_remarks(self) -> list[str]:
        """Return the notes that are no warnings: editions used, answers discarded or settled."""
        codes = Counter(code for own in self.codes.values() for code in sorted(own))
        used = ", ".join(f"{code} ({counted(n, 'respondent')})" for code, n in codes.items())
        remarks = [f"The answers belong to the forms with the edition code {used}."] if used else []
        if self.discarded:
            answers = counted(self.discarded, "answer")
            remarks.append(f"Discarded: {answers} from or about people who have withdrawn.")
        if self.settled:
            remarks.append(
                "Your earlier decision about who was meant was used for "
                f"{counted(self.settled, 'unclear name')}."
            )
        return remarks


def warn_of_rewordings(index: EditionIndex, name: str, responses: Responses) -> list[str]:
    """Warn if the lists that were answered went out with several texts for one question."""
    codes = {each.shown_list.edition.code for own in responses.values() for each in own}
    texts = {
        folded(asked.full_text): asked.full_text
        for edition in index.find_editions("")
        for asked in edition.wording.asked
        if edition.code in codes and index.resolve_question(asked.name, edition.code) == name
    }
    if len(texts) < 2:
        return []
    which = "the question" if name == NOMINATIONS else f"the question “{name}”"
    return [
        f"{WARNING}{which} has been worded in several ways: {listed(texts.values())}. {POOLED}",
        f"If the wordings of {which} are really different questions, load the answers to one "
        "question at a time, or give each question its own column, with a heading such as "
        f"“{NOMINATIONS}_friends”.",
    ]


def warn_of_blanks(answers: Answers, responses: Responses) -> list[str]:
    """Warn if people who named nobody seem to have been typed in as blanks.

    Blanks count as no response, so respondents, who all have ties, then stand for them. The sign
    is that nobody has 0 ticks although some have few, or that those with 0 are far fewer than
    those with 1 and 2 imply (Chao's lower bound for the unseen class of a count).
    """
    typed = [own for own in responses.values() if all(each.is_typed for each in own)]
    ticks = Counter(len({p for each in own for p in each.named | each.in_doubt}) for own in typed)
    silent, none = answers.asked - answers.responses, ticks[0]
    if answers.first_round:  # only the lists matter here
        silent = int((answers.lists.names_read > 0).sum()) - len(responses)
    expected = ticks[1] * (ticks[1] - 1) / (2 * ticks[2] + 2)
    is_suspect = 2 * (none + 1) < expected if none else ticks[1] + ticks[2] > 0
    is_large = len(typed) >= _LEAST_TYPED and silent >= max(3, _MANY_SILENT * answers.asked)
    if not (is_suspect and is_large):
        return []
    under = "" if answers.question == NOMINATIONS else f"under “{answers.question}”, "
    who = f"only {counted(none, 'person')}" if none else "no one"
    return [
        f"{WARNING}{under}{counted(silent, 'person')} have no answer in the files, and the files "
        f"show {who} who answered and named nobody. If someone handed in a form with no names "
        f"ticked, write “{NOBODY}” in their row. An empty row counts as no response, so leaving "
        "such rows empty makes the estimates too high."
    ]


def warn_of_empty_rows(answers: Answers) -> list[str]:
    """Warn if respondents left many rows of a scale empty, as they do for people they never see."""
    shown = int(answers.lists.names_read[answers.responded].sum())
    if not answers.scale or len(answers.observed) >= 0.9 * shown:
        return []
    empty = percent(1 - len(answers.observed) / shown)
    return [
        f"{WARNING}under “{answers.question}”, respondents gave no answer for {empty} of the "
        "names on their lists. Those pairs are treated as missing data. If respondents meant "
        f"“{answers.scale.steps[0]}” when they left a row empty, the estimates are too high."
    ]


def warn_of_declined(names: list[str]) -> list[str]:
    """Warn that people who did not consent are still in the study."""
    if not names:
        return []
    return [
        f"{WARNING}{counted(len(names), 'person')} did not consent: {listed(names, 20)}. Their "
        "own answers are not counted. Their names, and what others answered about them, stay in "
        "the study until you record that they have withdrawn."
    ]
