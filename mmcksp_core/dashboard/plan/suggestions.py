"""A better question than the one being asked, a click away."""

from dataclasses import replace
from typing import Any

import streamlit as st

from mmcksp_core import METHODS, Network, Result
from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.dashboard.text import escape
from mmcksp_core.design import summary
from mmcksp_core.figures.scene import is_map
from mmcksp_core.phrases import listed
from mmcksp_core.problem import longest_roster
from mmcksp_core.solver.bounds import upper_bound

_LONG = 60  # names


def before_a_plan(network: Network) -> None:
    """With no network the budget is spent on asking each person more, which surprises people."""
    now = state.settings()
    if not network.all_pairs or now.goal != "coverage" or now.rules.max_names:
        return
    groups = () if now.priorities else now.attributes_for_lists(network)
    together = f", with each {escape(listed(groups))} kept together" if groups else ""
    reason = (
        "Someone on several questionnaires reads the names on all of them. You can start instead "
        f"from the most names that anyone may read{together}."
    )
    _offer(reason, "Limit the names", goal="names")


def slower_search(result: Result) -> None:
    """For a class: the usual method starts so near the best that its chart has little climb."""
    problem, now = result.problem, state.settings()
    is_plain = not (problem.rules or problem.priorities or result.budget_search)
    if result.method == now.method == Settings.method and is_plain and not is_map(result.plan):
        reason = "The paper's algorithm starts from random rosters, so it has a longer climb."
        _offer(reason, "Watch it", method="paper", parameters={})


def show(result: Result) -> None:
    problem = result.problem
    network = problem.network
    seats = problem.m * longest_roster(problem.k, problem.rules)
    if result.method is None:
        return  # a new search would undo the user's edits
    unlisted = int((result.plan.load == 0).sum())
    can_list_all = seats >= network.people_count and METHODS[state.settings().method].keeps_rules
    is_long = result.plan.names_read.max() > max(_LONG, 2 * problem.k)
    if result.method != Settings.method and not result.optimal and not result.budget_search:
        reason = "The usual method often covers more than this one."
        _offer(reason, "Use the usual one", method=Settings.method, parameters={})
    elif is_long and not problem.rules.max_names and not _may_need_another_count(result):
        reason = "Some people read far more names than one roster holds."
        _offer(reason, "Limit the names", goal="names")
    elif summary.is_hedging_worth_trying(result):
        _offer(
            "Networks change. Hedging also aims at likely new ties, and may cost some known ones.",
            "Hedge",
            priorities=replace(problem.priorities, hedge=True),
        )
    elif _may_need_another_count(result):
        question = f"How many questionnaires of {problem.k:,} does it take to cover every pair?"
        _offer(question, "Find out", goal="m", wanted=1.0)
    elif unlisted and can_list_all:
        _offer(
            "The budget has room for everyone, at the cost of some ties.",
            "List everyone",
            rules=replace(problem.rules, list_everyone=True),
        )
    elif result.budget_search and result.coverage == 1 and _has_unasked_pairs(result):
        _offer(
            "One more questionnaire leaves room to hedge: to cover pairs likely to become ties.",
            "Add one and hedge",
            goal="coverage",
            m=problem.m + 1,
            priorities=replace(problem.priorities, hedge=True),
        )


def _has_unasked_pairs(result: Result) -> bool:
    plan = result.plan
    return bool((plan.names_read < plan.network.people_count - 1).any())


def _may_need_another_count(result: Result) -> bool:
    """With no network, most people want every pair covered, by no more than it takes."""
    problem = result.problem
    network, m = problem.network, problem.m
    if not network.all_pairs or result.budget_search or problem.priorities or problem.rules:
        return False
    fewer_may_do = (
        m > 1 and upper_bound(network, m - 1, problem.k, problem.rules) == network.tie_count
    )
    return result.coverage < 1 or fewer_may_do


def _offer(reason: str, action: str, **changes: Any) -> None:
    def accept() -> None:
        state.change(**changes)
        state.request_search()

    key = f"suggestion_{action}"
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", key=key):
        st.markdown(f":primary[:material/lightbulb:] {reason}", width="stretch")
        st.button(action, on_click=accept)
