"""Network formats, recognised by their content.

networkx refuses or misreads many published files (repeated GML edges, Pajek lists and namesakes,
undeclared GraphML keys) and is too slow for a million ties, so only Matrix Market is delegated.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mmcksp_core.read.draft import Draft
from mmcksp_core.read.formats import dl, gexf, gml, graphml, matrix_market, node_link, pajek, vna
from mmcksp_core.read.reading import PREVIEW_ROWS, Reading
from mmcksp_core.read.tables.web_table import is_web_table

_START = 20_000  # characters that are looked at
_PREVIEW_WIDTH = 200
_XML = r"\s*(?:<[?!].*?)?<(?:\w+:)?"
_COMMENTS = r"(?:[ \t]*(?:[%#/][^\n]*)?\n)*+[ \t]*"


class Format(NamedTuple):
    name: str
    start: str  # a pattern for how such a file begins
    read: Callable[[str, Reading], Draft]
    marks: str = " \t\n,"  # each run of these starts another item
    most_items: int = 6_500_000


_FORMATS = (
    Format("GraphML", _XML + r"graphml\b", graphml.read_graphml, "<=", 5_000_000),
    Format("GEXF", _XML + r"gexf\b", gexf.read_gexf, "<=", 5_000_000),
    Format("Matrix Market", r"\s*%%?MatrixMarket\b", matrix_market.read_matrix_market),
    Format("Pajek", _COMMENTS + r"\*(?:network|vertices|description)\b", pajek.read_pajek),
    Format("NetDraw VNA", r"\s*\*\s*(?:node|tie)\s+(?:data|properties)", vna.read_vna),
    Format("UCINET DL", r"\s*dl[\s,]+(?:n[rcm]?[\s=]+\d|format\b|title\b)", dl.read_dl),
    Format("GML", _COMMENTS + r'(?:\w+\s+(?:"[^"]*"|[\d.]+)\s+)*graph\s*\[', gml.read_gml),
    Format("node-link JSON", r'\s*\{\s*"', node_link.read_node_link, ",[", 2_500_000),
)
# Line by line, any of these would pass for a list of names.
_OTHERS = {
    "a web page without a table, or another kind of XML": r"\s*<(?:[?!]|\w+[^<>]*>\s*<)",
    "a JSON file without lists of nodes and links": r'\s*(?:\[\s*[\[{]|\[\s*"[^"]*"\s*[,\]])',
    "a Graphviz drawing": _COMMENTS + r"(?:strict\s+)?(?:di)?graph\b[^\n,;]*\s*\{",
    "a GDF, Tulip or LEDA network": r"\s*(?:nodedef>|\(tlp\b|LEDA\.GRAPH)",
    "R code, or R data saved as text": r"RDA\d\n|structure\(",
}


def read_format(text: str, reading: Reading) -> Draft | None:
    """Read text in a network format. Return None for any other text, which is a table."""
    start = text[:_START]
    for known in _FORMATS:
        if re.match(known.start, start, re.IGNORECASE | re.DOTALL):
            reading.taken_for = f"a {known.name} file"
            reading.rows = [[line[:_PREVIEW_WIDTH]] for line in start.split("\n")[:PREVIEW_ROWS]]
            reading.refuse_above(known.most_items, _count_items(text, known.marks), "items")
            return known.read(text, reading)
    for kind, pattern in _OTHERS.items():
        if re.match(pattern, start) and not is_web_table(text):
            raise reading.error(
                f"this is {kind}, which cannot be read. Save or export it as CSV, Excel or GraphML"
            )
    return None


def _count_items(text: str, marks: str) -> int:
    is_mark = np.zeros(256, dtype=np.bool_)
    is_mark[list(marks.encode())] = True
    flags = is_mark[np.frombuffer(text.encode(), dtype=np.uint8)]
    return int((flags[1:] > flags[:-1]).sum())
