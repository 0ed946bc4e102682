"""Convert replies to the form in which a study keeps them, and back."""

from collections.abc import Sequence
from dataclasses import replace

from mmcksp_core.fieldwork.answers.edition_index import AmbiguousEdition, EditionIndex
from mmcksp_core.fieldwork.answers.set_aside import answer_texts
from mmcksp_core.fieldwork.answers.settlements import fingerprint
from mmcksp_core.fieldwork.replies.reply import (
    WRONG_NAME,
    Reply,
    names_asked,
)
from mmcksp_core.fieldwork.study_file.kept_answers import KeptFile, KeptName, KeptReply, Spelling
from mmcksp_core.network import Network, register_of
from mmcksp_core.people.directory import Mention, make_mention
from mmcksp_core.people.refusals import Refusal, Refusals

_LOAD_AGAIN = (
    "this respondent has had several forms, and it is not clear which one was answered. Load the "
    "file again"
)


def keep_reply(reply: Reply, index: EditionIndex) -> KeptReply:
    """Convert a reply, with people as their keys and without the rest of its row."""
    listed = names_asked(reply.shown_list, reply.questionnaire) if reply.shown_list else frozenset()

    def key_of(person: int | None) -> str:
        return index.keys[person] if person is not None and person < len(index.keys) else ""

    def spell(mention: Mention) -> Spelling:
        return Spelling(mention.text, tuple(map(key_of, mention.candidates)))

    def keep(mention: Mention, is_plain: bool) -> KeptName:
        """Keep the text too if the user may settle it, or has."""
        is_settled = index.settled.find_person(*answer_texts(index, reply, mention)) is not None
        return key_of(mention.person) if is_plain and not is_settled else spell(mention)

    who, codes = reply.respondent, {edition.code for edition in index.editions}
    is_in_doubt = bool(reply.cells) and (who.person is None or bool(reply.fault))
    asked = listed.intersection(*(s for s in (reply.shown, reply.surely_shown) if s is not None))
    on_row = (code for cell in reply.cells if (code := cell.strip().upper()) in codes)
    return KeptReply(
        row=reply.row,
        respondent=spell(who) if who.person is None else key_of(who.person),
        question=reply.question,
        edition=reply.shown_list.edition.code if reply.shown_list else next(on_row, ""),
        questionnaire=reply.questionnaire,
        named=tuple(keep(each, each.person in asked) for each in reply.nominees),
        written=tuple(keep(e, e.person not in (None, who.person)) for e in reply.written),
        answered=reply.answered,
        has_code=reply.has_code,
        screen="" if reply.shown is None else "same" if reply.shown == listed else "other",
        unasked=tuple(sorted(map(key_of, listed - asked))),
        offered=(
            tuple(sorted(map(key_of, reply.surely_shown)))
            if reply.surely_shown is not None and not reply.shown_list
            else None
        ),
        fault=reply.fault,
        steps=reply.steps,
        step=reply.step,
        rest=reply.rest,
        fingerprint=fingerprint(*reply.cells) if is_in_doubt else reply.fingerprint,
    )


def restore_replies(file: KeptFile, index: EditionIndex) -> list[Reply]:
    """Convert a kept file's replies to the people, and the settled names, of the study today."""
    back = find_readmitted(file, index.network)
    return [_restore_reply(kept, file, index, back) for kept in file.replies]


def find_readmitted(file: KeptFile, network: Network) -> list[str]:
    """Return the keys of the people who were erased from a file, and have come back since."""
    lifted = set(file.erased) - {refusal.key for refusal in network.refusals}
    erased = Refusals(tuple(Refusal(key, ()) for key in lifted))
    return [key for key in register_of(network).by_key if erased.key_for(key)] if lifted else []


def _restore_reply(kept: KeptReply, file: KeptFile, index: EditionIndex, back: list[str]) -> Reply:
    def find(keys: Sequence[str]) -> list[int]:
        return [index.positions.get(key, len(index.keys)) for key in keys]

    def mention(name: KeptName, among: frozenset[int] = frozenset(), text: str = "") -> Mention:
        text, keys = (text, (name,)) if isinstance(name, str) else (name.text, name.people)
        return make_mention(text, find(keys), among)

    who, fault = mention(kept.respondent, text="?"), kept.fault
    settled = index.settled.find(kept.fingerprint) if kept.fingerprint else None
    if settled is not None:
        who, fault = Mention("?", settled), "" if fault == WRONG_NAME else fault
    shown_lists = index.shown_lists(who.person, index.find_editions(kept.edition or file.edition))
    if not kept.edition and settled is None:  # the row had no list, or nothing in it
        shown_lists = []
    try:
        shown_list = index.choose_list(
            shown_lists, "", lambda s: names_asked(s, kept.questionnaire)
        )
    except AmbiguousEdition:
        shown_list, fault = None, _LOAD_AGAIN
    listed = names_asked(shown_list, kept.questionnaire) if shown_list else frozenset()
    nominees = [mention(name, listed) for name in kept.named]
    # Someone who withdrew and came back was erased from the ticks, and must not be read as a 0.
    asked = listed - set(find([*kept.unasked, *back]))
    if kept.offered:
        asked &= set(find(kept.offered))
    elif kept.offered is not None and shown_list:  # it was one questionnaire, but which?
        named = [each.person for each in nominees]
        parts = (part for part in shown_list.parts.values() if not asked.isdisjoint(part))
        asked = asked.intersection(*([*part, *named] for part in parts))
    reply = Reply(
        row=kept.row,
        respondent=who,
        nominees=nominees,
        shown_list=shown_list,
        has_code=kept.has_code,
        answered=kept.answered,
        questionnaire=kept.questionnaire,
        shown={"": None, "same": listed, "other": listed | {None}}[kept.screen],
        surely_shown=None if asked == listed else asked,
        fault=fault,
        question=kept.question,
        steps=kept.steps,
        step=kept.step,
        rest=kept.rest,
        written=[mention(name) for name in kept.written],
        fingerprint=kept.fingerprint if settled is None else "",
    )
    if kept.offered is not None and not shown_list:
        return replace(reply, surely_shown=frozenset(find(kept.offered)))
    return reply
