"""The settings that are folded away under the budget: rules, priorities and the method."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from functools import partial

import streamlit as st

from mmcksp_core import METHODS, Network, Rules
from mmcksp_core.analysis.groups import grouping_attributes
from mmcksp_core.dashboard import autosave, controls, state
from mmcksp_core.dashboard.plan import scope_controls
from mmcksp_core.dashboard.plan.setting_links import setting, setting_in
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.dashboard.uploads import new_upload
from mmcksp_core.design.rule_phrases import priorities_phrase, rules_phrase
from mmcksp_core.fieldwork.estimates.statements import TRADE
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read.left_out import read_people_to_leave_out, warn_of_namesakes
from mmcksp_core.rules import scope_from

_Section = tuple[str, str, str, Callable[[Network], None]]  # key, title, icon, and what draws it
_LOADS: dict[int | None, str] = {None: "No limit", **{load: str(load) for load in range(1, 101)}}
_NAMES: dict[int | None, str] = {None: "No limit", **{most: str(most) for most in range(1, 301)}}
_CENTRAL = {
    None: "No preference",
    "degree": "Many ties (degree)",
    "betweenness": "Bridges (betweenness)",
    "closeness": "Close to everyone (closeness)",
}
_BY_STEPS = "steps"
_FIRST_STEPS = 100
_TIMES: dict[int | str | None, str] = {
    None: "As long as it finds better plans",
    **{seconds: counted(seconds, "second") for seconds in (2, 5, 10, 30)},
    **{60 * minutes: counted(minutes, "minute") for minutes in (1, 2, 5, 10, 30, 60)},
    _BY_STEPS: "A number of steps",
}


def show_sections(network: Network) -> None:
    """Show the sections of further settings, drawing only the open ones.

    A closed section costs nothing, which matters for a menu of thousands of people.
    """
    people = "consent", "Groups and refusals", "balance", _show_people
    random_names = "estimating", "Random names, for estimates", "casino", _show_random_names
    for_rosters: list[_Section] = [
        ("fairness", "Groups, refusals and limits", "balance", _show_limits),
        random_names,
        ("searching", "Priorities, method and time", "tune", _show_search_settings),
    ]
    by_goal: dict[str, list[_Section]] = {
        "names": [people, random_names, ("priorities", "Priorities", "star", _show_priorities)],
        "lists": [people, ("seeding", "Random seed", "tune", _show_seed)],
        "recall": [people],
    }
    for key, title, icon, draw in by_goal.get(state.settings().goal, for_rosters):
        section = st.expander(title, icon=f":material/{icon}:", key=key, on_change="rerun")
        if section.open:
            with section:
                draw(network)


def list_in_force() -> None:
    """List the folded settings that are in force, so that none acts unseen."""
    now = state.settings()
    network = state.network()
    left_out = len(network.refusals) if network else 0
    other_method = now.goal == "coverage" and now.method != Settings.method
    chosen = {
        "Rules": rules_phrase(now.rules),
        "Left out": counted(left_out, "person") if left_out else "",
        "Priorities": priorities_phrase(now.priorities),
        "Method": METHODS[now.method].title if other_method else "",
        "Time": _TIMES[now.seconds] if now.seconds else "",
        "Steps": f"{now.steps:,}" if now.steps else "",
    }
    if now.goal in ("lists", "recall"):
        rules = rules_phrase(Rules(**asdict(scope_from(now.rules))))
        chosen = {"Rules": rules, "Left out": chosen["Left out"]}
    elif now.goal == "names":
        rules = rules_phrase(replace(now.rules, max_names=None))
        chosen = {**chosen, "Rules": rules, "Time": "", "Steps": ""}
    if lines := [f"**{what}:** {escape(text)}" for what, text in chosen.items() if text]:
        st.caption("  \n".join(lines))


def _show_people(network: Network) -> None:
    scope_controls.show_controls(network)
    _show_refusals(network)


def _show_limits(network: Network) -> None:
    now = state.settings()
    scope_controls.show_controls(network)
    controls.selectbox(
        "Most names that anyone reads",
        _NAMES,
        setting_in("rules", "max_names"),
        help="This counts the names on all of a person's questionnaires together. To keep the "
        "limit, the plan may use fewer or shorter questionnaires than your budget allows.",
    )
    controls.selectbox(
        "Most questionnaires per person",
        _LOADS,
        setting_in("rules", "max_load"),
        help="Without a limit, people with many ties are put on many questionnaires.",
    )
    controls.checkbox(
        "List everyone at least once",
        setting_in("rules", "list_everyone"),
        help="Otherwise people with few known ties may be on no questionnaire.",
    )
    if (
        replace(now.rules, random_names=0)
        and not METHODS[now.method].keeps_rules
        and now.goal == "coverage"
    ):
        st.caption("The search method that you chose cannot follow these rules.")
    _show_refusals(network)


def _show_refusals(network: Network) -> None:
    everyone = state.workspace().loaded or network
    controls.multiselect(
        "People to leave out",
        dict(zip(everyone.ids, everyone.labels, strict=True)),
        controls.Binding("left_out", state.left_out(), _leave_out),
        placeholder="Nobody",
        help="Choose the people who have not consented. They appear in no plan, picture or file, "
        "even if you upload their names again. To bring someone back, remove them from this box.",
    )
    wanted = st.session_state.get("withdrawal_to_confirm")
    warn(warn_of_namesakes(everyone, wanted or state.left_out()))
    if wanted:
        _confirm_withdrawal(wanted, everyone)
    if (nameless := len(network.refusals) - len(state.left_out())) > 0:
        st.caption(
            f"The study also leaves out {counted(nameless, 'other person')}, whose names it has "
            "erased. To bring someone back, add them as a newcomer on the Export page."
        )
    if file := new_upload("Or a file of their ids or names", "left_out_file"):
        with input_errors():
            _leave_out([*state.left_out(), *read_people_to_leave_out(file, network)])
            st.rerun()


def _leave_out(ids: Sequence[str]) -> None:
    """Leave people out, or ask first if a slip of the mouse could erase answers for good."""
    st.session_state.pop("withdrawal_to_confirm", None)
    if set(ids) - set(state.left_out()) and autosave.could_erase_fieldwork():
        st.session_state["withdrawal_to_confirm"] = ids
    else:
        state.leave_out(ids)


def _confirm_withdrawal(wanted: Sequence[str], everyone: Network) -> None:
    ids = [person for person in wanted if person in everyone.positions]
    labels = [everyone.labels[everyone.positions[p]] for p in ids if p not in state.left_out()]
    st.warning(
        f"This erases {escape(listed(labels))}, with all answers from or about them, from this "
        "study and from any other saved study of the same people."
    )
    is_confirmed = st.button("Erase them")
    if is_confirmed or st.button("Cancel", key="cancel_withdrawal"):
        del st.session_state["withdrawal_to_confirm"]
        with input_errors():
            state.leave_out(ids if is_confirmed else state.left_out())
            st.rerun()


def _show_random_names(_: Network) -> None:
    st.caption(TRADE)
    controls.number_input(
        "Random names on each list",
        setting_in("rules", "random_names"),
        min_value=0,
        help="About a quarter of the names is a good start. Respondents cannot tell which names "
        "are random. People who are on no questionnaire get random names too. The tab “What it "
        "will see” says how precise the estimates will be.",
    )


def _show_priorities(network: Network) -> None:
    st.markdown("**Ties that matter more**")
    if not network.all_pairs:
        _show_priorities_of_known_ties(network)
    if not (columns := grouping_attributes(network)):
        st.caption("To favour ties within classes or teams, add those on the Network page.")
        return
    chosen = state.settings().priorities
    controls.multiselect(
        "Ties within the same",
        {column: column for column in columns if column not in chosen.across},
        setting_in("priorities", "similar"),
        placeholder="Choose an attribute",
        help="Pairs in the same class or team count more, so that a small budget is spent on "
        "the pairs who are most likely to have a tie.",
    )
    controls.multiselect(
        "Ties across different",
        {column: column for column in columns if column not in chosen.similar},
        setting_in("priorities", "across"),
        placeholder="Choose an attribute",
        help="Pairs from different groups count more, which suits a study of the ties between "
        "groups.",
    )


def _show_priorities_of_known_ties(network: Network) -> None:
    smallest = state.settings().goal in ("m", "k")
    controls.checkbox(
        "Likely new ties",
        setting_in("priorities", "hedge"),
        help="Networks change. With this, the plan also tries to cover pairs who have contacts in "
        "common, because they are the most likely to have formed a tie since.",
        disabled=smallest,
    )
    if smallest:
        st.caption("Likely new ties need spare room. Find the smallest budget, then raise it.")
    if network.strengths is not None:
        controls.checkbox(
            "Stronger ties",
            setting_in("priorities", "weighted"),
            help="Each tie counts in proportion to its strength in your file.",
        )
    controls.selectbox(
        "Ties of central people",
        _CENTRAL,
        setting_in("priorities", "centrality"),
        help="Central people have many ties, lie on many shortest paths between others, or are "
        "few steps from everyone.",
    )


def _show_search_settings(network: Network) -> None:
    now = state.settings()
    _show_priorities(network)
    st.markdown("**How to search**")
    controls.selectbox(
        "Search for",
        _TIMES,
        controls.Binding("seconds", _BY_STEPS if now.steps else now.seconds, _set_length),
        help="A longer search may cover a few more ties. It ends early if the plan is proven "
        "best, and you can stop it at any time.",
    )
    if now.steps:
        controls.number_input(
            "Steps",
            setting("steps"),
            min_value=1,
            help="The same seed and number of steps always give the same plan. The Search tab "
            "shows both numbers for your current plan.",
        )
    _show_seed(network)
    if now.goal == "coverage":
        _show_method(now)


def _show_seed(_: Network) -> None:
    controls.number_input(
        "Seed",
        setting("seed"),
        min_value=0,
        help="This number decides the program's random choices. Change it to get a different plan.",
    )


def _set_length(choice: int | str | None) -> None:
    if choice == _BY_STEPS:
        last = state.last_result()
        state.change(seconds=None, steps=(last and last.steps) or _FIRST_STEPS)
    else:
        state.change(seconds=choice, steps=None)


def _show_method(now: Settings) -> None:
    controls.selectbox(
        "Method",
        {name: method.title for name, method in METHODS.items()},
        controls.Binding(
            "method", now.method, lambda name: state.change(method=name, parameters={})
        ),
    )
    st.caption(escape(METHODS[now.method].description))
    for name, parameter in METHODS[now.method].parameters.items():
        number = type(parameter.default)
        value = number(now.parameters.get(name, parameter.default))
        controls.number_input(
            name.replace("_", " ").capitalize(),
            controls.Binding(f"{now.method}_{name}", value, partial(_set_parameter, name)),
            min_value=number(parameter.least),
            max_value=number(parameter.most),
            help=escape(parameter.help),
        )


def _set_parameter(name: str, value: float) -> None:
    state.change(parameters={**state.settings().parameters, name: value})
