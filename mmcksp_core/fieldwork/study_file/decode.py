"""Read a study from its JSON, and check every claim in it."""

from __future__ import annotations

import json
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING

import msgspec
import numpy as np
from msgspec.structs import asdict as fields_of

from mmcksp_core import __version__
from mmcksp_core.arrays import read_only
from mmcksp_core.design.interface import Design
from mmcksp_core.design.lists import Lists
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.settlements import Settlement
from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.questions import Scale
from mmcksp_core.fieldwork.study_file.contents import StudyContents
from mmcksp_core.fieldwork.study_file.format import (
    FORMAT,
    VERSION,
    Header,
    SavedEdition,
    SavedNetwork,
    SavedStudy,
    SavedWording,
    pick,
)
from mmcksp_core.fieldwork.study_file.migrate import add_keys
from mmcksp_core.fieldwork.wording import Wording
from mmcksp_core.network import FirstRound, Network, register_of
from mmcksp_core.people.refusals import Refusal, Refusals
from mmcksp_core.people.register import Person
from mmcksp_core.personal import PersonalLists, Recall
from mmcksp_core.phrases import WARNING, listed
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Priorities, Problem
from mmcksp_core.result import BudgetSearch, Progress, Proof, Result
from mmcksp_core.rules import Rules, find_broken_rules

if TYPE_CHECKING:
    from mmcksp_core.solver.verify import Verification

_NOTES = {
    "honest": (),
    "overclaimed": (
        f"{WARNING}the study file says that its plan is closer to the best possible plan than can "
        "be proven. The highest possible coverage has been calculated again.",
    ),
    "too long to check": (
        "The study's proof of the highest possible coverage takes too long to check while the "
        "file opens, so a less exact limit is shown. You can run the proof again on the Plan page "
        "(or with the command “mmcksp score --prove”).",
    ),
}


def decode_study(name: str, data: bytes) -> StudyContents:
    """Read a study file of any version."""
    text = _check_header(name, data)
    try:
        saved = msgspec.json.decode(text, type=SavedStudy)
        network = _decode_network(saved.network)
        editions = tuple(map(_decode_edition, saved.editions))
        warnings: list[str] = []
        if saved.version < 3:
            network, editions, warnings = add_keys(network, editions)
        result, finding = _decode_design(saved, network)
        return StudyContents(
            result=result,
            wording=_decode_wording(saved.wording),
            made_with=saved.made_with,
            editions=editions,
            draw_seed=saved.draw_seed,
            settled=tuple(Settlement(each.answer, each.person) for each in saved.settled),
            answers=saved.answers,
            repeats=saved.repeats,
            link_secrets=saved.link_secrets,
            code_secret=saved.code_secret,
            wave=saved.wave,
            form_address=saved.form_address,
            ties_from=saved.ties_from,
            contact_prefix=saved.contact_prefix,
            notes=(*_NOTES[finding], *warnings),
        )
    except (msgspec.DecodeError, InputError) as error:
        raise damaged_error(name, error) from error


def _check_header(name: str, data: bytes) -> str:
    """Return the file as text, once it is known to be a study of a version that can be read."""
    not_a_study = InputError(
        f"“{name}” is not a study file. A study is the .json file that you save on the dashboard's "
        "Export page, or with the command's option --save."
    )
    encoding = json.detect_encoding(data)
    if not data[:1000].decode(encoding, "ignore").lstrip().startswith("{"):
        raise not_a_study
    try:
        text = data.decode(encoding)
        header = msgspec.json.decode(text, type=Header)
    except UnicodeDecodeError as error:
        raise damaged_error(
            name, f"It is no longer UTF-8 text, from byte {error.start:,}"
        ) from error
    except (msgspec.DecodeError, RecursionError) as error:
        raise damaged_error(name, error) from error
    if header.format != FORMAT:
        raise not_a_study
    if not isinstance(header.version, int) or header.version < 1:
        raise damaged_error(name, "It has no version")
    if header.version > VERSION:
        raise InputError(
            f"“{name}” is a version {header.version} study, from a newer mmcksp. This one "
            f"({__version__}) reads up to version {VERSION}: update mmcksp to open it."
        )
    return text


def damaged_error(name: str, cause: object) -> InputError:
    """Make the error for a study file that cannot have been saved as it is."""
    detail = str(cause).replace("`", "").replace(" - at $.", " at ").rstrip(".")
    return InputError(
        f"The study “{name}” is damaged ({detail}): open a copy that has not been edited "
        "or cut short."
    )


