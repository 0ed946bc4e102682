"""What a UCINET DL file says before its data."""

import re
from dataclasses import dataclass

from mmcksp_core.limits import MAX_PEOPLE
from mmcksp_core.phrases import counted
from mmcksp_core.read.formats.lines import split_words
from mmcksp_core.read.reading import Reading

_LAYOUTS = {
    "fullmatrix": "fm",
    "upperhalf": "uh",
    "lowerhalf": "lh",
    "edgelist1": "el1",
    "edgelist2": "el2",
    "nodelist1": "nl1",
    "nodelist2": "nl2",
}
_DATA = re.compile(r"\bdata\s*:|^\s*+data[ \t]*$", re.IGNORECASE | re.MULTILINE)
_SIDE = r"\b(?:(row|col|column|level|matrix)[ \t]+)?labels"
_EMBEDDED = re.compile(_SIDE + r"[ \t=:]+embedded\b[ \t]*:?", re.IGNORECASE)
_LABELS = re.compile(_SIDE + r"[ \t]*(?::|$)", re.IGNORECASE | re.MULTILINE)
_SETTING = re.compile(
    r"\b(n[rcm]?)[\s=]+(\d{1,30})\b|\b(format)[\s=]+(\w+)|\b(diagonal)[\s=]+(present|absent)\b",
    re.IGNORECASE | re.ASCII,
)


@dataclass(frozen=True)
class DlHeader:
    layout: str
    height: int
    width: int
    matrices: int
    two_mode: bool
    has_diagonal: bool
    embedded: set[str]  # the sides, row or col, whose labels are among the data
    labels: dict[str, list[str]]  # for row, col and level


def split_header(text: str, reading: Reading) -> tuple[DlHeader, str, int]:
    """Return the header, the data, and the row on which the data starts."""
    start = _DATA.search(text)
    if not start:
        raise reading.error("the line “data:” is missing. Add it above the ties")
    head = text[: start.start()]
    embedded = {side for given in _EMBEDDED.findall(head) for side in _parse_sides(given)}
    _, *lists = _LABELS.split(_EMBEDDED.sub("", head))
    found = (tuple(filter(None, groups)) for groups in _SETTING.findall(head.lower()))
    given = dict(reversed([(key, value) for key, value in found]))
    height, width = (int(given.get(key) or given.get("n") or 0) for key in ("nr", "nc"))
    if not height or not width:
        raise reading.error("the number of people is missing. Start the file like “dl n=20”", 1)
    reading.refuse_above(MAX_PEOPLE, max(height, width), "people")
    sizes = {"row": height, "col": width, "level": int(given.get("nm", 1))}
    labels = {
        side: _split_labels(_SETTING.sub("", words), sizes[side], reading)
        for name, words in zip(lists[::2], lists[1::2], strict=True)
        for side in _parse_sides(name)
    }
    layout = _parse_layout(given.get("format", "fullmatrix"), reading)
    has_two_lists = "nr" in given and "nc" in given and labels.get("row") != labels.get("col")
    two_mode = height != width or layout.endswith("2") or has_two_lists
    has_diagonal = given.get("diagonal") != "absent"
    header = DlHeader(
        layout, height, width, sizes["level"], two_mode, has_diagonal, embedded, labels
    )
    return header, text[start.end() :], text.count("\n", 0, start.end()) + 1


def _parse_sides(name: str | None) -> list[str]:
    if not name:
        return ["row", "col"]
    return [{"column": "col", "matrix": "level"}.get(name.lower(), name.lower())]


def _parse_layout(given: str, reading: Reading) -> str:
    for layout, short in _LAYOUTS.items():
        if given == short or layout.startswith(given):
            return layout
    raise reading.unknown("supported DL format", given, _LAYOUTS)


def _split_labels(text: str, count: int, reading: Reading) -> list[str]:
    """Split a list of labels into words, or at lines or commas if only that gives enough."""
    words = split_words(text, commas=True)
    for pieces in (words, text.split("\n"), re.split("[,\n]", text)):
        if len(labels := [piece.strip(' \t"') for piece in pieces if piece.strip()]) == count:
            return labels
    raise reading.error(
        f"there are {counted(len(words), 'label')}, but the file declares {count:,}. Add or "
        "remove labels, and put quotation marks around those that have spaces"
    )
