"""How close the plan is to the best: starting a proof, and watching its bound come down."""

from dataclasses import replace
from functools import partial
from typing import cast

import streamlit as st

from mmcksp_core import Progress, Result, prove
from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.plan.search_chart import chart_result
from mmcksp_core.design.description.bounds import NOTHING_PROVEN
from mmcksp_core.phrases import counted
from mmcksp_core.solver import proof_doubt, proof_obstacle

_SECONDS = 60
_CHART_HEIGHT = 300  # pixels
_EXPLAINED = (
    "Works out a tighter limit on what any plan could reach, for up to a minute. "
    "The plan stays as it is."
)


def show_button(result: Result) -> None:
    """Offer a proof, unless the plan is proven best or no network is known."""
    if result.optimal or not _has_a_gap(result) or result.problem.network.all_pairs:
        return
    obstacle = proof_obstacle(result.problem)
    st.button(
        "How close to the best?",
        key="prove",
        icon=":material/verified:",
        help=obstacle or f"{_EXPLAINED} {proof_doubt(result.problem) or ''}",
        disabled=bool(obstacle) or _is_running(result),
        on_click=_start,
        args=(result,),
    )


def show_progress(result: Result) -> bool:
    """Show the proof that is under way, and say whether there is one."""
    job = jobs.get(state.PROOF)
    if job and job.inputs is not result:
        jobs.cancel(state.PROOF)
    is_running = _is_running(result)
    if jobs.show(state.PROOF, inputs=result, draw=_live_chart) is result:
        st.info(NOTHING_PROVEN)
    return is_running


def _has_a_gap(result: Result) -> bool:
    return bool(result.budget_search) or result.coverage < 1


def _is_running(result: Result) -> bool:
    job = jobs.get(state.PROOF)
    return job is not None and job.running and job.inputs is result


def _start(result: Result) -> None:
    work, keep = partial(_prove, result), partial(_keep, result)
    job = jobs.start(state.PROOF, work, inputs=result, label="Proving", on_done=keep)
    job.may_end_early = True


def _keep(before: Result, proven: Result) -> None:
    work = state.workspace()
    if work.last_design is before:
        work.last_design = proven


def _prove(result: Result, job: jobs.Job) -> Result:
    began = result.history[-1].seconds if result.history else 0.0

    def on_progress(moment: Progress) -> None:
        job.status = _describe_progress(result, moment)
        if not moment.preparing:
            # The chart blanks whenever it changes, so it changes only for news.
            if not job.reports or _get_bounds(moment) != _get_bounds(job.reports[-1]):
                job.report(moment)
            job.seconds = moment.seconds - began
            job.share = job.seconds / _SECONDS

    with job.take_turns():
        return prove(result, seconds=_SECONDS, on_progress=on_progress, stop=job.stop)


def _get_bounds(moment: Progress) -> tuple[float, int, int]:
    return moment.bound, moment.m, moment.k


def _describe_progress(result: Result, moment: Progress) -> str:
    network = result.problem.network
    if moment.preparing:
        return "Preparing the proof"
    if search := result.budget_search:
        what = "questionnaire" if search.varied == "m" else "name"
        return f"It takes at least {counted(getattr(moment, search.varied), what)}"
    if moment.bound >= 1:
        return "Looking for a limit that no plan can pass"
    most = round(moment.bound * network.tie_count)
    return f"No plan covers more than {counted(most, network.tie_noun)}"


def _live_chart(job: jobs.Job) -> None:
    result, moments = cast(Result, job.inputs), list(job.reports)
    if search := result.budget_search:
        least = getattr(moments[-1], search.varied) if moments else search.lower_bound
        shown = replace(result, budget_search=replace(search, lower_bound=least))
    else:
        shown = replace(result, history=(*result.history, *moments))
    if shown.history:
        show_chart(chart_result(shown, height=_CHART_HEIGHT), "live_proof")
    st.caption(f"Stop keeps the best bound so far. {proof_doubt(result.problem) or ''}")
