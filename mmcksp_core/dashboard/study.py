"""The tab's study: its current plan and wording, and the editions that have gone out."""

from collections.abc import Sequence
from dataclasses import replace

from mmcksp_core import Network
from mmcksp_core.analysis.attribute_kinds import list_units
from mmcksp_core.dashboard import autosave, state
from mmcksp_core.design.recalled_ties import without_recalled
from mmcksp_core.export.catalogue import STUDY_FORMATS, are_forms, study_files
from mmcksp_core.fieldwork import Printing, Study, Wording
from mmcksp_core.fieldwork.forms import find_namesakes
from mmcksp_core.fieldwork.platforms.platform import Files
from mmcksp_core.fieldwork.repairs.revision import move_design
from mmcksp_core.fieldwork.study import new_secrets
from mmcksp_core.fieldwork.succession import list_fieldwork, start_wave


def current_study(*, even_if_stale: bool = False) -> Study | None:
    """Return the study with the current plan. Without one, it can still take answers."""
    work, result = state.workspace(), state.design()
    study, network = work.study, work.network
    if result is None:
        if not (study and (study.editions or even_if_stale) and network):
            return None
        result = study.result if study.network is network else move_design(study.result, network)
    if study is None:
        work.study = Study(result, choose_wording(network or result.network), is_draft=True)
    elif study.result is not result:
        work.study = study.with_result(result, draft=True)
    return work.study


def choose_wording(network: Network) -> Wording:
    """Return a new study's wording, which tells namesakes apart by their class or team."""
    units = list_units(network) if find_namesakes(network) else []
    return Wording(merge=not network.all_pairs, namesakes=next(iter(units), None))


def merges() -> bool:
    """Tell whether each person gets all their rosters as one list.

    With no network they do not by default, since that list would name almost everyone.
    """
    work = state.workspace()
    if work.study and work.study.names_listed:
        return work.study.wording.merge
    return not (work.network and work.network.all_pairs)


def open_study(study: Study) -> None:
    """Make a saved study the tab's. Its lists count as an edition, as they may have gone out."""
    opened = replace(
        study.with_result(study.result, draft=True),
        made_with=study.made_with,
        notes=study.notes,
        link_secrets=study.link_secrets,
    )
    state.switch_to(state.workspace().start_on_study(opened))
    work = state.workspace()
    assert work.study
    work.saved |= list_fieldwork(opened)
    work.study = replace(work.study, link_secrets=work.study.link_secrets or new_secrets())
    if not study.names_listed:  # it was saved before it had a plan
        return
    work.last_design = study.result
    stated = replace(work.settings, rules=work.settings.stated_rules, lists_all_if_it_can=False)
    work.settings = work.last_settings = stated.answered_by(study.result)


def start_next_wave(network: Network) -> None:
    """Start a new study, with the wording, the rules and the register of this one."""
    state.load(network)
    work = state.workspace()
    work.answer_files, work.linked, work.last_design = {}, frozenset(), None
    assert work.network
    work.network = without_recalled(work.network)  # `load` keeps them, as for a corrected file
    if network.strengths is not None:  # so that older ties count for less on rosters too
        state.change(priorities=replace(work.settings.priorities, weighted=True))
    work.study = work.study and start_wave(work.study)


def get_print_column(study: Study) -> str | None:
    """Return the attribute by which pages are sorted into piles: at first, the class or team."""
    chosen = state.workspace().print_by
    if chosen == "" or chosen in study.network.attributes:
        return chosen or None
    return study.result.scope.separate or next(iter(list_units(study.network)), None)


def exported(
    study: Study, formats: list[str] | None, *, only: Sequence[str] | None = None
) -> Files:
    """Make a study's files, and keep track of what has gone out and what has been saved."""
    work = state.workspace()
    if are_forms(study, formats):
        study = study.fielded()
        autosave.save_before_export(study)
        work.study = study
    printing = Printing(get_print_column(study), only, assume_edition=False)
    files = study_files(study, formats=formats, printing=printing)
    if STUDY_FORMATS["study"].file_name in files:
        work.saved |= list_fieldwork(study)
    if any(kind.has_link_keys and kind.file_name in files for kind in STUDY_FORMATS.values()):
        work.linked |= {study.link_secrets[0]}
    return files
