"""The offer to add random names, which cannot be added once the answers are in."""

from dataclasses import replace

import numpy as np
import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.frame import go_to
from mmcksp_core.design.interface import Design
from mmcksp_core.fieldwork.estimates.statements import NO_ESTIMATES
from mmcksp_core.personal.choose_names import usual_random_names
from mmcksp_core.phrases import counted


def offer(design: Design) -> None:
    if design.allows_estimates or design.lines:
        return
    count = max(usual_random_names(int(np.median(design.names_read))), 1)
    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        st.info(f"{NO_ESTIMATES} **You can add random names only before people answer.**")
        if st.button(
            f"Add {counted(count, 'random name')}",
            key="add_random_names",
            icon=":material/casino:",
            help="Each list gets this many extra names, drawn at random. They look like any other "
            "name. Google Forms and Microsoft Forms cannot show them.",
        ):
            _add(count)


def _add(count: int) -> None:
    """Add random names. Under a limit on names they replace others, so a new plan is needed."""
    design = state.result()
    if design is None:  # personal lists
        state.change(list_random=count)
        state.request_search()
        go_to("Plan")
    rules = replace(design.problem.rules, random_names=count)
    state.change(rules=rules)
    if rules.max_names:  # the rosters get shorter, so more of them may be needed
        state.change(goal="names", names=rules.max_names)
        go_to("Plan")
    state.adopt(replace(design, problem=replace(design.problem, rules=rules)))
    st.rerun()
