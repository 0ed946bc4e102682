"""Turn replies into the observed network. Start at `read_answers`."""
