"""Read a network from a file or from pasted text, and show how it was read."""

import re
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any, Unpack

from mmcksp_core.errors import InputError
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read.assembly import assemble
from mmcksp_core.read.attributes import join_attributes
from mmcksp_core.read.decoding import decode
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.files import InputFile, Source, open_source, source_name
from mmcksp_core.read.formats import read_format
from mmcksp_core.read.headings import is_known
from mmcksp_core.read.layouts import read_layout
from mmcksp_core.read.options import SHAPES, AmbiguousInput, Choices, ReadKeywords, ReadOptions
from mmcksp_core.read.reading import MAX_SECONDS, Column, Reading
from mmcksp_core.read.sheets import read_attribute_sheets, read_workbook
from mmcksp_core.read.tables import parse_table
from mmcksp_core.read.tables.delimited import split_text
from mmcksp_core.read.tables.statistics import is_statistics_file, read_statistics_file
from mmcksp_core.read.tables.typed import split_names, tabulate_typed_lines
from mmcksp_core.read.tables.workbook import is_workbook

_MOST_BYTES_TRIED, _MOST_CELLS_TRIED = 1_000_000, 100_000  # each answer rereads the file
_TABLE_OPTIONS = "shape sheet header columns strength separator within relation_column name_columns"


@dataclass(frozen=True)
class Preview:
    """How a file was read, or how far the reading got.

    Attributes:
        network: The network, or None if the reading failed.
        error: Why the reading failed, if it did.
        taken_for: The kind of file, in words.
        rows: The first rows of the table.
        used: The options, whether they were given or worked out.
        choices: For each option that applies, its possible values and a label for each.
        columns: The table's columns, each with its role, its first cells and what it holds.
        reasons: Each layout that was looked for in the table, and whether it was found.
    """

    network: Network | None
    error: InputError | None
    taken_for: str
    rows: list[list[str]]
    used: ReadOptions
    choices: Mapping[str, Choices]
    columns: Sequence[Column] = ()
    reasons: Sequence[str] = ()


def read_network(
    source: Source, *, attributes: Source | None = None, **options: Unpack[ReadKeywords]
) -> Network:
    """Read a network or a list of names. The network's `notes` list every assumption made.

    Each option that you leave out is worked out from the file. Where that is not possible,
    `AmbiguousInput` is raised, with the values to choose from.

    Args:
        source: A path, an open binary file or an `InputFile`.
        attributes: A second file with a row per person, joined by id.
        shape: The kind of table: "edges", "matrix", "nominations", "names" or "two-mode".
        sheet: A workbook's sheet, or a Pajek project's network, by name or by number from 1.
            With `"all"`, the sheets that list people are read as one list.
        header: Whether the first row holds headings.
        columns: The columns that hold people, by heading or number. For "edges", a tie's two
            people. For "nominations", the respondent and then those named. For "names", the id
            and then the name. For "two-mode", the person and then the groups. The first entry
            may join two columns, as "First name+Last name" does.
        strength: The column of tie strengths, or "none".
        relations: Which relations to use, if the file has several.
        missing: The values that mean “no answer” or “no tie”, or "none".
        encoding: The encoding of a text file, such as "utf-8" or "cp1251".
        separator: "comma", "semicolon", "tab", "bar", "space" or "none".
        attributes_id: The id column of `attributes`.
        attributes_sheet: The sheet of `attributes`.
        within: If ids start again in each class or other group, the columns that give the group.
            Otherwise "none". This applies to `attributes` too.
        relation_column: The column of an edge list that gives each tie's relation, or "none".
        ignore: The columns to leave out, or "none". By default, the columns that a survey
            platform adds, such as IP addresses.
        name_columns: The columns whose cells, in this order, make each person's name, or "none".
        attributes_names: The columns of `attributes` that make each person's name, or "none".
        conflicts: What to do where `attributes` gives someone a different value from the one
            that they have: "replace" (the default, with a warning), "keep", "both" or "ask".

    Returns:
        The people and their ties. For a list of names, every pair counts as a tie.

    Raises:
        AmbiguousInput: If the file can be read in several ways. It names the option to give.
        InputError: If the file cannot be read. The message names the place and what to do.

    >>> read_network(InputFile("ties.csv", b"from,to\\nAda,Ben\\nBen,Cy\\nCy,Ben"))
    <Network: 3 people, 2 ties>
    """
    return _read(source, attributes, Reading(source_name(source), _make_options(options)))


