"""Widgets' links to the settings."""

from dataclasses import replace

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.controls import Binding


def setting(name: str) -> Binding:
    """Link a widget to a field of the settings."""
    return Binding(name, getattr(state.settings(), name), lambda new: state.change(**{name: new}))


def setting_in(group: str, name: str) -> Binding:
    """Link a widget to a field of the settings' `rules` or `priorities`."""

    def apply(new: object) -> None:
        state.change(**{group: replace(getattr(state.settings(), group), **{name: new})})

    return Binding(name, getattr(getattr(state.settings(), group), name), apply)
