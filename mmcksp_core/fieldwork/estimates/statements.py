"""The estimates in plain sentences, shared by the page, the command and the report."""

from __future__ import annotations

import numpy as np

from mmcksp_core.analysis.groups import Groups
from mmcksp_core.design.rule_phrases import respondents_phrase
from mmcksp_core.design.scope import Scope, population_of, scope_of
from mmcksp_core.fieldwork.estimates.estimates import LABELS, Estimates, Quantity
from mmcksp_core.phrases import WARNING, counted, percent

TRADE = (
    "Random names are drawn by chance and added to each person's list. They let you estimate how "
    "many ties there are in all, and how many the survey missed. In return, the lists are longer "
    "or have less room for likely contacts."
)
NO_ESTIMATES = (
    "These lists have no random names, so the answers will not tell how many ties there are in "
    "all, or how many were missed."
)
_FEW_TICKS = 5
_SMALLEST_GROUP = 5
_UNLIKELY = 0.01  # for a difference in response between groups to be chance


def describe_estimates(estimates: Estimates) -> list[str]:
    """Return the headline, or why there is none.

    Args:
        estimates: From `Answers.estimates`.
    """
    return [*_write_headline(estimates), *_explain_unit(estimates)]


def format_estimates(estimates: Estimates) -> list[str]:
    """Return the headline, the other estimates and the assumptions, as lines for a terminal."""
    said = [LABELS[key] for key in ("ties", "seen", "ties_on_lists")]
    others = [each for each in estimates.all_quantities if each.label not in said]
    rows = [f"  {each.label}: {_format_quantity(each)}" for each in others]
    return [*_write_headline(estimates), *rows, *list_caveats(estimates)]


def list_caveats(estimates: Estimates) -> list[str]:
    """Say how ties are counted, and what the estimates assume."""
    return [*_explain_unit(estimates), *list_assumptions(estimates)]


def summarise_for_json(estimates: Estimates) -> dict[str, object]:
    """Return the estimates with their headline and assumptions, for JSON."""
    summary = " ".join(describe_estimates(estimates))
    return {**estimates.to_data(), "summary": summary, "notes": list_assumptions(estimates)}


def tabulate_estimates(estimates: Estimates) -> list[list[str]]:
    """Return a row of headings, then a row for each quantity."""
    rows = [
        [each.label, each.text(each.counted), each.text(each.estimate.estimate), each.interval]
        for each in estimates.all_quantities
    ]
    return [["Figure", "Counted in the answers", "Estimate", "95% interval"], *rows]


def advise_on_reporting(estimates: Estimates) -> str:
    """Say which column of the table to report, or return "" if nothing in it is estimated."""
    if not estimates.quantities or _is_complete(estimates):
        return ""
    if not estimates.whole:
        return "These figures describe only the pairs that were on a list, not the whole network."
    return (
        "In a publication, report the estimates with their intervals. The counts leave out the "
        "ties that were not asked about or not answered. The counted density is the share of ties "
        "among only the pairs that were answered about."
    )


def list_assumptions(estimates: Estimates) -> list[str]:
    """List what the estimates assume. Assumptions that the answers put in doubt are warnings.

    Args:
        estimates: From `Answers.estimates`.
    """
    weighting, network, first = estimates.weighting, estimates.lists.network, estimates.first_round
    if weighting is None:
        return []
    notes = _explain_rounds(estimates)
    if (weighting.classes >= 0).sum() > weighting.usable.sum() or weighting.stretch.max() > 1:
        alike = " who had about as many known ties" if weighting.classes.max() else ""
        if alike and network.all_pairs:
            alike = " in groups of about the same size"
        notes.append(
            "The estimates assume that people who did not respond are like the "
            f"respondents{alike}. If that is not so, the error can be larger than the intervals "
            "show."
        )
    answered = first.answered if first else estimates.observed
    if unused := int((~weighting.usable[np.unique(answered[:, 0])]).sum()):
        notes.append(
            f"{counted(unused, 'respondent')} answered only about the random names on their list, "
            "or only about the other names. The estimates treat this as no response."
        )
    shown = estimates.lists.names_read[weighting.usable]
    if partly := int((weighting.answered.reshape(-1, 2).sum(1)[weighting.usable] < shown).sum()):
        notes.append(
            f"{counted(partly, 'respondent')} answered about only part of their list. The "
            "estimates assume that they would have answered the rest in the same way."
        )
    if weighting.whole and estimates.reach is not None:
        early = int((estimates.reach < population_of(network).reach)[weighting.usable].sum())
        if early:
            notes.append(
                "Some people joined or left during the study, so they could not be on the lists of "
                f"{counted(early, 'respondent')}. The estimates assume that those respondents "
                "would have named them as often as they named anyone else."
            )
    if (
        estimates.earlier.directions is None
        and {"kept", "kept_on_lists"} & estimates.quantities.keys()
    ):
        notes.append(
            "Your earlier network does not say who named whom. A tie that only one of the two "
            "people names again counts as half kept."
        )
    return notes + _describe_random_ticks(estimates) + _warn_of_uneven_response(estimates)


