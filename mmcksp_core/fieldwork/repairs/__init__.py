"""Repair a design after people join or leave, or recount it after an edit by hand."""
