"""Coverage within and between groups, and what each roster is made of."""

import streamlit as st

from mmcksp_core import Plan
from mmcksp_core.analysis.density import roster_density
from mmcksp_core.analysis.group_coverage import GroupCoverage
from mmcksp_core.analysis.groups import MOST_GROUPS
from mmcksp_core.analysis.tables import questionnaire_table
from mmcksp_core.dashboard import grouping
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.findings import show_finding, show_numbers, show_question
from mmcksp_core.dashboard.frame import link_to
from mmcksp_core.figures.density_bars import density_bars
from mmcksp_core.figures.group_heat_map import group_heat_map
from mmcksp_core.figures.group_map import group_map
from mmcksp_core.figures.roster_heat_map import roster_heat_map


def show_coverage(plan: Plan) -> None:
    if not (
        found := _ask_grouping(
            plan, "Does the plan cover ties between groups as well as within them?"
        )
    ):
        return
    coverage = GroupCoverage(plan, found.groups)
    if not _has_groups(coverage):
        return
    show_finding(coverage.sentence())
    left, right = st.columns(2, gap="medium")
    with left:
        st.caption(
            f"The percentage of {coverage.noun}s covered. Orange boxes are within a group, and "
            f"empty cells have no {coverage.noun}s."
        )
        show_chart(group_heat_map(coverage), "group_heat_map")
    with right:
        is_pooled = len(coverage.groups.names) > MOST_GROUPS
        some = " Only the largest groups are drawn." if is_pooled else ""
        st.caption(
            f"A larger circle has more people, and a thicker line more {coverage.noun}s.{some}"
        )
        show_chart(group_map(coverage), "group_map")
    show_numbers(coverage.to_frame, "coverage-by-group")
    grouping.show_footnote(found)


def show_rosters(plan: Plan) -> None:
    if not (found := _ask_grouping(plan, "Which groups are on each questionnaire?")):
        return
    coverage = GroupCoverage(plan, found.groups)
    if _has_groups(coverage):
        show_finding(coverage.roster_sentence())
        show_chart(roster_heat_map(coverage), "roster_heat_map")
        show_numbers(coverage.roster_frame, "questionnaires-by-group")
    show_question("How close-knit are the people on each questionnaire?")
    density = roster_density(plan)
    show_finding(density.sentence())
    if density.network < 1:
        show_chart(density_bars(density), "density_bars")
    show_numbers(lambda: questionnaire_table(plan), "roster-density")


def _ask_grouping(plan: Plan, text: str) -> grouping.Grouping | None:
    """Show a question with the menu of groupings beside it, and return the chosen groups."""
    heading, menu = st.columns([7, 3], vertical_alignment="center")
    with heading:
        show_question(text)
    return grouping.choose(plan.network, menu)


def _has_groups(coverage: GroupCoverage) -> bool:
    if len(coverage.groups.names) > 1:
        return True
    st.markdown(
        "Everyone is in one group here. Groups come from known ties, or from an attribute that "
        "people share, such as their class or team."
    )
    link_to("Network", "Add ties or attributes")
    return False
