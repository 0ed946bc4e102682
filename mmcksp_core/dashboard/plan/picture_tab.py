"""The plan's picture with the search's chart beside it, finished or played again."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mmcksp_core import Result
from mmcksp_core.analysis.replay import Frame, replay_frames
from mmcksp_core.dashboard import grouping
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.picture import lay_out_plan, show_plan_picture, show_seats_and_pairs
from mmcksp_core.dashboard.plan.search_chart import chart_result
from mmcksp_core.phrases import percent

ASPECT = 1.45
_CHART_HEIGHT = 205  # pixels
_PACE = 1.3  # seconds for each plan of a replay
_PLACE = "replay_place"


def columns() -> Sequence[DeltaGenerator]:
    """Lay out a column for the picture and one for the chart."""
    with st.container(key="stage"):
        return st.columns([2, 1])


@dataclass
class _Replay:
    result: Result
    frames: list[Frame]
    place: int  # in `frames`
    is_playing: bool = False
    moved_at: float = field(default_factory=time.monotonic)

    def is_of(self, result: Result) -> bool:
        """Tell whether a result comes from the same search, perhaps with a proof added since."""
        own = self.result
        return own.history[:1] == result.history[:1] and own.plan == result.plan

    def toggle(self) -> None:
        self.is_playing, self.moved_at = not self.is_playing, time.monotonic()
        if self.is_playing and self.place == len(self.frames) - 1:
            self.place = 0

    def seek(self) -> None:
        self.place, self.is_playing = st.session_state[_PLACE] - 1, False

    def advance(self) -> None:
        # Other things run the page too, and must not hurry the replay.
        if self.is_playing and time.monotonic() - self.moved_at > 0.7 * _PACE:
            self.place, self.moved_at = self.place + 1, time.monotonic()
            self.is_playing = self.place < len(self.frames) - 1


def show(result: Result) -> None:
    """Show the plan's picture and chart, with the controls for a replay."""
    replay = st.session_state.get("replay")
    if replay is None or not replay.is_of(result):
        recorded = replay_frames(result)
        replay = st.session_state["replay"] = _Replay(result, recorded, len(recorded) - 1)
    replay.result = result
    ticks = replay.is_playing
    st.fragment(_show, run_every=_PACE if ticks else None)(replay, ticks)


def _show(replay: _Replay, ticks: bool) -> None:
    replay.advance()
    if replay.is_playing != ticks:
        st.rerun()  # only a run of the whole page starts or stops the ticking
    result, network = replay.result, replay.result.network
    earlier = replay.frames[replay.place] if replay.place < len(replay.frames) - 1 else None
    if network.all_pairs and len({(now.best, now.m, now.k) for now in result.history}) <= 1:
        # With no climb to chart, as when each class gets one roster, the picture takes the width.
        if found := grouping.choose(network, st.container()):
            show_seats_and_pairs(result.plan, found.groups, "plan_pairs")
        return
    picture, side = columns()
    with side, st.container(gap="xsmall", height="stretch", key="progress_replay"):
        grouping.show_menu(network)
        if result.history:
            until = earlier.moment if earlier else None
            show_chart(
                chart_result(result, height=_CHART_HEIGHT, until=until),
                "search_chart",
                stretch=True,
            )
        else:
            st.caption("There is no chart, because this plan was edited or loaded from a file.")
        if len(replay.frames) > 1:
            _show_controls(replay)
    with picture:
        if found := grouping.find_chosen(network):
            plan = earlier.plan if earlier else result.plan
            if network.all_pairs:
                show_seats_and_pairs(plan, found.groups, "plan_pairs")
            else:
                scene = lay_out_plan(plan, found.groups, aspect=ASPECT, like=result.plan)
                show_plan_picture(scene, "plan_picture")


def _show_controls(replay: _Replay) -> None:
    count, (moment, plan) = len(replay.frames), replay.frames[replay.place]
    st.session_state[_PLACE] = replay.place + 1
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        label, icon = ("Pause", "pause") if replay.is_playing else ("Replay", "replay")
        st.button(label, key="replay_button", icon=f":material/{icon}:", on_click=replay.toggle)
        st.slider(
            "Recorded plan",
            1,
            count,
            key=_PLACE,
            on_change=replay.seek,
            label_visibility="collapsed",
        )
    budget = f"{plan.m:,} × {plan.k:,}, " if replay.result.budget_search else ""
    st.caption(f"Step {moment.step:,}: {budget}{percent(plan.coverage)} covered")
    if not budget and replay.result.problem.priorities and _has_a_fall(replay.result):
        st.caption(
            "Coverage can fall when the search gives up ties for others that matter more to you."
        )


def _has_a_fall(result: Result) -> bool:
    return any(later.best < one.best for one, later in pairwise(result.history))
