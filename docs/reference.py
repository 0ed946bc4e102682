"""Write reference.md from the docstrings of the names that python.md lists as public.

python docs/reference.py
"""

import ast
import dataclasses
import inspect
import re
import sys
import textwrap
from collections.abc import Iterator
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any, Unpack, get_args, get_origin

from docstring_parser import Docstring, DocstringStyle, parse

LIST = Path(__file__).with_name("python.md")
PAGE = Path(__file__).with_name("reference.md")
_OPENING = """# Python reference

Every name of the [public interface](python.md#the-public-interface). `python docs/reference.py`
writes this page from the docstrings."""
_LONGEST_DEFAULT = 60
_EXPLAINED_ELSEWHERE = {"ReadOptions"}  # its fields are the keywords of `read_network`


def public_names() -> dict[str, list[str]]:
    """Return the public names of each module."""
    rows = re.findall(r"^\| `(mmcksp_core[\w.]*)` \|(.*)", LIST.read_text("utf-8"), re.MULTILINE)
    return {module: re.findall(r"`(\w+)`", names) for module, names in rows}


def faults(module: str) -> Iterator[str]:
    """Yield each mismatch between a module's public docstrings and their signatures."""
    for name, thing in _definitions(module):
        if not _docstring(thing).short_description:
            yield f"{name} needs a docstring."
        yield from _unexplained(name, thing)
        if not inspect.isclass(thing) and _lacks_returns(thing):
            yield f"{name} must say under “Returns:” or “Yields:” what it gives back."
        for member, method in _members(thing).items():
            if callable(method):
                yield from _unexplained(f"{name}.{member}", method)
                says_so = _prose(_docstring(method)).startswith(("Return ", "Yield "))
                if _lacks_returns(method) and not says_so:
                    yield f"{name}.{member} must have “Returns:”, or start with “Return”."


def _lacks_returns(function: Any) -> bool:
    returns = inspect.signature(function).return_annotation
    return returns not in (None, "None") and not _docstring(function).many_returns


def _unexplained(name: str, thing: Any) -> Iterator[str]:
    explained = {parameter.arg_name for parameter in _docstring(thing).params}
    section, wanted = "Args", set(_parameters(thing))
    if inspect.isclass(thing):
        section, wanted = "Attributes", set() if name in _EXPLAINED_ELSEWHERE else wanted
    else:
        keywords = inspect.getfullargspec(inspect.unwrap(thing)).varkw
        hint = thing.__annotations__.get(keywords)
        if get_origin(hint) is Unpack and f"**{keywords}" not in explained:
            wanted = wanted - {f"**{keywords}"} | set(get_args(hint)[0].__annotations__)
    for parameter in sorted(wanted - explained):
        yield f"{name} must say under “{section}:” what `{parameter}` means."
    for parameter in sorted(explained - wanted):
        yield f"{name} explains `{parameter}`, which it does not take."


def page() -> str:
    parts = [_OPENING]
    for module in public_names():
        if entries := [part for each in _definitions(module) for part in _entry(*each)]:
            parts += [f"## `{module}`", *entries]
    return "\n\n".join(parts) + "\n"


def _entry(name: str, thing: Any) -> Iterator[str]:
    yield f"### {name}"
    yield from _description(name, thing)
    members = _members(thing)
    briefly = {
        member: value
        for member, value in members.items()
        if not (callable(value) and _parameters(value))
    }
    if briefly:
        yield "\n".join(_line(member, value) for member, value in briefly.items())
    for member, method in members.items():
        if member not in briefly:
            yield f"#### {name}.{member}"
            yield from _description(f"{name}.{member}", method)


def _description(name: str, thing: Any) -> Iterator[str]:
    if call := _call(name, thing):
        yield "```python\n" + textwrap.fill(call, 100, subsequent_indent="    ") + "\n```"
    docstring = _docstring(thing)
    if prose := _prose(docstring):
        yield prose
    if rows := [f"| `{p.arg_name}` | {_one_line(p.description)} |" for p in docstring.params]:
        yield "\n".join(["| Name | Meaning |", "|---|---|", *rows])
    yield from _outcomes(docstring)


