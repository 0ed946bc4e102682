"""Erase the people who have withdrawn from the answers that a study keeps."""

import re
from dataclasses import replace

import msgspec

from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.answers.kept_replies import keep_reply, restore_replies
from mmcksp_core.fieldwork.answers.set_aside import WITHHELD, SetAsideLog, answer_texts
from mmcksp_core.fieldwork.replies.reply import Reply, names_asked
from mmcksp_core.fieldwork.study_file.kept_answers import KeptFile
from mmcksp_core.people.directory import Mention
from mmcksp_core.people.refusals import Refusals

_MOST_WORDS_IN_A_NAME = 10  # or in an e-mail address


def erase_names_in(text: str, refusals: Refusals) -> str:
    """Replace each withdrawn person's name in a file's name or a heading by a code of their own.

    The code keeps two such files apart, and lets a corrected file find the one that it corrects.
    """
    words = list(re.finditer(r"[^\W\d_]+|\d+", text)) if refusals else []
    for length in range(_MOST_WORDS_IN_A_NAME, 0, -1):
        for first in range(len(words) - length + 1):
            run = words[first : first + length]
            start, end = run[0].start(), run[-1].end()
            spaced = " ".join(word[0] for word in run)
            found = refusals.with_name(text[start:end]) or refusals.with_name(spaced)
            if found and not spaced.isdigit():
                code = refusals.entries[found[0]].key[-4:]
                before, after = (erase_names_in(t, refusals) for t in (text[:start], text[end:]))
                return f"{before}(left out {code}){after}"
    return text


def erase_from_file(file: KeptFile, index: EditionIndex) -> KeptFile:
    """Return a file without the answers from or about anyone who has withdrawn.

    An unmatched name is erased too if it could be a misspelling of such a person's name.
    """
    log, refusals = SetAsideLog(index), index.network.refusals
    replies, rows, names = [], set(), 0
    for reply in restore_replies(file, index):
        if index.people.has_withdrawn(reply.respondent):
            rows.add(reply.row)
        elif log.may_name_refuser(reply.respondent) and not reply.respondent.namesakes:
            who = Mention(WITHHELD, None)
            replies.append(replace(reply, respondent=who, nominees=[], written=[], fingerprint=""))
        else:
            replies.append(_erase_names(reply, index, log))
            names += len(reply.nominees) - len(replies[-1].nominees)
            names += len(reply.written) - len(replies[-1].written)
    return msgspec.structs.replace(
        file,
        name=erase_names_in(file.name, refusals),
        replies=tuple(keep_reply(reply, index) for reply in replies),
        notes=tuple(_erase_from_note(note, refusals) for note in file.notes),
        erased=tuple(dict.fromkeys([*file.erased, *(refusal.key for refusal in refusals)])),
        discarded=file.discarded + len(rows) + names,
    )


def _erase_names(reply: Reply, index: EditionIndex, log: SetAsideLog) -> Reply:
    listed = names_asked(reply.shown_list, reply.questionnaire) if reply.shown_list else None
    in_doubt: set[int] = set()

    def erase(mentions: list[Mention], asked: frozenset[int] | None) -> list[Mention]:
        kept = []
        for mention in mentions:
            settled = index.settled.find_person(*answer_texts(index, reply, mention))
            meant = mention if settled is None else Mention("", settled)
            is_shown = mention.namesakes or log.explain(mention, reply, asked)[0] != WITHHELD
            if index.people.has_withdrawn(meant):
                continue
            if is_shown or settled is not None:
                kept.append(mention if is_shown else meant)
            else:
                kept.append(Mention(WITHHELD, None))
                in_doubt.update(log.find_similar(mention, tuple(asked or ())))
        return kept

    nominees, written = erase(reply.nominees, listed), erase(reply.written, None)
    asked = listed if reply.surely_shown is None else reply.surely_shown
    return replace(
        reply,
        nominees=nominees,
        written=written,
        answered=reply.answered or any(mention.is_known for mention in reply.nominees),
        surely_shown=asked and asked - in_doubt.difference(each.person for each in nominees),
    )


def _erase_from_note(note: str, refusals: Refusals) -> str:
    """Erase such a person's name from the headings, cells and file names that a note quotes."""
    return re.sub("“[^“”]*”", lambda quote: erase_names_in(quote[0], refusals), note)
