import pytest

from tests.wordlists.writers import heard, load, refused


def table(*words):
    rows = (f"A,c{number},{word}\n" for number, word in enumerate(words))
    return "language,concept,ipa\nB,c0,pa\n" + "".join(rows)


def test_warnings_are_grouped_by_symbol_and_located(save):
    wordlist = load(save(table("śa", "Ka", "aś", *["pa"] * 27)))
    caron, capital = map(str, wordlist.warnings)
    assert "words.csv:3:ipa: warning" in caron and "LATIN SMALL LETTER S WITH ACUTE" in caron
    assert '"śa" (row 3), "aś" (row 5)' in caron and '"ś" = "…"' in caron
    assert '"Ka" (row 4)' in capital
    assert [word.form for word in wordlist.omitted] == ["śa", "Ka", "aś"]


def test_losing_over_a_tenth_is_an_error_only_for_a_language_in_use(save):
    path = save(table("śa", *["pa"] * 8))
    assert 'error: "A" loses 1 of its 9 words' in refused(path, ["A"])
    assert "loses 1 of its 9" in load(path, ["B"]).warnings[-1].cause
    mapped = load(path, symbols={"ś": "ʃ"})
    assert (heard(mapped)[1], mapped.warnings) == (("A", "c0", "ʃ a"), ())


def test_keyboard_ejectives_warn_once(save):
    (warning,) = load(save(table("k'a", "t'a", "kʼa"))).warnings
    assert "ejective" in warning.cause and '"k\'a", "t\'a".' in warning.cause


@pytest.mark.parametrize(
    "words",
    ["language,concept,form\nA,a,chace h\nA,b,x [pa]\n", "concept,A\na,chace h\nb,x [pa]\n"],
)
def test_a_profile_turns_spelling_into_ipa(words, save):
    profile = save("Grapheme\tIPA\nch\tt ʃ\nc\tk\na\ta\ne$\tNULL\nh\tx\n", "profile.tsv")
    wordlist = load(save(words), profile=str(profile))
    assert heard(wordlist) == [("A", "a", "t ʃ a k x"), ("A", "b", "p a")]
    assert [word.form for word in wordlist.words] == ["chace h", "x"]
    assert "profile.tsv" in wordlist.checksums


def test_a_letter_that_the_profile_lacks_is_named(save):
    profile = save("Grapheme\tIPA\na\ta\naa\taː\n", "profile.tsv")
    message = refused(save(f"concept,A\na,aq\nb,{'a' * 2001}\n"), profile=str(profile))
    assert "LATIN SMALL LETTER Q" in message and "2000 characters" in message


def test_a_profile_takes_the_longest_grapheme_and_does_not_go_back(save):
    profile = save("Grapheme\tIPA\na\ta\nab\to\nbc\tk\n", "profile.tsv")
    assert heard(load(save("concept,A\nx,aab\n"), profile=str(profile))) == [("A", "x", "a o")]
    assert "SMALL LETTER C" in refused(save("concept,A\nx,abc\n"), profile=str(profile))


def test_a_missing_file_suggests_its_neighbour(save):
    assert 'Did you mean "words.csv"?' in refused(save("").with_name("word.csv"))
