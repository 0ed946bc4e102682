"""Analyses of a network or a plan. Each returns plain data."""
