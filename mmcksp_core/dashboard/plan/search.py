"""Starting the search, and watching it."""

from dataclasses import replace
from functools import partial
from typing import Any, cast

import streamlit as st

from mmcksp_core import Network, Progress, Result, smallest_budget, solve
from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.plan import proof
from mmcksp_core.dashboard.plan.live_search import LiveSearch
from mmcksp_core.dashboard.plan.search_chart import explain_lines
from mmcksp_core.dashboard.sample_cache import find_sample
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.dashboard.text import input_errors
from mmcksp_core.design.interface import Design
from mmcksp_core.design.scope import apply_scope
from mmcksp_core.phrases import counted, percent
from mmcksp_core.rules import scope_from

_LABELS = {"coverage": "Find the best plan", "lists": "Make the lists", "recall": "Make the forms"}


def show_button(network: Network, *, is_blocked: bool) -> None:
    """Show the search button, and start a search that has been asked for.

    It `is_blocked` while the rules raise a question or an error, which the page shows beside it.
    """
    now = state.settings()
    requested = st.session_state.pop(state.SEARCH_REQUESTED, False)
    if now.goal == "names" or is_blocked:
        return  # the ways to keep a limit on names come by themselves
    with input_errors():
        if now.goal == "coverage":
            state.problem()  # an impossible budget is explained before any search is asked for
        if requested and not jobs.running(state.SEARCH):
            _start(network, now)
    if now.goal == "recall" and state.design():
        return  # making the forms again would change nothing
    st.button(
        get_button_label(),
        key="run",
        type="secondary" if state.design() else "primary",  # printing is then the next step
        icon=":material/play_arrow:",
        width="stretch",
        disabled=jobs.running(state.SEARCH),
        on_click=state.request_search,
    )


def get_button_label() -> str:
    return _LABELS.get(state.settings().goal, "Find the smallest budget")


def _start(network: Network, asked: Settings) -> None:
    jobs.cancel(state.PROOF, state.QUICK_PROOF)
    work, keep = partial(_search_once, network, asked), partial(_keep, asked)
    job = jobs.start(state.SEARCH, work, inputs=asked, label="Searching", on_done=keep)
    job.may_end_early = True  # on a plan that is proven best, or that stops improving
    job.wait(jobs.POLL_SECONDS / 2)  # a quick search then shows no flash of progress


def _keep(asked: Settings, found: Design | None) -> None:
    if found is None:
        st.toast("The search was stopped before it had a plan.")
        return
    state.record(found, asked)
    if isinstance(found, Result):
        proof.start_quick_proof(found, asked)


def show_progress() -> None:
    """Show the search that is running, if any."""
    jobs.show(state.SEARCH, inputs=state.settings(), draw=_live_chart)


def _search_once(network: Network, asked: Settings, job: jobs.Job) -> Design | None:
    found = job.search_once(network, (state.SEARCH, repr(asked)), partial(_search, asked, job))
    return found.on(network) if found and find_sample(network) else found


def _search(asked: Settings, job: jobs.Job, network: Network) -> Design | None:
    """Make the design asked for. Return None if the search is stopped before it has a plan."""
    if asked.goal in ("lists", "recall"):
        job.status = "Making the lists" if asked.goal == "lists" else "Making the forms"
        return asked.lists_for(network)

    view = apply_scope(network, scope_from(asked.rules))

    def on_progress(moment: Progress) -> None:
        job.status = _describe_progress(moment, asked)
        if not moment.preparing:
            job.latest = view, moment
            job.report(replace(moment, seats=None))
            job.seconds = moment.seconds  # the search's clock leaves out the preparing

    shared: dict[str, Any] = {
        "rules": asked.rules,
        "priorities": asked.priorities,
        "seed": asked.seed,
        "seconds": asked.seconds,
        "steps": asked.steps,
        "on_progress": on_progress,
        "stop": job.stop,
    }
    if asked.goal == "coverage":
        found = solve(
            network, asked.m, asked.k, method=asked.method, parameters=asked.parameters, **shared
        )
    else:
        m, k = (None, asked.k) if asked.goal == "m" else (asked.m, None)
        found = smallest_budget(network, m=m, k=k, coverage=asked.wanted, **shared)
    return None if found.ending == "stopped" and not found.steps else found


def _describe_progress(moment: Progress, asked: Settings) -> str:
    if moment.preparing:
        return "Preparing the solver"
    budget = f"{counted(moment.m, 'questionnaire')} of {moment.k:,}"
    doing = "Searching with" if asked.goal == "coverage" else "Trying"
    return f"{doing} {budget}: {percent(moment.best)} covered"


def _live_chart(job: jobs.Job) -> None:
    asked, moments = cast(Settings, job.inputs), list(job.reports)
    if asked.question != state.settings().question:
        st.info("This search is for the earlier settings. Stop it to search with the new ones.")
    if asked.goal in ("lists", "recall"):
        return
    if not moments:
        st.caption(
            "The first search after installing can take a minute to start. Later searches start at "
            "once."
        )
        return
    # The search for the smallest budget knows only the share of the budget that it is trying.
    is_bounded = asked.goal == "coverage" or asked.steps
    job.share = moments[-1].share_done if is_bounded else None
    if asked.seconds:
        job.share = job.seconds / asked.seconds
    # One step of a search can take seconds, and the chart must not look frozen meanwhile.
    now = replace(moments[-1], seconds=max(job.seconds, moments[-1].seconds))
    network, best = job.latest
    _get_live_search(job, network).show([*moments, now], best, asked.goal)
    st.caption(f"If you press Stop, you keep the best plan so far. {explain_lines(asked.goal)}")


def _get_live_search(job: jobs.Job, network: Network) -> LiveSearch:
    if st.session_state.get("live", (None,))[0] is not job:
        st.session_state["live"] = job, LiveSearch(network)
    return cast(LiveSearch, st.session_state["live"][1])
