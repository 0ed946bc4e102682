"""Pajek networks (.net) and projects (.paj)."""

import re

import numpy as np

from mmcksp_core.limits import MAX_PEOPLE
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import listed
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.formats.lines import (
    Section,
    flatten_lines,
    parse_numbers,
    parse_whole_number,
    split_sections,
    split_words,
)
from mmcksp_core.read.projection import project_if_two_mode
from mmcksp_core.read.reading import Reading

_COLUMNS = ("partition", "vector")
_OBJECTS = ("network", *_COLUMNS, "permutation", "cluster", "hierarchy", "description")
_RELATION = re.compile(r':\s*(\d+)\s*"?([^"]*)')


def read_pajek(text: str, reading: Reading) -> Draft:
    objects = _group_sections(split_sections(text))
    vertices, *ties = _chosen_network(objects, reading)
    network = _Network(vertices, ties, reading)
    draft, count = network.draft, len(network.draft.positions)
    for head, *rest in objects:
        if head.keyword in _COLUMNS and rest:
            values, _ = flatten_lines(rest[0].lines())
            if len(values) == count:  # in a project, the others belong to other networks
                draft.set_attribute(head.rest.strip('"') or head.keyword, range(count), values)
    draft.use_codes_as_ids()
    first_mode = [person < network.height for person in range(count)]
    return project_if_two_mode(draft, first_mode, declared=network.height < count)


def _group_sections(sections: list[Section]) -> list[list[Section]]:
    """Group a project's sections into networks and columns, each with its heading first."""
    objects: list[list[Section]] = []
    for section in sections:
        if section.keyword in _OBJECTS:
            objects.append([section])
        elif objects and objects[-1][0].keyword != "description":
            objects[-1].append(section)
        else:
            objects.append([Section("network", "", section.row, ""), section])
    return objects


def _chosen_network(objects: list[list[Section]], reading: Reading) -> list[Section]:
    networks: dict[str, list[Section]] = {}
    for head, *sections in objects:
        if head.keyword == "network" and sections:
            name = head.rest.strip('"') or "network"
            networks[f"{name} ({len(networks) + 1})" if name in networks else name] = sections
    if not networks:
        raise reading.error("there is no line “*Vertices”. Save the network from Pajek again")
    name = reading.chosen_sheet(list(networks)) or next(iter(networks))
    reading.offer("sheet", networks.keys(), name)
    if others := [other for other in networks if other != name]:
        reading.note(f"The project's network “{name}” was read, and not {listed(others)}.")
    return networks[name]


class _Network:
    def __init__(self, vertices: Section, ties: list[Section], reading: Reading) -> None:
        self._reading, self.draft = reading, Draft(reading)
        self._people: dict[str, int] = {}  # by whatever a tie may call them
        self._titles: dict[str, str] = {}  # of relations, by number
        self.height = self._read_vertices(vertices)  # the size of the first mode
        for section in ties:
            relation = ""
            if named := _RELATION.match(section.rest):
                relation = self._titles.setdefault(named[1], named[2].strip() or named[1])
            if section.keyword in ("arcs", "edges"):
                self._read_pairs(section, relation)
            elif section.keyword in ("arcslist", "edgeslist"):
                self._read_lists(section, relation)
            elif section.keyword == "matrix":
                self._read_matrix(section, relation)
            else:
                hint = "Save the network from Pajek as arcs and edges"
                raise reading.error(f"“*{section.keyword}” cannot be read. {hint}", section.row)

    def _read_vertices(self, section: Section) -> int:
        sizes = [parse_whole_number(word) for word in split_words(section.rest)[:2]]
        if section.keyword != "vertices" or not sizes or sizes[0] is None:
            hint = "Start with a line such as “*Vertices 20”"
            raise self._reading.error(f"the number of vertices is missing. {hint}", section.row)
        count, lines = sizes[0], list(section.lines())
        self._reading.refuse_above(MAX_PEOPLE, count, "people")
        first = 0 if lines and lines[0][1][0] == "0" else 1  # some programs count from 0
        self.draft.people([str(number) for number in range(first, first + count)])
        self._people = dict(self.draft.positions)
        for row, (number, *rest) in lines:
            self.draft.names[self._person(number, row)] = rest[0] if rest else ""
        labels = {name: p for p, name in self.draft.names.items() if not is_number(name)}
        self._people |= labels
        return min(sizes[-1] or count, count)

    def _person(self, word: str, row: int) -> int:
        person = self._people.get(word)
        if person is None:
            person = self._people.get(word.lstrip("0-"))  # in lists, a minus marks the value -1
        if person is None:
            fault = f"“{word}” is not one of the {len(self.draft.positions):,} vertices"
            raise self._reading.error(f"{fault}. Correct it, or correct the line “*Vertices”", row)
        return person

    def _read_pairs(self, section: Section, relation: str) -> None:
        ends: list[int] = []
        values, rows, relations = [], [], []
        for row, words in section.lines():
            own = words.pop(0)[:-1] if words[0].endswith(":") else None
            if len(words) < 2:
                raise self._reading.error("a tie needs two vertices. Add the second", row)
            ends += (self._person(words[0], row), self._person(words[1], row))
            # After the vertices come the value, then times in brackets or words about drawing.
            has_value = len(words) > 2 and (words[2][:1] in "0123456789+-." or len(words) == 3)
            values.append(words[2] if has_value and words[2][:1] != "[" else "1")
            relations.append(relation if own is None else self._titles.get(own, own))
            rows.append(row)
        strengths = parse_numbers(values, rows, self._reading)
        self.draft.add_ties(ends, strengths, np.array(relations, dtype=object))
        if "[" in section.body:
            self._reading.note(
                "The network changes over time. The ties of all times were combined."
            )

    def _read_lists(self, section: Section, relation: str) -> None:
        ties = [
            (self._person(source, row), self._person(target, row), -1 if target[:1] == "-" else 1)
            for row, (source, *targets) in section.lines()
            for target in targets
        ]
        table = np.array(ties, dtype=np.int64).reshape(-1, 3)
        self.draft.add_ties(table[:, :2], table[:, 2], relation)

    def _read_matrix(self, section: Section, relation: str) -> None:
        people = np.arange(len(self.draft.positions))
        rows = people[: self.height]
        columns = people[self.height :] if self.height < len(people) else people
        values = parse_numbers(*flatten_lines(section.lines()), self._reading)
        if len(values) != len(rows) * len(columns):
            fault = f"the matrix has {len(values):,} values, not {len(rows):,} × {len(columns):,}"
            raise self._reading.error(f"{fault}. Check for a missing row or value", section.row)
        self.draft.add_matrix(rows, columns, values.reshape(len(rows), len(columns)), relation)
