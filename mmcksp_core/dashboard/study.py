"""The tab's study: its current plan and wording, and the editions that have gone out."""

from dataclasses import replace

from mmcksp_core import Network, Result
from mmcksp_core.dashboard import autosave, state
from mmcksp_core.dashboard.workspace import marks_of
from mmcksp_core.export.catalogue import STUDY_FORMATS, are_forms, study_files
from mmcksp_core.fieldwork import Study, Wording
from mmcksp_core.fieldwork.platforms.platform import Files
from mmcksp_core.fieldwork.repairs.revision import revised
from mmcksp_core.fieldwork.study import new_secrets, with_fieldwork_of


def current_study(*, even_if_stale: bool = False) -> Study | None:
    """With the current plan. While there is none, a study with editions can still take answers."""
    work, result = state.workspace(), state.design()
    study, network = work.study, work.network
    if result is None:
        if not (study and (study.editions or even_if_stale) and network):
            return None
        result = study.result
        if study.network is not network:
            result = (
                revised(result, study.plan.on(network))[0]
                if isinstance(result, Result)
                else result.on(network)
            )
    if study is None:
        work.study = Study(result, Wording(merge=merges()), is_draft=True)
    elif study.result is not result:
        work.study = study.with_result(result, draft=True)
    return work.study


def merges() -> bool:
    """Whether people get one list. With no network, that would be most of everyone."""
    work = state.workspace()
    if work.study and work.study.names_listed:
        return work.study.wording.merge
    return not (work.network and work.network.all_pairs)


def open_study(study: Study) -> None:
    """Its lists may have been exported by the command, so they count as an edition."""
    opened = replace(
        study.with_result(study.result, draft=True), made_with=study.made_with, notes=study.notes
    )
    state.load(opened.network)
    work = state.workspace()
    work.saved |= marks_of(replace(opened, link_secrets=study.link_secrets))
    if work.study:  # the tab may have fieldwork of these people that the file lacks
        opened = with_fieldwork_of(replace(opened, link_secrets=study.link_secrets), work.study)
    study = work.study = replace(opened, link_secrets=opened.link_secrets or new_secrets())
    work.answer_files = {}
    if not study.names_listed:  # it was saved before it had a plan
        return
    work.last_design = study.result
    stated = replace(work.settings, rules=work.settings.stated_rules, lists_all_if_it_can=False)
    work.settings = work.last_settings = stated.answered_by(study.result)


def start_next_wave(network: Network) -> None:
    """A new study, with the wording, the rules and the refusals of this one."""
    state.load(network)
    work = state.workspace()
    work.answer_files, work.linked = {}, frozenset()
    work.study = work.study and replace(
        work.study, editions=(), settled=(), link_secrets=new_secrets(), form_address=""
    )


def exported(study: Study, formats: list[str] | None) -> Files:
    """Make a study's files, and keep track of what has gone out and what has been saved."""
    work = state.workspace()
    if are_forms(study, formats):
        study = study.fielded()
        autosave.save_before_export(study)
        work.study = study
    files = study_files(study, formats=formats)
    if STUDY_FORMATS["study"].file_name in files:
        work.saved |= marks_of(study)
    if any(kind.has_link_keys and kind.file_name in files for kind in STUDY_FORMATS.values()):
        work.linked |= {study.link_secrets[0]}
    return files