def preview(
    source: Source, *, attributes: Source | None = None, **options: Unpack[ReadKeywords]
) -> Preview:
    """Read a network as `read_network` does, but return any error instead of raising it.

    Args:
        source: A path, an open binary file or an `InputFile`.
        attributes: A second file with a row per person, joined by id.
        **options: Those of `read_network`.

    Returns:
        The network or the error, with the top of the file and the options that apply to it.
    """
    return _preview(partial(_read, source, attributes), source, options)


def preview_attributes(
    network: Network, source: Source, **options: Unpack[ReadKeywords]
) -> Preview:
    """Join a table as `add_attributes` does, but return any error instead of raising it."""
    return _preview(partial(_join_to, network, source), source, options)


def _preview(read: Callable[[Reading], Network], source: Source, options: ReadKeywords) -> Preview:
    reading = Reading(source_name(source))
    network, error = None, None
    try:
        reading.options = _make_options(options)
        network = read(reading)
    except InputError as failure:
        error = failure
    shown = reading.taken_for, reading.rows, reading.settled, reading.choices, reading.columns
    return Preview(network, error, *shown, reading.reasons)


def read_names(text: str, *, attributes: Source | None = None) -> Network:
    """Read people from pasted text: one to a line, all on one line, or a spreadsheet's rows.

    Args:
        text: What was typed or pasted.
        attributes: A file with a row per person, joined by id.

    Returns:
        The people. No ties are known, so every pair counts as a tie.

    Raises:
        InputError: If there are no names, or two people have one id.

    >>> read_names("Ada Okoro, Ben Ruiz, Cy Lee").names
    ('Ada Okoro', 'Ben Ruiz', 'Cy Lee')
    """
    lines = text.strip("\r\n ").splitlines()
    if len(lines) == 1:
        lines = split_names(lines[0])
    if not any(map(str.strip, lines)):
        raise InputError("No names were given: type or paste one name on each line.")
    # A comma belongs to a name (“Lee, Cy”), unless the first line has headings.
    is_table = is_known(re.split("[,;]", lines[0])[0]) and re.search("[,;]", lines[0])
    rows = lines if is_table else tabulate_typed_lines(lines, Reading("")) or lines
    pasted = InputFile("Pasted names", "\n".join(rows).encode(errors="replace"))
    separator = None if is_table else "tab"
    return read_network(pasted, attributes=attributes, shape="names", separator=separator)


def add_attributes(network: Network, source: Source, **options: Unpack[ReadKeywords]) -> Network:
    """Join a table of people to a network by id. People who withdrew are not added again.

    Args:
        network: The people to describe.
        source: The table: a path, an open binary file or an `InputFile`.
        **options: Those of `read_network`, of which `attributes_id`, `attributes_sheet`,
            `attributes_names`, `conflicts`, `within`, `ignore` and `encoding` apply.

    Returns:
        The network with the table's names and columns, and with the people whom it adds.

    Raises:
        InputError: If the table cannot be read, or gives one id to two people.
    """
    return _join_to(network, source, Reading(source_name(source), _make_options(options)))


def _join_to(network: Network, source: Source, reading: Reading) -> Network:
    draft = Draft(reading, all_pairs=network.all_pairs, counts_only=True)
    people = draft.people(network.ids).tolist()
    draft.names.update(enumerate(network.names))
    for column, values in network.attributes.items():
        draft.attributes[column] = dict(zip(people, values, strict=True))
    if not network.all_pairs:
        draft.add_ties(network.ties, network.strengths)
    _join_file(draft, source)
    joined = assemble(draft, network.title).directed_like(network)
    notes = tuple(dict.fromkeys(network.notes + joined.notes))
    return replace(joined, notes=notes).keeping_out(network)


