"""The tabs under a plan's headline."""

from typing import Any

import pandas as pd
import streamlit as st

from mmcksp_core import Plan, Result
from mmcksp_core.analysis import tables
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.plan import suggestions
from mmcksp_core.dashboard.plan.search_chart import chart_result, explain_lines
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.text import escape
from mmcksp_core.design.description.rosters import load_sentence, repeat_sentence
from mmcksp_core.figures.load_chart import load_figure
from mmcksp_core.phrases import counted

_MOST_COLUMNS = 100
_MOST_BUTTONS = 14


def show_rosters(result: Result) -> None:
    """Show the people on each questionnaire."""
    plan = result.plan
    number = _pick_questionnaire(plan)
    who = "Each respondent" if result.scope.respondents else "Each person"
    st.caption(
        f"A roster is the list of people on one questionnaire. {who} answers about the others."
    )
    if number:
        seats = plan.to_frame()
        show_table(seats[seats["questionnaire"] == number], f"questionnaire-{number}")
    elif plan.m <= _MOST_COLUMNS:
        show_table(_side_by_side(plan), "rosters-side-by-side")
    else:
        show_table(plan.to_frame(), "seats")
    if plan.network.all_pairs:
        return  # every roster's density is then 100%
    st.markdown("**Each questionnaire**")
    st.caption("Density is the share of the pairs on a questionnaire who have a known tie.")
    density = st.column_config.NumberColumn("Density", format="percent")
    show_table(
        tables.questionnaire_table(plan), "questionnaires", column_config={"density": density}
    )


def _pick_questionnaire(plan: Plan) -> int | None:
    """Let the user pick a questionnaire. Return its number, or None for all of them."""
    label, numbers, key = "Questionnaire", range(plan.m + 1), f"listed_{plan.m}"

    def name(number: int) -> str:
        return str(number or "All")

    menu: dict[str, Any] = {"format_func": name, "key": key, "label_visibility": "collapsed"}
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(label, width="content")
        if plan.m > _MOST_BUTTONS:
            picked = st.selectbox(label, numbers, width=160, **menu)
        else:
            picked = st.segmented_control(label, numbers, default=0, required=True, **menu)
    return picked or None


def _side_by_side(plan: Plan) -> pd.DataFrame:
    labels = plan.network.labels
    columns = {
        f"Questionnaire {number}": pd.Series([labels[person] for person in roster], dtype=object)
        for number, roster in enumerate(plan.rosters, 1)
    }
    return pd.DataFrame(columns).fillna("")


def show_missed_ties(result: Result) -> None:
    """List the ties that the plan misses."""
    network = result.plan.network
    noun, count = network.tie_noun, network.tie_count - result.covered
    if not count:
        st.success(f"No {noun} is missed.", icon=":material/check_circle:")
        return
    st.markdown(
        f"The plan misses **{counted(count, noun)}**, because the two people are never on the same "
        "questionnaire."
    )
    with st.spinner("Listing them…"):
        show_table(tables.missed_ties(result.plan), "missed-ties")


def show_load(result: Result) -> None:
    """Show how many questionnaires each person is on."""
    plan = result.plan
    st.markdown(
        "The number of questionnaires that a person is on is their **load**. "
        + escape(load_sentence(plan))
    )
    show_chart(load_figure(plan), "load")
    unlisted = tables.unlisted_people(plan)
    if not unlisted.empty:
        st.markdown(f"**{counted(len(unlisted), 'person')} on no questionnaire**")
        st.caption(
            "To include them, tick “List everyone at least once” under “Groups, refusals and "
            "limits”. You may also need a larger budget."
        )
        show_table(unlisted, "people-on-no-questionnaire")
    st.markdown("**Each person**")
    show_table(tables.people_table(plan), "people")


def show_search(result: Result) -> None:
    """Show the search's chart, and how to repeat it."""
    suggestions.offer_paper_method(result)
    if result.history:
        show_chart(chart_result(result), "search_history")
        st.caption(
            explain_lines(result.budget_search.varied if result.budget_search else "coverage")
        )
    where = " You can set these under “Priorities, method and time”." if result.method else ""
    st.caption(escape(repeat_sentence(result)) + where)
