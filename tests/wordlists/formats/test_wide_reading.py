"""The shapes in which authors keep wide tables. All words are model-compiled."""

import csv
import io

import pytest

from lexreport.wordlists.reading import Role
from tests.wordlists.writers import heard, load, refused, transposed, write_text

WORDS = [
    ("Aari", "hand", "ʔ a n i"),
    ("Aari", "water", "n o ʁ a"),
    ("Aari", "foot", "d u t ə"),
    ("Dime", "hand", "ʔ a n e"),
    ("Dime", "water", "n a ʁ e"),
    ("Dime", "foot", "d ɔ t u"),
]
# In each, {0} to {2} stand for the three concepts' words in both languages.
PAIRS = ("ʔani,ʔane", "noʁa,naʁe", "dutə,dɔtu")
SHAPES = {
    "numbers first": "No.,English,Aari,Dime\n1,hand,{0}\n2,water,{1}\n2,foot,{2}",
    "numbers under Item": "Item,,Aari,Dime\n1.,hand,{0}\n2.,water,{1}\n3.,foot,{2}",
    "several numberings": "A_no,B_no,B_meaning,Aari,Dime\n"
    ",01a,hand,{0}\n7,02a,water,{1}\n,3,foot,{2}",
    "groups first": ",,Aari,Dime\nBody,hand,{0}\nNature,water,{1}\nBody,foot,{2}",
    "a gloss in another script": "Chinese,Gloss,Aari,Dime\n手,hand,{0}\n水,water,{1}\n脚,foot,{2}",
    "cognate sets": "Meaning,Set,Aari,Dime\nhand,A,{0}\nwater,B,{1}\nfoot,A,{2}",
    "word classes": "concept,POS,Aari,Dime\nhand,n,{0}\nwater,n,{1}\nfoot,n,{2}",
    "notes on a language": "concept,Aari,Dime,Dime notes\nhand,{0},old\nwater,{1},\nfoot,{2},rare",
    "numbers above": ",1,2\n,Aari,Dime\nhand,{0}\nwater,{1}\nfoot,{2}",
    "groups above": ",Omotic,Omotic\n,Aari,Dime\nhand,{0}\nwater,{1}\nfoot,{2}",
    "a split header": "No.,English,,\n\n,,Aari,Dime\n1,hand,{0}\n2,water,{1}\n3,foot,{2}",
    "cognate codes": "concept,Aari,,Dime\nhand,ʔani,1,ʔane,1\nwater,noʁa,M,naʁe,1&2\n"
    "foot,dutə,1 or 2,dɔtu,*",
    "a merged header": "concept,Aari,Aari,Dime,Dime\nhand,ʔani,a,ʔane,a\nwater,noʁa,a,naʁe,b\n"
    "foot,dutə,b,dɔtu,b",
}


def rows_of(text):
    rows = list(csv.reader(io.StringIO(text.format(*PAIRS))))
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows]


def roles(wordlist):
    return {str(aside).strip('"'): aside.role for aside in wordlist.reading.table.asides}


@pytest.mark.parametrize("shape", SHAPES)
def test_labels_and_words_are_found_among_other_lines(shape, save):
    wordlist = load(save(SHAPES[shape].format(*PAIRS)))
    assert (heard(wordlist), wordlist.warnings) == (WORDS, ())


@pytest.mark.parametrize("shape", [name for name in SHAPES if name != "a split header"])
def test_and_the_other_way_round(shape, tmp_path):
    path = write_text(tmp_path / "w.csv", transposed(rows_of(SHAPES[shape])))
    assert heard(load(path)) == WORDS


@pytest.mark.parametrize("shape", SHAPES)
def test_the_guesses_as_settings_give_the_same_reading(shape, save):
    path = save(SHAPES[shape].format(*PAIRS))
    reading = load(path).reading.table
    settled = load(path, **reading.guesses)
    assert (heard(settled), settled.reading.table.asides) == (WORDS, reading.asides)


@pytest.mark.parametrize(
    "table",
    [
        "concept,Aari,Aari IPA,Dime,Dime (IPA)\nhand,aani,ʔani,aane,ʔane\nfoot,duuta,,dootu,dɔtu",
        ",Aari,,Dime,\nGloss,Spelling,IPA,Spelling,IPA\n"
        "hand,aani,ʔani,aane,ʔane\nfoot,duuta,,dootu,dɔtu",
        "Gloss,,Aari,,,Dime,,\n,root,Old spelling,IPA,Other senses,Old spelling,IPA,Other senses\n"
        "hand,ʔan,aani,ʔani,arm,aane,ʔane,\nfoot,dut,duuta,,,dootu,dɔtu,leg",
        "concept,form_Aari,ipa_Aari,Form (Dime),IPA (Dime)\n"
        "hand,aani,ʔani,aane,ʔane\nfoot,duuta,,dootu,dɔtu",
        "concept,Aari,IPA,Dime,IPA\nhand,aani,ʔani,aane,ʔane\nfoot,duuta,,dootu,dɔtu",
    ],
)
def test_a_language_with_a_column_of_spellings(table, save):
    wordlist = load(save(table))
    assert [(w.language, w.form, str(w.pronunciation)) for w in wordlist.words] == [
        ("Aari", "aani", "ʔ a n i"),
        ("Dime", "aane", "ʔ a n e"),
        ("Dime", "dootu", "d ɔ t u"),
    ]
    assert [word.form for word in wordlist.omitted] == ["duuta"]


