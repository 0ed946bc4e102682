"""What surrounds every page: the sidebar, the title, and the ways to other pages."""

from pathlib import Path
from typing import Literal, NamedTuple, NoReturn

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.dashboard import autosave_panel, browser_tab, downloads, jobs, state
from mmcksp_core.dashboard.autosave import Autosave
from mmcksp_core.dashboard.text import escape
from mmcksp_core.design.interface import Design
from mmcksp_core.phrases import counted, percent, shorten

_ASSETS = Path(__file__).parent / "assets"
_SIDEBAR = 208  # pixels
_TITLE_IN_SIDEBAR = 32  # characters


class Page(NamedTuple):
    script: str
    icon: str
    section: str


PAGES = {
    "Network": Page("app.py", ":material/hub:", "Design"),
    "Plan": Page("pages/1_Plan.py", ":material/checklist:", "Design"),
    "Explore": Page("pages/2_Explore.py", ":material/bubble_chart:", "Understand"),
    "Budget": Page("pages/3_Budget.py", ":material/trending_up:", "Understand"),
    "Compare": Page("pages/4_Compare.py", ":material/leaderboard:", "Understand"),
    "Export": Page("pages/5_Export.py", ":material/print:", "Fieldwork"),
    "Answers": Page("pages/6_Answers.py", ":material/inbox:", "Fieldwork"),
    "Learn": Page("pages/7_Learn.py", ":material/school:", "Teach"),
}


def start_page(page: str, title: str, lead: str = "") -> None:
    """Draw the sidebar and the title. Every page calls this first, so its own link works."""
    icon = str(_ASSETS / "icon.svg")
    st.set_page_config(f"{page} · mmcksp", icon, layout="wide", initial_sidebar_state=_SIDEBAR)
    st.logo(str(_ASSETS / "logo.svg"), icon_image=icon, size="large")
    st.html(_ASSETS / "style.css")
    browser_tab.carry_over()
    downloads.send_files()
    jobs.deliver()
    saved = autosave_panel.save_changes()
    with st.sidebar:
        _show_sidebar(page, saved)
        script = (_ASSETS / "page_fixes.js").read_text(encoding="utf-8")
        st.html(
            f"<script>{browser_tab.make_cookie_script()}{script}</script>",
            unsafe_allow_javascript=True,
        )
    with st.container(key="autosave"):
        autosave_panel.show_banner(saved, page)
    st.title(title, anchor=False)
    if lead:
        st.markdown(lead)


def show_next_step(sentence: str, page: str | None = None, *, lead: str = "Next:") -> None:
    """Say what to do next, in Markdown, with a link to the `page` if it is done on another one."""
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", border=True):
        st.markdown(f"**{lead}** {sentence}", width="stretch")
        if page:
            link_to(page, f"Go to {page}")


def link_to(page: str, label: str | None = None) -> None:
    script, icon, _ = PAGES[page]
    width: Literal["content", "stretch"] = "content" if label else "stretch"
    st.page_link(
        script,
        label=label or page,
        icon=icon,
        width=width,
        query_params=browser_tab.get_link_query(),
    )


def go_to(page: str) -> NoReturn:
    st.switch_page(PAGES[page].script, query_params=browser_tab.get_link_query())


def _show_sidebar(current: str, saved: Autosave | None) -> None:
    with st.container(gap="xxsmall", key="navigation"):
        section = None
        for name, page in PAGES.items():
            if page.section != section:
                section = page.section
                st.caption(section)
            link_to(name)
    if network := state.network():
        with st.container(border=True, gap="xxsmall", key="status"):
            st.markdown(f"**{format_title(network, _TITLE_IN_SIDEBAR)}**")
            st.caption(format_size(network))
            search = jobs.get(state.SEARCH)
            if search and search.running and current != "Plan":
                _poll_search(search)
            elif design := state.design():
                st.caption(_describe_stage(design))
            autosave_panel.show_status(saved, current)


def _describe_stage(design: Design) -> str:
    if design.lines:
        return "Round one"
    if design.network.first_round and not design.rosters:
        return "Round two"
    within = " within groups" if design.scope.separate else ""
    return f"Plan covers {percent(design.coverage)}{within}"


def format_title(network: Network, most: int = 40) -> str:
    return escape(shorten(network.title or "Your network", most))


def format_size(network: Network) -> str:
    ties = counted(network.tie_count, network.tie_noun)
    return f"{counted(network.people_count, 'person')}, {ties}"


@st.fragment(run_every=jobs.POLL_SECONDS)
def _poll_search(search: jobs.Job) -> None:
    if search.wait(0):
        st.rerun()
    doing = "Waiting to search…" if search.describe_wait() else f"Searching… {search.seconds:.0f} s"
    st.caption(f":shimmer[{doing}]")
