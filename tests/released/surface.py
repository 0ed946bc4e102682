"""What programs can see of the importable mmcksp, as JSON, and what it lacks of a record.

To record a release, put its source first on the path and name the record's folder:

    PYTHONPATH=../release python tests/released/surface.py tests/released/COMMIT
"""

import argparse
import contextlib
import csv
import dataclasses
import importlib
import inspect
import io
import json
import re
import sys
import tempfile
from functools import reduce
from pathlib import Path
from xml.etree import ElementTree

import openpyxl

import mmcksp_core
from mmcksp_core.cli import build_parser, main

CHECKOUT = Path(mmcksp_core.__file__).parents[1]


def losses(old, new, place=""):
    """Where `new` falls short of `old`. A dictionary may gain keys, and the rest must be equal."""
    if not (isinstance(old, dict) and isinstance(new, dict)):
        same = _without_prose(old) == _without_prose(new)
        return [] if same else [f"{place} was {old!r} and is {new!r}"]
    found = [f"{place} {key} is gone" for key in old if key not in new]
    for key in filter(new.__contains__, old):
        found += losses(old[key], new[key], f"{place} {key}")
    return found


def _without_prose(value):
    """The table of methods is a default value, and its sentences may be reworded."""
    return (
        re.sub(r"(?:description|help)=(['\"]).*?\1[,)]", "", value)
        if isinstance(value, str)
        else value
    )


def names(wanted):
    """The parameters of each `module:name` that exists."""
    found = {}
    for name in wanted:
        module, _, path = name.partition(":")
        with contextlib.suppress(ImportError, AttributeError):
            thing = reduce(_member, filter(None, path.split(".")), importlib.import_module(module))
            found[name] = _parameters(thing)
    return found


def _member(owner, name):
    return None if name in getattr(owner, "__dataclass_fields__", ()) else getattr(owner, name)


def _parameters(thing):
    thing = inspect.unwrap(thing)  # a cached function has the parameters of the one inside
    if not (inspect.isfunction(thing) or inspect.ismethod(thing) or inspect.isclass(thing)):
        return {}
    try:
        parameters = inspect.signature(thing).parameters.values()
    except ValueError:  # an exception class
        return {}
    found = {}
    for position, p in enumerate(parameters):
        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD):
            found[p.name] = {} if p.kind is p.KEYWORD_ONLY else {"position": position}
            if p.default is not p.empty:
                found[p.name]["default"] = _plain(_field_default(thing, p))
    return found


def _field_default(owner, parameter):
    field = getattr(owner, "__dataclass_fields__", {}).get(parameter.name)
    if not field or field.default_factory is dataclasses.MISSING:
        return parameter.default
    value = field.default_factory()
    return value if repr(value) == repr(field.default_factory()) else "random"


def _plain(value):
    if dataclasses.is_dataclass(value):
        return {f.name: _plain(getattr(value, f.name)) for f in dataclasses.fields(value)}
    return "a function" if callable(value) else repr(value)


def _public_names():
    """The names in the table of the release's docs/python.md, with the members of its classes."""
    table = (CHECKOUT / "docs" / "python.md").read_text(encoding="utf-8")
    for module, row in re.findall(r"^\| `(mmcksp_core[\w.]*)` \|(.*)", table, re.MULTILINE):
        yield module
        for name in re.findall(r"`(\w+)`", row):
            yield f"{module}:{name}"
            thing = getattr(importlib.import_module(module), name)
            yield from (f"{module}:{name}.{part}" for part in _parts(thing))


def _parts(thing):
    if not inspect.isclass(thing):
        return []
    parts = {*vars(thing), *getattr(thing, "__dataclass_fields__", ())}
    return sorted(part for part in parts if part[0] != "_")


def flags(parser=None, command="mmcksp"):
    """Each command's arguments: a flag by its spelling, and the others by their position."""
    found = {command: {}}
    actions = (parser or build_parser())._actions
    by_position = [action for action in actions if not action.option_strings]
    for action in actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                found |= flags(inner, f"{command} {name}")
            continue
        facts = {} if action.required else {"default": repr(action.default)}
        facts |= {f"choice {choice}": True for choice in action.choices or ()}
        if action.nargs in (0, "+", "*"):
            facts["values"] = "many" if action.nargs else "none"
        for spelling in action.option_strings or [f"argument {by_position.index(action) + 1}"]:
            found[command][spelling] = facts
    return found


def run(*words):
    """A command's JSON."""
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert main([*map(str, words), "--json"]) == 0
    return json.loads(printed.getvalue())


def outputs(release, out):
    """The JSON keys of every command, and the names and columns of the files it writes."""
    study, network = release / "karate" / "study.json", CHECKOUT / "sample_data" / "florentine.csv"
    stranger = out / "stranger.csv"
    stranger.write_text("respondent,nominations\n2,Nobody Known\n", encoding="utf-8")
    search = [network, "--steps", 1, "--threads", 1, "--later", network]
    commands = {
        "inspect": [network],
        "plan": [*search, "-m", 3, "-k", 5],
        "budget": [*search, "-k", 8],
        "score": [study],
        "repair": [study, "--leave-out", "3"],
        "export": [study],
        "answers": [study, stranger],
        "lists": [network, "--max-names", 5, "--later", network],
    }
    found = {}
    for command, words in commands.items():
        folder = out / command
        folder.mkdir()
        if command in ("export", "answers"):
            words = [*words, "--out", folder]
        elif command != "inspect":
            words = [*words, "--out", folder / "rosters.csv", "--save", folder / "study.json"]
        found[f"{command} --json"] = _keys(run(command, *words))
        for path in sorted(folder.rglob("*.*")):
            found[path.relative_to(out).as_posix()] = _columns(path)
    return found


def _keys(value):
    if isinstance(value, list) and value:
        return _keys(value[0])
    return {key: _keys(inner) for key, inner in value.items()} if isinstance(value, dict) else {}


def _columns(path):
    if path.suffix == ".csv":
        with path.open(newline="", encoding="utf-8-sig") as file:
            return _in_order(next(csv.reader(file)))
    if path.suffix == ".xlsx":
        sheets = openpyxl.load_workbook(path)
        found = {sheet.title: _in_order(str(cell.value) for cell in sheet[1]) for sheet in sheets}
        return {**found, "Summary": {}} if "Summary" in found else found  # that one is prose
    if path.suffix == ".graphml":
        keys = ElementTree.parse(path).iterfind("{*}key")
        return {f"{key.get('for')} {key.get('attr.name')}": {} for key in keys}
    return {}


def _in_order(columns):
    return {column: {"position": position} for position, column in enumerate(columns)}


def routes():
    """Streamlit makes a page's address from its script's name, less the number."""
    scripts = [CHECKOUT / "app.py", *sorted(CHECKOUT.glob("pages/[!_]*.py"))]
    return {
        "/" if script.name == "app.py" else "/" + re.sub(r"^\d+_", "", script.stem): {}
        for script in scripts
        if script.exists()
    }


def _record(release):
    file = release / "interface.json"
    with tempfile.TemporaryDirectory() as out:
        record = {
            "names": names(
                sorted({*json.loads(file.read_text(encoding="utf-8"))["names"], *_public_names()})
            ),
            "flags": flags(),
            "outputs": outputs(release, Path(out)),
            "routes": routes(),
        }
    # An entry to a line.
    parts = (
        f'"{part}": {{\n'
        + ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        for part, entries in record.items()
    )
    file.write_text("{" + "\n},\n".join(parts) + "\n}}\n", encoding="utf-8")


if __name__ == "__main__":
    _record(Path(sys.argv[1]))
