"""Decide what is kept when one study replaces another, for the command and the pages alike."""

from dataclasses import replace

from mmcksp_core.fieldwork.answers.settlements import merge_settlements
from mmcksp_core.fieldwork.repairs.revision import move_design
from mmcksp_core.fieldwork.study import Study, list_editions_out, new_prefix, new_secrets
from mmcksp_core.fieldwork.study_file.kept_answers import KeptFile
from mmcksp_core.network import Network, apply_register, keep_out, register_of
from mmcksp_core.people.changes import UNCLEAR
from mmcksp_core.people.match_people import match_people
from mmcksp_core.people.refusals import Refusal, Refusals
from mmcksp_core.people.register import Register
from mmcksp_core.phrases import counted, listed


def list_fieldwork(study: Study) -> set[str]:
    """Return a text for each thing in a study that could not be made again if it were lost."""
    return {
        *(edition.order_code for edition in study.editions),
        *(refusal.key for refusal in study.network.refusals),
        *(file.digest for file in study.answers),
        *map("".join, study.settled),
        *study.link_secrets,
    }


def is_unchanged(old: Study, new: Study) -> bool:
    """Tell whether two studies are equal, also in who is gone and who has withdrawn."""
    return old is new or (old == new and register_of(old.network) == register_of(new.network))


def list_losses(new: Study, old: Study) -> list[str]:
    """Describe what would be lost if a study took another's place. Empty if nothing would.

    A file of answers is not lost if the new study has the file that corrected it.
    """
    codes = {edition.code for edition in list_editions_out(new)} - list_reused_codes(new, old)
    editions = [each.code for each in list_editions_out(old) if each.code not in codes]
    files = [file.name for file in _list_lost_files(new, old)]
    settled = {each.answer for each in old.settled} - {each.answer for each in new.settled}
    refusals = _list_lost_refusals(new.network, old.network)
    losses = {
        "the record of who was on the forms with the edition code "
        f"{listed(dict.fromkeys(editions))}": editions,
        f"the answers from {listed(files)}": files,
        f"your decisions on {counted(len(settled), 'unclear name')}": settled,
        f"the record that {counted(len(refusals), 'person')} withdrew": refusals,
    }
    return [text for text, lost in losses.items() if lost]


def list_reused_codes(new: Study, old: Study) -> set[str]:
    """List the edition codes that two studies share, though an id is another person in each.

    A code follows from ids alone, so a plan made afresh on a renumbered list can repeat one.
    """
    codes = [{edition.code for edition in list_editions_out(study)} for study in (new, old)]
    if not (shared := codes[0] & codes[1]) or share_people(new, old):
        return set()
    changes = match_people(register_of(new.network), register_of(old.network)).list_changes()
    return shared if any(each.outcome in ("renumbered", UNCLEAR) for each in changes) else set()


def _list_lost_files(new: Study, old: Study) -> list[KeptFile]:
    digests = {digest for file in new.answers for digest in (file.digest, *file.corrects)}
    return [file for file in old.answers if file.digest not in digests]


def _list_lost_refusals(new: Network, old: Network) -> list[Refusal]:
    """List the old refusals that the new network does not have.

    Digests with different salts cannot be compared. A network that leaves out as many people, and
    has none of the old refusers, is taken to have left out the same ones again.
    """
    lacking = [refusal for refusal in old.refusals if not new.refusals.includes(refusal)]
    is_redone = len(new.refusals) >= len(old.refusals) and new.keeping_out(old) == new
    return [] if is_redone else lacking


def apply_withdrawals(study: Study, source: Network) -> Study:
    """Return a study without the people who have withdrawn from another, or the study itself.

    It is for copies that are kept beside a study. Someone who is unclear is erased too, since a
    copy must not name a person who has withdrawn.
    """
    if not source.refusals:
        return study
    matching = match_people(register_of(study.network), register_of(source))
    if not (withdrawn := matching.about_refusals().settled(None).withdrawn):
        return study
    register = register_of(study.network).withdrawing(withdrawn, withdrawn)
    erased = move_study(study, apply_register(study.network, register))
    return replace(erased, made_with=study.made_with, link_secrets=study.link_secrets)


def move_study(study: Study, network: Network) -> Study:
    """Return the study on a later state of its people, with its design only cut down."""
    if network is study.network:
        return study
    return study.with_result(move_design(study.result, network), draft=True)


def share_people(study: Study, other: Study) -> bool:
    """Tell whether two studies are copies of one, in which a key means the same person."""
    ours, theirs = register_of(study.network), register_of(other.network)
    if ours.follows(theirs) or theirs.follows(ours):
        return True
    shared = ours.by_key.keys() & theirs.by_key.keys()
    return len(shared) > min(len(ours.people), len(theirs.people)) / 2 and all(
        not set(ours.by_key[key].names).isdisjoint(theirs.by_key[key].names) for key in shared
    )


def merge_fieldwork(study: Study, other: Study) -> Study:
    """Add the editions, answers, links and withdrawals of another copy of the study."""
    # A readmission in the other copy may be older than a withdrawal in this one.
    refusing = replace(other.network, refusals=Refusals(other.network.refusals.entries))
    network = keep_out(study.network, refusing, who=None)
    ours, theirs = register_of(network), register_of(other.network)
    absent = (
        person._replace(is_gone=True)
        for person in theirs.people
        if person.key not in ours.by_key and not ours.refusals.key_for(person.key)
    )
    records = Register((*ours.people, *absent)).records
    if records != network.records:
        network = replace(network, records=records)
    added = _list_lost_files(study, other)
    corrected = {digest for file in added for digest in file.corrects}
    merged = replace(
        study,
        editions=tuple(dict.fromkeys([*other.editions, *study.editions])),
        settled=merge_settlements(other.settled, study.settled),
        answers=(*(file for file in study.answers if file.digest not in corrected), *added),
        link_secrets=tuple(dict.fromkeys([*study.link_secrets, *other.link_secrets])),
        code_secret=study.code_secret or other.code_secret,
        form_address=study.form_address or other.form_address,
    )
    design = merged.result if network is study.network else move_design(merged.result, network)
    return replace(
        merged.with_result(design, draft=True), made_with=study.made_with, notes=study.notes
    )


def start_wave(study: Study) -> Study:
    """Return the study without what belongs to one wave: its editions, answers and links."""
    return replace(
        study,
        editions=(),
        settled=(),
        answers=(),
        code_secret=study.code_secret or next(iter(study.link_secrets), ""),
        wave=study.wave + 1,
        link_secrets=new_secrets(),
        form_address="",
        contact_prefix=new_prefix(),
    )
