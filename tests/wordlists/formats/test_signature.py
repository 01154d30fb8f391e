"""Readings that only the cells can decide. All words are model-compiled."""

import pytest

from lexreport.wordlists.reading import Role, Unsettled
from tests.wordlists.writers import heard, load, refused, transposed, write_text

split = str.split
ENGLISH = split("hand water fire stone tree dog sun moon eye nose ear leg")
SPANISH = split("mano agua fuego piedra árbol perro sol luna ojo nariz oreja pierna")
LISTS = {
    "Avo": split("wiʔi ʔɔʔə ralɔ məpe tilɔ mora wepə mone sete wule kape meki"),
    "Belu": split("wiʔi ʔɔʔə rɛlɔ məpe tilɔ morɛ wepə mone sete wule xɛpe mexi"),
    "Cima": split("wiʔi ʔɔʔə ralɔ məfe tilɔ mura wefə mune sete wule kafe meki"),
}
OTHER = split("turo peʔu ŋɔno ʃoka ʃali meʔu kəsa koŋe pɔsi kowɔ laʔi ŋudo")
LINES = [[name, *words] for name, words in LISTS.items()]
NUMBERS = [str(number) for number in range(1, 13)]


def expected(concepts=ENGLISH, lists=LISTS):
    return {(name, *each) for name in lists for each in zip(concepts, lists[name], strict=True)}


def cells(wordlist):
    return {(word.language, word.concept, word.typed) for word in wordlist.words}


def settled(path):
    """The list as read with the settings that its error offers."""
    with pytest.raises(Unsettled) as caught:
        load(path)
    return load(path, **caught.value.guess)


@pytest.fixture
def rows(tmp_path):
    return lambda rows: write_text(tmp_path / "w.csv", rows)


@pytest.fixture(params=["in columns", "in rows"])
def table(request, rows):
    return lambda *lines: rows(transposed(lines) if request.param == "in columns" else lines)


@pytest.mark.parametrize("name", ["Phon", "PL", "Script"])
def test_a_language_may_be_called_like_a_part_of_an_entry(name, table):
    wordlist = load(table(["concept", *ENGLISH], *LINES, [name, *OTHER]))
    assert (cells(wordlist), wordlist.warnings) == (expected(lists=LISTS | {name: OTHER}), ())


def test_roles_undo_a_pairing(table):
    spelt = [word.translate(str.maketrans("ʔŋɔʃə", "qnose")) for word in OTHER]
    path = table(["concept", *ENGLISH], *LINES, ["Doru", *spelt], ["Phon", *OTHER])
    assert cells(load(path)) == expected(lists=LISTS | {"Doru": OTHER})
    apart = load(path, roles={"Phon": "words"})
    assert cells(apart) == expected(lists=LISTS | {"Doru": spelt, "Phon": OTHER})


@pytest.mark.parametrize("pattern", ["Upland-{}", "item_{}", "upland {} b"])
def test_a_line_of_ids_is_no_language(pattern, table):
    ids = [[label, *map(form.format, NUMBERS)] for label, form in
           (("GLOSS ID", "Survey-2001-{}"), ("LIST ID", pattern))]  # fmt: skip
    wordlist = load(table(ids[0], ["ENGLISH", *ENGLISH], ids[1], *LINES))
    assert (cells(wordlist), wordlist.warnings) == (expected(), ())
    assert {aside.role for aside in wordlist.reading.table.asides} == {Role.NUMBERS}
    assert cells(load(table(ids[0], ids[1], ["ENGLISH", *ENGLISH], *LINES))) == expected()


def test_a_table_of_cognate_codes_is_refused(table):
    codes = ["A", "C D", "b", "A/(B)"] * 3
    path = table(["", *NUMBERS], *([name, *codes] for name in LISTS))
    assert "holds cognate codes" in refused(path)


@pytest.mark.parametrize("concepts", [ENGLISH, SPANISH])
def test_swapped_columns_are_read_the_other_way_until_a_setting_says(concepts, rows):
    lists = {name: [word + name[-1] for word in own] for name, own in LISTS.items()}
    path = rows([["Language", "Word", "Gloss"], *sorted(expected(concepts, lists))])
    guessed = load(path)
    assert cells(guessed) == expected(concepts, lists)
    assert "seem swapped" in guessed.warnings[0].cause
    (doubt,) = guessed.reading.table.doubts
    confirmed, undone = (load(path, **option.settings) for option in doubt.options)
    assert (cells(confirmed), confirmed.warnings) == (cells(guessed), ())
    assert (len(undone.concepts), undone.reading.table.doubts) == (36, ())


