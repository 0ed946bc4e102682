"""NetDraw's VNA: a table of nodes and a table of ties."""

import numpy as np

from mmcksp_core.phrases import counted
from mmcksp_core.read import headings
from mmcksp_core.read.cells import Cells, are_values
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.formats.lines import Section, parse_numbers, split_sections
from mmcksp_core.read.reading import Reading


def read_vna(text: str, reading: Reading) -> Draft:
    draft = Draft(reading)
    sections = {f"{s.keyword} {s.rest.lower()}".strip(" ,"): s for s in split_sections(text)}
    for title in ("node data", "node properties"):
        if title in sections:
            _read_nodes(sections[title], draft, describe=title == "node data")
    if "tie data" in sections:
        _read_ties(sections["tie data"], draft)
    else:
        draft.all_pairs = True
    return draft


def _read_nodes(section: Section, draft: Draft, *, describe: bool) -> None:
    """Add the nodes of a section. Of the properties, which are for drawing, only labels count."""
    lines = section.lines(commas=True)
    _, columns = next(lines, (0, []))
    for row, words in lines:
        if len(words) > len(columns) and describe:
            raise draft.reading.error(_describe_wrong_width(words, columns), row)
        if not words[0]:
            raise draft.reading.error("a node has no id. Give it one", row)
        person, values = draft.person(words[0]), dict(zip(columns[1:], words[1:], strict=False))
        if describe:
            draft.describe(person, values)
        elif "shortlabel" in values:
            draft.names.setdefault(person, values["shortlabel"])


def _read_ties(section: Section, draft: Draft) -> None:
    """Add the ties of a section, in which each column after the first two is a relation."""
    lines = section.lines(commas=True)
    row, columns = next(lines, (section.row, []))
    if len(columns) < 2 or not headings.is_known(columns[0]):
        raise draft.reading.error("the ties have no headings. Add the line “from to”", row)
    texts: list[str] = []
    rows = []
    for row, words in lines:
        if len(words) != len(columns):
            raise draft.reading.error(_describe_wrong_width(words, columns), row)
        texts += words
        rows.append(row)
    cells: Cells = np.array(texts, dtype=object).reshape(-1, len(columns))
    pairs = draft.people(cells[:, :2])
    valued = [c for c in range(2, len(columns)) if are_values(cells[:, c]).any()]
    for column in valued:
        values = parse_numbers(cells[:, column].tolist(), rows, draft.reading)
        draft.add_ties(pairs, values, columns[column])
    if not valued:
        draft.add_ties(pairs, relation=cells[:, 2] if len(columns) > 2 else "")


def _describe_wrong_width(words: list[str], columns: list[str]) -> str:
    return (
        f"the row has {counted(len(words), 'value')} for {counted(len(columns), 'heading')}. "
        "Fill every column, and put quotation marks around text with spaces"
    )
