"""What the user wants of a plan, and the numbers that go with it."""

from dataclasses import replace

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.dashboard import controls, state
from mmcksp_core.dashboard.plan import name_limit, personal_lists
from mmcksp_core.dashboard.plan.first_choice import EACH_GROUP, ONE_LIST
from mmcksp_core.dashboard.plan.setting_links import setting
from mmcksp_core.dashboard.settings import Goal
from mmcksp_core.design.measures import lists_whole_groups
from mmcksp_core.phrases import counted

_GOALS = {
    "choose": "Help me choose",
    "coverage": "The most ties for my budget",
    "m": "The fewest questionnaires",
    "k": "The shortest questionnaires",
    "names": "A limit on the names read",
    "lists": "Personal lists",
    "recall": "Ask first, then list",
}


def show_form(network: Network) -> None:
    """Ask what the user wants, and for the numbers that it needs."""
    # The numbers have no bounds here: the library's refusal explains more than a red outline.
    now = state.settings()
    goal = now.goal
    goals = {key: label for key, label in _GOALS.items() if key != "choose" or network.all_pairs}
    if network.first_round:  # round one is over
        del goals["recall"]
    if goal == "coverage" and (plan := state.result()) and lists_whole_groups(plan):
        goals[goal] = EACH_GROUP if plan.scope.separate else ONE_LIST
    controls.radio("I want", goals, controls.Binding("goal", goal, _set_goal))
    if goal == "recall":
        controls.number_input("Names to write from memory", setting("lines"), step=1)
        return
    if goal in ("names", "lists"):
        (name_limit if goal == "names" else personal_lists).show_form(network)
        return
    if goal != "m":
        controls.number_input(
            "Questionnaires (m)",
            setting("m"),
            step=1,
            help="How many different questionnaires you can hand out. Each has its own list of "
            "names, and a person may be on several.",
        )
    if goal != "k":
        controls.number_input(
            "Names on each (k)",
            setting("k"),
            step=1,
            help="How many people are on each questionnaire. Each of them answers about the "
            "others. People stop reading carefully after a few dozen names.",
        )
    if goal != "coverage":
        share = round(100.0 * now.wanted, 6)
        controls.number_input(
            "Share of ties to cover (%)",
            controls.Binding("wanted", share, lambda new: state.change(wanted=new / 100)),
            min_value=0.0,
            max_value=100.0,
            step=5.0,
            format="%g",
            help="A tie is covered when both its people share a questionnaire. The last few "
            "ties cost the most, so 95% often takes a much smaller budget than 100%.",
        )
    elif min(now.m, now.k) > 0:
        people = counted(network.people_count, "person")
        st.caption(f"That is {counted(now.m * now.k, 'place')} for {people}.")


def _set_goal(goal: Goal) -> None:
    """Change the goal. A search for the smallest budget has no room for likely new ties."""
    name_limit.cancel_searches()
    priorities = state.settings().priorities
    hedge = priorities.hedge and goal not in ("m", "k")
    state.change(goal=goal, priorities=replace(priorities, hedge=hedge))