@pytest.mark.parametrize("corner", ["Gloss", ""])
@pytest.mark.parametrize("order", [(4, 3, 2, 1, 0), (1, 2, 3, 4, 0)])
def test_the_labels_may_stand_last_under_two_header_rows(corner, order, save):
    table = [
        ["", "Aari", "Aari", "Dime", "Dime"],
        [corner, "Spelling", "IPA", "Spelling", "IPA"],
        ["mano", "aani", "ʔani", "aane", "ʔane"],
        ["pie", "duuta", "dʊta", "dootu", "dɔtu"],
    ]
    text = "\n".join(",".join(row[at] for at in order) for row in table)
    words = load(save(text), layout="languages-in-columns").words
    assert sorted((w.language, w.concept, w.form, w.typed) for w in words) == [
        ("Aari", "mano", "aani", "ʔani"),
        ("Aari", "pie", "duuta", "dʊta"),
        ("Dime", "mano", "aane", "ʔane"),
        ("Dime", "pie", "dootu", "dɔtu"),
    ]


def test_a_setting_can_give_a_language_its_spellings(save):
    wordlist = load(save("concept,Written,Aari\nhand,aani,ʔani\n"), roles={"Written": "spelling"})
    assert [(word.language, word.form) for word in wordlist.words] == [("Aari", "aani")]


def test_a_stray_column_keeps_repeating_labels_from_becoming_a_setting(save):
    wordlist = load(save("concept,A,B,\nx,pa,pa,old\n,ta,,\ny,ka,ka,\n,ma,,\n"))
    assert "old" not in [word.form for word in wordlist.words]
    assert "blank_labels" not in wordlist.reading.table.guesses


def test_the_labels_can_be_a_language_too(save):
    wordlist = load(save("English,A\nhand,pa\n"), roles={"English": "words"})
    assert heard(wordlist) == [("English", "hand", "h a n d"), ("A", "hand", "p a")]


def test_an_unheaded_group_is_carried_on_and_details_are_kept(save):
    table = (
        ",,District,Lat,Long,hand,long\nEast,Aari,Turmi,4.9,36.5,ʔa,ɡu\n"
        ",Dime,Jinka,5.8,36.6,ʔe,ɡo\nWest,Dizi,Maji,6.2,35.6,ʔi,ɡə\n"
    )
    wordlist = load(save(table), layout="languages-in-rows")
    assert [concept.name for concept in wordlist.concepts] == ["hand", "long"]
    assert wordlist.languages[1].attributes == {
        "Group": "East", "District": "Jinka", "Lat": "5.8", "Long": "36.6"
    }  # fmt: skip
    assert len(wordlist.geography.points) == 3


def test_headings_in_a_column_of_numbers_are_passed_over(save):
    table = "No,English,Aari,Dime\nBody\n1,hand,{}\nNature\n2,water,{}\nLegs\n3,foot,{}"
    wordlist = load(save(table.format(*PAIRS)))
    assert (heard(wordlist), wordlist.warnings) == (WORDS, ())


def test_a_column_of_ticks_is_no_language(save):
    table = "concept,Checked,A\n" + "".join(
        f"{n},{tick},pa\n" for n, tick in zip("abcd", "+x✓+", strict=True)
    )
    assert roles(load(save(table))) == {"Checked": Role.NOTES}


def test_numbers_may_be_the_names_of_sites(save):
    wordlist = load(save("site,hand,foot\n1,hant,vut\n2,hɑnt,fut\n"))
    assert [language.name for language in wordlist.languages] == ["1", "2"]


def test_parts_one_below_another_are_joined(save):
    wordlist = load(save("WORD,hand,water,ear\nA,pa,ta,na\nB,ba,da,\n\nWORD,foot\nA,ka\nB,ga\n"))
    assert [(w.language, w.concept, w.row) for w in wordlist.words][-3:] == [
        ("B", "water", 3),
        ("A", "foot", 6),
        ("B", "foot", 7),
    ]


GLOSSED = "concept,French,Aari,Dime\nhand,main,{}\nwater,eau,{}\nfoot,pied,{}".format(*PAIRS)


