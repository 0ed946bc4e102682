"""The search when groups are kept separate: each is solved alone, on a share of the rosters."""
