"""The Budget page: coverage over a grid of budgets, and the worth of one step up."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from mmcksp_core import Problem, Result
from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.experiment import Experiment, ask_seconds
from mmcksp_core.dashboard.findings import show_finding, show_numbers, show_question
from mmcksp_core.dashboard.frame import link_to
from mmcksp_core.dashboard.text import warn
from mmcksp_core.design.description import describe
from mmcksp_core.design.description.rosters import unused_budget_sentence
from mmcksp_core.experiments.budget_grid import (
    BudgetGrid,
    Costs,
    choose_range,
    explore_budgets,
    get_budget,
    spread_evenly,
)
from mmcksp_core.experiments.next_step import try_next_steps
from mmcksp_core.experiments.runs import quick_seconds
from mmcksp_core.figures.budget_curves import budget_curves
from mmcksp_core.figures.budget_heat_map import budget_heat_map
from mmcksp_core.limits import MAX_QUESTIONNAIRES
from mmcksp_core.phrases import budget_phrase, counted, percent


def ask_grid(problem: Problem) -> Experiment[BudgetGrid]:
    network = problem.network
    ms = _ask_range("Questionnaires (m)", problem.m, 1, MAX_QUESTIONNAIRES)
    ks = _ask_range("Names on each (k)", problem.k, 2, network.people_count)
    seconds = ask_seconds("Seconds for each budget", quick_seconds(network), network)
    known = [result] if (result := state.result()) else []
    grid = Experiment(
        "budget_grid",
        "Trying budgets",
        # Not m and k: a grid is still true after one of its budgets is adopted.
        (network, problem.rules, problem.priorities),
        lambda on, stop: explore_budgets(
            replace(problem, network=on), ms, ks, seconds=seconds, known=known, stop=stop
        ),
        (
            problem.rules,
            problem.priorities,
            tuple(ms),
            tuple(ks),
            seconds,
            _identify(state.result()),
        ),
        network,
    )
    label = f"Try {counted(len(ms) * len(ks), 'budget')}"
    if st.button(
        label, key="try_budgets", type="primary", icon=":material/play_arrow:", width="stretch"
    ):
        grid.start()
    return grid


def ask_goal() -> tuple[float, Costs]:
    def number(label: str, value: float, **options: Any) -> float:
        typed: float = st.number_input(
            label, value=value, key=label, format="%g", persist_state="session", **options
        )
        return typed

    wanted = number("Wanted coverage (%)", 90.0, min_value=1.0, max_value=100.0, step=5.0)
    price = partial(number, min_value=0.0, step=1.0)
    return wanted / 100, Costs(
        per_questionnaire=price(
            "Cost per questionnaire", 10.0, help="Use any unit, such as money or minutes."
        ),
        per_seat=price(
            "Cost per name on a questionnaire",
            1.0,
            help="A budget costs m times the cost per questionnaire, plus m × k times this cost.",
        ),
    )


def show_grid(experiment: Experiment[BudgetGrid], wanted: float, costs: Costs) -> None:
    show_question("Which budget is enough?")
    grid = experiment.show(partial(_show_charts, wanted=wanted, costs=costs, key="live"))
    if grid is None:
        if not jobs.running(experiment.name):
            st.markdown(
                "Choose a range of budgets on the left and press **Try**. The program makes a plan "
                "for each budget, and you can then use any of these plans."
            )
        return
    suggested = grid.cheapest(wanted, costs) or max(grid.results, key=lambda each: each.covered)
    show_finding(grid.sentence(wanted, costs), *describe(suggested).burden_sentences())
    st.caption("The costs come from the two prices on the left. Replace them with your own.")
    warn(describe(suggested).warnings())
    _offer_budgets(grid, suggested)
    _show_charts(grid, wanted=wanted, costs=costs, key="grid")
    show_numbers(lambda: grid.to_frame(costs), "coverage-by-budget")


def show_step_up(problem: Problem, costs: Costs) -> None:
    show_question("One more questionnaire, or one more name on each?")
    known, seconds = state.result(), quick_seconds(problem.network)
    trial = Experiment(
        "next_step",
        "Trying both",
        (problem, known),
        lambda on, stop: try_next_steps(
            replace(problem, network=on), seconds=seconds, known=known, stop=stop
        ),
        (problem.m, problem.k, problem.rules, problem.priorities, _identify(known)),
        problem.network,
    )
    steps = trial.show_on_request("Try both")
    if steps is None:
        return
    base, *larger = steps.results
    no_gain = [step for step in larger if step.covered <= base.covered and base.coverage < 1]
    show_finding(steps.sentence(costs), *[*filter(None, map(unused_budget_sentence, no_gain))][:1])
    with st.container(horizontal=True):
        for number, step in enumerate(larger):
            if step.covered > base.covered:
                _adopt_button(step, f"adopt_step_{number}")
    show_numbers(lambda: steps.to_frame(costs), "next-step")


def _identify(start: Result | None) -> Hashable:
    """Return all that a search takes from the result that it starts from."""
    return start and (get_budget(start), start.plan.rosters)


def _ask_range(label: str, value: int, least: int, most: int) -> list[int]:
    if least == most:
        return [least]
    low, high = choose_range(value, least, most)
    top, key = min(3 * high, most), f"{label}_{value}_{most}"
    return spread_evenly(
        *st.slider(label, least, top, (low, high), key=key, persist_state="session")
    )


def _show_charts(grid: BudgetGrid, *, wanted: float, costs: Costs, key: str) -> None:
    left, right = st.columns(2)
    with left:
        show_chart(budget_heat_map(grid, wanted=wanted, costs=costs), f"{key}_heat_map")
    with right:
        show_chart(budget_curves(grid, wanted=wanted), f"{key}_curves")


def _offer_budgets(grid: BudgetGrid, suggested: Result) -> None:
    results = {_describe(result): result for result in grid.results}
    with st.container(horizontal=True, vertical_alignment="center"):
        picked = st.selectbox(
            "Budget to use",
            list(results),
            index=list(results).index(_describe(suggested)),
            label_visibility="collapsed",
            width=300,
        )
        _adopt_button(results[picked], "adopt_budget", label="Use this budget and its plan")


def _adopt_button(result: Result, key: str, *, label: str | None = None) -> None:
    if state.result() is result:
        st.markdown(":material/check_circle: This is now your plan.", width="content")
        link_to("Explore", "See it on the network")
    else:
        st.button(label or f"Use {_describe(result)}", key=key, on_click=_adopt, args=[result])


def _adopt(result: Result) -> None:
    state.adopt(result)
    st.toast(f"Your plan is now {_describe(result)}.", icon=":material/check_circle:")


def _describe(result: Result) -> str:
    return f"{budget_phrase(result.problem.m, result.problem.k)} ({percent(result.coverage)})"
