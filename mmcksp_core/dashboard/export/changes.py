"""Change the plan by hand, or repair it. Nothing is replaced until the user has seen the count."""

from dataclasses import replace
from typing import Any

import streamlit as st

from mmcksp_core import Network, Result
from mmcksp_core.analysis.attribute_kinds import list_units
from mmcksp_core.analysis.groups import naturally
from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.ambiguity import explain
from mmcksp_core.dashboard.matching import ask_who, show_changes
from mmcksp_core.dashboard.prerequisites import need_result
from mmcksp_core.dashboard.source import Source
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.design.description import describe
from mmcksp_core.design.interface import Design
from mmcksp_core.design.rule_phrases import UNGROUPED_CHOICES
from mmcksp_core.design.scope import UngroupedPeople, apply_scope
from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.membership import (
    Matched,
    apply_matching,
    keep_ties,
    match_with_newcomers,
)
from mmcksp_core.fieldwork.newcomers import read_newcomer
from mmcksp_core.fieldwork.repairs.changes import list_people_changes
from mmcksp_core.fieldwork.repairs.repair import fit_whole_groups, repair_on, with_matching_notes
from mmcksp_core.fieldwork.repairs.revision import revised
from mmcksp_core.network import NO_TIES_NOTE, apply_register, register_of
from mmcksp_core.people.changes import describe_changes
from mmcksp_core.people.mentions import own_addresses, scrubbed_notes
from mmcksp_core.phrases import percent
from mmcksp_core.read import InputFile, read_plan
from mmcksp_core.read.assembly import OnePersonError

_ACCEPTED = "changes_made"  # a count in the widgets' keys, so that accepting a change empties them
_JUST_ACCEPTED = "change_to_confirm"


def confirm_change() -> None:
    """Say that a change has been made, on the page that follows accepting it."""
    if st.session_state.pop(_JUST_ACCEPTED, False):
        st.success("Your changes have been made.", icon=":material/check:")


def show_roster_upload(study: Study) -> None:
    """Take rosters that were edited in a spreadsheet, and offer them as the plan."""
    st.markdown(
        "Download **Rosters** above, and move, add or delete rows in a spreadsheet. Then load the "
        "file here to see how many ties it covers."
    )
    file = _upload("Edited rosters", "edited_rosters")
    if file is None:
        return
    with input_errors():
        notes: list[str] = []
        plan = read_plan(file, study.network, on_note=notes.append)
        result, dropped = revised(need_result(), plan)
        for note in (*notes, *dropped):
            st.warning(escape(note))
        label = "Use these rosters, without that rule" if dropped else "Use these rosters"
        st.subheader(escape(describe(result).headline()), anchor=False)
        st.markdown(f"The current plan covers {percent(study.plan.coverage)}.")
        _offer(label, result, study)


