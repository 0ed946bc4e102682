"""Running an experiment as a job, drawing it as it fills, and hiding it once it is stale."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.dashboard import jobs
from mmcksp_core.dashboard.sample_cache import compute_once, find_sample, share
from mmcksp_core.experiments.runs import Runs
from mmcksp_core.solver import prepare

_Runs = TypeVar("_Runs", bound=Runs)
_Value = TypeVar("_Value")


class Experiment(NamedTuple, Generic[_Runs]):
    """An experiment that a page can start and show.

    On a sample, or with no `network`, tabs that ask the same `question` share one run of it.
    """

    name: str
    label: str
    inputs: object  # what the answer is about: it is shown only while these are unchanged
    work: Callable[..., Iterator[_Runs]]  # takes the network, if there is one, and `stop`
    question: Hashable  # everything but the network on which the runs depend
    network: Network | None = None

    def start(self) -> None:
        jobs.cancel(self.name)
        jobs.start(self.name, self._run, inputs=self.inputs, label=self.label)

    def show(self, live: Callable[[_Runs], object] | None = None) -> _Runs | None:
        """Show the progress while the experiment runs. Afterwards, return its runs, if any."""
        job = jobs.get(self.name)
        if job and job.inputs != self.inputs:
            job.stop.set()
            st.caption("The network or its settings have changed since the last run. Run it again.")
            return None
        found: _Runs | None = jobs.show(self.name, inputs=self.inputs, draw=partial(_draw, live))
        if job and not job.running and not job.error and not (found and found.share_done == 1):
            done = f"after {len(found.results)} of {found.planned} runs" if found else "at once"
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption(f"Stopped {done}.", width="content")
                st.button("Run again", key=f"again_{self.name}", on_click=self.start)
        return found

    def show_on_request(
        self, label: str, live: Callable[[_Runs], object] | None = None, *, follows: bool = False
    ) -> _Runs | None:
        """Show a button that starts the experiment, and return its runs once all are made.

        One that `follows` its inputs then starts again by itself whenever they change.
        """
        job = jobs.get(self.name)
        if job and job.inputs != self.inputs and follows:
            self.start()
        elif job is None or job.inputs != self.inputs:
            jobs.cancel(self.name)
            icon = ":material/play_arrow:"
            st.button(label, key=f"start_{self.name}", icon=icon, on_click=self.start)
            return None
        found = self.show(live)
        return found if found and found.share_done == 1 else None

    def _run(self, job: jobs.Job) -> _Runs | None:
        key, work = (self.name, self.question), partial(self._make_runs, job)
        if self.network is None:
            return share(key, work, job.stop, job.await_other)
        runs = compute_once(self.network, key, work, job.stop, job.await_other)
        if not (runs and find_sample(self.network)):
            return runs
        return replace(runs, results=tuple(r.on(self.network) for r in runs.results))

    def _make_runs(self, job: jobs.Job, *network: Network) -> _Runs | None:
        _prepare(job)
        with job.take_turns():
            job.share, latest = 0.0, None
            for latest in self.work(*network, stop=job.stop):
                job.report(latest)
                job.share = latest.share_done
        return latest


def ask_seconds(label: str, usual: float, network: Network) -> float:
    return st.number_input(
        label,
        min_value=0.1,
        max_value=600.0,
        value=usual,
        step=0.5,
        format="%g",
        key=f"{label}_{network.fingerprint}",
        persist_state="session",
        help="A longer search can find a slightly better plan.",
    )


def _draw(live: Callable[[Any], object] | None, job: jobs.Job) -> None:
    if live and job.reports:
        live(job.reports[-1])


def compute_with_solver(
    name: str, work: Callable[..., _Value], *arguments: object
) -> _Value | None:
    """Run a lesson's short search as a job, since the solver may first have to be compiled."""

    def run(job: jobs.Job) -> _Value:
        _prepare(job)
        return share((name, arguments), partial(work, *arguments))

    return jobs.compute(name, run, inputs=arguments, label="Searching")


def _prepare(job: jobs.Job) -> None:
    job.status = "Preparing the solver, which is slow only the first time"
    prepare()
    job.status, job.seconds = "", 0  # or the wait would count towards the time left