def _explain_rounds(estimates: Estimates) -> list[str]:
    """Say how the two rounds are combined, and who stands for the people who missed one."""
    weighting, first = estimates.weighting, estimates.first_round
    if not (weighting and first):
        return []
    notes = [
        "Each tie that was written down in round one is counted once. The number of other ties is "
        "estimated from the lists of round two."
    ]
    if strays := int((weighting.stretch == 0).sum()):
        has_answered = first.responded[weighting.stretch == 0].any()
        missed, other = ("answered", "missed") if has_answered else ("missed", "answered")
        notes.append(
            f"Among the people who {missed} round one, too few answered round two to represent "
            f"the {strays:,} who did not. The estimates assume that those {strays:,} are like the "
            f"people who {other} round one, whose answers in both rounds are given more weight to "
            "represent them."
        )
    return notes


def methods_sentences(estimates: Estimates) -> list[str]:
    """Describe how the estimates were made, for an article.

    Args:
        estimates: From `Answers.estimates`.
    """
    weighting, found = estimates.weighting, estimates.quantities
    if weighting is None:
        return []
    classes = int(weighting.classes.max()) + 1
    within = within_them = chance = ""
    if classes > 1:
        basis = "group size" if estimates.lists.network.all_pairs else "the number of known ties"
        within = f" within {classes} weighting classes formed by {basis}"
        within_them = " within them"
    if classes > 1 and estimates.first_round:
        within += " and by response to the first round"
    each = "each recalled tie by 1, and each other" if estimates.first_round else "each"
    if (estimates.lists.chances < 1).any():
        chance = "its inclusion probability (Horvitz-Thompson) and of "
    method = [
        f"Totals were estimated by weighting {each} answer by the inverse of {chance}the "
        f"response rate{within}, which assumes that non-response was at random"
        f"{within_them}. 95% intervals are gamma intervals for weighted counts "
        "(Fay-Feuer), combined for sums and shares by the method of variance estimates recovery."
    ]
    method += _explain_rounds(estimates)[1:]
    if not weighting.whole:
        scope = (
            "The figures refer only to the pairs on the lists, because "
            f"{_explain_not_whole(estimates)}."
        )
        ties = _format_quantity(found["ties_on_lists"], "ties")
        method.append(f"With full response the lists would have found {ties}.")
        return [*_explain_scope(estimates), scope, *([] if _is_complete(estimates) else method)]
    size = (
        f"{_format_quantity(found['ties'], 'directed ties')}, a mean out-degree of "
        f"{_format_quantity(found['mean_degree'])} and a density of "
        f"{_format_quantity(found['density'])}."
    )
    shares = {
        "seen": "The share of all ties that the survey observed was {}.",
        "kept": "The share of known ties that persisted was {}.",
        "new": "The share of ties that were new was {}.",
    }
    opening = [*method, f"The network was estimated to have {size}"]
    if _is_complete(estimates):
        opening = [f"The network had {size}"]
        del shares["seen"]
    said = (
        phrase.format(_format_quantity(found[key]))
        for key, phrase in shares.items()
        if key in found
    )
    return [*_explain_scope(estimates), *opening, *said]


def phrase_census(scope: Scope, every: str, verb: str) -> str:
    """Say that all who are asked meet all whom they may name.

    >>> phrase_census(Scope("class"), "Every", "is shown")
    'Everyone is shown everyone in their own “class”'
    """
    who = f"{every}one with a form" if scope.respondents else f"{every}one"
    where = f" in their own “{scope.separate}”" if scope.separate else ""
    return f"{who} {verb} everyone{where}"


def _write_headline(estimates: Estimates) -> list[str]:
    found, scope = estimates.quantities, scope_of(estimates.lists.network)
    if estimates.weighting is None:
        return [estimates.obstacle or "Too few people have answered for anything to be estimated."]
    if not estimates.whole:
        why = (
            "The number of ties in the whole network cannot be estimated, because "
            f"{_explain_not_whole(estimates)}."
        )
        if _is_complete(estimates):
            return [why]
        ties = _format_quantity(found["ties_on_lists"], "ties")
        return [
            why,
            f"If everyone had responded, the lists would have found {ties}.",
        ]
    if _is_complete(estimates):
        census = phrase_census(scope, "Every", "answered about")
        return [f"{census}, so these figures are counts, not estimates."]
    ties = _format_quantity(found["ties"], "ties")
    census = phrase_census(scope, "every", "had answered about")
    sentences = [f"If {census}, the survey would have found {ties}."]
    if "seen" in found:
        sentences.append(f"The answers contain {_format_quantity(found['seen'], 'of those ties')}.")
    return sentences


