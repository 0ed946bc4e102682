"""Experiments that take many runs of the solver.

Each yields its results so far after every run, so that a caller can show them as they arrive.
"""