def describes(new: Network, network: Network) -> bool:
    """Tell whether a new file has no ties and lists mostly the people of this network."""
    known = {*network.ids, *network.names}
    found = max(len(known.intersection(texts)) for texts in (new.ids, new.names))
    return new.all_pairs and found >= min(new.people_count, network.people_count) / 2


def _make_options(given: ReadKeywords) -> ReadOptions:
    known = [option.name for option in fields(ReadOptions)]
    if unknown := [option for option in given if option not in known]:
        raise InputError(f"There is no option {listed(unknown)}: use {listed(known, most=20)}.")
    return ReadOptions(**given)


def _read(source: Source, attributes: Source | None, reading: Reading) -> Network:
    """Read the file. If that raises a question, keep only the answers that work."""
    reading.deadline = time.thread_time() + MAX_SECONDS
    file = open_source(source)
    try:
        return _read_file(file, attributes, reading)
    except AmbiguousInput as question:
        is_small = len(file.data) <= _MOST_BYTES_TRIED and reading.cell_count <= _MOST_CELLS_TRIED
        if is_small and "attributes_id" not in reading.choices:  # or it is about the attributes
            working = dict(_try_answers(file, reading, question))
            question.choices = working or question.choices
        raise


def _try_answers(
    file: InputFile, reading: Reading, question: AmbiguousInput
) -> Iterator[tuple[Any, str]]:
    """Yield each answer that works, with the numbers of people and ties that it gives."""
    for answer, label in question.choices.items():
        options = replace(reading.options, **{question.option: answer})
        trial = Reading(file.name, options, deadline=reading.deadline)
        try:
            network = _read_file(file, None, trial)
        except AmbiguousInput:
            yield answer, label
        except InputError:
            continue
        else:
            ties = "" if network.all_pairs else f", {counted(network.tie_count, 'tie')}"
            yield answer, f"{label} ({counted(network.people_count, 'person')}{ties})"


def _read_file(file: InputFile, attributes: Source | None, reading: Reading) -> Network:
    if is_workbook(file.data):
        draft = read_workbook(file.data, reading)
    elif is_statistics_file(file.data):
        draft = read_layout(read_statistics_file(file.data, reading))
    else:
        text = decode(file.data, reading)
        draft = read_format(text, reading) or read_layout(split_text(text, reading))
    if reading.options.shape == "names":  # even of a file in a network format
        draft.all_pairs = True
        reading.offer("shape", reading.choices.get("shape", SHAPES), "names")
    if attributes is not None:
        _join_file(draft, attributes)
    _note_unused_options(reading)
    return assemble(draft, file.stem)


def _join_file(draft: Draft, source: Source) -> None:
    file, options = open_source(source), draft.reading.options
    # Both files usually come from one computer, but plain UTF-8 needs no help.
    encoding = None if file.data.decode(errors="ignore").encode() == file.data else options.encoding
    own = ReadOptions(sheet=options.attributes_sheet, name_columns=options.attributes_names)
    own = replace(own, encoding=encoding, within=options.within, ignore=options.ignore)
    reading = Reading(file.name, own, deadline=time.thread_time() + MAX_SECONDS)
    if not is_workbook(file.data):
        join_attributes(draft, parse_table(file.data, reading))
        return
    try:
        table = read_attribute_sheets(file.data, reading, len(draft.positions))
    finally:  # after an error, the user may want to choose another sheet
        if sheets := reading.choices.get("sheet"):
            draft.reading.offer("attributes_sheet", sheets, reading.used["sheet"])
    join_attributes(draft, table)


def _note_unused_options(reading: Reading) -> None:
    for option in _TABLE_OPTIONS.split():
        if getattr(reading.options, option) is not None and option not in reading.choices:
            reading.note(f"The option “{option}” does not apply to this file, and was ignored.")
