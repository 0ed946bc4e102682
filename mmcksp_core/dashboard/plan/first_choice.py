"""The cards with which the Plan page opens when only names are known."""

from dataclasses import replace
from typing import Any

import streamlit as st

from mmcksp_core import InputError, Network, Priorities
from mmcksp_core.analysis.attribute_kinds import list_units
from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.plan.cards import fill_card, lay_out_cards
from mmcksp_core.dashboard.plan.scope_controls import ask_who_answers
from mmcksp_core.design.advice import LONG_LIST
from mmcksp_core.design.scope import Scope, apply_scope, population_of
from mmcksp_core.limits import MAX_PEOPLE_ALL_PAIRS
from mmcksp_core.personal import usable_attributes
from mmcksp_core.phrases import counted, percent, range_phrase
from mmcksp_core.solver import suggest_budget

EACH_GROUP, ONE_LIST = "Each group by itself", "One list for everyone"
_READ, _SEEN = "Each person reads", "The survey can find"
_COLUMN = "first_choice_column"


def show(network: Network) -> None:
    """Show a card for each way to survey people whose ties are unknown."""
    st.markdown(
        f"You have {counted(network.people_count, 'name')} and no earlier network. Choose one of "
        "these four designs. To come back here later, pick **Help me choose**."
    )
    if usable_attributes(network):
        asking, why = st.columns([1, 2], vertical_alignment="bottom")
        with asking:
            ask_who_answers(network)
        why.caption(
            "If some people, such as teachers, are on the lists but do not answer, first choose "
            "here who does answer."
        )
    for card, fill in zip(lay_out_cards(len(_CARDS)), _CARDS, strict=True):
        with card:
            fill(network)


def _offer_groups(network: Network) -> None:
    column, people = _get_column(network), network.people_count
    title, changes = EACH_GROUP, None
    purpose = (
        "Choose this to study classes, teams or sites one at a time. No list mixes two groups."
    )
    if column:
        try:
            view = apply_scope(network, Scope(column, "together"))
        except InputError as error:
            facts = {"Not possible": str(error)}
        else:
            sizes = population_of(view).sizes[population_of(view).is_surveyed]
            names = range_phrase(int(sizes.min()) - 1, int(sizes.max()) - 1, "name")
            long = (
                " That is more than most people read with care." if sizes.max() > LONG_LIST else ""
            )
            facts = {
                _READ: f"{names}: everyone else in their “{column}”.{long}",
                _SEEN: "Every tie within a group, and none between groups. You have "
                f"{counted(len(sizes), 'group')}.",
            }
            changes = {"m": len(sizes), "k": int(sizes.max())}
    elif people <= LONG_LIST:
        title, purpose = ONE_LIST, "Choose this for a single class or team."
        facts = {_READ: f"{counted(people - 1, 'name')}: everyone else.", _SEEN: "Every tie."}
        changes = {"m": 1, "k": people}
    else:
        facts = {
            "It needs": "A column with each person's class or team. Add one on the Network page."
        }
    fill_card(title, purpose, facts)
    if columns := usable_attributes(network):
        index = columns.index(column) if column else None
        st.selectbox("The groups are in the column", columns, index, key=_COLUMN)
    _show_button("Use this", "groups", changes and {"goal": "coverage", **changes}, column)


def _offer_every_pair(network: Network) -> None:
    people, (_, k) = network.people_count, suggest_budget(network)
    facts = {
        _READ: f"All {counted(people - 1, 'other name')}, spread over at least "
        f"{counted(-(-(people - 1) // (k - 1)), 'questionnaire')} of {k:,} names.",
        _SEEN: "Every tie, within and between groups.",
    }
    is_possible = people <= MAX_PEOPLE_ALL_PAIRS
    if not is_possible:
        facts = {"Not possible": f"This design is for at most {MAX_PEOPLE_ALL_PAIRS:,} people."}
    purpose = "Choose this if no tie may be missed, and people have time for many names."
    fill_card("Every pair", purpose, facts)
    changes = {"goal": "m", "k": k, "wanted": 1.0}
    _show_button("Plan for every pair", "pairs", changes if is_possible else None)


def _offer_name_limit(network: Network) -> None:
    settings, people = state.settings(), network.people_count
    names, units = min(settings.names, people - 1), settings.attributes_for_lists(network)
    first = f", starting with their own “{units[0]}”" if units else ""
    seen = (
        f"Each person's ties to the {percent(names / (people - 1))} of people whom they are shown. "
        "If you add some random names, you can estimate the other ties."
    )
    facts = {
        _READ: f"At most {counted(names, 'name')}{first}. You can change the limit.",
        _SEEN: "Every tie." if names == people - 1 else seen,
    }
    changes: dict[str, Any] | None = {"goal": "names"}
    column = None
    if people > MAX_PEOPLE_ALL_PAIRS:  # too many to plan as one group
        facts[_SEEN] = "Ties within groups only, since there are so many people."
        column = _get_column(network)
        changes = changes if column else None
    purpose = "Choose this for short questionnaires that can still find ties between groups."
    fill_card("A limit on the names read", purpose, facts)
    _show_button("Plan short lists", "limit", changes, column)


def _offer_recall(network: Network) -> None:
    settings = state.settings()
    names = counted(min(settings.names, network.people_count - 1), "name")
    facts = {
        _READ: f"No list at first: they write {counted(settings.lines, 'name')} from memory. "
        f"Some days later, {names} chosen from everybody's answers.",
        _SEEN: "Most ties, within and between groups, and you can estimate the rest. This was "
        "tested in simulations, but not yet in a real survey.",
    }
    fill_card("Ask first", "Choose this if you can ask everyone twice.", facts)
    _show_button("Start round one", "recall", {"goal": "recall"})


_CARDS = (_offer_groups, _offer_recall, _offer_every_pair, _offer_name_limit)


def _get_column(network: Network) -> str | None:
    """Return the attribute that holds the groups: the one picked, or else the smallest unit."""
    picked = st.session_state.get(_COLUMN, state.settings().rules.separate)
    return picked if picked in usable_attributes(network) else next(iter(list_units(network)), None)


def _show_button(
    label: str, card: str, changes: dict[str, Any] | None, separate: str | None = None
) -> None:
    """Show a card's button, which drops the settings that would make the card untrue."""

    def choose() -> None:
        rules = replace(state.settings().rules, max_names=None, separate=separate, ungrouped=None)
        state.change(rules=rules, priorities=Priorities(), **changes or {})
        if card in ("groups", "recall"):  # they leave nothing more to decide
            state.request_search()

    st.button(label, f"choose_{card}", on_click=choose, width="stretch", disabled=not changes)