def test_a_second_gloss_is_no_language_unless_the_user_says_so(save):
    path = save(GLOSSED)
    guessed = load(path)
    assert (heard(guessed), guessed.concepts[1].gloss) == (WORDS, "eau")
    assert '"French" holds plain text' in guessed.warnings[0].cause
    for settings in ({"roles": {"French": "gloss"}}, {"ignore": ["column B"]}):
        settled = load(path, **settings)
        assert (heard(settled), settled.warnings) == (WORDS, ())
    assert len(load(path, ["French"]).languages) == 3
    as_words = load(path, roles={"French": "words"})
    assert (len(as_words.languages), as_words.warnings) == (3, ())


def test_english_is_a_gloss_under_any_header(save):
    table = "concept,Aari,Dime,X\nmano,{},hand\nagua,{},water\npie,{},foot".format(*PAIRS)
    assert roles(load(save(table))) == {"X": Role.GLOSS}


def test_a_language_without_ipa_letters_among_ipa_is_a_warning(save):
    (warning,) = load(save(GLOSSED.replace("French", "Hamar"))).warnings
    assert '"Hamar" are read as IPA' in warning.cause


def test_settings_name_the_label_lines(save):
    path = save("x,y,P,Q\nu,v,A,B\nma,mu,pa,ta\n")
    for column in ("v", "B", 2):
        wordlist = load(path, ["A"], label_row=2, label_column=column, ignore=["u"])
        if column != "B":  # a header outranks a letter
            assert heard(wordlist) == [("A", "mu", "p a"), ("B", "mu", "t a")]
    assert 'Did you mean "P"' in refused(path, ["Q"], ignore=["PP"])
    assert "Row 9" in refused(path, label_row=9)


@pytest.mark.parametrize(
    ("table", "settings", "concepts"),
    [
        ("concept,A\nbark,pa\nbark,ta\nbark,ta\n", {}, ["bark", "bark"]),
        ("concept,A\nbark,pa\nbark,ta\n", {"repeats": "apart"}, ["bark", "bark (2)"]),
        ("concept,A\nbark,pa\nx,ka\nbark,ta\n", {}, ["bark", "x", "bark (2)"]),
        ("concept,A\nbark,pa\nx,ka\nbark,ta\n", {"repeats": "synonyms"}, ["bark", "bark", "x"]),
        ("No,concept,A\n1,you,pa\n2,you,ta\n", {}, ["you", "you (2)"]),
        ("No,concept,A\n1a,you,pa\n1b,you,ta\n", {}, ["you", "you"]),
        ("concept,A,B\nx,pa,pa\n,ta,\ny,ka,ka\n,ma,\n", {}, ["x", "x", "y", "y"]),
        ("concept,A\nx,pa\n,ta\n", {}, ["x"]),
        ("concept,A\nx,pa\n,ta\n", {"blank_labels": "repeat"}, ["x", "x"]),
    ],
)
def test_repeated_and_missing_concepts_warn_until_settled(table, settings, concepts, save):
    wordlist = load(save(table), **settings)
    assert [word.concept for word in wordlist.words if word.language == "A"] == concepts
    assert len(wordlist.warnings) == (not settings)


def test_two_lists_under_one_name_stay_apart(save):
    wordlist = load(save("concept,A,A\nx,pa,ta\n"))
    assert heard(wordlist) == [("A", "x", "p a"), ("A (2)", "x", "t a")]


def test_a_full_row_after_a_hash_is_read_or_reported(save):
    wordlist = load(save("concept,A,B\n#2 hand,pa,ta\n#foot,ka,ma\n# a remark\nx,na,la\n"))
    assert [concept.name for concept in wordlist.concepts] == ["#2 hand", "x"]
    assert [(each.place, "#foot" in each.cause) for each in wordlist.warnings] == [("3", True)]


def test_one_row_with_a_stray_separator_costs_only_itself(save):
    wordlist = load(save("concept,A,B\nx,pa,ta\ny,ka,ga,ma\nz,na,la\n"))
    assert [concept.name for concept in wordlist.concepts] == ["x", "z"]
    assert wordlist.warnings[0].place == "3"


@pytest.mark.parametrize("layout", ["languages-in-rows", "languages-in-columns"])
def test_likeness_of_words_tells_the_layout_with_a_warning(layout, tmp_path):
    stems = ["pata", "kumi", "selo", "norə", "wiʃu", "bade"]
    rows = [["", *"uvwxyz"], *([name, *(stem + name for stem in stems)] for name in "klmnp")]
    path = write_text(tmp_path / "w.csv", rows if layout.endswith("rows") else transposed(rows))
    wordlist = load(path)
    assert [language.name for language in wordlist.languages] == list("klmnp")
    assert f'layout = "{layout}"' in wordlist.warnings[0].fix


def test_the_reading_is_told_in_sentences(save):
    assert list(load(save(SHAPES["numbers first"].format(*PAIRS))).reading.table.lines()) == [
        ("Table", 'Wide: row 1 names the languages, and column B ("English") the concepts.'),
        ("Numbers", '"No.".'),
    ]
