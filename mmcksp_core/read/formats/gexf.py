"""Gephi's GEXF, in versions 1.0 to 1.3."""

from mmcksp_core.read.draft import Draft
from mmcksp_core.read.formats.markup import XmlReader
from mmcksp_core.read.reading import Reading


def read_gexf(text: str, reading: Reading) -> Draft:
    reader = _Gexf(reading)
    reader.parse(text)
    return reader.records.draft(numbered=False)


class _Gexf(XmlReader):
    def __init__(self, reading: Reading) -> None:
        super().__init__(reading)
        self._titles: dict[tuple[str, str], str] = {}  # by class (node or edge) and id
        self._class, self._title = "node", ""  # of the attribute being declared
        self._node: dict[str, str] = {}
        self._edge: int | None = None

    def start(self, tag: str, values: dict[str, str]) -> None:
        row = self.parser.CurrentLineNumber
        if tag == "edge":
            self._edge = self.records.add_edge(values.get("source"), values.get("target"), row)
            for column in ("weight", "kind", "label"):
                if column in values:
                    self._store(column, values[column])
        elif tag == "attvalue":
            key = values.get("for", values.get("id", ""))
            title = self._titles.get(("node" if self._edge is None else "edge", key), key)
            self._store(title, values.get("value", ""))
        elif tag == "node":
            self._node, self._edge = self.records.add_node(values.get("id"), row), None
            self._store("label", values.get("label", ""))
        else:
            self._declare(tag, values)

    def _declare(self, tag: str, values: dict[str, str]) -> None:
        if tag == "attributes":
            self._class = values.get("class", "node")
        elif tag == "attribute":
            key = values.get("id", "")
            self._title = self._titles[self._class, key] = values.get("title", key)
        elif tag == "default":
            self.parser.CharacterDataHandler = self._set_default
            self.parser.EndElementHandler = self._end_default
        elif tag == "graph" and values.get("mode") == "dynamic":
            self.reading.note("The network changes over time. The ties of all times were combined.")

    def _set_default(self, text: str) -> None:
        records = self.records
        defaults = records.node_defaults if self._class == "node" else records.edge_defaults
        defaults[self._title] = text.strip()

    def _end_default(self, _: str) -> None:
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None

    def _store(self, column: str, text: str) -> None:
        if self._edge is None:
            self._node[column] = text.strip()
        else:
            self.records.edge_values[column][self._edge] = text.strip()