def show_people_changes(study: Study) -> None:
    """Take changes to the study's people, and offer the plan repaired for them."""
    network, design = study.network, study.result
    left, right = st.columns(2)
    with left:
        gone, withdrawn = _ask_who_left(study)
    column = design.scope.separate or next(iter(list_units(network)), "")
    with right:
        lines = _ask_who_joined(network, column)
        k, most = _offer_longer_roster(state.result())
    moves = _ask_who_changed_group(network, column) if column else {}
    with st.expander("Or load a file: a corrected list, or newcomers", type="compact"):
        whole_file = _upload(
            "The whole corrected list or network. If it has only names, the known ties are kept.",
            "corrected",
        )
        join_file = _upload("A file with only the new people, and their classes or ties", "joined")
    whole, joining = (
        _read_people(whole_file, network, "corrected"),
        _read_people(join_file, network, "joined"),
    )
    if not (gone or withdrawn or lines or moves or whole_file or join_file):
        st.caption(
            "Say above what has changed. The plan is then repaired by changing only a few lists, "
            "and you see the changes before you accept them."
        )
        return
    if not all(moves.values()):
        st.info(escape(f"Choose the new “{column}” of each person who has changed theirs."))
        return
    if (whole_file and not whole) or (join_file and not joining):
        return
    with input_errors():
        matched = _change_people(network, whole, joining or lines, gone, withdrawn)
        if matched is None:
            return
        now = _change_groups(keep_ties(matched.network, network), column, moves)
        place = None
        try:
            apply_scope(now, design.scope)
        except UngroupedPeople as error:
            question = escape(f"{error.question} You can also give them a value above.")
            if not (
                place := st.radio(
                    question, UNGROUPED_CHOICES, None, UNGROUPED_CHOICES.get, key=_key("ungrouped")
                )
            ):
                return
        k = k or fit_whole_groups(design, now)
        changes: dict[str, Any] = {"k": k, "max_names": most, "ungrouped": place}
        repaired = jobs.compute(
            "repair",
            lambda _: with_matching_notes(repair_on(design, now, **changes), matched),
            inputs=(design, now, now.records, len(now.refusals), changes),
            label="Repairing the plan",
        )
        if repaired:
            (first, *rest), people = repaired.sentences(), list_people_changes(repaired)
            st.subheader(first, anchor=False)
            st.markdown(escape(" ".join([*describe_changes(people), *rest])))
            if withdrawn and study.editions:
                st.markdown(
                    "You must remove their names and answers yourself from paper forms, from "
                    "files that you downloaded, and from any online survey."
                )
            _offer("Use the repaired plan", repaired.result, study)
            if repaired.changes:
                st.markdown("**Changes to the lists**")
                show_table(repaired.to_frame(), "changes")
            show_changes(people)


def _ask_who_left(study: Study) -> tuple[list[str], list[str]]:
    """Return the keys of those who are gone, and of those who have withdrawn."""
    network = study.network
    here = dict(zip(network.keys, network.labels, strict=True))
    former = {person.key: f"{person.name} (moved away)" for person in register_of(network).gone}
    gone = st.multiselect(
        "Who has moved away?",
        list(here),
        format_func=here.__getitem__,
        key=_key("gone"),
        placeholder="Choose people",
        help="They are taken off future lists. Answers from them and about them are kept.",
    )
    withdrawn = st.multiselect(
        "Who has withdrawn consent?",
        [*here, *former],
        format_func=(here | former).__getitem__,
        key=_key("leave"),
        placeholder="Choose people",
        help="Their name is erased from the study, with all answers from or about them.",
    )
    return gone, withdrawn


def _ask_who_joined(network: Network, column: str) -> list[str]:
    group = next(filter(None, network.attributes.get(column, ())), "")
    address = "ann@example.org" if own_addresses(network.attributes) else ""
    example = ", ".join(filter(None, ["Ann Lee", group, address]))
    typed = st.text_area(
        "Who has joined?",
        key=_key("join"),
        placeholder=f"One person a line, such as: {example}",
        help="After the name, add the person's class or other details, separated by commas. If "
        "nobody has that value yet, also write its column, as in: Ann Lee, class=7C.",
    )
    return [line.strip() for line in typed.splitlines() if line.strip()]


def _ask_who_changed_group(network: Network, column: str) -> dict[str, str]:
    """Return the new group of each person who has changed theirs, by key. It is "" until chosen."""
    values, (left, right) = network.attribute(column), st.columns(2)
    people = zip(network.keys, network.labels, values, strict=True)
    here = {
        key: f"{label}, until now in {value}" if value else label for key, label, value in people
    }
    movers = left.multiselect(
        f"Who has changed their “{escape(column)}”?",
        list(here),
        format_func=here.__getitem__,
        key=_key("movers"),
        placeholder="Choose people",
        help="They stay in the study. Answers from them and about them are kept.",
    )
    groups, moves = sorted(set(values) - {""}, key=naturally), {}
    for key in movers:
        label = escape(f"New “{column}” of {network.labels[network.keys.index(key)]}")
        moves[key] = right.selectbox(label, groups, None, key=_key(f"group_of_{key}")) or ""
    return moves


