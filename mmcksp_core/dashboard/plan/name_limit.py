"""The designs that keep a limit on the names that people read, side by side."""

from dataclasses import replace
from functools import partial

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.dashboard import controls, jobs, state
from mmcksp_core.dashboard.frame import show_next_step
from mmcksp_core.dashboard.plan import personal_lists
from mmcksp_core.dashboard.plan.cards import fill_card, lay_out_cards
from mmcksp_core.dashboard.plan.setting_links import setting
from mmcksp_core.dashboard.sample_cache import find_sample
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.dashboard.study import merges
from mmcksp_core.dashboard.text import warn
from mmcksp_core.design.description import describe
from mmcksp_core.design.interface import Design
from mmcksp_core.design.measures import (
    count_forms,
    highest_load,
    own_group_shown,
    typical_and_longest,
)
from mmcksp_core.experiments.name_budgets import try_name_budgets
from mmcksp_core.phrases import counted, percent

_JOB = "name_limit"
_GOOD_FOR = (  # by the most rosters that a person is on
    "Choose this to estimate figures for the whole network. Each person gets a different list, so "
    "Ana may be asked about Ben although Ben is not asked about Ana.",
    "Choose this to give each person one questionnaire. Ties between people on different "
    "questionnaires cannot be found.",
    "Choose this to let the questionnaires overlap, so that some ties between them are found.",
    "Choose this for overlapping questionnaires that are shorter. Each person gets more of them.",
)


def show_form(network: Network) -> None:
    """Ask for the limit on names."""
    controls.number_input(
        "The most names that anyone reads",
        setting("names"),
        step=1,
        help="This counts all of a person's questionnaires together. People stop reading "
        "carefully after a few dozen names.",
    )
    personal_lists.show_attribute_menu(network)


def show(network: Network) -> None:
    """Show a card for each way to keep the limit."""
    now = state.settings()
    inputs = network, network.refusals, now.question
    designs = jobs.compute(
        _JOB,
        partial(_make_designs_once, network, now),
        inputs=inputs,
        label="Trying several designs",
    )
    if not designs:
        return
    st.subheader(
        f"Designs in which nobody reads more than {counted(now.names, 'name')}", anchor=False
    )
    shorter = "Random names count towards the limit, so these rosters are shorter."
    st.markdown(
        "A **roster** is the list of people on a shared questionnaire. Each of them answers about "
        "the others. A **personal list** is made for one respondent. "
        + (shorter if now.rules.random_names else "")
    )
    groups = _list_group_attributes(network, now)
    finest = max(groups, key=lambda column: len(set(network.attribute(column))), default=None)
    for number, (card, design) in enumerate(zip(lay_out_cards(len(designs)), designs, strict=True)):
        with card:
            _show_card(design, finest)
            st.button(
                "Use this",
                f"use_way_{number}",
                on_click=state.adopt,
                args=[design],
                width="stretch",
            )
    st.caption(
        "Estimates say how many ties the whole network has, and how many the survey missed. They "
        "need some names drawn at random. To add such names to rosters, open “Random names, for "
        "estimates”."
    )
    show_next_step("Press **Use this** under the design that suits your study.")


def _make_designs_once(network: Network, asked: Settings, job: jobs.Job) -> list[Design]:
    designs = job.search_once(network, (_JOB, repr(asked)), partial(_make_designs, asked, job))
    return [each.on(network) for each in designs] if find_sample(network) else designs


def _make_designs(asked: Settings, job: jobs.Job, network: Network) -> list[Design]:
    drawn = asked.rules.random_names or asked.list_random  # a number asked for holds for all
    lists = replace(asked, list_random=drawn).lists_for(network)
    rules = replace(asked.rules, max_names=asked.names)
    priorities = asked.priorities
    if not (priorities.similar or priorities.across):
        priorities = replace(priorities, similar=_list_group_attributes(network, asked))
    return [*try_name_budgets(network, rules, priorities, stop=job.stop), lists]


def _list_group_attributes(network: Network, asked: Settings) -> tuple[str, ...]:
    """Return the attributes that rosters go by when there is no network."""
    columns = asked.attributes_for_lists(network) if network.all_pairs else ()
    return tuple(column for column in columns if column != asked.rules.separate)


def cancel_searches() -> None:
    """Cancel the cards' searches, so that they do not slow the one that the user turned to."""
    if jobs.running(_JOB):
        jobs.cancel(_JOB)


def _show_card(design: Design, groups: str | None) -> None:
    described = describe(design)
    shares = [described.seen_phrase()]
    if groups:
        shares.insert(0, f"{percent(own_group_shown(design, groups))} of their own “{groups}”")
    typical, longest = typical_and_longest(design.names_read)
    usually = f"{typical:,} typically, " if typical < longest else ""
    estimates = "yes" if design.allows_estimates else "no"
    if drawn := design.random_names:
        estimates += f", from {counted(drawn, 'random name')}"
    facts = {
        "People see": ", and ".join(shares),
        "Names read": f"{usually}{longest:,} at most",
        "Forms to print": f"{count_forms(design, merge=merges()):,}",
        "Estimates": estimates,
    }
    purpose = _GOOD_FOR[min(highest_load(design), len(_GOOD_FOR) - 1)]
    with fill_card(described.kind_phrase(), purpose, facts):
        warn(described.warnings())
