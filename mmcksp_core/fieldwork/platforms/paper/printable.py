"""Questionnaires to print: a page per respondent, with a tick box for each name and question."""

from math import ceil
from typing import NamedTuple

from mmcksp_core.fieldwork.study import Study
from mmcksp_core.fieldwork.wording import Wording
from mmcksp_core.write.markup import render

# The most names that each layout fits on a page of A4 or Letter; longer lists run on.
_LAYOUTS = {"roomy": 40, "medium": 75, "close": 120}
_WRITE_IN_SHARE = 0.1  # of the page

# A grid is cut into columns and sheets here, as a browser would not repeat their headings.
# Lengths are in mm, on the width of A4 and the height of Letter.
_WIDTH, _HEIGHT, _GUTTER = 178, 249, 5
_HEADER, _TEXT_LINE, _WRITING_LINE, _LETTERS_IN_A_LINE = 26, 6, 8, 80


class _Grid(NamedTuple):
    row: float  # its height
    box: float  # the width of a question's column
    font: float  # in points


_GRIDS = (_Grid(8, 10, 12), _Grid(6.2, 7.5, 10.5), _Grid(4.8, 5.6, 9.5))
_LETTER_WIDTH = 0.19  # for each point of the font's size
_SHORT_COLUMN = 12  # names, which are not worth cutting in two

Sheet = list[list[str]]  # its columns of names


def make_printable(study: Study, *, first: int | None = None) -> bytes:
    """Make the HTML of every form, or of the `first` few as a preview that offers no printing."""
    wording, forms = study.wording, study.forms[:first]
    is_grid = len(wording.asked) > 1
    lay_out = _lay_out_grid if is_grid else _lay_out_list
    return render(
        "questionnaires.html",
        wording=wording,
        labels=study.labels,
        pages=[(form, lay_out([study.labels[p] for p in form.people], wording)) for form in forms],
        total=len(study.forms),
        is_grid=is_grid,
        is_preview=first is not None,
        code=study.edition.code,
    )


def _lay_out_list(names: list[str], wording: Wording) -> str:
    share = 1 - _WRITE_IN_SHARE if wording.write_in else 1
    return next((name for name, most in _LAYOUTS.items() if len(names) <= most * share), "tight")


def _lay_out_grid(names: list[str], wording: Wording) -> tuple[_Grid, list[Sheet]]:
    """Choose the roomiest of the grids that need the fewest sheets."""
    return min(
        ((grid, _cut_into_sheets(names, wording, grid)) for grid in _GRIDS), key=lambda g: len(g[1])
    )


def _cut_into_sheets(names: list[str], wording: Wording, grid: _Grid) -> list[Sheet]:
    count, lengths = len(wording.asked), sorted(map(len, names))
    letters = max(lengths[len(lengths) * 19 // 20], 16)  # the few longest may take two lines
    width = letters * grid.font * _LETTER_WIDTH + count * grid.box + _GUTTER
    across = min(max(int((_WIDTH + _GUTTER) // width), 1), 3)

    def room(height: float) -> int:
        """Besides the names there are the headings, the row for nobody and a row to spare."""
        return max(across * (int(height // grid.row) - 3) - sum(n > letters for n in lengths), 8)

    height = _HEIGHT - _HEADER - _height_of(*(q.text for q in wording.asked), wording.instructions)
    writing = _height_of(wording.write_in) + count * _WRITING_LINE + _GUTTER
    on_last = room(height - writing if wording.write_in else height)
    before = ceil(max(len(names) - on_last, 0) / room(height))
    last = len(names) - min(on_last, ceil(len(names) / (before + 1)))
    return [
        _cut(sheet, min(across, ceil(len(sheet) / min(_SHORT_COLUMN, on_last // across or 1))))
        for sheet in [*_cut(names[:last], before), names[last:]]
    ]


def _cut(names: list[str], parts: int) -> list[list[str]]:
    size = ceil(len(names) / parts) if names else 1
    return [names[start : start + size] for start in range(0, len(names), size)]


def _height_of(*texts: str) -> float:
    lines = (line for text in texts for line in text.splitlines())
    return _TEXT_LINE * sum(ceil(len(line) / _LETTERS_IN_A_LINE) or 1 for line in lines)
