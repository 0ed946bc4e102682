"""Lesson 3: one generation of the paper's algorithm, step by step."""

import streamlit as st

from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.experiment import compute_with_solver
from mmcksp_core.dashboard.findings import show_finding, show_numbers, show_question
from mmcksp_core.dashboard.learn.drawing import show_drawing
from mmcksp_core.figures.chromosomes import chromosome_rows
from mmcksp_core.lessons.generation import K, M, one_generation
from mmcksp_core.lessons.networks import OFFICES

_STEPS = {
    "Population": "The search starts from random plans. The paper calls a plan a *chromosome*, "
    "each name on it a *gene*, and the ties that it covers its *fitness*.",
    "Selection": "Two plans are drawn at random, and the one that covers more becomes a parent. "
    "Good plans win more often, but a poor one still has a chance. The winners are marked.",
    "Crossover": "The rosters of two parents are paired at random. A name that is on both rosters "
    "of a pair stays. The other names are paired too, and each pair is swapped or not by chance.",
    "Mutation": "Each of the other parents is copied, and one name on each roster is replaced at "
    "random. This often makes the plan worse, but it brings in people whom no parent had.",
    "Local search": "In the best child, each name in turn is replaced by every other person. A "
    "change is kept if it covers more ties. This step is what makes the algorithm *memetic*.",
    "Survival": "The best of the old plans and the children form the next population, and it all "
    "starts again. The search ends after 50 generations without a gain.",
}


def show() -> None:
    show_question("How does the paper's algorithm improve a plan?")
    st.markdown(
        f"It combines and changes plans, as if they were parents and children. Here is one "
        f"generation on the two offices of lesson 2, with {M} "
        f"questionnaires of {K} names."
    )
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        step = st.segmented_control(
            "Step",
            list(_STEPS),
            default="Population",
            required=True,
            key="generation_step",
            wrap=True,
        )
        example = st.number_input(
            "Example",
            1,
            1000,
            key="generation_example",
            width=130,
            help="Each example makes different random choices.",
        )
    stages = compute_with_solver("generation", one_generation, example)
    if stages is None:
        return
    stage = stages[step]
    st.markdown(_STEPS[step])
    show_finding(stage.sentence)
    genes, picture = st.container(key="generation").columns([7, 3])
    with genes:
        rows = chromosome_rows(stage.rows, OFFICES.names)
        # These names fit on a phone, but plotly would shrink them to clear padding and corners.
        show_chart(rows.update_traces(constraintext="none", marker_cornerradius=0), "chromosomes")
    with picture:
        show_drawing("The best of these plans", stage.best)
    show_numbers(stage.to_frame, "one-generation")
