"""A form for each shared roster, as text to paste, since neither platform imports a file.

Their exports are headed by the questions' titles, so a tag in each title says what it asks.
"""

from mmcksp_core.fieldwork.forms import NameOrder
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS, RESPONDENT, WRITE_IN, inert
from mmcksp_core.fieldwork.study import Study

HOW = (
    "Make a form for each questionnaire, with the questions in its file. Keep each title's [tag].",
    "Copy the names, click the question's first option and paste: each line becomes an option.",
    "Download the responses as CSV or Excel, and load one file for each form as the answers.",
)


def paste_obstacle(study: Study) -> str:
    edition = study.edition
    for shown, numbers in zip(edition.lists, edition.questionnaires, strict=True):
        if set(shown).difference(*(edition.rosters[number - 1] for number in numbers)):
            return (
                "Google Forms and Microsoft Forms show everyone the same names, so they need "
                "shared rosters with no random names. Use paper, KoboToolbox or Qualtrics."
            )
    return ""


def paste_texts(study: Study) -> dict[int, str]:
    """By the number of each questionnaire that asks anyone anything."""
    rosters = NameOrder(study.network, study.wording).of_rosters(study.rosters)
    return {n: _text(study, n, people) for n, people in rosters.items() if len(people) > 1}


def _text(study: Study, number: int, people: tuple[int, ...]) -> str:
    wording, names = study.wording, [inert(study.labels[person]) for person in people]
    form = f"{study.edition.code}-{number}"
    parts = [
        [f"{inert(wording.title)}: questionnaire {number}".removeprefix(": ")],
        [f"{step}. {line}" for step, line in enumerate(HOW, 1)],
        ["== A drop-down list, required ==", f"Your name [{RESPONDENT}]"],
        names,
    ]
    for name, text in wording.questions.items():
        tag = form if name == NOMINATIONS else f"{form} {name}"
        title = f"{inert(text)} {inert(wording.instructions)}".strip()
        parts += [
            ["== Tick boxes (several answers), required ==", f"{title} [{tag}]"],
            [*names, inert(wording.nobody)],
        ]
        if wording.write_in:
            parts.append(["== Short text ==", f"{inert(wording.write_in)} [{tag} {WRITE_IN}]"])
    return "\n\n".join("\n".join(part) for part in parts) + "\n"
