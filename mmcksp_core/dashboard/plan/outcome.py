"""The plan: in a sentence, on the network and as tables."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import streamlit as st

from mmcksp_core import Network, PersonalLists, Result
from mmcksp_core.dashboard import charts, grouping, state
from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.dashboard.frame import go_to
from mmcksp_core.dashboard.picture import show_network_picture
from mmcksp_core.dashboard.plan import details, outlook, personal, proof, stage, suggestions
from mmcksp_core.dashboard.study import current_study, exported, merges
from mmcksp_core.dashboard.tabs import show_tabs
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.design import burden, summary
from mmcksp_core.design.interface import Design, contacts_shown, network_of, own_group_shown
from mmcksp_core.export.rosters import roster_csv
from mmcksp_core.phrases import percent

_TABS: dict[str, Callable[[Result], None]] = {
    "Picture": stage.show,
    "Rosters": details.rosters,
    "Missed ties": details.missed,
    "Load": details.load,
    "What it will see": outlook.show,
    "Search": details.search,
}


def show(network: Network) -> None:
    result = state.design()
    if result is None:
        _before_a_plan(network)
        return
    if (study := state.workspace().study) and study.result is result:
        for note in warn(study.notes):  # from opening it
            st.info(escape(note))
    with st.container(border=True, gap="xsmall", key="outcome"):
        _headline(result)
    if isinstance(result, PersonalLists):
        personal.details(result)
    elif not proof.progress(result):
        suggestions.show(result)
        show_tabs("plan_tab", _TABS, result)


def _before_a_plan(network: Network) -> None:
    if last := state.workspace().last_design:
        budget = summary.size_phrase(last)
        st.info(
            "The settings have changed. Search again for a plan that fits them.",
            icon=":material/sync:",
        )
        mended = ", mended for who takes part now" * (network_of(last) != network)
        if st.button(f"Go back to the last plan ({budget}){mended}", icon=":material/undo:"):
            with input_errors():
                state.restore_last_design()
                st.rerun()
    elif state.settings().goal == "lists":
        knows = not network.all_pairs
        st.markdown(
            f"Each person gets **their own list**: {'their known contacts first, then ' * knows}"
            "the people whom they are likeliest to name."
        )
    else:
        ties = "pair of people" if network.all_pairs else "tie"
        st.markdown(
            f"A {ties} is **covered** when both people are on the same questionnaire, so that "
            "each can name the other. The budget is filled in to start you off: change it, or "
            "just search."
        )
        suggestions.before_a_plan(network)
    show_network_picture(network)
    grouping.prefetch(network)
    charts.preload_plotly()


def _headline(result: Design) -> None:
    st.subheader(escape(summary.headline(result)), anchor=False)
    reading, *sentences = filter(None, _sentences(result))
    st.markdown(f"**{escape(reading)}** {escape(' '.join(sentences))}")
    warn(burden.warnings(result))
    with st.container(horizontal=True):
        if st.button("Print or send the questionnaires", type="primary", icon=":material/print:"):
            go_to("Export")
        if isinstance(result, Result):
            download_button(
                "Download rosters (CSV)", partial(roster_csv, result.plan), "rosters.csv"
            )
            proof.button(result)
        else:
            download_button("Download lists (CSV)", _lists_file, "lists.csv")


def _sentences(design: Design) -> Iterator[str]:
    """With no network but groups to keep together, those matter more than the count of pairs."""
    groups = _kept_together(design)
    if groups:
        own = (f"{percent(own_group_shown(design, each))} of their own “{each}”" for each in groups)
        yield burden.reading_sentence(design, merge=merges())
        yield f"People see {', '.join(own)}, and {percent(contacts_shown(design))} of everyone."
    else:
        yield from burden.sentences(design, merge=merges())
        yield summary.bound_sentence(design)
    if not isinstance(design, Result):
        return
    if groups:
        yield burden.unused_sentence(design)
    elif design.weighted_coverage is not None:
        yield f"Weighted by your priorities, coverage is {percent(design.weighted_coverage)}."
    if design.ending == "stopped":
        yield "The search was stopped, and this is its best plan so far."


def _kept_together(design: Design) -> Sequence[str]:
    if not network_of(design).all_pairs:
        return ()
    if isinstance(design, PersonalLists):
        return design.attributes
    return () if design.budget_search else design.problem.priorities.similar


def _lists_file() -> bytes:
    """Respondents can be asked from it, so it goes out as an edition."""
    study = current_study()
    assert study
    return exported(study, ["lists"])["lists.csv"]
