"""Pasted names, in which a comma may belong to the name or start a second column."""

import re
from dataclasses import replace
from itertools import count

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.analysis.groups import grouping_attributes
from mmcksp_core.dashboard.ambiguity import explain
from mmcksp_core.dashboard.network.proposal import propose
from mmcksp_core.dashboard.source import Source
from mmcksp_core.dashboard.text import input_errors
from mmcksp_core.read import AmbiguousInput, read_names

_IN_DOUBT = "names_in_doubt"
_LAST_COMMA = re.compile(r"[,;] *(?=[^,;\n]*$)", re.MULTILINE)
_UNHEADED = re.compile(r"column \d+")


def propose_names(text: str) -> None:
    st.session_state[_IN_DOUBT] = None
    network = _read(text)
    with_commas = [name for name in network.names if _LAST_COMMA.search(name)]
    if "\t" in text or network.attributes or 2 * len(with_commas) < network.people_count:
        propose(Source(network))
    else:
        st.session_state[_IN_DOUBT] = text, with_commas[0]


def ask_if_in_doubt() -> None:
    if not (doubt := st.session_state.get(_IN_DOUBT)):
        return
    text, line = doubt

    def answer(_: str, is_group: bool) -> None:
        st.session_state[_IN_DOUBT] = None
        with input_errors():
            propose(Source(_read(_LAST_COMMA.sub("\t", text) if is_group else text)))

    question = f"In “{line}”, what is “{_LAST_COMMA.split(line)[-1]}”?"
    choices = {True: "A team, class or other group", False: "Part of the name"}
    explain(AmbiguousInput(question, "is_group", choices), answer)


def _read(text: str) -> Network:
    """Read the names, and call an unheaded column of groups “group”.

    Groups are named in later sentences, where “their own column 2” would puzzle.
    """
    network = read_names(text)
    unheaded = filter(_UNHEADED.fullmatch, grouping_attributes(network))
    free = (f"group {number}" if number > 1 else "group" for number in count(1))
    names = dict(zip(unheaded, (n for n in free if n not in network.attributes), strict=False))
    return replace(network, attributes={names.get(c, c): v for c, v in network.attributes.items()})
