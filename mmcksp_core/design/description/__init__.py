"""What the pages, the command and the exported documents say about a design, in plain text."""

from mmcksp_core.design.description.common import Description
from mmcksp_core.design.description.personal_lists import ListDescription
from mmcksp_core.design.description.recall import RecallDescription
from mmcksp_core.design.description.rosters import RosterDescription
from mmcksp_core.design.interface import Design
from mmcksp_core.result import Result


def describe(design: Design) -> Description:
    """Return the description of a design of either kind.

    >>> from mmcksp_core import Network, Plan, score
    >>> described = describe(score(Plan(Network.from_people(5), [[0, 1, 2], [2, 3, 4]])))
    >>> described.headline()
    '2 questionnaires of 3 people cover 6 of 10 pairs (60%)'
    >>> described.reading_sentence()
    'Over all their questionnaires, people typically read 2 names, and nobody reads more than 4.'
    """
    if design.lines:
        return RecallDescription(design)
    return RosterDescription(design) if isinstance(design, Result) else ListDescription(design)
