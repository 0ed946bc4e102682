"""The sample networks, each with a small picture and a button that loads it."""

from functools import cache
from typing import Any

import numpy as np
import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.network.proposal import load_and_plan
from mmcksp_core.dashboard.text import escape
from mmcksp_core.figures import theme
from mmcksp_core.figures.layout import positions
from mmcksp_core.samples import CLASS_LIST, SAMPLES, load_class_list, load_sample

_SIZE = np.array([180, 96])
_MARGIN = 6


def show_samples() -> None:
    if state.network():  # its own picture needs the room
        with st.container(horizontal=True):
            for key, sample in SAMPLES.items():
                _sample_button(key, sample.title, help=escape(sample.description))
            _offer_class_list(CLASS_LIST)
        return
    for column, (key, sample) in zip(st.columns(len(SAMPLES)), SAMPLES.items(), strict=True):
        with column.container(border=True, height="stretch", gap="xsmall"):
            st.image(_draw_thumbnail(key), width="stretch", alt="")
            st.markdown(f"**{escape(sample.title)}**")
            with st.container(height="stretch"):
                st.caption(escape(sample.description))
            _sample_button(key, "Use this", width="stretch")
    _offer_class_list("Or try a study with no network, on the fictional school's class list")


def _offer_class_list(label: str) -> None:
    if st.button(label, key="class_list_sample"):
        load_and_plan(load_class_list(), None)


def _sample_button(key: str, label: str, **style: Any) -> None:
    if st.button(escape(label), key=f"sample_{key}", **style):
        load_and_plan(load_sample(key), (SAMPLES[key].m, SAMPLES[key].k))


@cache
def _draw_thumbnail(sample: str) -> str:
    network = load_sample(sample)
    points = positions(network)
    points = (points - points.min(axis=0)) / np.ptp(points, axis=0)
    points = (_MARGIN + points * (_SIZE - 2 * _MARGIN)).round(1)
    ties = "".join(f"M{a[0]} {a[1]}L{b[0]} {b[1]}" for a, b in points[network.ties])
    people = "".join(f"M{x} {y}h0" for x, y in points)
    dot = 2 + 22 / np.sqrt(network.people_count)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_SIZE[0]} {_SIZE[1]}">'
        f'<path d="{ties}" stroke="{theme.MUTED}" stroke-width="{dot / 9:.2f}" opacity="0.6"/>'
        f'<path d="{people}" stroke="{theme.COVERED}" stroke-width="{dot:.1f}" '
        'stroke-linecap="round"/></svg>'
    )
