"""Nodes and edges with named values, as GraphML, GEXF, GML and JSON hold them."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from mmcksp_core.arrays import Floats
from mmcksp_core.limits import MAX_PEOPLE
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import Cells, are_values, distinct_values, make_numbering, values_of
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.options import NO_STRENGTH, NONE
from mmcksp_core.read.projection import project_if_two_mode
from mmcksp_core.read.reading import Reading

_DRAWING = frozenset({"x", "y", "z", "r", "g", "b", "size", "shape", "color"})
_RELATION_HINTS = headings.RELATIONS | {"key", "label", "interaction"}
_MODE_COLUMNS = ("bipartite", "type", "mode")
_MOST_COLUMNS = 1000


class Records:
    """The nodes and edges that a parser has found so far, with their values."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.nodes: dict[str, dict[str, str]] = {}
        self.edge_values: dict[str, dict[int, str]] = defaultdict(dict)  # by column and edge
        self.node_defaults: dict[str, str] = {}
        self.edge_defaults: dict[str, str] = {}
        self._places = make_numbering()  # of the ids that edges mention
        self._ends: list[int] = []
        self._rows: list[int | None] = []

    def add_node(self, node: str | None, row: int | None) -> dict[str, str]:
        """Add a node, and return its values for the caller to fill."""
        if not node:
            raise self.reading.error("a node has no id. Give it one", row)
        if node in self.nodes:
            raise self.reading.error(f"two nodes have the id “{node}”. Give each its own", row)
        if len(self.nodes) == MAX_PEOPLE:
            raise self.reading.too_many_people()
        self.nodes[node] = {}
        return self.nodes[node]

    def add_edge(
        self,
        source: str | None,
        target: str | None,
        row: int | None,
        values: Mapping[str, str] | None = None,
    ) -> int:
        """Add an edge with its values so far, and return its number for `edge_values`."""
        if not source or not target:
            raise self.reading.error("an edge lacks its source or target. Add it", row)
        self._ends += (self._places[source], self._places[target])
        edge = len(self._rows)
        self._rows.append(row)
        for column, text in values.items() if values else ():
            self.edge_values[column][edge] = text
        return edge

    def draft(self, *, numbered: bool) -> Draft:
        """Make a draft. `numbered` says that the writing program probably made up the ids."""
        draft = Draft(self.reading)
        for node, values in self.nodes.items():
            values |= self.node_defaults | values
            kept = {key: text for key, text in values.items() if key.lower() not in _DRAWING}
            draft.describe(draft.person(node), kept)
        self.reading.refuse_above(_MOST_COLUMNS, len(draft.attributes), "attributes")
        pairs = draft.people(list(self._places))[self._ends]
        if self.nodes and (undeclared := list(draft.positions)[len(self.nodes) :]):
            self.reading.warn(
                f"{counted(len(undeclared), 'person', 'was')} named in ties but not listed among "
                f"the nodes, and added to the network: {listed(undeclared)}."
            )
        draft.add_ties(pairs, self._strengths(), self._relations())
        if numbered:
            draft.use_codes_as_ids()
        return project_if_two_mode(draft, _first_mode(draft.attributes, len(draft.positions)))

    def _column(self, name: str) -> Cells:
        cells = np.full(len(self._rows), self.edge_defaults.get(name, ""), dtype=object)
        values = self.edge_values[name]
        cells[list(values)] = list(values.values())
        return cells

    def _strengths(self) -> Floats | None:
        names = list(self.edge_defaults | self.edge_values)
        likely = sorted(
            (name for name in names if headings.means(name, headings.STRENGTHS - {"edge", "n"})),
            key=lambda name: name.lower() != "weight",
        )
        name = self.reading.options.strength or next(iter(likely), NONE)
        if names:
            self.reading.offer("strength", NO_STRENGTH | {n: n for n in names}, name)
        if name == NONE:
            return None
        if name not in names:
            raise self.reading.unknown("tie attribute", name, [*names, NONE])
        cells = self._column(name)
        if len(wrong := np.flatnonzero(~are_values(cells))):
            fault = f"“{cells[wrong[0]]}” in “{name}” is not a number"
            hint = "Correct it, or choose none for tie strength"
            raise self.reading.error(f"{fault}. {hint}", self._rows[wrong[0]])
        self.reading.note(f"Tie strength was taken from “{name}”.")
        return np.where(cells == "", 1, values_of(cells))

    def _relations(self) -> str | Cells:
        hinted = [name for name in self.edge_values if headings.mentions(name, _RELATION_HINTS)]
        for name in sorted(hinted, key=lambda n: not headings.mentions(n, headings.RELATIONS))[:5]:
            kinds = distinct_values(cells := self._column(name))
            # networkx numbers repeated edges under “key”.
            if headings.mentions(name, headings.RELATIONS) or not all(map(is_number, kinds)):
                return cells
        return ""


def _first_mode(attributes: Mapping[str, Mapping[int, str]], count: int) -> list[bool] | None:
    """Tell for each node whether it is of the first node's kind, if a column gives two kinds."""
    for column, values in attributes.items():
        if column.lower() in _MODE_COLUMNS and len(set(values.values())) == 2:
            return [values.get(node) == values.get(0) for node in range(count)]
    return None