def part(corner, start, lists=LISTS):
    own = [[name, *words[start : start + 4]] for name, words in lists.items()]
    return [[corner, *ENGLISH[start : start + 4]], *own, []]


@pytest.mark.parametrize("corner", ["!!!Gloss", "GLOSS:", "English", ""])
def test_a_part_is_seen_whatever_its_corner(corner, rows):
    wordlist = load(rows([*part("Gloss", 0), *part("Gloss", 4), *part(corner, 8)]))
    assert (cells(wordlist), wordlist.warnings) == (expected(), ())


@pytest.mark.parametrize("corner", ["Gloss", ""])
def test_a_part_may_lack_the_first_language(corner, rows):
    rest = {name: LISTS[name] for name in ("Belu", "Cima")}
    wordlist = load(rows([*part(corner, 0), *part(corner, 4, rest), *part(corner, 8)]))
    assert cells(wordlist) == {c for c in expected() if c[0] in rest or c[1] not in ENGLISH[4:8]}


def test_parts_that_come_twice_hold_synonyms(rows):
    narrow = {name: [word.replace("a", "ɐ") for word in own] for name, own in LISTS.items()}
    wordlist = load(
        rows([x for at in (0, 4, 8) for x in part("Gloss", at) + part("Gloss", at, narrow)])
    )
    assert cells(wordlist) == expected() | expected(lists=narrow)
    assert len(wordlist.words) == len(cells(wordlist))
    assert "same header hold synonyms" in wordlist.warnings[0].cause
    apart = load(rows([*part("Gloss", 0), *part("Gloss", 0, narrow)]), repeats="apart")
    assert [concept.name for concept in apart.concepts][3:5] == ["stone", "hand (2)"]


@pytest.mark.parametrize(("right", "wrong"), [("Belu", "Bellu"), ("Avo", "AVO")])
def test_a_slip_in_a_later_part_makes_no_language(right, wrong, rows):
    slip = {name.replace(right, wrong): own for name, own in LISTS.items()}
    path = rows([*part("Gloss", 0), *part("Gloss", 4, slip), *part("Gloss", 8)])
    assert cells(load(path)) == expected()
    assert f'"{wrong}" is read as "{right}"' in load(path).warnings[0].cause
    assert len(load(path, repeats="apart").languages) == 4


def test_resemblance_outranks_a_corner_that_heads_the_wrong_line(rows):
    more = [[f"{name} 2", *words] for name, words in LISTS.items()]
    wordlist = load(rows(transposed([["Language", *SPANISH], *LINES, *more])))
    assert [concept.name for concept in wordlist.concepts] == SPANISH
    (doubt,) = wordlist.reading.table.doubts
    assert doubt.options[0].settings == {"layout": "languages-in-columns"}


def test_labels_are_found_behind_numbers_and_groups_both_ways(table):
    lines = [
        ["", "No", *NUMBERS],
        ["Subgroup", "", *SPANISH],
        *([group, *line] for group, line in zip(["North", "North", "South"], LINES, strict=True)),
    ]
    assert cells(load(table(*lines), ["Avo"])) == expected(SPANISH)


@pytest.mark.parametrize("order", [(0, 1, 2, 3, 4), (4, 2, 3, 1, 0)])
def test_unfamiliar_columns_are_told_by_their_cells(order, rows):
    words = sorted(expected(SPANISH))
    body = [[str(n), "North" if w[0] < "C" else "South", *w] for n, w in enumerate(words)]
    path = rows([[row[at] for at in order] for row in [split("K Rama Pueblo Sentido Dato"), *body]])
    assert cells(settled(path)) == expected(SPANISH)


def test_a_table_without_a_header_keeps_its_first_word(rows):
    assert cells(settled(rows(sorted(expected())))) == expected()


@pytest.mark.parametrize("numbered", [False, True])
def test_headings_may_name_the_concepts(numbered, rows):
    lines = []
    for at, concept in enumerate(ENGLISH):
        lines += [[NUMBERS[at]] * numbered + [concept], *([n, LISTS[n][at]] for n in LISTS), []]
    assert cells(settled(rows(lines))) == expected()


def test_headings_may_name_the_languages(rows):
    lines = [x for name, own in LISTS.items() for x in ([name], *zip(ENGLISH, own, strict=True))]
    assert cells(settled(rows(lines))) == expected()


def test_one_letter_in_a_line_of_synonyms_is_a_word(table):
    lines = [[*line, ""] for line in (*LINES, ["Doru", *OTHER])]
    lines[0][-1] = "u"
    assert ("Avo", "leg", "u") in heard(load(table(["concept", *ENGLISH, "leg"], *lines)))


