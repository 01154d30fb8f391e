import pytest

from lexreport.geography.earth import Point
from lexreport.wordlists.reading import Unsettled
from tests.wordlists.writers import heard, load, refused, write_zip

# Model-written, in the layout that WordSurv 7 saves.
GLOSSES = """\
WordSurv version 7
Beta release
Start Dictionary
\tName=English
\tStart Glosses
\t\thand|main|||
\t\tfly = insect||||
\t\thand||||
\tEnd Glosses
\tStart Sorts
\t\tAlphabetic Order|1|0|2
\tEnd Sorts
End Dictionary
"""


def section(kind, *lines):
    return "\n".join([f"Start {kind}", *(f"\t{line}" for line in lines), f"End {kind}\n"])


def variety(name, latitude, *words):
    rows = (f"{at}|{at}|{word}|plural|a note" for at, word in enumerate(words))
    place = f"Description=Village:\\Coordinates(Latitude):{latitude}\\Coordinates(Longitude):9.5"
    return section("Variety", f"Name={name}", section("Transcriptions", *rows), place)


def survey(name, *varieties):
    listed = section("Varieties", *varieties)
    return section("Survey", "Associated Dictionary=0", f"Name={name}", listed)


def comparison(name, *groupings):
    rows = (f"{at % 3}|aligned|{each}" for at, each in enumerate(groupings))
    entries = section("Comparison Entries", *rows)
    return section("Comparison", "Associated Survey=0", f"Name={name}", "Variety Sort=1|0", entries)


HILLS = survey(
    "Hills",
    variety("Avo", 6.1, "kəlu,tɛma", "ŋasi", ""),
    variety("Belu", 6.4, "kɔlu", "ŋaʃi", "pə"),
)
FIRST = comparison("First", "a,b||", "ab||", "||", "a||", "12||", "a|twice|x")
WHOLE = GLOSSES + HILLS + FIRST + comparison("Second", *["z||"] * 6)
OPEN = section("WordSurv Data", "Current Comparison=0")


def test_a_survey_is_read_with_the_groupings_that_were_open(save):
    wordlist = load(save("\ufeff" + (WHOLE + OPEN).replace("\n", "\r\n"), "s.wsv"))
    assert heard(wordlist) == [
        *(("Avo", "hand (1)", "k ə l u"), ("Avo", "hand (1)", "t ɛ m a")),
        *(("Avo", "fly = insect", "ŋ a s i"), ("Belu", "hand (1)", "k ɔ l u")),
        ("Belu", "fly = insect", "ŋ a ʃ i"),
    ]
    sets = [(word.judgement.cognate_set, *word.judgement.further_sets) for word in wordlist.words]
    assert sets == [("a",), ("b",), ("a", "b"), ("a",), ("12",)]
    assert wordlist.geography.points == {"Avo": Point(6.1, 9.5), "Belu": Point(6.4, 9.5)}
    assert wordlist.concepts[0].gloss == "main"
    [note] = wordlist.warnings
    assert "excludes" in note.cause
    assert "|pə|" in WHOLE.split("\n")[int(note.place) - 1]


def test_a_zip_is_searched_for_it_and_a_comparison_is_optional(tmp_path):
    wordlist = load(write_zip(tmp_path / "s.zip", {"survey/s.wsv": GLOSSES + HILLS}))
    assert [word.judgement.cognate_set for word in wordlist.words] == [""] * 6
    assert ("Table", "WordSurv 7.") in wordlist.reading.lines()


def test_sheet_chooses_among_surveys(save):
    path = save(WHOLE + survey("Coast", variety("Cima", 5, "mɔ", "tɛ", "kə")), "s.wsv")
    with pytest.raises(Unsettled) as caught:
        load(path)
    assert [option.label for option in caught.value.doubt.options] == ["Hills", "Coast"]
    assert {word.language for word in load(path, sheet="Coast").words} == {"Cima"}
    assert 'Did you mean "Coast"?' in refused(path, sheet="Cost")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (GLOSSES, "has no survey"),
        (WHOLE[:-40], "cut short"),
        (WHOLE.replace("2|2|", "2|7|") + comparison("Third", *["a||"] * 6), "does not have"),
        (GLOSSES + HILLS + comparison("Short", "a||"), "does not have"),
    ],
)
def test_a_file_without_sound_words_is_refused(save, text, cause):
    assert cause in refused(save(text, "s.wsv"))
