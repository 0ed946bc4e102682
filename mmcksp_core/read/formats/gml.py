"""GML: nested lists of keys and values."""

import html
import re

from mmcksp_core.read.draft import Draft
from mmcksp_core.read.formats.records import Records
from mmcksp_core.read.reading import Reading

_VALUE = r'"[^"]*+"|[^\s\[\]"]++'
_PAIR = re.compile(rf"([\w.-]++)\s*+({_VALUE})")
# An edge with no list inside is matched whole, which reads large files several times faster.
_STEP = re.compile(
    rf"""(?:\s++|\#[^\n]*+)*+(?:
        edge\s*+\[\s*+source\s++(?P<source>\d++)\s++target\s++(?P<target>\d++)
            (?P<rest>(?:\s++\w++\s++(?:{_VALUE}))*+)\s*+\]
        | (?P<key>[\w.-]++)\s*+(?:(?P<open>\[)|(?P<value>{_VALUE}))
        | (?P<close>\])
        | (?P<stray>\S)
        | \Z)""",
    re.VERBOSE,
)
_REFERENCE = re.compile(r"&#?\w{1,10};")


def read_gml(text: str, reading: Reading) -> Draft:
    records = Records(reading)
    lists: list[tuple[str, dict[str, str]]] = [("", {})]  # those that are open, with their values
    row, counted_to = 1, 0
    for step in _STEP.finditer(text):
        row += text.count("\n", counted_to, counted_to := step.end())
        kind = step.lastgroup
        if kind == "rest":
            edge = records.add_edge(step["source"], step["target"], row)
            for key, value in _PAIR.findall(step["rest"]):
                records.edge_values[key][edge] = _text(value)
        elif kind == "value":
            lists[-1][1][step["key"]] = _text(step["value"])
        elif kind == "open":
            lists.append((step["key"].lower(), {}))
        elif kind == "close" and len(lists) > 1:
            name, values = lists.pop()
            if lists[-1][0] == "graph":
                _record(name, values, records, row)
        elif kind:
            fault = f"“{step[kind]}” is out of place"
            raise reading.error(f"{fault}. Check the brackets and quotation marks", row)
    if len(lists) > 1:
        raise reading.error("the file ends inside a bracket. Export or download it again", row)
    return records.draft(numbered=True)


def _record(name: str, values: dict[str, str], records: Records, row: int) -> None:
    if name == "node":
        records.add_node(values.pop("id", None), row).update(values)
    elif name == "edge":
        records.add_edge(values.pop("source", None), values.pop("target", None), row, values)


def _text(value: str) -> str:
    text = value.strip('"').strip()
    return _REFERENCE.sub(lambda found: html.unescape(found[0]), text) if "&" in text else text
