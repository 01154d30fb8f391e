"""What a table's headers and labels say, by the word lists of headers.toml."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping, Sequence
from importlib.resources import files

_DATA = tomllib.loads((files("lexreport.wordlists") / "headers.toml").read_text("utf-8"))


def _words(*lists: str) -> frozenset[str]:
    """Return all the words of the named lists."""
    return frozenset(word for name in lists for word in _DATA[name].split())


# Each role's headers in a table with a row for each word, in order of preference.
ALIASES = {role: tuple(headers.split()) for role, headers in _DATA["columns"].items()}
# The roles that hold what the linguist has said of a word.
JUDGEMENT_ROLES = ("cognate", "loan", "donor")

LANGUAGE_WORDS = _words("language")
CONCEPT_WORDS = _words("concept")
IPA_WORDS = _words("ipa")
SPELLING_WORDS = _words("spelling")
FORM_WORDS = _words("form")
PLURAL_WORDS = _words("plural")
COGNATE_WORDS = _words("cognate")
NUMBER_WORDS = _words("number")
GLOSS_WORDS = _words("gloss")
FIELDWORK_WORDS = _words("fieldwork")
SURE_NOTE_WORDS = _words("sure_note")
NOTE_WORDS = _words("sure_note", "note")
# The parts of a language's entry that may each have a line: "Czech IPA", "Czech pl.".
PART_WORDS = _words("ipa", "spelling", "form", "plural", "singular")
CONCEPT_GROUPS = _words("concept_groups").union(ALIASES["group"])
CONCEPT_DETAILS = _words("concept_details")
LANGUAGE_CODES = _words("language_codes")
LANGUAGE_DETAILS = _words("language_details")
# Whole headers over the labels of a wide table, and over other lines that may stand before them.
LABEL_WORDS = LANGUAGE_WORDS | CONCEPT_WORDS
LABEL_HEADERS = LABEL_WORDS | {"language_id", "parameter_id", "word", "words"}
SIDE_HEADERS = CONCEPT_GROUPS | CONCEPT_DETAILS | LANGUAGE_CODES | LANGUAGE_DETAILS
_TAGS = _words("tags")
_MAJOR_LANGUAGES = _words("major_languages")
_BASIC_CONCEPTS = _words("basic_concepts")

# Letters that spellings hardly use; not the apostrophes, which are common in names.
IPA_LETTER = re.compile("[\u0250-\u02b8\u02c8-\u02d1\u02e5-\u02e9\u0318-\u0333æθðŋǝħɁɂ¹²³⁴⁵]")
_CLASSIFICATION = re.compile(
    r"((language|doculect|dialect)_?)?(sub_?)?"
    r"(family|clade|group|grouping|branch|genus|classification|cluster)(_name)?"
)
_COORDINATE = re.compile(
    r"(decimal|geo|gps|language|doculect)?"
    r"(lat|latitud|latitude|breite|lon|long|lng|longitud|longitude|länge|coordinates?|coords?|gps)"
    r"(longitude|long|lon|lng|dd|deg|degrees|decimal|wgs84|n|e)?"
)
_SPACING = re.compile(r"[\s_-]+")
_GLOSS = re.compile(r"[\W\d_]*(?:(?:to|the|a)\s+)?([a-z]+)\s*(?:[,;/(?\[].*)?")


def header_key(header: str) -> str:
    """Return a header without the case, spacing and padding that do not tell columns apart."""
    text = unicodedata.normalize("NFKC", header).casefold()
    return text if text.isalpha() else _SPACING.sub("_", text.strip())


def header_words(header: str) -> list[str]:
    """Return a header's words in lower case: "phon" and "form" for phon_form or PhonForm."""
    return re.findall(r"[^\W\d_]+|[#№]", re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", header).casefold())


def says(header: str, words: frozenset[str]) -> bool:
    """Return whether a header has one of these words."""
    return not words.isdisjoint(header_words(header))


def is_classification(header: str) -> bool:
    """Return whether a header announces families, clades or the like."""
    return _CLASSIFICATION.fullmatch(header_key(header)) is not None


def is_coordinate(header: str) -> bool:
    """Return whether a header announces latitudes, longitudes or both."""
    return _COORDINATE.fullmatch(re.sub(r"\(.*\)|[\W_]", "", header.casefold())) is not None


def is_major_language(label: str) -> bool:
    """Return whether a label names a language that authors gloss in, such as "Tok Pisin"."""
    *first, last = header_words(label) or [""]
    return last in _MAJOR_LANGUAGES and (
        not first or first[0] in ("bahasa", "tok", "standard", "mandarin")
    )


def is_tag(text: str) -> bool:
    """Return whether a cell is a word class or a tick, such as "adj." or "+"."""
    return text.casefold().rstrip(".") in _TAGS or not any(map(str.isalnum, text))


def is_commented(label: str) -> bool:
    """Return whether a label begins a comment. Alone or before a digit, # means "number"."""
    return re.match(r"\s*#(?!\s*$|\d)", label) is not None


def is_basic_concept(text: str) -> bool:
    """Return whether text is an everyday English gloss, such as "to eat" or "fly (n.)"."""
    match = _GLOSS.fullmatch(text[:60].casefold())
    return match is not None and match[1] in _BASIC_CONCEPTS


def roles_in(header: Sequence[str], named: Mapping[str, Sequence[str]]) -> set[str]:
    """Return the roles that a header has columns for, by the usual names or the `named`."""
    keys = set(map(header_key, header))
    return {
        role
        for role, aliases in ALIASES.items()
        if keys.intersection([*aliases, *map(header_key, named.get(role, ()))])
    }


def heads_words(header: Sequence[str], named: Mapping[str, Sequence[str]]) -> bool:
    """Return whether this is the whole header of a table with a row for each word."""
    roles = roles_in(header, named)
    return {"language", "concept"} <= roles and not roles.isdisjoint(("segments", "ipa", "form"))
