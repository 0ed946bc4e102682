"""KoboToolbox and ODK: the forms that go out, and the export that comes back."""
