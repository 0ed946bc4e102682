"""What survey platforms add to an export: rows of headings, and columns of their own."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mmcksp_core.people.spelling import is_number
from mmcksp_core.read import headings
from mmcksp_core.read.cells import is_time
from mmcksp_core.read.tables.table import Table

# Of Qualtrics, SurveyMonkey, Google, Microsoft, KoboToolbox and ODK, REDCap and LimeSurvey.
_PLATFORM_COLUMNS = re.compile(
    r"ip(addr(ess)?)?|location(latitude|longitude|accuracy)|response(id|type|set)|recordeddate"
    r"|durationinseconds|distributionchannel|userlanguage|external(data)?reference|collectorid"
    r"|(survey)?timestamp|zeitstempel|marcatemporal|horodateur|(completion|lastmodified)time"
    r"|submi(ssion|t)(date|time)|deviceid|(meta)?(root)?(instanceid|uuid)|surveyidentifier|redcap.+"
    r"|lastpage|startlanguage|datestamp|useragent|q(recaptcha|relevantid).*"
    r"|.*displayorder.*|(q|fl)\d+do(\d*|q\d+)"  # the order in which the choices were shown
)
# Anybody may use these words, so they count only beside one of the above.
_COMMON_WORDS = re.compile(
    r"(start|end)(date|time)?|status|progress|finished|today|seed|.*(complete|timestamp)"
    r"|submitt(edby|er.*)|validationstatus|reviewstate|formversion|.*(latitude|longitude)"
    r"|.*(gps|geopoint).*"
)
# These are no platform's alone, but they too show that a table is an export.
_EXPORT_MARKS = frozenset({"startdate", "starttime", "recordid", "_index", "_id"})
_MOST_TITLES = 5
_ASKING = re.compile(r"\?| - ")
_QUESTION_CODE = re.compile(r"(Q(ID)?|V)\d[\w.#]*")


def platform_columns(found: Sequence[str]) -> list[int]:
    """Return the columns that say how an answer was sent, and not what was answered."""
    keys = list(map(headings.key, found))
    is_marked = not _EXPORT_MARKS.isdisjoint([*keys[:2], *found])
    if not is_marked and not any(map(_PLATFORM_COLUMNS.fullmatch, keys)):
        return []
    return [
        column
        for column, key in enumerate(keys)
        if _PLATFORM_COLUMNS.fullmatch(key)
        or _COMMON_WORDS.fullmatch(key)
        or found[column].startswith("_")
    ]


def with_question_texts(table: Table) -> Table:
    """Return the table with one row of headings, where a platform writes two or three.

    Qualtrics writes codes, then the questions, then perhaps import ids. SurveyMonkey writes each
    question once, and its choices underneath.
    """
    start = int(np.argmax((table.cells[:_MOST_TITLES] != "").sum(axis=1) > 1))
    if len(table.cells) < start + 3 or table.reading.options.header is False:
        return table
    codes, texts, third = table.cells[start : start + 3].tolist()
    has_ids = re.match(r"""\{["']ImportId""", third[0]) is not None
    if "Collector ID" in codes and not texts[0]:
        asked = np.maximum.accumulate([bool(code) * n for n, code in enumerate(codes)])
        texts = ["" if text.endswith("Response") else text for text in texts]
        top = [" - ".join(filter(None, (codes[n], t))) for n, t in zip(asked, texts, strict=True)]
    elif has_ids or _are_questions(codes, texts, third):
        own = platform_columns(codes)  # their texts may be translated
        top = [codes[n] if n in own else text or codes[n] for n, text in enumerate(texts)]
    else:
        return table
    table.reading.note(f"The questions in {table.place([start + 1])} were used as the headings.")
    kept = [start + 1, *range(start + 2 + has_ids, len(table.cells))]
    cells = table.cells[kept]
    cells[0] = top
    return replace(table, cells=cells, numbers=table.numbers[kept], has_header=True)


def _are_questions(codes: list[str], texts: list[str], answers: list[str]) -> bool:
    if not any(texts) or any(is_number(text) or is_time(text) for text in texts) or codes == texts:
        return False
    if any(texts[column] and is_time(answers[column]) for column in platform_columns(codes)):
        return True
    coded = [column for column, code in enumerate(codes) if _QUESTION_CODE.fullmatch(code)]
    return bool(coded and platform_columns(texts)) or any(
        _ASKING.search(texts[column]) and not _ASKING.search(answers[column]) for column in coded
    )
