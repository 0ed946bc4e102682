"""GraphML, as Gephi, igraph, networkx, Cytoscape, visone and yEd write it."""

import re

from mmcksp_core.read.draft import Draft
from mmcksp_core.read.formats.markup import XmlReader
from mmcksp_core.read.reading import Reading


def read_graphml(text: str, reading: Reading) -> Draft:
    reader = _GraphML(reading)
    reader.parse(text)
    records = reader.records
    if reader.graphs > 1:
        reading.note(f"The file's {reader.graphs:,} graphs were combined into one network.")
    return records.draft(numbered=all(re.fullmatch(r"n\d+", node) for node in records.nodes))


class _GraphML(XmlReader):
    def __init__(self, reading: Reading) -> None:
        super().__init__(reading)
        self.parser.EndElementHandler = self._end
        self.graphs = 0
        self._keys: dict[str, str] = {}  # each key's name; yEd's keys for drawing have none
        self._key: dict[str, str] = {}  # the key being declared
        self._node: dict[str, str] | None = None  # the open node's values
        self._edge: int | None = None  # the open edge's number
        self._column = ""  # what the text being collected is a value of
        self._text: list[str] = []

    def start(self, tag: str, values: dict[str, str]) -> None:
        tag, row = tag.rpartition(":")[2], self.parser.CurrentLineNumber
        if tag == "edge":
            self._node = None
            self._edge = self.records.add_edge(values.get("source"), values.get("target"), row)
        elif tag == "data":
            key = values.get("key", "")
            self._collect(self._keys.get(key, key))
        elif tag == "node":
            self._node, self._edge = self.records.add_node(values.get("id"), row), None
        elif tag == "key":
            self._key, key = values, values.get("id", "")
            self._keys[key] = values.get("attr.name", "" if "yfiles.type" in values else key)
        elif tag == "default":
            self._collect(self._key.get("attr.name", ""))
        elif tag in ("NodeLabel", "Label"):
            self._collect("label")
        elif tag == "graph":
            self.graphs += 1
        elif tag == "hyperedge":
            hint = "Export ordinary edges, or a table of people by groups"
            raise self.reading.error(f"hyperedges cannot be read. {hint}", row)

    def _collect(self, column: str) -> None:
        self._column, self._text = column, []
        self.parser.CharacterDataHandler = self._text.append

    def _end(self, tag: str) -> None:
        if self._column:
            self.parser.CharacterDataHandler = None
            if text := "".join(self._text).strip():
                self._store(text)
            self._column = ""
        elif tag.endswith(("node", "edge")):
            self._node = self._edge = None

    def _store(self, text: str) -> None:
        if self._edge is not None:
            self.records.edge_values[self._column][self._edge] = text
        elif self._node is not None:
            self._node.setdefault(self._column, text)
        elif not self.graphs and self._key.get("for") == "node":
            self.records.node_defaults[self._column] = text
        elif not self.graphs and self._key.get("for") == "edge":
            self.records.edge_defaults[self._column] = text
