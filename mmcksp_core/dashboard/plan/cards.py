"""A card that sets out one way to run a survey, beside others."""

from collections.abc import Mapping

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mmcksp_core.dashboard.text import escape


def lay_out_cards(count: int) -> list[DeltaGenerator]:
    """Return a row of empty cards of equal height."""
    return [c.container(border=True, height="stretch", gap="xsmall") for c in st.columns(count)]


def fill_card(title: str, purpose: str, facts: Mapping[str, str]) -> DeltaGenerator:
    """Write a card's text, and return its body. What follows the body stands at the bottom."""
    st.markdown(f"**{escape(title)}**")
    body = st.container(height="stretch", gap="xsmall")
    body.caption(escape(purpose))
    for label, fact in facts.items():
        body.markdown(f":small[**{label}:** {escape(fact)}]")
    return body
