"""Estimate what a census would have found, with 95% intervals."""

from mmcksp_core.fieldwork.estimates.estimates import Estimates, Quantity
from mmcksp_core.fieldwork.estimates.intervals import Estimate
from mmcksp_core.fieldwork.estimates.mixing import Mixing
from mmcksp_core.fieldwork.estimates.precision import Guess, expected_margin

__all__ = ["Estimate", "Estimates", "Guess", "Mixing", "Quantity", "expected_margin"]
