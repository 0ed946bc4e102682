"""Proofs of how close the plan is to the best: a quick one by itself, and a long one on request."""

from dataclasses import replace
from functools import partial
from typing import cast

import streamlit as st

from mmcksp_core import Progress, Result, prove
from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.plan.search_chart import chart_result
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.design.description.bounds import NOTHING_PROVEN
from mmcksp_core.design.interface import Design
from mmcksp_core.phrases import counted
from mmcksp_core.solver import proof_doubt, proof_obstacle
from mmcksp_core.solver.warm_up import load_kernel_groups

_SECONDS, _QUICK_SECONDS = 60, 3
_MOST_FOR_QUICK = 5000  # ties × names on a questionnaire
_CHART_HEIGHT = 300  # pixels
_EXPLAINED = (
    "Works out how many ties the best possible plan could cover, so that you can see how good "
    "yours is. It takes up to a minute, and does not change your plan."
)


def start_quick_proof(result: Result, asked: Settings) -> None:
    """Start a short proof of a new plan in the background, if the problem is small."""
    problem = result.problem
    is_cheap = result.network.tie_count * problem.k <= _MOST_FOR_QUICK and not proof_obstacle(
        problem
    )
    if is_cheap and _has_a_gap(result) and result.ending != "stopped":
        work, keep = partial(_prove_quickly, result, asked), partial(_keep, result)
        jobs.start(state.QUICK_PROOF, work, inputs=result, label="Proving", on_done=keep)


def _prove_quickly(result: Result, asked: Settings, job: jobs.Job) -> Result:
    load_kernel_groups(["proofs"])  # before the queue, so that compiling holds up no search
    proven = job.search_once(
        result.network,
        (state.QUICK_PROOF, repr(asked), result.steps, result.plan.rosters),
        lambda network: prove(result.on(network), seconds=_QUICK_SECONDS, stop=job.stop),
        goes_last=True,
    )
    return proven.on(result.network) if proven.proof else result


def is_quick_proof_running(result: Design) -> bool:
    return _is_running(state.QUICK_PROOF, result)


@st.fragment(run_every=jobs.POLL_SECONDS)
def poll_quick_proof() -> None:
    """Redraw the page when the quick proof ends."""
    if (job := jobs.get(state.QUICK_PROOF)) and job.wait(0):
        st.rerun()


def show_button(result: Result) -> None:
    """Offer a proof, unless the plan is proven best or no network is known."""
    if not _has_a_gap(result) or is_quick_proof_running(result):
        return
    obstacle = proof_obstacle(result.problem)
    st.button(
        "How close to the best?",
        key="prove",
        icon=":material/verified:",
        help=obstacle or f"{_EXPLAINED} {proof_doubt(result.problem) or ''}",
        disabled=bool(obstacle) or _is_running(state.PROOF, result),
        on_click=_start,
        args=(result,),
    )


def show_progress(result: Result) -> bool:
    """Show the proof that is under way, and say whether there is one."""
    job = jobs.get(state.PROOF)
    if job and job.inputs is not result:
        jobs.cancel(state.PROOF)
    is_running = _is_running(state.PROOF, result)
    if jobs.show(state.PROOF, inputs=result, draw=_live_chart) is result:
        st.info(NOTHING_PROVEN)
    return is_running


def _has_a_gap(result: Result) -> bool:
    """Tell whether a proof could show anything that is not known yet."""
    is_open = bool(result.budget_search) or result.coverage < 1
    return is_open and not (result.optimal or result.network.all_pairs)


def _is_running(name: str, result: Design) -> bool:
    job = jobs.get(name)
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
        return f"Any plan needs at least {counted(getattr(moment, search.varied), what)}"
    if moment.bound >= 1:
        return "Working out the most that any plan could cover"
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
    st.caption(f"Stop keeps what has been proven so far. {proof_doubt(result.problem) or ''}")
