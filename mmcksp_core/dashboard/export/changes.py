"""Change the plan by hand, or mend it. Nothing is replaced until the user has seen the count."""

import streamlit as st

from mmcksp_core import Network, Result
from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.ambiguity import explain
from mmcksp_core.dashboard.file_rows import file_button
from mmcksp_core.dashboard.prerequisites import need_result
from mmcksp_core.dashboard.source import Source
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.design.description import describe
from mmcksp_core.design.interface import Design
from mmcksp_core.fieldwork import Study, repair
from mmcksp_core.fieldwork.repairs.revision import revised
from mmcksp_core.people.mentions import scrubbed_notes
from mmcksp_core.phrases import percent
from mmcksp_core.read import InputFile, read_plan

_ROUND = "changes_made"  # in the widgets' keys, so that they empty once a change is taken up
_NEWCOMERS = "answered_file_of_newcomers"


def edited_rosters(study: Study) -> None:
    st.markdown("Move, add or delete rows in a spreadsheet, then load the file to recount it.")
    file_button("rosters", study, "Download the rosters")
    file = _upload("Edited rosters", "edited_rosters")
    if file is None:
        return
    with input_errors():
        notes: list[str] = []
        plan = read_plan(file, study.network, on_note=notes.append)
        result, dropped = revised(need_result(), plan)
        for note in (*notes, *dropped):
            st.warning(escape(note))
        label = "Use these rosters" + ", without that rule" * bool(dropped)
        st.subheader(escape(describe(result).headline()), anchor=False)
        st.markdown(f"The current plan covers {percent(study.plan.coverage)}.")
        _offer(label, result, study)


def joining_and_leaving(study: Study) -> None:
    network, design = study.network, study.result
    left, right = st.columns(2)
    former = {person: f"{name} (no longer in the study)" for person, name in study.former.items()}
    labels = dict(zip(network.ids, network.labels, strict=True)) | former
    leave = left.multiselect(
        "Who has left, or withdrawn?",
        list(labels),
        format_func=labels.__getitem__,
        key=_key("leave"),
        placeholder="Choose people",
    )
    with left:
        k, most = _room(state.result())
    typed = right.text_area("Who has joined?", key=_key("join"), placeholder="One name a line")
    names = [line.strip() for line in typed.splitlines() if line.strip()]
    with st.expander("Newcomers with attributes or ties", type="compact"):
        st.caption("People already in the study may be in it. It is used instead of typed names.")
        file = _upload("A table of two or more people, or of their ties", "joined")
    if file is None:
        st.session_state.pop(_NEWCOMERS, None)
    if not (leave or names or file):
        st.caption("The plan is mended with few changes, and each is listed before you accept it.")
        return
    join = _newcomers(file, network) if file else names
    if join is None:
        return
    with input_errors():
        readmit = _readmitted(network, join)
        mended = jobs.compute(
            "repair",
            lambda _: repair(
                design,
                leave=leave,
                join=join,
                k=k,
                max_names=most,
                readmit=readmit,
                former=study.former,
            ),
            inputs=(design, leave, join, k, most, readmit),
            label="Mending the plan",
        )
        if mended:
            first, *rest = mended.sentences()
            st.subheader(first, anchor=False)
            st.markdown(escape(" ".join(rest)))
            _offer("Use the mended plan", mended.result, study)
            show_table(mended.to_frame(), "changes")


def _room(design: Result | None) -> tuple[int | None, int | None]:
    """A longer roster, if wanted, and the cap on names without which it would be no use."""
    if design is None:
        return None, None
    cap = design.problem.rules.max_names
    most = cap and cap + int(design.plan.load.max())
    is_wanted = st.toggle(
        "Allow one more name per questionnaire" + f", and up to {most} a person" * bool(cap),
        key=_key("longer"),
        help="Newcomers can then be added without anyone giving way.",
    )
    return (design.problem.k + 1, most) if is_wanted else (None, None)


def _newcomers(file: InputFile, network: Network) -> Network | None:
    """The people in the file, once any question about it has been answered."""
    source = st.session_state.get(_NEWCOMERS)
    if source is None or source.origin != file:
        source = Source(file)

    def answer(option: str, value: object) -> None:
        st.session_state[_NEWCOMERS] = source.corrected(option, value)

    seen = source.read()
    if (found := seen.network) is None:
        assert seen.error
        explain(seen.error, answer)
        return None
    st.caption(escape(" ".join(scrubbed_notes(found.notes, network.directory(with_refusers=True)))))
    return found


def _readmitted(network: Network, join: Network | list[str]) -> list[str]:
    """Those among the newcomers who were left out come back only by being chosen here."""
    ids, names = (join.ids, join.names) if isinstance(join, Network) else (join, join)
    members = dict(zip(network.ids, network.names, strict=True))
    refusers = {ids[p]: names[p] for p in network.refusals.among(ids, names, members)}
    if not refusers:
        return []
    return st.multiselect(
        "These were left out earlier. Readmit only those who now consent.",
        list(refusers),
        format_func=refusers.__getitem__,
        key=_key("readmit"),
        placeholder="Nobody",
    )


def _key(name: str) -> str:
    return f"{name}_{st.session_state.get(_ROUND, 0)}"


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
        st.session_state[_ROUND] = st.session_state.get(_ROUND, 0) + 1
        st.toast("Export the new forms and save the study. Answers to earlier forms still count.")
        st.rerun()
