"""What an attribute is about, which decides whether names may be chosen by it by default.

A list can reveal the attribute that its names were chosen by, and the methods paragraph names that
attribute. Headings are recognised in a few languages only, and an attribute whose heading is not
recognised is never treated as a class or a team.
"""

import re
from itertools import islice

from mmcksp_core.network import Network
from mmcksp_core.people.spelling import name_words, without_accents

_UNIT = re.compile(
    r"(class|classroom|form|homeroom|section|stream|tutor|group|year|grade|cohort|school|campus"
    r"|team|unit|department|dept|division|branch|office|site|location|floor|shift|ward"
    r"|klasse|jahrgang|stufe|schule|gruppe|abteilung|standort|klas|groep|leerjaar|afdeling"
    r"|classe|groupe|niveau|ecole|equipe|service|clase|curso|grupo|grado|escuela|equipo"
    r"|departamento|sede|turma|escola|sezione|scuola|reparto|klass|skola|skole|klasa|szkola"
    r"|класс|группа|отдел|школа|班级|年级|部门|クラス|学年|部署|반|학년)+"
)
_TRAIT = re.compile(r"gender|sex|geschlecht|sexe|sexo|genero|role|age|language|ethnicity")
_FILLER = re.compile(r"id|code|name|no|nr|num|number|level|current|work|of|study|reg")
_NAME_PART = re.compile(
    r"((first|given|middle|last|family|maiden|preferred|nick|sur|fore|full|[fl])names?)"
    r"|first|last|initials?|vorname|nachname|familienname|prenom|nom(defamille)?|nombre"
    r"|apellidos?|nome|cognome|sobrenome|voornaam|achternaam|tussenvoegsel|имя|фамилия|姓|名"
)
# The special categories of the GDPR's article 9, and the like in school records.
_SENSITIVE = re.compile(
    r"\b(rac(e|ial)|ra[zc]a|eth?ni\w*|caste|tribe|indigenous|nationalit\w*|citizenship"
    r"|migra\w*|immigra\w*|refugee|reli[gj]\w*|faith|konfession|politic\w*|party|union|sexual\w*"
    r"|orientation|lgbt\w*|health|diagnos\w*|disab\w*|hiv|sen|iep|special needs|income|salary"
    r"|fsm|free (school )?(meals?|lunch))\b"
)
_PERSONAL = re.compile(
    r"\b(\w*ad+res+e?|street|stra(ss|ß)e|rue|calle|direccion|post ?code|postal|zip|plz|\w*phone"
    r"|tel\w*fon\w*|tel|mobile|e?mail|dob|birthday|date|\w*datum|notes?|comments?|remarks?"
    r"|bemerkung\w*|teacher|lehr(er|kr)\w*|manager|supervisor|mentor|parent|guardian|mother|father"
    r"|coach|boss|friends?|login|username|household|family)\b"
)
_SAMPLE = 200  # people whose values are compared with their names


def is_unit(column: str) -> bool:
    """Tell whether a heading names a part of an organisation, such as a class, year, team or site.

    >>> [is_unit(c) for c in ("Class", "Year group", "teamID", "Social class", "Birth year")]
    [True, True, True, False, False]
    """
    words = [word for word in _split(column) if not _FILLER.fullmatch(word)]
    return bool(words) and all(map(_UNIT.fullmatch, words))


def is_trait(column: str) -> bool:
    """Tell whether a heading names a trait that has few values, such as gender or role."""
    return any(map(_TRAIT.fullmatch, _split(column)))


def is_sensitive(column: str) -> bool:
    """Tell whether a heading names something that a list must not disclose, such as religion."""
    return bool(_SENSITIVE.search(" ".join(_split(column))))


def is_personal(column: str) -> bool:
    """Tell whether a heading promises a name, an id, an address, a date or free text.

    >>> [is_personal(c) for c in ("Home address", "Tutor", "Tutor group", "Class ID", "Pupil ID")]
    [True, True, False, False, True]
    """
    words = _split(column)
    is_label = not {"name", "id"}.isdisjoint(words) and not is_unit(column)
    return is_label or words == ["tutor"] or bool(_PERSONAL.search(" ".join(words)))


def is_name_part(network: Network, column: str) -> bool:
    """Tell whether an attribute is a part of people's names, by its heading or by its values."""
    if is_unit(column):
        return False
    if _NAME_PART.fullmatch("".join(_split(column))):
        return True
    people = zip(network.attributes[column], network.names, strict=True)
    sample = list(islice(((value, name) for value, name in people if value), _SAMPLE))
    return 2 * sum(_is_in_name(value, name) for value, name in sample) > len(sample)


def list_units(network: Network) -> list[str]:
    """List the attributes that sort people into units, with the smallest units first."""
    counts = {
        column: len(set(values) - {""})
        for column, values in network.attributes.items()
        if is_unit(column)
    }
    shared = [column for column, count in counts.items() if 1 < count <= network.people_count / 2]
    return sorted(shared, key=lambda column: -counts[column])


def varies_within(network: Network, column: str, separate: str | None) -> bool:
    """Tell whether an attribute differs inside a separate group, as year does not in a class."""
    if separate is None or separate not in network.attributes:
        return True
    groups = network.attributes[separate]
    return len(set(zip(groups, network.attributes[column], strict=True))) > len(set(groups))


def _is_in_name(value: str, name: str) -> bool:
    if any(map(str.isdigit, value)):
        return False
    if " " not in name and not name.isascii():  # Chinese, Japanese and Korean names have no space
        return name.startswith(value) or name.endswith(value)
    return name_words(value) <= name_words(name)


def _split(heading: str) -> list[str]:
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)
    # Only Latin letters lose their accents: in other scripts, the marks make other letters.
    words = re.findall(r"[^\W\d_]+", parted.casefold())
    return [plain if (plain := without_accents(word)).isascii() else word for word in words]
