"""Who is who: spelling, looking people up by name or id, and keeping refusers out."""
