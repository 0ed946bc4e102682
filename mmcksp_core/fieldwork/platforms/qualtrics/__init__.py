"""Qualtrics: the survey and contacts that go out, and the export that comes back."""
