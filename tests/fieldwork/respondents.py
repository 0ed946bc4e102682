"""Stand-ins for a typist, KoboToolbox, Qualtrics, and Google's and Microsoft's forms.

Each sees only the exported files. `ticks` maps the id of each person who responds to the ids that
they would tick if shown them, and `labels` maps an id to the name that respondents know. Where
there are several questions, `ticks` may have such a map for each question's name. Someone who is
missing from one skips that question, or in an XLSForm, which allows no skipping, names nobody.
`written` has the same shape, with the text that each would write under “Anyone else?”.
"""

import html
import io
import json
import re

from openpyxl import load_workbook

from tests.fieldwork.studies import csv_file, records_of, rows_of

_BOX = r'(?:"checkbox"|"row"|</span><bdi)>([^<]+)</'
THREE = {
    "question_name": "friends",
    "more_questions": {"advice": "Whom do you ask for advice?", "work": "Whom do you work with?"},
    "write_in": "Anyone else?",
}


def visible(text):
    return text.replace("\u2060", "")


def sheet_records(workbook, sheet):
    header, *rows = load_workbook(io.BytesIO(workbook))[sheet].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def printed_pages(data):
    """Each page's respondent, and the labels of its boxes or rows of boxes."""
    pages = data.decode().split('<section class="page">')[1:]
    return [
        (
            html.unescape(re.search(r"<h1[^>]*>(.*)</h1>", page)[1]),
            [html.unescape(box) for box in re.findall(_BOX, page)],
        )
        for page in pages
    ]


def on_paper(files, ticks, labels, *, written=None):
    """The blank table, filled in page by page with the names ticked."""
    header, *rows = rows_of(files["answers-blank.csv"])
    people = _People(ticks, labels, written)
    pages = printed_pages(files["questionnaires.html"])
    for row, (respondent, boxes) in zip(rows, pages, strict=True):
        for column, heading in enumerate(header):
            if heading.startswith("write_in"):
                row[column] = people.writes(respondent, heading)
            elif heading.startswith("nominations"):
                names = people.ticks(respondent, heading)
                if names is not None:
                    row[column] = "; ".join(box for box in boxes if box in names) or "none"
    return csv_file([header, *rows])


def in_kobo(files, ticks, labels, *, with_labels=False, split=False, written=None, by_link=False):
    workbook = files["xlsform-links.xlsx" if by_link else "xlsform.xlsx"]
    survey = {row["name"]: row for row in sheet_records(workbook, "survey")}
    choices = sheet_records(workbook, "choices")
    listed = {c["name"]: c["label"] for c in choices if c["list_name"] == "people"}
    people = _People(ticks, labels, written)
    keys = [row["link"].split("=")[-1] for row in records_of(files["links.csv"])] if by_link else []

    def word(code, label):
        return label if with_labels else code

    def answer(form, respondent, field):
        question, ending = word(field, survey[field]["label"]), field.removeprefix("nominations")
        names = people.ticks(respondent, field) or ()
        ticked = [code for code in form["shown"].split() if visible(listed[code]) in names]
        cells = {question: " ".join(word(code, listed[code]) for code in ticked)}
        if split:
            cells = {f"{question}/{word(c, n)}": int(c in ticked) for c, n in listed.items()}
        cells[word(f"nobody{ending}", survey[f"nobody{ending}"]["label"])] = "" if ticked else "OK"
        cells[f"nominated_codes{ending}"] = " ".join(ticked)
        if write_in := survey.get(f"write_in{ending}"):
            text = people.writes(respondent, field)
            cells |= {word(write_in["name"], write_in["label"]): text, f"written{ending}": text}
        return cells

    records = []
    for form in (choice for choice in choices if choice["list_name"] == "respondents"):
        respondent = visible(form["label"]).split(" – Questionnaire")[0]
        if respondent not in people.responding:
            continue
        if by_link:
            [key] = [key for key in keys if key.startswith(form["name"])]
            record = {"link_key": key, "respondent_name": form["label"]}
        else:
            record = {word("respondent", "Who are you?"): word(form["name"], form["label"])}
        record |= {"shown_codes": form["shown"], "respondent_code": form.get("code", form["name"])}
        for field in (name for name in survey if name.startswith("nominations")):
            record |= answer(form, respondent, field)
        for constant in (name for name in ("edition", "questions_asked") if name in survey):
            record[constant] = survey[constant]["calculation"].strip("'")
        records.append(record | {"_id": len(records) + 1, "_validation_status": ""})
    return csv_file([list(records[0]), *(r.values() for r in records)], delimiter=";")


