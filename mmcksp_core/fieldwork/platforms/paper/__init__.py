"""Paper: the questionnaires to print, and the blank table for typing in the answers."""
