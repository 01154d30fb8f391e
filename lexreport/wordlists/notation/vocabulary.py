"""The words in which authors comment on a list (model-compiled), and how to spot them."""

import re


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# No transcription holds these, so they are gaps wherever they fill a cell.
GAP_MARKS = _words("NA N/A #N/A NULL NaN None XX XXX ∅ Ø 0 * … ... . _ __ # *# *? / ×")
# Likewise, in any case.
GAP_WORDS = _words("n/a n.a. n.d. xxx missing unknown unattested")
# These could be words, and are gaps only in a language that has them under many concepts.
DOUBTFUL_GAPS = _words("x xx X nan null none nil")

SEPARATOR_MARKS = (",", ";", "/", "~", "∼", "|", "≠", "，", "；", "、")
SEPARATOR_WORDS = ("or", "ou", "oder", "atau")

# Labels that cannot be pronounced, and so need no full stop.
_BARE_LABELS = _words("pl sg adj cf vb excl incl")
_LABELS = _BARE_LABELS | _words(
    """m f n v masc fem neut sing plur du adv pron prep num tr intr trans intrans vt vi inf imp ipf
    pf perf impf pres pret nom acc gen dat obl poss dim anim inan lit fig arch obs dial coll var sp
    e.g i.e etc approx"""
)
_NOTE_WORDS = _BARE_LABELS | _words(
    """sic noun verb adjective adverb pronoun plural singular dual masculine feminine neuter male
    female transitive intransitive inclusive exclusive formal informal polite archaic obsolete rare
    loan loanword borrowed borrowing literally also"""
)
# Too short to be told from a transcription, except beside one of the longer words.
_SHORT_PROSE = _words("a an as at be by do for has i in is it no not of on or see the to use we")
_LONG_PROSE = _NOTE_WORDS | _words(
    """above answer applicable asked attested available below cannot data does doesn't don't
    elicited entry equivalent exist exists form found given have know known means meaning missing
    none only recorded response same speaker such sure term that there they this unknown used when
    which with word words"""
)
_PROSE = _SHORT_PROSE | _LONG_PROSE
# A cross-reference, or "no data" in another language of fieldwork. Either is the whole cell.
_REMARK = re.compile(
    r"""(?:see|=|voir|siehe|véase|veja)\ \S | (?:
      sin\ (?:datos?|respuesta|información) | no\ (?:hay|existe|tiene|sabe|se\ (?:sabe|conoce|usa))
    | sem\ (?:dados|resposta) | não\ (?:há|tem|existe|sabe) | descon(?:ocido|hecido)
    | pas\ de\ \w+ | n['’]existe\ pas | non\ attestée? | inconnue? | sans\ réponse
    | keine?\ (?:angabe|antwort|beleg) | nicht\ (?:belegt|bekannt|erhoben) | unbekannt | wie\ oben
    | (?:tidak|belum)\ ada(?:\ data)? | geen\ (?:opgave|antwoord|gegevens)
    )\.?$""",
    re.IGNORECASE | re.VERBOSE,
)
# What begins a note in those languages wherever it stands, and is too long to be sounds by chance.
_FOREIGN_NOTE = re.compile(
    r"""(?<!\S)(?:
      pr[eé]stamo\ del? | préstamo | empréstimo | emprunté? | lehnwort | leenwoord | kata\ pinjaman
    | dari\ bahasa | (?:plural|singular)\ (?:de|von) | pluriel | singulier | meervoud
    | (?:igual|lo\ mismo|o\ mesmo|même\ mot)\ que | sama\ dengan | también | também
    | littéralement | literalmente | wörtlich | arcaico | anticuado | archaïque | veraltet
    )(?![^\s.,:;])""",
    re.IGNORECASE | re.VERBOSE,
)
_TOKEN = re.compile(r"\S+")
_PUNCTUATION = ".,:;!?"


def is_label(token: str) -> bool:
    """Whether a word is a grammatical or editorial abbreviation, such as pl. or lit."""
    if token.endswith("!") and token.isupper():  # an editor's flag, such as T! for an odd tone
        return True
    return token.lower().rstrip(".:") in (_LABELS if token.endswith(".") else _BARE_LABELS)


def is_note(text: str) -> bool:
    """Whether the text in a bracket is surely no transcription."""
    tokens = text.lower().split()
    return (
        not text.strip("?! ")
        or any(is_label(each) or each.strip(_PUNCTUATION) in _NOTE_WORDS for each in tokens)
        or prose_start(text) is not None
    )


def prose_start(text: str) -> int | None:
    """Where a remark begins: a stock phrase, or common English words in a row, one of them long."""
    if _REMARK.match(text):
        return 0
    if foreign := _FOREIGN_NOTE.search(text):
        earlier = prose_start(text[: foreign.start()])
        return foreign.start() if earlier is None else earlier
    start = 0
    run: list[str] = []
    for token in _TOKEN.finditer(text):
        word = token[0].lower().replace("’", "'").strip(_PUNCTUATION)
        if word not in _PROSE:
            run = []
            continue
        start = start if run else token.start()
        run.append(word)
        if len(run) > 1 and not _LONG_PROSE.isdisjoint(run):
            return start
    return None