def in_qualtrics(files, ticks, labels, *, choices="values", split=False, written=None, qsf=False):
    """`choices` are exported as "values", as "labels", or as labels with the "names" piped in."""
    questions, declared = (_from_qsf if qsf else _from_text)(files)
    people, records = _People(ticks, labels, written), []

    def answer(contact, field, texts):
        respondent = visible(contact["FirstName"])
        if not texts:
            return {field: people.writes(respondent, field)}
        names = people.ticks(respondent, field)
        piped = {n: contact.get(t[len("${e://Field/") : -1], t) for n, t in texts.items()}
        ticked = [n for n in texts if visible(piped[n]) in (names or ())] or list(texts)[-1:]
        ticked = [] if names is None else ticked
        words = {"values": {n: n for n in texts}, "labels": texts, "names": piped}[choices]
        if not split:
            return {field: ",".join(words[number] for number in ticked)}
        marks = dict.fromkeys(texts, "1") if choices == "values" else words
        return {f"{field}_{n}": marks[n] if n in ticked else "" for n in texts}

    for contact in records_of(files["qualtrics-contacts.csv"]):
        if visible(contact["FirstName"]) in people.responding:
            record = {
                "Status": "0" if choices == "values" else "IP Address",
                "Finished": "1" if choices == "values" else "True",
                "RecipientFirstName": contact["FirstName"],
                "ExternalReference": contact["ExternalDataReference"],
            }
            for field, texts in questions.items():
                record |= answer(contact, field, texts)
            records.append(record | {k: v or contact.get(k, "") for k, v in declared.items()})
    titles = {"Status": "Response Type", "ExternalReference": "External Data Reference"}
    header = list(records[0])
    return csv_file(
        [
            header,
            [titles.get(name, name) for name in header],
            [f'{{"ImportId":"{name}"}}' for name in header],
            *(record.values() for record in records),
        ]
    )


def in_pasted_forms(files, ticks, labels, *, microsoft=False, written=None):
    """An export for each questionnaire that anyone answered."""
    people, exports = _People(ticks, labels, written), []
    for name in (name for name in files if name.startswith("to-paste/")):
        parts = files[name].decode("utf-8-sig").split("\n\n== ")[1:]
        (who, *respondents), *questions = ([*filter(None, p.splitlines()[1:])] for p in parts)
        rows = [["Timestamp", who, *(title for title, *_ in questions)]]
        for respondent in (each for each in respondents if visible(each) in people.responding):
            rows.append(["2026-03-01 10:00", respondent])
            for title, *options in questions:
                tag = title.rpartition("[")[2].rstrip("]").removesuffix(" write_in")
                field = "_".join(["nominations", *tag.split()[1:]])
                if not options:
                    rows[-1].append(people.writes(visible(respondent), field))
                    continue
                names = (people.ticks(visible(respondent), field) or set()) - {visible(respondent)}
                ticked = [option for option in options if visible(option) in names] or options[-1:]
                rows[-1].append(";".join(ticked) + ";" if microsoft else ", ".join(ticked))
        exports += [csv_file(rows, f"{name[9:-4]}.csv")] * (len(rows) > 1)
    return exports


def _from_text(files):
    """Each question's column, with its choices' texts by number; and the fields declared."""
    head, *parts = re.split(r"\[\[ID:(\w+)\]\]", files["qualtrics-survey.txt"].decode())
    questions = {
        field: {
            number: html.unescape(re.sub(r"</?span.*?>", "", text))
            for number, text in re.findall(r"\[\[Choice:(\d+)\]\]\n(.*)", body)
        }
        for field, body in zip(parts[::2], parts[1::2], strict=True)
    }
    return questions, dict(re.findall(r"\[\[ED:(\w+):?(.*?)\]\]", head))


def _from_qsf(files):
    elements = json.loads(files["qualtrics-survey.qsf"])["SurveyElements"]
    [flow] = (each["Payload"]["Flow"] for each in elements if each["Element"] == "FL")
    questions = {
        question["DataExportTag"]: {
            question["RecodeValues"][number]: html.unescape(choice["Display"])
            for number, choice in question.get("Choices", {}).items()
        }
        for question in (each["Payload"] for each in elements if each["Element"] == "SQ")
    }
    return questions, {each["Field"]: each.get("Value") for each in flow[0]["EmbeddedData"]}


class _People:
    """What each would answer, by their label and a question's column."""

    def __init__(self, ticks, labels, written):
        self._labels, self._ids = labels, {label: person for person, label in labels.items()}
        self._ticks, self._written = ticks, written or {}
        maps = ticks.values() if self._is_by_question(ticks) else [ticks]
        self.responding = {labels[person] for each in maps for person in each}

    def ticks(self, respondent, column):
        others = self._under(self._ticks, column).get(self._ids.get(respondent))
        return None if others is None else {self._labels[other] for other in others}

    def writes(self, respondent, column):
        return self._under(self._written, column).get(self._ids.get(respondent), "")

    def _under(self, answers, column):
        name = re.sub(r"^(nominations|write_in)_?", "", column) or "nominations"
        return answers.get(name, {}) if self._is_by_question(answers) else answers

    @staticmethod
    def _is_by_question(answers):
        return any(isinstance(value, dict) for value in answers.values())
