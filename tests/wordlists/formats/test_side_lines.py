"""Lines that are no language, and languages that look like none. All words are model-compiled."""

import pytest

from lexreport.problems import Notice
from tests.wordlists.writers import heard, load, refused, transposed, write_text

split = str.split
ENGLISH = split("hand water foot eye fish tree stone dog fire sun moon rain")
SPANISH = split("mano agua pie ojo pez árbol piedra perro fuego sol luna lluvia")
CZECH = split("rʊka vɔda nɔɦa ɔkɔ rɪba strɔm kamɛn pɛs ɔɦɛɲ sluntsɛ mɲɛsiːts dɛːʃc")
POLISH = split("rɛŋka vɔda nɔɡa ɔkɔ rɨba dʐɛvɔ kamjɛɲ pjɛs ɔɡjɛɲ swɔɲtsɛ kɕɛʐɨts dɛʂtʂ")
HAWAIIAN = split("lima wai wawae maka ia laau pohaku ilio ahi la mahina ua")
MAORI = split("rima wai waewae mata ika raakau koohatu kurii ahi raa marama ua")
NUMBERS = [str(number) for number in range(1, 13)]


@pytest.fixture(params=["in columns", "in rows"])
def table(request, tmp_path):
    def write(*columns):
        rows = transposed(columns) if request.param == "in columns" else columns
        return write_text(tmp_path / "w.csv", rows)

    return write


def names(items):
    return [item.name for item in items]


@pytest.mark.parametrize(
    "line",
    [
        ["Remarques", *["", "rare", "vieux mot"] * 4],
        ["Keterangan", *["", "jarang", "kata lama"] * 4],
        ["Cat.", *["n.", "v.", "Adj"] * 4],
        ["Audio", *(f"{word}.wav" for word in ENGLISH)],
        ["Scientific name", *["", "Canis lupus"] * 6],
        ["B pl.", *(f"{word}ɨ" for word in POLISH)],
    ],
    ids=lambda line: line[0],
)
def test_a_side_line_is_no_language(line, table):
    wordlist = load(table(["English", *ENGLISH], ["A", *CZECH], ["B", *POLISH], line))
    assert (names(wordlist.languages), len(wordlist.words), wordlist.warnings) == (
        ["A", "B"],
        24,
        (),
    )


@pytest.mark.parametrize(
    ("line", "role"),
    [(["Spanish", *SPANISH], "gloss"), (["Field", *["body"] * 6, *["nature"] * 6], "group")],
)
def test_a_line_that_only_its_look_sets_apart_warns_until_confirmed(line, role, table):
    words = [HAWAIIAN, MAORI] if role == "gloss" else [CZECH, POLISH]
    path = table(["English", *ENGLISH], line, ["A", *words[0]], ["B", *words[1]])
    guessed = load(path)
    assert (names(guessed.languages), len(guessed.warnings)) == (["A", "B"], 1)
    assert getattr(guessed.concepts[0], role) == line[1]
    assert load(path, **guessed.reading.table.guesses).warnings == ()


@pytest.mark.parametrize(("words", "is_note"), [(HAWAIIAN, True), (ENGLISH, False)])
def test_a_named_language_may_do_without_ipa_letters(words, is_note, table):
    concepts = ["concept", *ENGLISH, *SPANISH]
    path = table(concepts, ["A", *CZECH * 2], ["B", *POLISH * 2], ["C", *words * 2])
    (warning,) = load(path, ["A", "C"]).warnings
    assert "no IPA" in warning.cause
    assert isinstance(warning, Notice) == is_note


def test_a_named_language_is_not_taken_for_the_glosses_of_numbered_concepts(table):
    path = table(["id", *NUMBERS], ["C", *HAWAIIAN], ["A", *CZECH], ["B", *POLISH])
    wordlist = load(path, ["A", "C"])
    assert (names(wordlist.languages), names(wordlist.concepts)) == (["C", "A", "B"], NUMBERS)


def test_two_words_that_are_also_english_make_no_gloss(table):
    path = table(["concept", "salt", "sand"], ["A", "sɔl", "piːsɛk"], ["Saxon", "salt", "sand"])
    assert names(load(path, ["A"]).languages) == ["A", "Saxon"]


def test_two_numbered_glosses_are_enough(table):
    path = table(["No", "1", "2"], ["Gloss", "mano", "agua"], ["A", "lima", "wai"], ["B", "a", "i"])
    assert names(load(path, ["A"]).concepts) == ["mano", "agua"]


def test_lines_about_the_fieldwork_are_no_concepts(table):
    wordlist = load(
        table(
            ["English", "Recorded by", "Speaker sex", "Date", *ENGLISH],
            ["A", "J. Smith", "male", "3 May 2001", *CZECH],
            ["B", "A. Roe", "female", "4 May 2001", *POLISH],
        )
    )
    assert names(wordlist.concepts) == ENGLISH
    assert wordlist.languages[1].attributes["Speaker sex"] == "female"


@pytest.mark.parametrize(
    ("cells", "is_concept"), [(["pramɛn", "ʑrudwɔ"], True), (["Roe", "Doe"], False)]
)
def test_a_water_source_is_a_concept_if_it_has_words(cells, is_concept, table):
    path = table(
        ["English", *ENGLISH, "water source"], ["A", *CZECH, cells[0]], ["B", *POLISH, cells[1]]
    )
    assert ("water source" in names(load(path).concepts)) == is_concept


def test_a_date_may_be_a_fruit(table):
    path = table(["English", "date", *ENGLISH], ["A", "datlɛ", *CZECH], ["B", "daktil", *POLISH])
    assert names(load(path).concepts)[0] == "date"


def test_a_second_header_may_tell_singulars_from_plurals(save):
    path = save("Gloss,A,,B,\n,sg,pl,sg,pl\nhand,ka,ki,ɡa,ɡi\nfoot,na,ni,ŋa,ŋi\n")
    assert [word[::2] for word in heard(load(path))] == [
        ("A", "k a"), ("A", "n a"), ("B", "ɡ a"), ("B", "ŋ a")
    ]  # fmt: skip


def long_table(header, row):
    words = (("Aari", CZECH), ("Dime", POLISH))
    rows = (
        row.format(name, *each) for name, own in words for each in zip(ENGLISH, own, strict=True)
    )
    return "\n".join([header, *rows])


def test_a_long_table_without_a_header_does_not_lose_its_first_word(save):
    assert "no header" in refused(save(long_table("Aari,nose,nɔs", "{},{},{}")))


def test_glosses_under_word_are_offered_as_the_concepts(save):
    assert 'concept = "Word"' in refused(save(long_table("Language,Word,IPA", "{},{},{}")))


def test_ipa_under_an_unknown_header_is_offered_before_spellings(save):
    wordlist = load(save(long_table("language,concept,word,Heard", "{0},{1},{1},{2}")))
    assert 'ipa = "Heard"' in wordlist.warnings[0].fix
    assert wordlist.reading.table.suggested == {"columns": {"ipa": "Heard"}}
