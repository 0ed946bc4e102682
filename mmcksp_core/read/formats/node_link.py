"""JSON with lists of nodes and links, as networkx, D3, vis, sigma and Cytoscape write it."""

import json
from typing import Any

from mmcksp_core.read.draft import Draft
from mmcksp_core.read.formats.records import Records
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.table import cell_text

_ENDS = (("source", "from"), ("target", "to"))


def read_node_link(text: str, reading: Reading) -> Draft:
    nodes, links = _parse_lists(text, reading)
    ends = [[link.pop(a, "") or link.pop(b, "") for a, b in _ENDS] for link in links]
    key = next((key for key in ("id", "key", "name", "label") if nodes and key in nodes[0]), "")
    ids = [node.pop(key, "") if key else str(place) for place, node in enumerate(nodes)]
    named, by_place = {end for pair in ends for end in pair}, {str(n): p for n, p in enumerate(ids)}
    if not named <= set(ids) and named <= by_place.keys():  # as D3's older examples have it
        reading.note(
            "The numbers in the links were read as positions in the list of nodes, counted from 0."
        )
        ends = [[by_place[end] for end in pair] for pair in ends]
    records = Records(reading)
    for person, values in zip(ids, nodes, strict=True):
        records.add_node(person, None).update(values)
    for (source, target), values in zip(ends, links, strict=True):
        records.add_edge(source, target, None, values)
    return records.draft(numbered=False)


def _parse_lists(text: str, reading: Reading) -> tuple[list[dict[str, str]], list[dict[str, str]]]:
    try:
        graph = json.loads(text)
    except (ValueError, RecursionError) as error:
        message = "the JSON is damaged. Export the file again"
        raise reading.error(message, getattr(error, "lineno", None)) from None
    for wrapper in ("elements", "graph"):
        if "nodes" not in graph and isinstance(graph.get(wrapper), dict):
            graph = graph[wrapper]
    nodes, links = graph.get("nodes"), graph.get("links", graph.get("edges"))
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise reading.error(
            "this JSON file has no lists of “nodes” and “links”. Save or export the network as "
            "CSV, Excel or GraphML"
        )
    return list(map(_flatten_values, nodes)), list(map(_flatten_values, links))


def _flatten_values(item: Any) -> dict[str, str]:
    if not isinstance(item, dict):
        return {"id": cell_text(item)}
    for inner in ("data", "attributes"):
        if isinstance(item.get(inner), dict):
            item = item[inner] | item
    return {key: cell_text(v) for key, v in item.items() if not isinstance(v, dict | list)}
