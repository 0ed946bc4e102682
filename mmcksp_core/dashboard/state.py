"""Reading and changing the tab's work: its network, its settings and its plan."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, cast

import streamlit as st

from mmcksp_core import Network, Problem, Result
from mmcksp_core.dashboard import browser_tab, jobs
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.dashboard.workspace import Workspace
from mmcksp_core.design.interface import Design
from mmcksp_core.fieldwork.repairs.membership import joined_by
from mmcksp_core.fieldwork.repairs.repair import repair_on
from mmcksp_core.people.refusals import NO_REFUSALS

SEARCH, PROOF = "search", "proof"  # the names of the Plan page's jobs
SEARCH_REQUESTED = "search_requested"


def workspace() -> Workspace:
    return cast(Workspace, st.session_state.setdefault("workspace", Workspace()))


def network() -> Network | None:
    return workspace().network


def settings() -> Settings:
    return workspace().settings


def problem() -> Problem:
    """The budget of shared rosters, under the rules that the user chose."""
    now, people = settings(), network()
    assert people is not None, "call need_network() first"
    return Problem(people, now.m, now.k, rules=now.stated_rules, priorities=now.priorities)


def result() -> Result | None:
    """The `design`, if it is of shared rosters."""
    return last_result() if design() else None


def last_result() -> Result | None:
    """Return the last design, current or not, if it is of shared rosters."""
    last = workspace().last_design
    return last if isinstance(last, Result) else None


def design() -> Design | None:
    """The plan, unless the network, budget, rules or priorities have changed since it was made."""
    work = workspace()
    last = work.last_design
    if not last or last.network != work.network:
        return None
    if last.network.refusals != work.network.refusals:  # as after leaving out and readmitting
        work.last_design = last.on(work.network)
    return work.last_design if work.last_settings.question == work.settings.question else None


def load(new: Network, *, budget: tuple[int, int] | None = None) -> None:
    """Start on another network, with no plan."""
    _replace(workspace().followed_by(new, budget))


def revise(new: Network) -> None:
    """Load another reading of the source. The plan stays if only names or attributes differ."""
    work = workspace()
    old, priorities = work.network, work.settings.priorities
    people = new.keeping_out(old) if old and work.is_of(new) else None
    last = work.last_design
    by_attribute = priorities.similar or priorities.across or (last and last.attributes)
    if not (old and people and _bare(people) == _bare(old)) or (by_attribute and people != old):
        load(new)
        return
    jobs.cancel()
    if work.last_design and work.last_design.network == old:
        work.last_design = work.last_design.on(people)
    work.loaded, work.network = replace(new, refusals=NO_REFUSALS), people


def _bare(full: Network) -> Network:
    return replace(full, names=full.ids, attributes={})


def go_back() -> None:
    """Return to the last network that had a plan. Whoever was left out since stays out."""
    work = workspace()
    if (earlier := work.earlier) and earlier.loaded:
        if (kin := work.kin(earlier.loaded)) and kin is not earlier:
            earlier.take_over(kin)
        _replace(earlier)


def _replace(new: Workspace) -> None:
    jobs.cancel()
    new.succeed(workspace())
    st.session_state["workspace"] = new
    browser_tab.carry_over()


def change(**changes: Any) -> None:
    work = workspace()
    if "rules" in changes and changes["rules"].list_everyone != work.settings.rules.list_everyone:
        changes["lists_all_if_it_can"] = False
    work.settings = replace(work.settings, **changes)
    if work.network:
        work.settings = work.settings.listing_all_of(work.network)


def request_search() -> None:
    """The Plan page starts it after all callbacks, so that it has a number typed just before."""
    st.session_state[SEARCH_REQUESTED] = True


def left_out() -> tuple[str, ...]:
    """The ids of those left out, as far as the tab knows them: a saved study has only digests."""
    work = workspace()
    if not (work.loaded and work.network):
        return ()
    return tuple(person for person in work.loaded.ids if person not in work.network.positions)


def leave_out(ids: Iterable[str]) -> None:
    """Make these the people left out, readmitting any others. Bad ones raise InputError."""
    work, wanted, before = workspace(), set(ids), set(left_out())
    assert work.loaded
    assert work.network
    if wanted == before:
        return
    settled = work.network
    for person in before - wanted:
        # They may be out for having the id or the name of a refuser in an earlier file.
        name = work.loaded.names[work.loaded.positions[person]]
        settled = replace(settled, refusals=settled.refusals.lifting_for(person, name))
    work.network = work.loaded.keeping_out(settled).without(sorted(wanted - before))
    work.settings = work.settings.listing_all_of(work.network)
    jobs.cancel(SEARCH)


def record(found: Design, asked: Settings) -> None:
    """Keep a search's result. It is current only if the settings still ask the same question."""
    work = workspace()
    work.last_design, work.last_settings = found, asked.answered_by(found)
    if asked.question == work.settings.question:
        work.settings = work.settings.answered_by(found)


def adopt(given: Design) -> None:
    """Make a result on the tab's network, or a repair of it, the current plan."""
    jobs.cancel(SEARCH)
    work, people = workspace(), given.network
    assert work.loaded
    if people != work.network:
        if not people.positions.keys() <= work.loaded.positions.keys():
            work.loaded, work.source = joined_by(work.loaded, people), None
        work.network = people
    elif people.refusals != work.network.refusals:  # of someone who had gone already
        work.network = people.keeping_out(work.network)
    work.last_design = given
    work.settings = work.last_settings = work.settings.answered_by(given)


def restore_last_design() -> None:
    """Make the last plan current again, mended if people have been left out or readmitted since."""
    work = workspace()
    assert work.last_design
    assert work.network
    last = work.last_design
    if last.network != work.network:
        last = repair_on(last, work.network).result
    work.settings = work.last_settings
    adopt(last)
