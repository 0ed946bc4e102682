"""Read and change the tab's work: its network, its settings and its plan."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, cast

import numpy as np
import streamlit as st

from mmcksp_core import Network, Problem, Result
from mmcksp_core.dashboard import browser_tab, jobs
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.dashboard.workspace import Workspace, as_loaded
from mmcksp_core.design.interface import Design
from mmcksp_core.design.recalled_ties import without_recalled
from mmcksp_core.fieldwork.membership import Earlier, Who, admit_people
from mmcksp_core.fieldwork.newcomers import add_newcomers, append_people
from mmcksp_core.fieldwork.repairs.repair import fit_whole_groups, repair_on
from mmcksp_core.network import register_of, select_people

SEARCH, PROOF, QUICK_PROOF = "search", "proof", "quick_proof"  # the names of the Plan page's jobs
SEARCH_REQUESTED = "search_requested"


def workspace() -> Workspace:
    return cast(Workspace, st.session_state.setdefault("workspace", Workspace()))


def network() -> Network | None:
    return workspace().network


def settings() -> Settings:
    return workspace().settings


def problem() -> Problem:
    """Return the budget of shared rosters, under the rules that the user chose."""
    now, people = settings(), network()
    assert people is not None, "call need_network() first"
    return Problem(people, now.m, now.k, rules=now.stated_rules, priorities=now.priorities)


def result() -> Result | None:
    """Return the `design`, if it is of shared rosters."""
    return last_result() if design() else None


def last_result() -> Result | None:
    """Return the last design, current or not, if it is of shared rosters."""
    last = workspace().last_design
    return last if isinstance(last, Result) else None


def design() -> Design | None:
    """Return the plan, unless the network, budget, rules or priorities have changed since."""
    work = workspace()
    last = work.last_design
    if not last or last.network != work.network:
        return None
    # Equal networks can differ in their registers, as after leaving out and readmitting.
    if (last.network.refusals, last.network.records) != (
        work.network.refusals,
        work.network.records,
    ):
        work.last_design = last.on(work.network)
    return work.last_design if work.last_settings.question == work.settings.question else None


def gather_earlier(new: Network) -> Earlier:
    """Collect the tab's studies that a new file is matched to."""
    work = workspace()
    return work.gather_earlier(work.find_same_population(new))


def load(new: Network, *, budget: tuple[int, int] | None = None, who: Who = None) -> None:
    """Start on another network, with no plan. `who` answers the questions about its people."""
    switch_to(workspace().start_on(new, budget, who))


def revise(new: Network, who: Who = None) -> None:
    """Load another reading of the source. The plan stays if only names or attributes differ."""
    work = workspace()
    old, priorities = work.network, work.settings.priorities
    is_same = work.find_same_population(new) is work
    people = work.gather_earlier(work).admit(new, who) if is_same else None
    last = work.last_design
    by_attribute = (
        priorities.similar or priorities.across or (last and (last.attributes or last.scope))
    )
    if not (
        old and people and _drop_names_and_attributes(people) == _drop_names_and_attributes(old)
    ) or (by_attribute and people != old):
        load(new, who=who)
        return
    jobs.cancel()
    if work.last_design and work.last_design.network == old:
        work.last_design = work.last_design.on(people)
    work.loaded, work.network = as_loaded(new), people


def _drop_names_and_attributes(full: Network) -> tuple[Network, tuple[str, ...]]:
    return replace(full, names=full.ids, attributes={}), full.keys


def go_back() -> None:
    """Return to the last network that had a plan. Whoever was left out since stays out."""
    work = workspace()
    if (earlier := work.earlier) and earlier.loaded and earlier.network:
        same = work.find_same_population(earlier.loaded)
        if same and same is not earlier:
            people = work.gather_earlier(same).admit(earlier.loaded, who=None)
            earlier.network = people.keeping_out(earlier.network)
            earlier.take_over(same)
        switch_to(earlier)


def switch_to(new: Workspace) -> None:
    """Make other work the tab's own."""
    jobs.cancel()
    new.replace_previous(workspace())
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
    """Ask for a search. It starts after all callbacks, so it has a number typed just before."""
    st.session_state[SEARCH_REQUESTED] = True


def left_out() -> tuple[str, ...]:
    """Return the ids of those left out, as far as the tab knows them. A file has only digests."""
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
    people = work.network
    if back := before - wanted:
        stays = np.array(
            [person in people.positions or person in back for person in work.loaded.ids]
        )
        people = admit_people(people, select_people(work.loaded, stays), (), back, None).network
    work.network = people.without(sorted(wanted - before))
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
        work.loaded, changed = _update_loaded(work.loaded, without_recalled(people))
        work.network, work.source = people, None if changed else work.source
    elif register_of(people).follows(register_of(work.network)):  # as when someone gone withdraws
        work.network = people
    work.last_design = given
    work.settings = work.last_settings = work.settings.answered_by(given)


def _update_loaded(loaded: Network, people: Network) -> tuple[Network, bool]:
    """Return those taking part, with the withdrawn whom the tab can still name and readmit.

    The flag says whether they are other people than those loaded.
    """
    gone = {(person.id, person.name) for person in register_of(people).gone}
    rows = list(zip(loaded.ids, loaded.names, strict=True))
    out = [
        row
        for row in rows
        if row[0] not in people.positions and row not in gone and people.refusals.with_id(row[0])
    ]
    kept = {*out, *zip(people.ids, people.names, strict=True)}
    if kept == set(rows) and people == select_people(loaded, np.isin(loaded.ids, people.ids)):
        return loaded, False
    stays = np.array([row in kept for row in rows])
    if out and stays.sum() > 1:  # with their ties
        return as_loaded(add_newcomers(people, select_people(loaded, stays))), True
    return as_loaded(append_people(people, [r[0] for r in out], [r[1] for r in out], {})), True


def restore_last_design() -> None:
    """Make the last plan current again, repaired if its people have changed since."""
    work = workspace()
    assert work.last_design
    assert work.network
    last = work.last_design
    if last.network != work.network:
        rules = work.settings.rules  # which may say where a newcomer with no group goes
        ungrouped = rules.ungrouped if rules.separate == last.scope.separate else None
        k = fit_whole_groups(last, work.network)
        last = repair_on(last, work.network, k=k, ungrouped=ungrouped).result
    work.settings = work.last_settings
    adopt(last)
