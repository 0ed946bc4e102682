"""Detect a study whose known ties were taken from the very answers that are being read.

Estimates need lists that were fixed before the answers. If a ticked random name is then put on the
next list for certain, it stands only for itself, and the total comes out far too low.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from mmcksp_core.fieldwork.answers.responses import Response, Responses
from mmcksp_core.network import Network

CIRCULAR_DESIGN = (
    "Nothing can be estimated, because the known ties in this study were taken from the same "
    "answers that are now loaded. Estimates would use those answers twice and would be wrong. For "
    "estimates, load the answers into the study.json that was exported with their forms. Or "
    "remove the earlier files of answers, and keep only the answers to the lists that were made "
    "afterwards."
)
_BY_CHANCE = 1e-5
_LEAST_TIES = 10  # fewer could be named again, exactly, by chance


def is_circular(network: Network, questions: Sequence[Responses], editions: int) -> bool:
    """Tell whether the known ties depend on these responses. The study has so many `editions`."""
    if network.all_pairs:
        return False
    known: dict[int, set[int]] = defaultdict(set)
    for person, other in network.nominations.tolist():
        known[person].add(other)
    by_code: dict[str, list[tuple[int, Response]]] = defaultdict(list)
    for responses in questions:
        for person, own in responses.items():
            for response in own:
                by_code[response.shown_list.edition.code].append((person, response))
    return any(
        _favours_the_draw(known, each)
        or (editions > 1 and _is_copy(known, each, network.directions is None))
        for each in by_code.values()
    )


def _favours_the_draw(known: Mapping[int, set[int]], given: list[tuple[int, Response]]) -> bool:
    """Tell whether far more known ties are among an edition's random names than chance allows."""
    from scipy.special import pdtrc

    found, expected = 0, 0.0
    for person, shown in {person: each.shown_list for person, each in given}.items():
        drawn = {p for p, chance in zip(shown.people, shown.chances, strict=True) if chance < 1}
        if drawn and person in known:
            hits = len(known[person] & drawn)
            found += hits
            expected += (hits + len(known[person].difference(shown.people))) * min(shown.chances)
    return found > 0 and bool(pdtrc(found - 1, expected) < _BY_CHANCE)


def _is_copy(
    known: Mapping[int, set[int]], given: list[tuple[int, Response]], is_undirected: bool
) -> bool:
    """Tell whether everyone who has known ties named exactly those people in an edition."""
    named: dict[int, set[int]] = defaultdict(set)
    for person, response in given:
        for other in response.named | response.written:
            named[person].add(other)
            if is_undirected:
                named[other].add(person)
    is_same = all(named[person] == others for person, others in known.items())
    return is_same and sum(map(len, known.values())) >= _LEAST_TIES
