"""The table of survey platforms.

Export, the reading of answers, the command's help and the Export page all work from `PLATFORMS`.
"""

from collections.abc import Callable

from mmcksp_core.fieldwork.platforms.paper.blank import explain_blank, make_blank
from mmcksp_core.fieldwork.platforms.paper.printable import find_print_obstacle, make_printable
from mmcksp_core.fieldwork.platforms.pasted import writer as pasted
from mmcksp_core.fieldwork.platforms.pasted.reader import read_pasted_export
from mmcksp_core.fieldwork.platforms.platform import Format, Platform, Setup
from mmcksp_core.fieldwork.platforms.qualtrics import contacts
from mmcksp_core.fieldwork.platforms.qualtrics import writer as qualtrics
from mmcksp_core.fieldwork.platforms.qualtrics.reader import read_qualtrics_export
from mmcksp_core.fieldwork.platforms.xlsform import links
from mmcksp_core.fieldwork.platforms.xlsform import writer as xlsform
from mmcksp_core.fieldwork.platforms.xlsform.reader import read_xlsform_export
from mmcksp_core.fieldwork.replies.typed_table import read_typed_table
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.limits import MAX_NAMES_LISTED


def find_list_obstacle(study: Study) -> str:
    """Say why the study's lists cannot go out in any form, or return "" if they can."""
    if study.result.lines and study.wording.scales:
        return "Round one shows no names, so it cannot have a scale. Add the scale in round two."
    names = study.names_listed
    if obstacle := _find_unasked_question(study):
        return obstacle
    if not study.wording.merge:
        names = max(names, sum(len(each) * (len(each) - 1) for each in study.rosters))
    if names > MAX_NAMES_LISTED:
        return (
            f"The respondents' lists would hold {names:,} names, above the limit of "
            f"{MAX_NAMES_LISTED:,}: use shorter lists, or plan each site separately."
        )
    return "" if names else "No questionnaire has two people, so nobody is asked. Make a new plan."


def _find_unasked_question(study: Study) -> str:
    """Refuse lists that pass over recalled names for a question that round one did not ask."""
    first = study.network.first_round
    asked = {
        name for edition in study.editions if edition.lines for name in edition.wording.questions
    }
    if not (first and first.unlisted and asked):
        return ""
    wording = study.wording
    if not wording.scales and asked.issuperset(wording.questions):
        return ""
    return (
        "These lists leave out the names that people wrote in round one, so nobody could give "
        "those names in answer to a new question or on a scale. Either keep the questions of round "
        "one, or keep the new questions and make the lists of round two again."
    )


def _lists_or(obstacle: Callable[[Study], str]) -> Callable[[Study], str]:
    """Check the lists' size first, since a platform's own check may have to make them."""
    return lambda study: find_list_obstacle(study) or obstacle(study)


_PRINT = Format("questionnaires.html", make_printable, _lists_or(find_print_obstacle))
_BLANK: Format[Study] = Format(
    "answers-blank.csv",
    make_blank,
    find_list_obstacle,
    check=lambda study: [f"How to fill in {_BLANK.file_name}: {explain_blank(study)}"],
)

_PICKER_FORM = Format(
    "xlsform.xlsx",
    xlsform.make_picker_form,
    _lists_or(xlsform.find_picker_obstacle),
    title="With an interviewer or in class",
    purpose="Upload this file as an XLSForm. Respondents pick their own name from a list, so "
    "nothing stops them from picking someone else's.",
)
_LINK_FORM = Format(
    "xlsform-links.xlsx",
    xlsform.make_link_form,
    _lists_or(xlsform.find_link_obstacle),
    title="1. The form",
    purpose="To start the survey, upload this file as a new project, and allow submissions without "
    "a login.",
    has_link_keys=True,
)
_LINKS = Format(
    "links.csv",
    links.make_links,
    _LINK_FORM.obstacle,
    title="2. The links",
    purpose="Send each person their link by mail merge. The links still work if the lists change.",
    check=links.check_links,
    has_link_keys=True,
    needs_address=True,
)

_QSF = Format(
    "qualtrics-survey.qsf",
    qualtrics.make_qsf_survey,
    _lists_or(contacts.find_obstacle),
    title="1. The survey",
    purpose="In Qualtrics, create a project from this file.",
)
_CONTACTS = Format(
    "qualtrics-contacts.csv",
    contacts.make_contacts,
    _QSF.obstacle,
    title="2. The contacts",
    purpose="Upload this file as a contact list, and send each contact a personal link. Do not "
    "anonymise the responses, or the export will not say who answered.",
    check=contacts.check_contacts,
)
_TEXT_SURVEY = Format(
    "qualtrics-survey.txt",
    qualtrics.make_text_survey,
    _QSF.obstacle,
    title="The survey as text",
    purpose="Import this file into an empty survey. That survey may show boxes with no name, and "
    "it lets respondents skip questions.",
)

_PASTE = Format(
    "to-paste",
    pasted.make_texts,
    _lists_or(pasted.find_obstacle),
    pasted.has_shared_lists,
    title="Text to paste",
    purpose="One text file for each questionnaire, with its questions and names.",
)

PLATFORMS = (
    Platform(
        "Paper",
        (Setup({"print": _PRINT, "blank": _BLANK}),),
        read_typed_table,
        "Press **Type in papers** to type the pages on this screen. Or fill in the spreadsheet "
        "below and upload it.",
        is_online=False,
    ),
    Platform(
        "KoboToolbox or ODK",
        (
            Setup({"xlsform": _PICKER_FORM}),
            Setup(
                {"link-form": _LINK_FORM, "links": _LINKS},
                "From home, by personal link",
                links.ADVICE,
            ),
        ),
        read_xlsform_export,
        "Download the data as Excel or CSV with all fields, and load the file here. You can "
        "choose either values or labels.",
        "Download the same kind of form again, replace the form in your existing project, and "
        "deploy it again. If you use personal links, only newcomers need to be sent one.",
    ),
    Platform(
        "Qualtrics",
        (
            Setup({"qsf": _QSF, "contacts": _CONTACTS}),
            Setup({"qualtrics": _TEXT_SURVEY}, "If Qualtrics does not accept the survey file"),
        ),
        read_qualtrics_export,
        "Export the responses as CSV or Excel, with all fields, and load the file (or its zip) "
        "here without changing it. You can choose either values or labels.",
        "Import the contacts again, send links to any newcomers, and delete the contacts of people "
        "who have left or withdrawn. If a list has become longer or a question has changed, import "
        "the survey again too.",
    ),
    Platform(
        "Google or Microsoft",
        (Setup({"paste": _PASTE}, advice=pasted.STEPS),),
        read_pasted_export,
        "Download each form's responses as CSV or Excel, and load all the files here.",
        "Do not edit a form that has responses. Close each form that has changed, make a new one "
        "from its new text file, and load the responses to both.",
    ),
)