def _is_complete(estimates: Estimates) -> bool:
    """Tell whether every answer stands for itself alone, so that nothing is estimated."""
    return estimates.weighting is not None and np.allclose(estimates.weighting.weights, 1)


def _format_quantity(quantity: Quantity, noun: str = "") -> str:
    value, low, high = quantity.estimate
    stated = f"{quantity.text(value)} {noun}".strip()
    if np.isclose(low, high, rtol=1e-6, atol=0):
        return stated
    return f"about {stated} (95% interval {quantity.interval})"


def _explain_unit(estimates: Estimates) -> list[str]:
    """Say how ties are counted, since a plan counts a mutual pair as one tie."""
    network, sentence = (
        estimates.earlier,
        ("In these figures, two people who name each other count as two ties"),
    )
    if not (network.all_pairs or network.directions is None):
        which = "the previous wave" if network.has_older_ties else "the earlier network"
        sentence += f". Counted in this way, {which} has {len(network.nominations):,} ties"
    return [] if estimates.weighting is None else [f"{sentence}.", *_explain_scope(estimates)]


def _explain_scope(estimates: Estimates) -> list[str]:
    """Say whose nominations the figures are of, and of whom, unless that is everyone."""
    network = estimates.lists.network
    scope, sentences = scope_of(network), []
    if scope.respondents:
        asked = counted(int((population_of(network).reach > 0).sum()), "person")
        sentences.append(
            f"The figures describe the ties named by the {asked} {respondents_phrase(scope)}. "
            "Other people could be named, but were not asked to respond."
        )
    if scope.separate:
        sentences.append(
            f"The figures describe the ties within each “{scope.separate}”. Ties between those "
            "groups were not asked about."
        )
    return sentences


def _explain_not_whole(estimates: Estimates) -> str:
    lists = estimates.lists
    if (lists.chances < 1).any():
        return (
            "too few respondents answered about both the random names and the other names on "
            "their list"
        )
    unasked = percent(1 - len(lists.pairs) / int(population_of(lists.network).reach.sum()))
    pairs = "the pairs that the rules allow" if scope_of(lists.network) else "all pairs"
    return f"the lists had no random names, and {unasked} of {pairs} were on no list"


def _describe_random_ticks(estimates: Estimates) -> list[str]:
    weighting = estimates.weighting
    if weighting is None or not weighting.whole or not (weighting.strata % 2).any():
        return []
    ticks = int((weighting.strata % 2)[estimates.is_tie].sum())
    sentence = (
        f"{counted(ticks, 'random name', 'was')} ticked. One tick on a random name adds about "
        f"{weighting.typical[1]:,.0f} ties to the estimate, because it stands for the names that "
        "were not drawn."
    )
    if ticks < _FEW_TICKS:
        sentence += " With so few ticks the estimates are rough, so report their intervals too."
    return [sentence]


def _warn_of_uneven_response(estimates: Estimates) -> list[str]:
    from scipy.special import chdtrc

    weighting, warnings = estimates.weighting, []
    is_asked = population_of(estimates.lists.network).reach > 0
    if weighting is None or weighting.usable[is_asked].all():
        return []
    network = estimates.lists.network
    for column in [*estimates.mixing, *filter(None, [scope_of(network).separate])]:
        if estimates.attributes is not None and column not in estimates.attributes:
            continue
        groups = Groups.from_attribute(network, column)
        # People with no value, such as newcomers, are no group, and a tiny group shows nothing.
        is_compared = is_asked & np.array([bool(v) for v in network.attribute(column)])
        counts = np.bincount(groups.membership[is_compared], minlength=len(groups.names))
        is_compared &= counts[groups.membership] >= _SMALLEST_GROUP
        if len(set(weighting.usable[is_compared].tolist())) < 2:
            continue
        present, group_of = np.unique(groups.membership[is_compared], return_inverse=True)
        sizes, names = np.bincount(group_of), [groups.names[group] for group in present]
        rates = np.bincount(group_of, weighting.usable[is_compared]) / sizes
        rate = weighting.usable[is_compared].mean()
        gap = sizes @ (rates - rate) ** 2 / (rate * (1 - rate))
        if len(rates) > 1 and chdtrc(len(rates) - 1, gap) < _UNLIKELY:
            warnings.append(
                f"{WARNING}the response rate differs by “{column}”, from {percent(rates.min())} "
                f"in “{names[rates.argmin()]}” to {percent(rates.max())} in "
                f"“{names[rates.argmax()]}”. The estimates do not adjust for this, so they "
                "understate the ties named by groups that responded less."
            )
    return warnings
