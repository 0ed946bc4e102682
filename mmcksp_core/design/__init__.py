"""What shared rosters and personal lists have in common: their lists, description and advice."""
