"""The survey platforms: the forms that go out on each, and the answers that come back."""