def sets(wordlist, concept):
    """The languages of a concept's words, grouped by cognate set."""
    groups = {}
    for word in wordlist.words:
        if word.concept == concept:
            groups.setdefault(word.judgement.cognate_set, []).append(word.language)
    return [] if "" in groups else list(groups.values())


CODES = {"Avo": ["1"] * 12, "Belu": ["2", "1"] * 6, "Cima": ["1", "3"] * 6}


@pytest.mark.parametrize("label", ["", "{}", "{} #", "cognacy"])
def test_codes_beside_each_language_are_its_judgements(label, table):
    lines = [x for line in LINES for x in (line, [label.format(line[0]), *CODES[line[0]]])]
    wordlist = load(table(["concept", *ENGLISH], *lines))
    assert sets(wordlist, "hand") == [["Avo", "Cima"], ["Belu"]]
    assert sets(wordlist, "water") == [["Avo", "Belu"], ["Cima"]]


def test_codes_may_stand_before_their_words(table):
    lines = [x for line in LINES for x in (["Cognate", *CODES[line[0]]], line)]
    assert sets(load(table(["concept", *ENGLISH], *lines)), "hand") == [["Avo", "Cima"], ["Belu"]]


def test_codes_beside_each_concept_are_its_judgements(table):
    pairs = {name: zip(LISTS[name], CODES[name], strict=True) for name in LISTS}
    lines = [[name, *(cell for pair in pairs[name] for cell in pair)] for name in LISTS]
    wordlist = load(table(["", *(cell for gloss in ENGLISH for cell in (gloss, ""))], *lines))
    assert sets(wordlist, "leg") == [["Avo", "Belu"], ["Cima"]]


def test_one_line_of_sets_serves_all_languages(save):
    path = save("Meaning,Set,A,B,C\nhand,A,ʃa,-,sa\nhand,B,-,ku,-\nfoot,A,ti,ti,tɨ\n")
    assert sets(load(path), "hand") == [["A", "C"], ["B"]]


@pytest.mark.parametrize("label", ["{} class", "Count {}"])
def test_other_numbers_are_no_judgements(label, table):
    lines = [x for line in LINES for x in (line, [label.format(line[0]), *CODES[line[0]]])]
    wordlist = load(table(["concept", *ENGLISH], *lines))
    assert (cells(wordlist), sets(wordlist, "hand")) == (expected(), [])


def test_a_long_table_has_codes_loans_and_donors(save):
    path = save("language,concept,ipa,Cognacy,Loan,Donor\nA,a,pa,1,,\nB,a,ba,1,yes,Malay\n")
    first, second = (word.judgement for word in load(path).words)
    assert first.cognate_set == second.cognate_set != ""
    assert (second.loan, second.donor) == (True, "Malay")


def test_dialects_under_their_languages_are_the_labels(table):
    lines = [[group, *line] for group, line in zip(["North", "North", "South"], LINES, strict=True)]
    assert cells(load(table(["Language", "Dialect", *ENGLISH], *lines))) == expected()


def test_concepts_may_be_called_meaning_and_word(rows):
    concepts = [*ENGLISH[:10], "meaning", "word"]
    more = [[*line, *line[1:]] for line in LINES]
    wordlist = load(rows([["Language", *concepts, *SPANISH], *more]))
    assert cells(wordlist) == expected(concepts) | expected(SPANISH)


def test_two_lines_of_codes_for_each_language_hide_no_glosses(table):
    lines = [x for line in LINES for x in (line, ["", *CODES[line[0]]], ["", *NUMBERS])]
    assert cells(load(table(["Number", *NUMBERS], ["Word", *ENGLISH], *lines))) == expected()


def test_dialects_that_would_be_merged_as_synonyms_are_offered_as_the_languages(rows):
    dialects = {"Avo": ["North", "Avo"], "Belu": ["North", "Belu"], "Cima": ["Cima", ""]}
    body = [[*dialects[name], *rest] for name, *rest in sorted(expected())]
    path = rows([["Language", "Dialect", "Gloss", "IPA"], *body])
    merged = load(path)
    (doubt,) = merged.reading.table.doubts
    assert (len(merged.languages), doubt.is_applied) == (2, False)
    assert cells(load(path, **doubt.options[0].settings)) == expected()


def test_a_header_that_lacks_a_column_and_has_no_rows_is_an_error(save):
    assert "There is no ipa column" in refused(save("concept,Language,b\n"))
