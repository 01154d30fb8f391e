"""Spotting the labels and remarks of vocabulary.toml."""

import re
import tomllib
from importlib.resources import files

_DATA = tomllib.loads(
    (files("lexreport.wordlists.notation") / "vocabulary.toml").read_text("utf-8")
)


def _words(*lists: str) -> frozenset[str]:
    return frozenset(word for name in lists for word in _DATA[name].split())


GAP_MARKS, GAP_WORDS, DOUBTFUL_GAPS = map(_words, ("gap_marks", "gap_words", "doubtful_gaps"))
SEPARATOR_MARKS: list[str] = _DATA["separator_marks"].split()
SEPARATOR_WORDS: list[str] = _DATA["separator_words"].split()
_BARE_LABELS = _words("bare_labels")
_LABELS = _words("bare_labels", "labels")
_NOTE_WORDS = _words("bare_labels", "note_words")
_LONG_PROSE = _NOTE_WORDS | _words("long_prose")
_PROSE = _LONG_PROSE | _words("short_prose")
_REMARK = re.compile(_DATA["remark"], re.IGNORECASE | re.VERBOSE)
_FOREIGN_NOTE = re.compile(_DATA["foreign_note"], re.IGNORECASE | re.VERBOSE)
# An editor's flag, such as T! for an odd tone, or a source, such as Mal. for Malay.
_FLAG = re.compile(r"[A-Z]+!|[A-Z][a-z]{1,5}\.")
_TOKEN = re.compile(r"\S+")
_PUNCTUATION = ".,:;!?"


def is_label(token: str) -> bool:
    """Say whether a word is a grammatical or editorial abbreviation, such as pl. or lit."""
    if _FLAG.fullmatch(token):
        return True
    return token.lower().rstrip(".:") in (_LABELS if token.endswith(".") else _BARE_LABELS)


def is_note(text: str) -> bool:
    """Say whether the text in a bracket is surely no transcription."""
    tokens = text.lower().split()
    return (
        not text.strip("?! ")
        or any(is_label(each) or each.strip(_PUNCTUATION) in _NOTE_WORDS for each in tokens)
        or prose_start(text) is not None
    )


def prose_start(text: str) -> int | None:
    """Return where a remark begins: a stock phrase, or a run of common English words."""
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