def _change_groups(network: Network, column: str, moves: dict[str, str]) -> Network:
    if not moves:
        return network
    values = list(map(moves.get, network.keys, network.attribute(column)))
    return replace(network, attributes={**network.attributes, column: values})


def _change_people(
    network: Network,
    whole: Network | None,
    join: Network | list[str],
    gone: list[str],
    withdrawn: list[str],
) -> Matched | None:
    """Return the study's people after the changes, or None while a row is unclear."""
    register = register_of(network).letting_go(gone).withdrawing(withdrawn)
    before = apply_register(network, register) if gone or withdrawn else network
    if not (whole or join):
        return Matched(before)
    typed = (
        [] if isinstance(join, Network) else [read_newcomer(line, before)["name"] for line in join]
    )
    file, matching = match_with_newcomers(before, whole, join, typed)
    if (who := ask_who([matching], _key("who"))) is None:
        return None
    matching = matching.settled(who)
    if back := {row.id: row.name for row in matching.file.people if row.key in matching.withdrawn}:
        readmit = st.multiselect(
            "These people withdrew earlier. Choose only those who have now agreed to take part.",
            list(back),
            format_func=back.__getitem__,
            key=_key("readmit"),
            placeholder="Nobody",
            help="If this is a different person with the same name, add an id: Ann Lee, id=S41.",
        )
        matching = matching.readmitting(readmit)
    matched = apply_matching(file, matching)
    if whole and gone:  # the file may still list them
        now = matched.network
        return matched._replace(network=apply_register(now, register_of(now).letting_go(gone)))
    return matched


def _offer_longer_roster(design: Result | None) -> tuple[int | None, int | None]:
    """Offer longer rosters. Return their length, and the cap on names that they need."""
    if design is None or fit_whole_groups(design, design.network):  # those grow by themselves
        return None, None
    extra = st.number_input(
        "Extra names allowed on each questionnaire",
        min_value=0,
        key=_key("longer"),
        help="New people can then be added without taking anyone else off a questionnaire.",
    )
    if not extra:
        return None, None
    cap = design.problem.rules.max_names
    if most := cap and cap + extra * int(design.plan.load.max()):
        st.caption(f"This raises your limit on the names that anyone reads from {cap} to {most}.")
    return design.problem.k + extra, most


def _read_people(file: InputFile | None, network: Network, name: str) -> Network | None:
    """Return the people in a file, once any question about its layout has been answered."""
    key = f"answered_file_{name}"
    if file is None:
        st.session_state.pop(key, None)
        return None
    source = st.session_state.get(key)
    if source is None or source.origin != file:
        source = Source(file)

    def answer(option: str, value: object) -> None:
        st.session_state[key] = source.corrected(option, value)

    seen = source.read()
    if name == "joined" and isinstance(seen.error, OnePersonError):
        return seen.error.person
    if (found := seen.network) is None:
        assert seen.error
        explain(seen.error, answer)
        return None
    notes = [note for note in found.notes if note != NO_TIES_NOTE]  # the study keeps its ties
    st.caption(escape(" ".join(scrubbed_notes(notes, network.directory(with_refusers=True)))))
    return found


def _key(name: str) -> str:
    return f"{name}_{st.session_state.get(_ACCEPTED, 0)}"


def _upload(label: str, name: str) -> InputFile | None:
    upload = st.file_uploader(label, key=_key(name))
    return InputFile(upload.name, upload.getvalue()) if upload else None


def _offer(label: str, result: Design, study: Study) -> None:
    before, after = (
        describe(each).reading_sentence(merge=study.wording.merge)
        for each in (study.result, result)
    )
    if after != before:  # which the page shows already
        st.markdown(escape(after))
    warn(describe(result).warnings())
    if st.button(label, type="primary", icon=":material/check:"):
        state.adopt(result)
        st.session_state[_ACCEPTED] = st.session_state.get(_ACCEPTED, 0) + 1
        st.session_state[_JUST_ACCEPTED] = True
        st.rerun()
