"""Whether central people are on more questionnaires."""

from functools import partial

import streamlit as st

from mmcksp_core import Network, Plan
from mmcksp_core.analysis.centrality import is_approximate
from mmcksp_core.analysis.load_centrality import all_centralities, load_centrality
from mmcksp_core.arrays import Floats
from mmcksp_core.dashboard import jobs
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.findings import show_finding, show_numbers, show_question
from mmcksp_core.dashboard.frame import link_to
from mmcksp_core.dashboard.sample_cache import compute_once
from mmcksp_core.figures.load_scatter import load_scatter

_JOB = "centralities"


class _StoppedError(Exception):
    """The signal that abandons the work on Stop, since half a centrality is of no use."""


def _measure(network: Network, job: jobs.Job) -> dict[str, Floats] | None:
    def advance(share: float) -> None:
        if job.stop.is_set():
            raise _StoppedError
        job.advance(share)

    try:
        return compute_once(network, _JOB, partial(all_centralities, on_progress=advance), job.stop)
    except _StoppedError:
        return None


def show(plan: Plan) -> None:
    network = plan.network
    show_question("Are central people asked more often?")
    if network.all_pairs:
        st.markdown("No ties are known yet, so nobody is more central than anybody else.")
        link_to("Network", "Load a network of known ties")
        return
    work = partial(_measure, network)
    centralities = jobs.compute(_JOB, work, inputs=network, label="Measuring centrality")
    if centralities is None:
        if not jobs.running(_JOB):
            st.button("Measure centrality again", on_click=jobs.cancel, args=[_JOB])
        return
    found = load_centrality(plan, centralities=centralities)
    show_finding(found.sentence())
    show_chart(load_scatter(found), "load_scatter")
    st.caption(
        "Each mark is a person. Marks are moved slightly up or down so that they do not hide each "
        "other. Degree is a person's number of ties. Betweenness counts the shortest paths that "
        "run through them. Closeness is how near they are to everyone else. r is Pearson's "
        "correlation."
    )
    if is_approximate(network):
        st.caption(
            "In a network this large, betweenness and closeness are estimated from a sample of "
            "people, so their correlations come out lower than they are."
        )
    show_numbers(found.to_frame, "load-and-centrality")
