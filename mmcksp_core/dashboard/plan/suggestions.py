"""Suggestions for a better plan, each with a button that applies it."""

from dataclasses import replace
from typing import Any

import streamlit as st

from mmcksp_core import Result
from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.design.advice import Step, suggest_next_steps
from mmcksp_core.figures.scene import is_map


def offer_paper_method(result: Result) -> None:
    """Offer the paper's algorithm, whose chart has a longer climb for a class to watch."""
    problem, now = result.problem, state.settings()
    is_plain = not (now.stated_rules or problem.priorities or result.budget_search)
    if result.method == now.method == Settings.method and is_plain and not is_map(result.plan):
        reason = (
            "The paper that first posed this problem has a slower algorithm. It starts from random "
            "plans, so students can watch it improve. Its plan will replace this one."
        )
        _offer(reason, "Watch it", method="paper", parameters={})


def show(result: Result) -> None:
    """Offer the most useful next step as a button."""
    problem = result.problem
    hedging = replace(problem.priorities, hedge=True)
    actions: dict[Step, tuple[str, dict[str, Any]]] = {
        "usual_method": ("Use the standard method", {"method": Settings.method, "parameters": {}}),
        "limit_names": ("Limit the names", {"goal": "names"}),
        "hedge": ("Cover likely new ties", {"priorities": hedging}),
        "cover_every_pair": ("Find out", {"goal": "m", "wanted": 1.0}),
        "list_everyone": ("List everyone", {"rules": replace(problem.rules, list_everyone=True)}),
        "add_and_hedge": (
            "Add a questionnaire",
            {"goal": "coverage", "m": problem.m + 1, "priorities": hedging},
        ),
    }
    if first := next(suggest_next_steps(result), None):
        label, changes = actions[first.step]
        _offer(first.reason, label, **changes)


def _offer(reason: str, action: str, **changes: Any) -> None:
    """Show a reason, and a button that changes the settings and searches again."""

    def accept() -> None:
        state.change(**changes)
        state.request_search()

    key = f"suggestion_{action}"
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", key=key):
        st.markdown(f":primary[:material/lightbulb:] {reason}", width="stretch")
        st.button(action, on_click=accept)
