"""Tables and reports made from a study or its answers, and the catalogue of all files."""
