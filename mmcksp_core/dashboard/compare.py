"""The Compare page: every method on the user's own network."""

from functools import partial

import streamlit as st

from mmcksp_core import METHODS, Problem, Rules
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.experiment import Experiment, ask_seconds
from mmcksp_core.dashboard.findings import show_finding, show_numbers, show_question
from mmcksp_core.dashboard.text import escape
from mmcksp_core.design.scope import population_of
from mmcksp_core.experiments.comparison import (
    Comparison,
    compare_methods,
    fair_seconds,
    narrow_to_one_group,
)
from mmcksp_core.figures.method_bars import method_bars
from mmcksp_core.figures.method_curves import method_curves
from mmcksp_core.phrases import counted


def show(problem: Problem) -> None:
    """Show the form, the comparison once it has run, and a line on each method."""
    column, subject = problem.rules.separate, "your network, with"
    if column and population_of(problem.network).sizes.max() <= problem.k:
        show_finding(
            f"Every “{column}” fits on one questionnaire, so there is nothing to search for. To "
            "compare the methods, put fewer names on each questionnaire on the Plan page."
        )
    else:
        if column:
            problem, group = narrow_to_one_group(problem)
            st.caption("Most methods cannot keep groups apart, so this page uses only one group.")
            subject = f"“{group}”, the group with the most to cover. Its share of the budget is"
        budget = f"{counted(problem.m, 'questionnaire')} of {problem.k:,} names"
        st.markdown(
            f"Every method is tried on {escape(subject)} **{budget}**. “The solver” is the method "
            "that the Plan page normally uses."
        )
        _show_results(_show_form(problem))
    _list_methods()


def _show_form(problem: Problem) -> Experiment[Comparison]:
    network, m, k = problem.network, problem.m, problem.k
    with st.container(border=True, horizontal=True, vertical_alignment="bottom"):
        runs = st.number_input(
            "Runs of each method", 1, 30, 3, key="compared_runs", persist_state="session"
        )
        seconds = ask_seconds("Time limit for a run (seconds)", fair_seconds(network), network)
        work = partial(compare_methods, m=m, k=k, runs=runs, seconds=seconds)
        comparison = Experiment(
            "comparison",
            "Running the methods",
            (network, m, k),
            work,
            (m, k, runs, seconds),
            network,
        )
        label = f"Compare {len(METHODS)} methods"
        if st.button(label, key="compare", type="primary", icon=":material/play_arrow:"):
            comparison.start()
    if problem.rules != Rules(respondents=problem.rules.respondents) or problem.priorities:
        st.caption(
            "This page ignores your priorities, your limits on what people read and the rule to "
            "list everyone, because most methods cannot follow them."
        )
    return comparison


def _show_results(experiment: Experiment[Comparison]) -> None:
    comparison = experiment.show(lambda so_far: show_chart(method_bars(so_far), "live_methods"))
    if comparison:
        show_finding(comparison.sentence())
        show_chart(method_bars(comparison), "method_bars")
        st.caption(
            "Density is the share of the pairs on a questionnaire who have a tie. "
            + escape(comparison.limit_sentence())
        )
        show_numbers(comparison.to_frame, "methods")
        show_question("How quickly does each method find its best plan?")
        show_finding(comparison.speed_sentence())
        show_chart(method_curves(comparison), "method_curves")
        st.caption(
            "Each line is a method's best run. A method that makes only one plan has a single mark."
        )
        show_numbers(comparison.curves, "convergence")


def _list_methods() -> None:
    show_question("The methods")
    st.caption("“The paper” is He, Wang, Du and Feldman (2023), which first posed this problem.")
    columns = st.columns(3)
    for number, method in enumerate(METHODS.values()):
        with columns[number * 3 // len(METHODS)].container(gap=None):
            st.markdown(f"**{escape(method.title)}**")
            st.caption(escape(method.description))
