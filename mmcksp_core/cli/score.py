"""`mmcksp score`: recount any plan."""

import argparse
from pathlib import Path

from mmcksp_core.cli.options import add_rule_arguments, read_priorities, read_rules
from mmcksp_core.cli.outcome import Outcome, add_outcome_arguments
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.source import add_source_arguments, load_source
from mmcksp_core.errors import InputError


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "score",
        "count the ties that an existing plan covers",
        run,
        details="The plan can be a saved study, rosters that you have edited, or the rosters of "
        "another wave.",
        example="ties.csv --rosters rosters.csv",
    )
    parser.add_argument(
        "--rosters",
        type=Path,
        metavar="FILE",
        help="a CSV file of rosters, as “mmcksp plan --out” writes it. It is not needed if SOURCE "
        "is a study",
    )
    add_outcome_arguments(parser)
    add_rule_arguments(parser)
    add_source_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from mmcksp_core.fieldwork.repairs.revision import revised
    from mmcksp_core.read import read_plan
    from mmcksp_core.result import Result
    from mmcksp_core.solver import score

    network, study = loaded = load_source(args)
    outcome = Outcome(args, loaded, also_read=args.rosters)
    rules, priorities = read_rules(args), read_priorities(args)
    saved = study.result if study and isinstance(study.result, Result) else None
    if study and not saved and not args.rosters:
        if rules or priorities or args.prove:
            raise InputError(
                "This study has personal lists, but the options for rules, for ties that count "
                "more and for a proof apply only to shared rosters. Leave those options out. To "
                "change the length of the lists, use “mmcksp repair” with --max-names."
            )
        outcome.deliver(study.result.on(network), is_new=False)
        return
    if args.rosters:
        plan = read_plan(args.rosters, network, on_note=lambda note: outcome.note([note]))
    elif study:
        plan = study.plan.on(network)
    else:
        raise InputError("There is no plan to score: add --rosters FILE, or name a saved study.")
    if saved:
        result, warnings = revised(saved, plan, rules=rules, priorities=priorities)
        outcome.note(warnings)
    else:
        result = score(plan, rules=rules, priorities=priorities)
    outcome.deliver_plan(result, is_new=False)
