"""How a respondent's names are fitted on sheets of A4 or Letter.

A grid is cut into columns and sheets here, as a browser would not repeat their headings. Lengths
are in mm, on the width of A4 and the height of Letter.
"""

from math import ceil
from typing import NamedTuple

from mmcksp_core.fieldwork.wording import Wording

MOST_BOXES = 22  # beside one name

# The most names that each layout of a plain list fits on a page. Longer lists run on.
_LIST_LAYOUTS = {"roomy": 40, "medium": 75, "close": 120}
_LIST_HEIGHT = 200
_WIDTH, _HEIGHT, _GUTTER = 178, 249, 5
_HEADER, _TEXT_LINE, _WRITING_LINE, _LETTERS_IN_A_LINE = 26, 6, 8, 80
_LETTER_WIDTH = 0.19  # for each point of the font's size
_NUMBER = 3  # letters' width, for the number before a name
_STEP_LETTER, _STEP_LINE, _TALLEST_STEP = 1.75, 4, 44  # of the headings of a scale's steps
_SHORT_COLUMN = 12  # names, which are not worth cutting in two
_FEWEST_NAMES = 6  # that are worth starting below a long opening text


class Grid(NamedTuple):
    """The sizes in a grid of names by boxes."""

    row: float  # its height
    box: float  # the width of a column of tick boxes
    font: float  # in points
    step: float = 0  # the width of a scale's columns, or 0 if their headings are turned sideways
    heading: float = 0  # the height of those headings


_GRIDS = (Grid(8, 10, 12), Grid(6.2, 7.5, 10.5), Grid(4.8, 5.6, 9.5))

Sheet = list[list[str]]  # its columns of names


def count_boxes(wording: Wording) -> int:
    """Count the boxes beside each name."""
    return sum(len(each.scale.steps) if each.scale else 1 for each in wording.asked)


def lay_out_list(names: list[str], wording: Wording) -> str:
    """Choose the style of a plain list with one box a name."""
    share = 1 - (_measure_opening(wording) + _measure_write_in(wording)) / _LIST_HEIGHT
    share = share if share > 0.3 else 1  # below a long opening, the list runs on anyway
    fitting = (style for style, most in _LIST_LAYOUTS.items() if len(names) <= most * share)
    return next(fitting, "tight" if len(names) > max(_LIST_LAYOUTS.values()) else "close")


def lay_out_grid(names: list[str], wording: Wording) -> tuple[Grid, list[Sheet]]:
    """Choose the most legible of the grids that need the fewest sheets."""
    grids = list(_GRIDS)
    if steps := [step for _, scale in wording.scales for step in scale.steps]:
        longest = max(map(len, steps)) * _STEP_LETTER + 2
        word = max(len(word) for step in steps for word in step.split()) * _STEP_LETTER + 3
        lines = max(min(len(step.split()), ceil(longest / word) + 1) for step in steps)
        level = [g._replace(step=max(word, g.box), heading=lines * _STEP_LINE + 2) for g in grids]
        grids = level + [grid._replace(heading=min(longest, _TALLEST_STEP)) for grid in grids]
    letters = max(sorted(map(len, names))[len(names) * 19 // 20], 16)  # a few may take two lines
    fitting = [grid for grid in grids if _measure_width(grid, wording, letters) <= _WIDTH]
    layouts = (
        (grid, _cut_into_sheets(names, wording, grid, letters)) for grid in fitting or grids[-1:]
    )
    return min(layouts, key=lambda layout: len(layout[1]))


def _measure_width(grid: Grid, wording: Wording, letters: int) -> float:
    steps = sum(len(scale.steps) for _, scale in wording.scales)
    boxes = (count_boxes(wording) - steps) * grid.box + steps * (grid.step or grid.box)
    return (letters + _NUMBER) * grid.font * _LETTER_WIDTH + boxes


def _cut_into_sheets(names: list[str], wording: Wording, grid: Grid, letters: int) -> list[Sheet]:
    width = _measure_width(grid, wording, letters) + _GUTTER
    across = min(max(int((_WIDTH + _GUTTER) // width), 1), 3)
    instructions = [wording.instruct(each) for each in wording.asked] if wording.scales else []
    asking = _measure(*wording.questions.values(), *instructions or [wording.instructions])
    long_names = sum(len(name) > (letters if width <= _WIDTH else 16) for name in names)

    def count_room(*taken: float) -> int:
        """Count the names that fit, besides the headings, the row for nobody and a spare row."""
        rows = int((_HEIGHT - _HEADER - asking - grid.heading - sum(taken)) // grid.row) - 3
        return across * rows - min(long_names, across * rows // 2)

    opening, writing = _measure_opening(wording), _measure_write_in(wording)
    rooms = [count_room(opening, writing)]
    if rooms[0] < len(names):
        first = count_room(opening)
        rooms = [first if first >= _FEWEST_NAMES else 0, max(count_room(writing), _FEWEST_NAMES)]
        while sum(rooms) < len(names):
            rooms.insert(1, max(count_room(), _FEWEST_NAMES))
    # The names are spread in proportion to each sheet's room, and the last always gets some.
    ends = [len(names) * sum(rooms[:number]) // sum(rooms) for number in range(len(rooms) + 1)]
    return [
        _cut(
            names[start:end],
            min(across, ceil((end - start) / min(_SHORT_COLUMN, room // across or 1))),
        )
        for start, end, room in zip(ends, ends[1:], rooms, strict=False)
    ]


def _cut(names: list[str], parts: int) -> list[list[str]]:
    size = ceil(len(names) / parts) if names else 1
    return [names[start : start + size] for start in range(0, len(names), size)]


def _measure_opening(wording: Wording) -> float:
    height = _measure(wording.opening) + _GUTTER if wording.opening else 0
    return height + (_measure(wording.consent) + 3 * _GUTTER if wording.consent else 0)


def _measure_write_in(wording: Wording) -> float:
    """Measure the lines for “Anyone else?”, each under its question if there are several."""
    labels = list(wording.questions.values()) if len(wording.asked) > 1 else []
    height = _measure(wording.write_in, *labels) + len(wording.asked) * _WRITING_LINE + _GUTTER
    return height if wording.write_in else 0


def _measure(*texts: str) -> float:
    lines = (line for text in texts for line in text.splitlines())
    return _TEXT_LINE * sum(ceil(len(line) / _LETTERS_IN_A_LINE) or 1 for line in lines)
