"""Google Forms and Microsoft Forms: text to paste in, and the export that comes back."""
