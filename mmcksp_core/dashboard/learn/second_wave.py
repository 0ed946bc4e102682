"""Lesson 5: the truth, the naive figures and the estimate, side by side."""

import streamlit as st

from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.findings import show_finding, show_numbers, show_question
from mmcksp_core.fieldwork.estimates.statements import TRADE
from mmcksp_core.figures.estimate_intervals import estimate_intervals
from mmcksp_core.figures.repeated_surveys import repeated_surveys
from mmcksp_core.lessons.school_answers import RESPONSE_RATE
from mmcksp_core.lessons.second_wave import NAMES, SURVEYS, second_wave
from mmcksp_core.phrases import percent


def show() -> None:
    show_question("How many ties did the survey miss?")
    st.markdown(
        f"Each of the fictional school's 200 pupils gets a list of {NAMES} names, chosen from last "
        f"year's friendships. A year later {percent(RESPONSE_RATE)} of them answer. Since the "
        f"school is invented, we also know the truth. Two friends who would name each other count "
        f"as two ties here. {TRADE}"
    )
    with st.container(horizontal=True, gap="large", vertical_alignment="center"):
        count = st.slider(
            f"Random names among the {NAMES}", 0, 15, 5, width=360, key="lesson_random_names"
        )
        if st.button("Survey again", icon=":material/casino:"):
            st.session_state["survey_example"] = st.session_state.get("survey_example", 0) + 1
    with st.spinner("Surveying…"):
        lesson = second_wave(count, st.session_state.get("survey_example", 0))
    show_finding(lesson.sentence())
    if not lesson.intervals:
        return
    show_chart(estimate_intervals(lesson.quantities, lesson.truth), "truth_and_estimates")
    show_numbers(lesson.to_frame, "truth-and-estimates")
    show_question("Can the interval be trusted?")
    st.markdown(
        f"Here is the same survey {SURVEYS} times, each with different random names and "
        "different pupils absent. A 95% interval should miss the true number about once in 20."
    )
    show_finding(lesson.repeats_sentence())
    show_chart(
        repeated_surveys(lesson.intervals, lesson.named, lesson.true_ties), "repeated_surveys"
    )