def _outcomes(docstring: Docstring) -> Iterator[str]:
    """Yield a paragraph for what a function returns, and one for each error that it raises."""
    for returns in docstring.many_returns:
        # The parser takes the words before a colon for a type.
        text = ": ".join(filter(None, [returns.type_name, returns.description]))
        yield f"**{'Yields' if returns.is_generator else 'Returns'}:** {_one_line(text)}"
    for error in docstring.raises:
        yield f"**Raises** `{error.type_name}`: {_one_line(error.description)}"


def _line(name: str, member: Any) -> str:
    docstring = _docstring(member)
    prose = _one_line(" ".join([_prose(docstring), *_outcomes(docstring)]))
    title = f"{name}()" if callable(member) else name
    return f"- `{title}`: {prose}" if prose else f"- `{title}`"


def _definitions(module: str) -> Iterator[tuple[str, Any]]:
    """Yield a module's public functions and classes, less those that an earlier row lists."""
    earlier: list[object] = []
    for home, names in public_names().items():
        for name in names:
            thing = getattr(import_module(home), name)
            is_code = inspect.isclass(thing) or inspect.isfunction(inspect.unwrap(thing))
            if home == module and is_code and thing not in earlier:
                yield name, thing
            earlier.append(thing)
        if home == module:
            return


def _members(thing: Any) -> dict[str, Any]:
    """Return a class's methods and properties, with those from our own base classes."""
    kinds = (property, cached_property, classmethod, staticmethod)
    return {
        name: getattr(thing, name)
        for owner in getattr(thing, "__mro__", ())
        if owner.__module__.startswith("mmcksp_core")
        for name, member in vars(owner).items()
        if name[0] != "_" and (inspect.isfunction(member) or isinstance(member, kinds))
    }


def _parameters(thing: Any) -> dict[str, inspect.Parameter]:
    """Return the parameters, by the name that a docstring gives them."""
    if inspect.isclass(thing) and not (dataclasses.is_dataclass(thing) or issubclass(thing, tuple)):
        return {}
    stars = {inspect.Parameter.VAR_POSITIONAL.name: "*", inspect.Parameter.VAR_KEYWORD.name: "**"}
    found = inspect.signature(thing).parameters.values()
    return {stars.get(p.kind.name, "") + p.name: p for p in found if p.name != "self"}


def _call(name: str, thing: Any) -> str:
    words: list[str] = []
    for word, parameter in _parameters(thing).items():
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        words.append(word + _default(parameter))
    if inspect.isclass(thing):
        return f"{name}({', '.join(words)})" if words else ""
    definition: Any = ast.parse(textwrap.dedent(inspect.getsource(thing))).body[0]
    returns = ast.unparse(definition.returns).strip("'")
    return f"{name}({', '.join(words)}) -> {returns}"


def _default(parameter: inspect.Parameter) -> str:
    value = parameter.default
    if value is parameter.empty:
        return ""
    if dataclasses.is_dataclass(value):
        return f"={type(value).__name__}()"
    return "=..." if "<" in repr(value) or len(repr(value)) > _LONGEST_DEFAULT else f"={value!r}"


def _docstring(thing: Any) -> Docstring:
    text = thing.__doc__ or ""
    if inspect.isclass(thing) and text.startswith(f"{thing.__name__}("):
        text = ""  # a dataclass made it up
    return parse(inspect.cleandoc(text).partition(">>>")[0], DocstringStyle.GOOGLE)


def _prose(docstring: Docstring) -> str:
    return (docstring.description or "").strip()


def _one_line(text: str | None) -> str:
    return " ".join((text or "").split())


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
    sys.exit("\n".join(fault for module in public_names() for fault in faults(module)) or None)
