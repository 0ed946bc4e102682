"""Lesson 2: densest groups against best cover, and leaving one person out."""

import streamlit as st

from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.experiment import compute_with_solver
from mmcksp_core.dashboard.findings import show_finding, show_numbers, show_question
from mmcksp_core.dashboard.learn.drawing import show_drawing
from mmcksp_core.figures.plan_sketch import plan_sketch
from mmcksp_core.lessons.boundary import LeftOut, leave_out_each_person
from mmcksp_core.lessons.densest import densest_and_cover
from mmcksp_core.samples import load_sample


def show() -> None:
    _show_densest()
    _show_left_out()


def _show_densest() -> None:
    show_question("Why not just survey the closest-knit groups?")
    st.markdown(
        "These people work in two offices. A group's *density* is the share of its pairs who have "
        "a tie. The densest groups overlap, so they cover the same ties twice, and they miss the "
        "few ties between the offices. Those are often the ties that a study is about."
    )
    with st.container(horizontal=True, gap="large"):
        m = st.slider("Questionnaires (m)", 1, 5, 3, width=260, key="densest_m")
        k = st.slider("Names on each (k)", 3, 7, 5, width=260, key="densest_k")
    if found := compute_with_solver("densest", densest_and_cover, m, k):
        show_finding(found.sentence())
        for column, (aim, plan) in zip(st.columns(2), found.plans.items(), strict=True):
            with column:
                show_drawing(aim, plan)
        show_numbers(found.to_frame, "densest-and-best-cover")


def _show_left_out() -> None:
    show_question("Does it matter who is left out?")
    st.markdown(
        "Whoever is on no roster vanishes from the data, with all their ties. These are the "
        "marriages between 15 families of Renaissance Florence. The *main broker* is the family "
        "on most of the shortest paths between the others."
    )
    network = load_sample("florentine")
    names = sorted(network.names)
    name = st.pills("Leave out", names, default="Medici", required=True, key="left_out_family")
    lesson = LeftOut(network, network.names.index(name))
    show_finding(lesson.sentence())
    panels = {"The whole network": None, f"Without {name}": lesson.person}
    for column, (title, without), figures in zip(
        st.columns(2), panels.items(), lesson.statistics, strict=True
    ):
        with column.container(border=True, gap=None):
            st.markdown(f"**{title}**")
            show_chart(plan_sketch(network, without=without, height=320), f"without_{without}")
            st.caption(
                f"There are {figures.ties} ties. Families that can reach each other are "
                f"{figures.mean_distance:.1f} steps apart on average."
            )
    show_numbers(lambda: leave_out_each_person(network), "leaving-one-out")
