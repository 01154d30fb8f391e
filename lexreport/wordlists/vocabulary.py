"""The words by which tables say what their rows and columns hold. All lists are model-compiled."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

# Each role's headers in a table with a row for each word, in order of preference.
ALIASES: Mapping[str, tuple[str, ...]] = {
    "id": ("id",),
    "language": ("language", "doculect", "taxon", "taxa", "language_id"),
    "concept": ("concept", "parameter_id", "gloss", "meaning"),
    "segments": ("segments", "tokens"),
    "ipa": ("ipa", "transcription"),
    "form": ("form", "value", "word", "orthography", "spelling"),
    "group": ("semantic_field", "semanticfield", "concept_group", "group"),
    "doubtful": ("doubtful",),
    "cognate": ("cogid", "cognate", "cognate_set", "cognateset_id", "cognacy"),
    "loan": ("loan", "loanword", "borrowed"),
    "donor": ("donor", "donor_language"),
}
# The roles that hold what the linguist has said of a word.
JUDGEMENT_ROLES = ("cognate", "loan", "donor")


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Each of these is also met as one word of a longer header, such as "Village name" or "Alpha notes".
LANGUAGE_WORDS = _words("""language languages lang doculect taxon taxa variety varieties dialect
    dialects lect site sites village locality location place langue idioma lengua língua sprache
    dialecte dialecto dialeto dialekt localidad localité язык диалект говор 语言 方言 方言点""")
CONCEPT_WORDS = _words("""concept concepts parameter gloss glosses glossary meaning meanings item
    items english eng anglais englisch inglés inglês glosa significado bedeutung concepto conceito
    begriff glose sens signification inggris значение 词目 词条 词义""")
IPA_WORDS = _words("""ipa phonetic phonetics phonemic phonological phon pronunciation
    transcription transcriptions segments tokens phonétique prononciation fonética fonetis
    pronunciación transcripción transcrição aussprache lautschrift transkription транскрипция
    音标 国际音标""")
SPELLING_WORDS = _words(
    "orthography orthographic ortho orth spelling script orthographe ortografía"
)
FORM_WORDS = _words("form forms value word words entry lexeme counterpart reflex response")
PLURAL_WORDS = _words("pl plur plural")
# The parts of a language's entry that may each have a line: "Czech IPA", "Czech pl.".
PART_WORDS = IPA_WORDS | SPELLING_WORDS | FORM_WORDS | PLURAL_WORDS | {"sg", "singular"}
COGNATE_WORDS = _words("cognate cognates cognacy cogid cogids cog cogn set class code coding")
# No language and no concept is called this, whatever stands under it.
SURE_NOTE_WORDS = _words("""notes comment comments remarks sources references remarques
    commentaires notas comentarios comentários observaciones observações anmerkung anmerkungen
    bemerkungen opmerkingen keterangan catatan примечание примечания комментарий 备注""")
NOTE_WORDS = SURE_NOTE_WORDS | _words("""note remark source reference ref page etymology loan
    loans borrowing borrowed etymon example examples frame""")
NUMBER_WORDS = _words("# № no nº nr num number número numéro nummer nomor n id index row 序号")
GLOSS_WORDS = _words(
    "gloss glosses definition description meaning concept translation pinyin prompt"
)

CONCEPT_GROUPS = frozenset(ALIASES["group"]) | _words("""category domain semantic_domain
    semantic_category categoría categoria catégorie kategorie kategori campo_semántico""")
CONCEPT_DETAILS = _words("""pos part_of_speech word_class grammatical_category wortart concepticon
    concepticon_gloss concepticon_id scientific_name latin_name note source""")
# Word classes and ticks.
_TAGS = _words("""n v a adj adv num pron prep conj noun verb adjective adverb numeral pronoun vt vi
    vb sust subst nom verbo verbe x y yes no ok true false""")
LANGUAGE_CODES = _words("glottocode iso iso639p3code iso_code iso_639_3 iso639_3 isocode macroarea")
LANGUAGE_CODES |= _words("code language_code abbreviation abbr")
# Most of these can also be concepts, so in a wide table the cells have to agree.
LANGUAGE_DETAILS = _words("""region area district province county state country municipality
    speaker informant consultant collector date""")
FIELDWORK_WORDS = _words("""speaker speakers informant informants consultant consultants collector
    collected recorded elicited transcribed transcriber interviewer researcher source date""")
# Whole headers over the labels of a wide table, and over other lines that may stand before them.
LABEL_WORDS = LANGUAGE_WORDS | CONCEPT_WORDS
LABEL_HEADERS = LABEL_WORDS | {"language_id", "parameter_id", "word", "words"}
SIDE_HEADERS = CONCEPT_GROUPS | CONCEPT_DETAILS | LANGUAGE_CODES | LANGUAGE_DETAILS

# Languages in which authors gloss their lists, and which tell a row of languages from concepts.
_MAJOR_LANGUAGES = _words("""amharic anglais arabic bahasa bengali bislama burmese chinese czech
    danish deutsch dutch english espagnol español finnish francais français french german greek
    hausa hindi hungarian indonesia indonesian inglés inglês italian japanese khmer korean lao latin
    malay mandarin nepali norwegian persian pisin polish portugues portuguese português russian
    slovak spanish swahili swedish tagalog thai turkish urdu vietnamese welsh""")
_BASIC_CONCEPTS = _words("""all animal arm ash ashes back bad bark belly big bird bite black blood
    blow bone breast breathe burn child claw cloud cold come count cut day die dig dirty dog drink
    dry dull dust ear earth eat egg eye fall far fat father fear feather finger fire fish five float
    flow flower fly fog foot forest four freeze fruit full give go good grass green guts hair hand
    head hear heart heavy hold horn hot house hunt husband ice kill knee know lake laugh leaf left
    leg liver long louse many meat moon mother mountain mouth name narrow near neck new night nose
    old one other path person pull push rain red right river road root rope rotten round salt sand
    say scratch sea see seed sharp short sing sit skin sky sleep small smell smoke smooth snake snow
    split squeeze stand star stick stone straight sun swell swim tail that thick thin think this
    three throw tongue tooth tree two vomit walk warm wash water we wet what white who wide wife
    wind wing wipe woman worm year yellow you""")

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
