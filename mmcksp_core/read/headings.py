"""The words that researchers put at the top of their columns."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


SOURCES = _words("""source src from ego sender respondent nominator tail origin von quelle de origen
    fuente origem van bron vertex1""")
TARGETS = _words("""target tgt trg dst dest destination to alter receiver recipient nominee
    nominated head nach ziel vers cible destino naar doel vertex2""")
IDS = _words("id ids identifier key code number no nr num index pid uid nummer numero")
PEOPLE = _words("""person people student pupil participant employee member actor node vertex user
    individual child staff subject respondent ego character author schuler eleve alumno leerling
    boy girl""")
NAMES = _words("""name names fullname displayname label nom nombre nome naam namn navn nimi nev
    jmeno nama isim 姓名 氏名 名前 성명 이름 имя фио الاسم שם""")
# Names are found by what a column holds. These words only order the parts, and mark a heading row.
FIRST_NAMES = _words("""firstname first forename givenname given fname vorname prenom nombres
    voornaam roepnaam fornamn fornavn etunimi imie ad adı ονομα 名""")
LAST_NAMES = _words("""lastname last surname familyname family lname nachname familienname famille
    apellido apellidos cognome cognoms sobrenome achternaam efternamn etternavn efternavn sukunimi
    nazwisko prijmeni soyad soyadı επωνυμο фамилия 姓""")
_RELATIVES = _words("parent guardian mother father teacher tutor manager supervisor user login")
EMAILS = _words("email emailaddress mail")
STRENGTHS = _words("""weight weights strength value tie ties edge link count freq frequency w n
    intensity closeness rating score sign gewicht starke wert poids peso valor""")
RELATIONS = _words("relation relationship relations type layer kind network wave beziehung")
GROUPS = _words("""class classroom group team event course club department dept project meeting
    organisation organization company board committee affiliation klasse classe""")
TRAITS = _words("""age sex gender grade year race ethnicity level tenure rank role status office
    school time timestamp date day month start end duration colour color size x y degree
    indegree outdegree total""")
NOMINATIONS = re.compile(
    r"friend|nomin|alter|advi[cs]e|choice|contact|colleague|partner|named|peer|freund|amig|vriend"
    r"|enem[yi]"
)
# Groups within which ids may start again from 1.
GROUPINGS = _words("""school sch class classroom section grade village vill community commun site
    group grp team cohort city town ward district organisation organization org firm company
    household schule klasse gruppe dorf ecole classe groupe escuela centro clase curso grupo aula
    klas dorm dormitory hamlet turma escola""")
# Occasions on which the same people are asked again, under the same ids.
OCCASIONS = _words("""wave time t round period date day week month semester term timepoint session
    step phase episode season book chapter welle ola""")
COUNTS = _words("n no num number count total reported many size degree")

_PLAIN_NOMINATION = re.compile(
    rf"({NOMINATIONS.pattern})(e?s?|ee?s?|ations?|ships?|[oa]s?)|best|close|second|third|work|my"
)
_ORDINAL = re.compile(r"\b(first|second|third|fourth|fifth|\d(st|nd|rd|th))\b(?! ?name)", re.I)
_NUMBERED = re.compile(r"(.*?)[\s_.#-]*(?<!\d)\d+(\D*)")
_BEFORE_A_WAVE = re.compile(r"(.*?)[\s_.#-]*(?<!\d)\d+([\s_.(-]*(?:w|t|wave|time) ?\d+\)?)", re.I)
_PEOPLE_WORDS = SOURCES | TARGETS | IDS | PEOPLE | NAMES | FIRST_NAMES | LAST_NAMES | EMAILS
_KNOWN = _PEOPLE_WORDS | STRENGTHS | RELATIONS | GROUPS | TRAITS
_ALSO_NAMES = _words("van de von to bron head key day link nom nome peso child ad given family")
_FILLERS = IDS | PEOPLE | {"name", "label", "s"}


@lru_cache(maxsize=4096)
def words(heading: str) -> tuple[str, ...]:
    """Split a heading into words, in lower case and without accents.

    >>> words("FromNodeId"), words("Prénom_2")
    (('from', 'node', 'id'), ('prenom', '2'))
    """
    plain = "".join(
        c for c in unicodedata.normalize("NFD", heading) if not unicodedata.combining(c)
    )
    parted = re.sub(r"(?<=[a-z])(?=[A-Z]|nr$)", " ", plain)  # klasnr is the number of a class
    return tuple(re.findall(r"[^\W\d_]+|\d+", unicodedata.normalize("NFC", parted).lower()))


def key(heading: str) -> str:
    """Return a heading in lower case, without accents, spaces or punctuation."""
    return "".join(words(heading))


def means(heading: str, vocabulary: frozenset[str]) -> bool:
    """Tell whether a heading is one of these words, apart from fillers as in “Source node ID”."""
    parts = words(heading)
    whole = "".join(parts)
    if whole in vocabulary or (len(whole) > 4 and whole.removesuffix("id") in vocabulary):
        return True
    return bool(vocabulary.intersection(parts)) and set(parts) <= vocabulary | _FILLERS


def mentions(heading: str, vocabulary: frozenset[str]) -> bool:
    """Tell whether any word of a heading is one of these words."""
    return not vocabulary.isdisjoint(words(heading))


def is_name(heading: str) -> bool:
    return means(heading, NAMES) and not mentions(heading, IDS)


def name_part(heading: str) -> str:
    """Return what a heading says of the words under it, or an empty text if it says nothing.

    A heading such as “Other names” is "named": it speaks of names, but not of which part.

    >>> [name_part(h) for h in ("Legal first name", "Nom et prénom", "Pupil", "Team name", "Xy")]
    ['first', 'whole', 'person', 'other', '']
    """
    if is_id(heading) and not mentions(heading, NAMES):
        return "other"
    found = {*words(heading), *(w for w in NAMES if w > "\u3040" and w in heading)}  # unspaced
    others = TRAITS | GROUPINGS | GROUPS | {"language", "username"}
    is_person = (
        means(heading, PEOPLE | SOURCES) or key(heading)[:-1] in PEOPLE
    ) and "user" not in found
    if not is_person and (found & others or is_about_others(heading)):
        return "" if key(heading) in ("user", "username") else "other"
    if len(found) > 1 and not found & (NAMES | {"initial"}):
        found -= {"first", "last", "given", "family", "ad"}  # as in “last seen”
    is_first, is_last = bool(found & FIRST_NAMES), bool(found & LAST_NAMES)
    if is_first == is_last or (found & NAMES - {"name", "names"} and "famille" not in found):
        is_whole = is_first or is_last or is_name(heading) or found >= {"your", "name"}
        return "whole" if is_whole else "named" if found & NAMES else "person" if is_person else ""
    return "first" if is_first else "last"


def is_about_others(heading: str) -> bool:
    """Tell whether a heading is about other people, such as parents or friends."""
    return mentions(heading, _RELATIVES) or is_nomination(heading) or means(heading, TARGETS)


def is_id(heading: str) -> bool:
    return means(heading, IDS)


def is_about_people(heading: str) -> bool:
    return means(heading, _PEOPLE_WORDS) or key(heading).removesuffix("s") in PEOPLE


def is_known(heading: str) -> bool:
    """Tell whether a text is a usual heading.

    Single letters are not, because they are as likely to be somebody's id.
    """
    if is_about_people(heading) or means(heading, _KNOWN):
        return len(key(heading)) > 1
    return is_nomination(heading) and not _could_be_a_name(heading)


def are_headings(row: Iterable[str]) -> bool:
    """Tell whether a row's words show it to be headings.

    One known word is enough, unless it is also a name, as Van is.
    """
    known = list(filter(is_known, row))
    return len(known) > 1 or any(text.lower() not in _ALSO_NAMES for text in known)


def _could_be_a_name(text: str) -> bool:
    """Tell whether a text with a word such as “friend” in it could be a person's name.

    >>> [_could_be_a_name(text) for text in ("Amy Friend", "Alterman", "Best Friends", "friend 1")]
    [True, True, False, False]
    """
    parts = text.replace(",", " ").split()
    if len(parts) > 3 or not all(part.isalpha() and part.istitle() for part in parts):
        return False
    return not all(word in _KNOWN or _PLAIN_NOMINATION.fullmatch(word) for word in words(text))


def is_nomination(heading: str) -> bool:
    return any(map(NOMINATIONS.match, words(heading.replace("best", "best ")))) and not mentions(
        heading, COUNTS
    )


def stem(heading: str) -> str | None:
    """Return a numbered heading without its last number, or None if it has no number.

    >>> stem("Friend 2"), stem("Q3_1"), stem("age"), stem("friend3_w1")
    ('Friend', 'Q3', None, 'friend_w1')
    """
    heading = _ORDINAL.sub("1", heading)
    numbered = _BEFORE_A_WAVE.fullmatch(heading) or _NUMBERED.fullmatch(heading)
    return (numbered[1] + numbered[2]).strip() if numbered else None
