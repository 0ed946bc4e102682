"""The picture and the chart of a search while it runs."""

import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from mmcksp_core import Network, Plan, Progress
from mmcksp_core.analysis.replay import plan_at
from mmcksp_core.dashboard import grouping
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.picture import show_plan_picture
from mmcksp_core.dashboard.plan import picture_tab
from mmcksp_core.dashboard.plan.search_chart import chart_search
from mmcksp_core.dashboard.settings import Goal
from mmcksp_core.design.scope import whole_network
from mmcksp_core.figures.scene import plan_scene
from mmcksp_core.figures.seats_and_pairs import seats_and_pairs

_CHART_HEIGHT = 305  # pixels
_LEAST_PAUSE = 1.0  # seconds between two pictures of a running search
_SHARE_FOR_DRAWING = 0.04  # of one core's time, beyond the first drawing
_FIRST_DRAWING = 1.0  # seconds
_MOST_PEOPLE_LIVE = 20_000


@dataclass
class LiveSearch:
    """The picture and chart of a running search, renewed only as often as it can afford."""

    network: Network
    _figure: go.Figure | None = None
    _charted_at: float = 0.0
    _drawing: threading.Thread | None = None
    _shown: Progress | None = None
    _plan: Plan | None = None
    _like: Plan | None = None
    _scene: dict[str, Any] | None = None
    _pairs: go.Figure | None = None  # in place of a scene, when there is no network
    _laid_out_at: float = 0.0  # by the search's clock, like the next
    _due: float = 0.0
    _spent: float = 0.0  # processor seconds, on drawing

    def show(self, moments: Sequence[Progress], best: Progress, goal: Goal) -> None:
        """Draw the search's chart, and its best plan if a new picture is due."""
        picture, side = picture_tab.columns()
        with side:
            show_chart(self._chart(moments, goal), "live_search")
        if self.network.people_count > _MOST_PEOPLE_LIVE:
            picture.caption("With this many people, the picture waits until the search ends.")
            return
        now, is_busy = moments[-1].seconds, self._drawing and self._drawing.is_alive()
        is_shown = self._shown and self._shown.seats is best.seats
        if now >= self._due and best.seats is not None and not is_busy and not is_shown:
            # In a thread, so that the chart and Stop never wait for it.
            whole = whole_network(self.network)
            found = grouping.get_if_ready(whole) or grouping.make_one_group(whole)
            self._drawing = threading.Thread(
                target=self._draw, args=[best, found, now], daemon=True
            )
            self._drawing.start()
        with picture:
            if self._scene:
                show_plan_picture(self._scene, "live_picture")
            elif self._pairs:
                show_chart(self._pairs, "live_pairs")
            else:
                st.caption(":shimmer[Drawing the first plan…]")

    def _chart(self, moments: Sequence[Progress], goal: Goal) -> go.Figure:
        """Return the chart, renewed ever more rarely as its logarithmic time axis slows down."""
        now = moments[-1].seconds
        if self._figure is None or now > min(1.15 * self._charted_at, self._charted_at + 5):
            self._figure, self._charted_at = chart_search(moments, goal, height=_CHART_HEIGHT), now
        return self._figure

    def _draw(self, best: Progress, found: grouping.Grouping, now: float) -> None:
        began, self._shown = time.thread_time(), best
        plan = self._plan = plan_at(best, self.network, like=self._plan)
        # People move ever more rarely, since that is slow and hard on the eye.
        if self._like is None or now > 6 * self._laid_out_at:
            self._like, self._laid_out_at = plan, max(now, 1)
        if self.network.all_pairs:
            self._pairs = seats_and_pairs(plan, found.groups)
        else:
            self._scene = plan_scene(plan, found.groups, aspect=picture_tab.ASPECT, like=self._like)
        self._spent += time.thread_time() - began
        self._due = max(now + _LEAST_PAUSE, (self._spent - _FIRST_DRAWING) / _SHARE_FOR_DRAWING)
