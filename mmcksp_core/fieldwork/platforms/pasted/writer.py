"""A form for each shared roster, as text to paste, since neither platform imports a file.

Their exports are headed by the questions' titles, so a tag in each title says what it asks.
"""

from mmcksp_core.fieldwork.forms import NameOrder
from mmcksp_core.fieldwork.platforms.fields import CONSENT, RESPONDENT, WRITE_IN, escape_markup
from mmcksp_core.fieldwork.study import Study

STEPS = (
    "1. Make one form for each text file, with the questions in that file. Keep the code in square "
    "brackets at the end of each question: mmcksp needs it to read the answers.",
    "2. Copy the names, click the question's first option, and paste. Each name becomes an option.",
    "3. After the survey, download each form's responses as CSV or Excel, and load them as the "
    "answers.",
)
_USE_ANOTHER = "Use paper, KoboToolbox or Qualtrics."


def has_shared_lists(study: Study) -> bool:
    """Say whether the study has rosters, and neither random names nor a scale."""
    return bool(study.rosters) and not (study.result.random_names or study.wording.scales)


def find_obstacle(study: Study) -> str:
    """Say why these lists cannot be pasted into shared forms, or return "" if they can."""
    if study.wording.scales:
        return f"A scale cannot be pasted into Google Forms or Microsoft Forms. {_USE_ANOTHER}"
    if study.result.lines:
        return f"Round one cannot be pasted into Google Forms or Microsoft Forms. {_USE_ANOTHER}"
    edition = study.edition
    for shown, numbers in zip(edition.lists, edition.questionnaires, strict=True):
        if set(shown).difference(*(edition.rosters[number - 1] for number in numbers)):
            return (
                "Google Forms and Microsoft Forms show everyone the same names, so they need "
                f"shared rosters with no random names. {_USE_ANOTHER}"
            )
    return ""


def make_texts(study: Study) -> dict[str, bytes]:
    """Make a text file for each questionnaire that has two people or more, and a respondent."""
    rosters = NameOrder(study.network, study.wording).of_rosters(study.rosters)
    width = len(str(len(rosters)))
    return {
        f"questionnaire-{number:0{width}}.txt": _make_text(study, number, people).encode(
            "utf-8-sig"
        )
        for number, people in rosters.items()
        if len(people) > 1 and any(study.edition.lists[person] for person in people)
    }


def _make_text(study: Study, number: int, people: tuple[int, ...]) -> str:
    wording, names = study.wording, [escape_markup(study.labels[person]) for person in people]
    form = f"{study.edition.code}-{number}"
    heading = f"{wording.title}: {wording.phrase('questionnaire')} {number}"
    parts = [
        [escape_markup(heading.removeprefix(": "))],
        list(STEPS),
    ]
    if wording.opening:
        parts.append(
            ["== The form's description ==", *map(escape_markup, wording.opening.splitlines())]
        )
    who = escape_markup(wording.phrase("who"))
    asked = [name for name, p in zip(names, people, strict=True) if study.edition.lists[p]]
    parts += [["== A drop-down list, required ==", f"{who} [{RESPONDENT}]"], asked]
    if wording.consent:
        kind = "== One choice, required, with the second option leading to the end of the form =="
        parts.append([kind, f"{escape_markup(wording.consent)} [{CONSENT}]"])
        parts.append([escape_markup(wording.phrase(answer)) for answer in ("yes", "no")])
    for question in wording.asked:
        tag = f"{form} {question.name}" if question.is_named else form
        title = f"{escape_markup(question.text)} {escape_markup(wording.instructions)}".strip()
        parts += [
            ["== Tick boxes (several answers), required ==", f"{title} [{tag}]"],
            [*names, escape_markup(wording.nobody)],
        ]
        if wording.write_in:
            parts.append(
                ["== Short text ==", f"{escape_markup(wording.write_in)} [{tag} {WRITE_IN}]"]
            )
    return "\n\n".join("\n".join(part) for part in parts) + "\n"
