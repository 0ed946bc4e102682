"""Exports of a form that was built by hand, as in Google Forms, Microsoft Forms or REDCap."""
