"""Write a study as JSON."""

from __future__ import annotations

import json
from dataclasses import asdict

import msgspec

from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.study_file.contents import StudyContents
from mmcksp_core.fieldwork.study_file.format import (
    FORMAT,
    VERSION,
    SavedEdition,
    SavedPersonalLists,
    SavedProgress,
    pick,
)
from mmcksp_core.personal import PersonalLists
from mmcksp_core.result import Result


def encode_study(study: StudyContents) -> bytes:
    """Return the study file, in the newest version of the format."""
    design, network = study["result"], study["result"].network
    document = {
        "format": FORMAT,
        "version": VERSION,
        "made_with": study["made_with"],
        "wording": asdict(study["wording"]),
        "draw_seed": study["draw_seed"],
        **(
            _encode_rosters(design)
            if isinstance(design, Result)
            else _encode_personal_lists(design)
        ),
        "network": {
            **pick(network, "title", "notes", "ids", "names", "attributes", "strengths"),
            "ties": network.known_ties,
            "has_older_ties": network.has_older_ties,
            "directions": None if network.directions is None else network.directions @ [1, 2],
            "left_out": [refusal._asdict() for refusal in network.refusals],
            "readmitted": [refusal._asdict() for refusal in network.refusals.readmitted],
            "register": [person._asdict() for person in network.records],
            "first_round": network.first_round
            and {
                name: sorted(value) if isinstance(value, frozenset) else value
                for name, value in network.first_round._asdict().items()
            },
        },
        "editions": list(map(_encode_edition, study["editions"])),
        "settled": [each._asdict() for each in study["settled"]],
        "link_secrets": study["link_secrets"],
        "code_secret": study["code_secret"],
        "wave": study["wave"],
        "form_address": study["form_address"],
        "ties_from": study["ties_from"],
        "contact_prefix": study["contact_prefix"],
        "repeats": study["repeats"],
        "answers": msgspec.to_builtins(study["answers"]),
    }
    return f"{_lay_out(document)}\n".encode()


def _encode_edition(edition: Edition) -> dict[str, object]:
    fields = pick(edition, *SavedEdition.__struct_fields__)
    keys = () if edition.keys == edition.ids else edition.keys
    return fields | {"wording": asdict(edition.wording), "keys": keys}


def _encode_rosters(result: Result) -> dict[str, object]:
    problem = result.problem
    return {
        "budget": {"m": problem.m, "k": problem.k},
        "rules": asdict(problem.rules),
        "priorities": asdict(problem.priorities),
        "plan": {
            "rosters": result.plan.rosters,
            **pick(result, "covered", "upper_bound", "optimal", "weighted_coverage"),
            "proof": result.proof and asdict(result.proof),
        },
        "search": {
            **pick(result, "method", "seed", "warm_start", "steps", "seconds", "ending"),
            "parameters": dict(result.parameters),
            "budget_search": result.budget_search and asdict(result.budget_search),
            "history": [
                pick(moment, *SavedProgress.__struct_fields__)
                for moment in result.history
                if not moment.preparing
            ],
        },
    }


def _encode_personal_lists(design: PersonalLists) -> dict[str, object]:
    settings = pick(design, *SavedPersonalLists.__struct_fields__)
    return {"personal_lists": {**settings, "chosen": design.chosen.by_respondent}}


def _lay_out(value: object, indent: str = "") -> str:
    """Put each field and each list on one line: readable, yet small with a million ties."""
    if isinstance(value, list) and value and isinstance(value[0], dict) and "code" in value[0]:
        return f"[{', '.join(_lay_out(item, indent) for item in value)}]"
    if not isinstance(value, dict) or not value:
        return json.dumps(
            value, ensure_ascii=False, allow_nan=False, default=lambda numbers: numbers.tolist()
        )
    inner = indent + "  "
    lines = (f"{inner}{_lay_out(key)}: {_lay_out(item, inner)}" for key, item in value.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
