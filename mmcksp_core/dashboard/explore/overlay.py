"""The plan over the groups: all at once, side by side, or the missed ties."""

from typing import Any

import streamlit as st

from mmcksp_core import Plan
from mmcksp_core.analysis.group_coverage import GroupCoverage
from mmcksp_core.analysis.tables import missed_ties
from mmcksp_core.dashboard import grouping
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.findings import show_finding, show_numbers
from mmcksp_core.dashboard.picture import lay_out_plan, show_plan_picture, show_seats_and_pairs
from mmcksp_core.dashboard.text import escape
from mmcksp_core.figures.pair_matrix import pair_matrix
from mmcksp_core.figures.roster_heat_map import roster_heat_map
from mmcksp_core.figures.scene import is_map
from mmcksp_core.figures.seat_chart import seat_chart

_ASPECT = 2.3
_PICKED = "explored"


def show(plan: Plan) -> None:
    views = {
        "All together": _show_together,
        "Side by side": _show_side_by_side,
        "Missed ties only": _show_missed,
    }
    controls = st.container(horizontal=True, vertical_alignment="center")
    found = grouping.choose(plan.network, controls)
    view = controls.segmented_control(
        "Show",
        list(views),
        default="All together",
        required=True,
        key="overlay",
        label_visibility="collapsed",
        persist_state="session",
        wrap=True,
    )
    if found:
        views[view](GroupCoverage(plan, found.groups))
        grouping.show_footnote(found)


def _make_scene(coverage: GroupCoverage) -> dict[str, Any]:
    return lay_out_plan(coverage.plan, coverage.groups, aspect=_ASPECT)


def _show_together(coverage: GroupCoverage) -> None:
    plan = coverage.plan
    picked_in, number = st.session_state.get(_PICKED, (None, 0))
    number = number if picked_in == plan else 0
    show_finding(coverage.sentence())
    if plan.network.all_pairs:
        show_seats_and_pairs(plan, coverage.groups, "overlay_pairs")
        show_numbers(coverage.seat_frame, "rosters-by-group")
        return
    show_plan_picture(
        _make_scene(coverage),
        "overlay_picture",
        on_pick=lambda picked: st.session_state.update({_PICKED: (plan, picked)}),
        questionnaire=number,
    )
    if number:
        st.markdown(escape(coverage.questionnaire_sentence(number)))
        name = f"questionnaire-{number}-by-group"
        show_numbers(lambda: coverage.seat_frame().query(f"questionnaire == {number}"), name)
    else:
        show_numbers(coverage.seat_frame, "rosters-by-group")


def _show_side_by_side(coverage: GroupCoverage) -> None:
    plan = coverage.plan
    show_finding(coverage.roster_sentence())
    if not is_map(plan):
        show_plan_picture(_make_scene(coverage), "panels_picture", panels=True)
    elif len(coverage.groups.names) > 1:
        show_chart(roster_heat_map(coverage), "roster_columns")
        st.caption("There are too many ties to draw, so each questionnaire is shown as a column.")
    else:
        show_chart(seat_chart(plan), "seat_chart")
        st.caption("There are too many ties to draw, so each questionnaire is shown as a row.")
    show_numbers(coverage.seat_frame, "rosters-by-group")


def _show_missed(coverage: GroupCoverage) -> None:
    plan = coverage.plan
    show_finding(coverage.missed_sentence())
    if plan.coverage == 1:
        return
    if is_map(plan):
        labels = coverage.groups.labels if len(coverage.groups.names) > 1 else None
        show_chart(pair_matrix(plan, groups=labels, missed_only=True), "plan_matrix")
        st.caption("There are too many ties to draw as lines, so they are shown as a matrix.")
    else:
        show_plan_picture(_make_scene(coverage), "missed_picture", missedOnly=True)
    show_numbers(lambda: missed_ties(plan), "missed-ties")
