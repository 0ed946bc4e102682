"""Lesson 4: the paper's experiments, run again."""

from functools import partial
from typing import NamedTuple

import streamlit as st

from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.experiment import Experiment
from mmcksp_core.dashboard.findings import show_finding, show_numbers, show_question
from mmcksp_core.lessons.paper.claims import Claims
from mmcksp_core.lessons.paper.convergence import Convergence
from mmcksp_core.lessons.paper.methods import MethodsByBudget
from mmcksp_core.lessons.paper.networks import PEOPLE, TIES
from mmcksp_core.lessons.paper.rerun import GENERATIONS, POPULATION, Rerun
from mmcksp_core.lessons.paper.selection import Selection
from mmcksp_core.lessons.paper.structure import Density, MixedCommunities


class _Topic(NamedTuple):
    rerun: type[Rerun]
    question: str
    background: str
    slider: tuple[str, int, int, int]  # label, least, most, first


_HEIGHT = 350  # pixels
_RANDOM = f"a random network of {PEOPLE} people and {TIES:,} ties"
_QUESTIONNAIRES = ("Questionnaires (m)", 2, 30, 10)
_TOPICS = {
    "Methods": _Topic(
        MethodsByBudget,
        "Which method covers most, and do longer or more questionnaires help more?",
        f"The paper's figure 8 tries five methods on {_RANDOM}. It ranks its own (memetic) "
        "algorithm first, then greedy, then genetic, and finds that longer questionnaires help "
        "more than extra ones. The Compare page describes each method.",
        ("Runs to average", 1, 10, 1),
    ),
    "Convergence": _Topic(
        Convergence,
        "What does local search add?",
        f"A memetic algorithm is a genetic one with local search. On {_RANDOM}, the paper's "
        "figure 10 shows that it improves faster and ends with a higher coverage.",
        ("Names on each (k)", 5, 40, 30),
    ),
    "Centrality": _Topic(
        Selection,
        "Are central people picked more often?",
        f"On {_RANDOM}, the paper's figure 11 finds that they are, until rosters are long enough "
        "to cover every tie. After that it hardly matters who fills the spare places.",
        _QUESTIONNAIRES,
    ),
    "Density": _Topic(
        Density,
        "Is a denser network harder to cover?",
        f"The paper's figure 13 adds ties to a random network of {PEOPLE} people, and finds that "
        "the same budget then covers a smaller share.",
        _QUESTIONNAIRES,
    ),
    "Communities": _Topic(
        MixedCommunities,
        "Do communities make a network easier to cover?",
        "The paper's figure 16 takes 128 people in 4 groups, with 16 ties each on average, and "
        "moves ties from within groups to between them. The coverage falls as the groups become "
        "less distinct.",
        _QUESTIONNAIRES,
    ),
    "Published numbers": _Topic(
        Claims,
        "Do the paper's numbers hold?",
        "The paper's text gives four coverage figures for its algorithm. We use the same karate "
        "club network. The random network is a new one, with the same number of people and ties.",
        ("Runs of the paper's algorithm", 1, 10, 2),
    ),
}


def show() -> None:
    name = st.segmented_control(
        "Experiment",
        list(_TOPICS),
        default="Methods",
        required=True,
        key="paper_topic",
        label_visibility="collapsed",
        wrap=True,
    )
    topic = _TOPICS[name]
    show_question(topic.question)
    text, control = st.columns([3, 1], gap="large")
    text.markdown(topic.background)
    setting = control.slider(*topic.slider, key=f"paper_{name}")
    work = partial(topic.rerun.run, setting)
    asked = name, setting
    experiment = Experiment("paper", "Running the experiment", asked, work, asked)
    if found := experiment.show_on_request(
        "Run it", partial(_show_charts, key="live"), follows=True
    ):
        show_finding(found.sentence())
        _show_charts(found, key="paper")
        show_numbers(found.to_frame, f"paper-{name.lower().replace(' ', '-')}")
    st.caption(
        "The paper is “A memetic algorithm for finding multiple subgraphs that optimally cover an "
        "input network”, PLOS ONE, 2023 (doi 10.1371/journal.pone.0280506). To save time, "
        f"the experiments here use {POPULATION} plans and at most {GENERATIONS} generations. Only "
        "“Published numbers” uses the algorithm's full settings."
    )


def _show_charts(found: Rerun, *, key: str) -> None:
    figures = found.figures()
    for number, column in enumerate(st.columns(len(figures))):
        with column:
            show_chart(figures[number].update_layout(height=_HEIGHT), f"{key}_{number}")
