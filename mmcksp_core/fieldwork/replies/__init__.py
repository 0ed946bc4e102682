"""What all readers of answers share, and the reader of typed tables."""