def _decode_design(saved: SavedStudy, network: Network) -> tuple[Design, Verification]:
    """Build the design, and find whether all that the file claims for it is true."""
    if saved.personal_lists is None:
        from mmcksp_core.solver.verify import verify_result

        return verify_result(_decode_result(saved, network))
    if saved.budget or saved.rules or saved.priorities or saved.plan or saved.search:
        raise InputError("It has both rosters and personal lists")
    settings = fields_of(saved.personal_lists)
    chosen = settings.pop("chosen")
    if len(chosen) != network.people_count or saved.draw_seed is None:
        raise InputError("It needs a list for each person, and a draw_seed")
    readers = np.arange(len(chosen)).repeat([len(row) for row in chosen])
    pairs = np.column_stack([readers, np.fromiter(chain.from_iterable(chosen), dtype=np.int64)])
    kind = Recall if settings.pop("lines") else PersonalLists
    design = kind(chosen=Lists(network, pairs), draw_seed=saved.draw_seed, **settings)
    return design, "honest"


def _decode_result(saved: SavedStudy, network: Network) -> Result:
    if not (saved.budget and saved.rules and saved.priorities and saved.plan and saved.search):
        parts = ("budget", "rules", "priorities", "plan", "search")
        raise InputError(f"It lacks {listed(part for part in parts if not getattr(saved, part))}")
    problem = Problem(
        network,
        saved.budget.m,
        saved.budget.k,
        rules=Rules(**fields_of(saved.rules)),
        priorities=Priorities(**fields_of(saved.priorities)),
    )
    search, budget = saved.search, saved.search.budget_search
    result = Result(
        problem=problem,
        plan=Plan(problem.network, saved.plan.rosters),
        **pick(saved.plan, "upper_bound", "optimal", "weighted_coverage"),
        **pick(search, "method", "parameters", "seed", "warm_start", "steps", "seconds", "ending"),
        history=tuple(Progress(**fields_of(moment)) for moment in search.history),
        budget_search=BudgetSearch(**fields_of(budget)) if budget else None,
        proof=Proof(**fields_of(saved.plan.proof)) if saved.plan.proof else None,
    )
    _check_plan(result, saved.plan.covered)
    return result


def _decode_network(saved: SavedNetwork) -> Network:
    details = pick(saved, "names", "attributes", "notes", "title")
    if saved.ties is None:
        if saved.strengths is not None:
            raise InputError("It has strengths but no ties")
        return _with_register(Network.from_people(saved.ids, **details), saved)
    network = Network.from_ties(saved.ids, saved.ties, strengths=saved.strengths, **details)
    if network.tie_count != len(saved.ties):
        raise InputError("A tie is repeated, or joins a person to themselves")
    directions = None
    if saved.directions is not None:
        if len(saved.directions) != len(saved.ties) or not np.array_equal(saved.ties, network.ties):
            raise InputError("Its directions do not go with its ties")
        directions = read_only((np.array(saved.directions)[:, None] & [1, 2]) > 0)
    network = replace(network, directions=directions, has_older_ties=saved.has_older_ties)
    return _with_register(network, saved)


def _with_register(network: Network, saved: SavedNetwork) -> Network:
    entries, readmitted = (
        tuple(Refusal(each.key, each.marks) for each in those)
        for those in (saved.left_out, saved.readmitted)
    )
    refusals = Refusals(entries, frozenset(each.key for each in readmitted), readmitted)
    records = tuple(Person(**fields_of(each)) for each in saved.register)
    first = FirstRound(**fields_of(saved.first_round)) if saved.first_round else None
    network = replace(network, refusals=refusals, records=records, first_round=first)
    if records and len(register_of(network).by_key) < len(register_of(network).people):
        raise InputError("Two of its people have the same key")
    if entries and not {each.key for each in entries}.isdisjoint(
        map(refusals.key_for, network.keys)
    ):
        raise InputError("It has someone whom it also leaves out")
    return network


def _decode_wording(saved: SavedWording) -> Wording:
    scales = tuple((name, Scale(**fields_of(scale))) for name, scale in saved.scales)
    return Wording(**{**fields_of(saved), "scales": scales})


def _decode_edition(saved: SavedEdition) -> Edition:
    edition = Edition(**{**fields_of(saved), "wording": _decode_wording(saved.wording)})
    edition.check()
    return edition


def _check_plan(result: Result, covered: int) -> None:
    plan, problem = result.plan, result.problem
    if plan.m > problem.m or plan.k > problem.k:
        raise InputError(f"Its rosters do not fit its budget of {problem.m} × {problem.k}")
    if plan.covered != covered:
        raise InputError(f"Its rosters cover {plan.covered:,} ties, but it says {covered:,}")
    if not covered <= result.upper_bound <= problem.network.tie_count:
        raise InputError(f"Its upper bound of {result.upper_bound:,} ties is impossible")
    if find_broken_rules(plan, problem.rules):
        raise InputError("Its rosters break its rules")
