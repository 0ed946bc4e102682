"""The forms' hidden fields. Having no labels, they export alike whatever options are chosen."""

RESPONDENT_CODE = "respondent_code"
NOMINATED_CODES = "nominated_codes"
WRITTEN = "written"
SHOWN_CODES = "shown_codes"
ASKED = "questions_asked"  # an export has the columns of every version of the form
GROUP = "separate_group"  # a column of the choices, in round one
LINK_KEY = "link_key"
PASTED_KEY = "pasted_key"  # from a link that the respondent pasted in
CONSENT_GIVEN = "consent_given"
RATED = "rated"  # a scale's kind, then “s” and the step for each place on the list
