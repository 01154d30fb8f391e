from tests.wordlists.writers import heard, load, refused

LISTS = """\
     2    28  1700     1    92    72
(I4,20X,10A1)
   1                    I
  19                    fish

p
b

ALPHA_ONE{Fam.GENUS|Family,Branch@Glotto,Twig}
 3   52.00 -110.50        1000   alp   aaa
1 I\tyo, %Ci //
19 fish\tkw~a*7 // a comment, long
21 dog\tXXX //
BETA{Fam.OTHER|Family}
 2                           0
1. I\tN3 //
"""


def test_lists_are_read_as_asjp_code(save):
    wordlist = load(save(LISTS, "lists.txt"))
    assert heard(wordlist) == [
        *(("ALPHA_ONE", "1", "j o"), ("ALPHA_ONE", "1", "tʃ i")),
        *(("ALPHA_ONE", "19", "kʷ ã ʔ"), ("BETA", "1", "ŋ ə")),
    ]
    assert [concept.name for concept in wordlist.concepts] == ["I", "fish", "dog"]
    assert [language.attributes for language in wordlist.languages] == [
        {
            "Family": "Glotto",
            "Genus": "GENUS",
            "Latitude": "52.00",
            "Longitude": "-110.50",
            "ISO639P3code": "aaa",
        },
        {"Family": "Family", "Genus": "OTHER"},
    ]
    assert wordlist.warnings == ()


def test_the_preamble_is_optional_and_a_table_is_no_list(save):
    assert load(save(LISTS[LISTS.index("ALPHA") :], "a.txt")).reading.table.format == "asjp"
    table = save("\tone\ttwo\nA{1|2}\tpa\tta\n1 B\tpa\tta\n", "b.txt")
    assert load(table, ["1 B"]).reading.table.format == "wide"


def test_a_remark_may_follow_a_header(save):
    remarked = LISTS.replace("|Family}", "|Family}\tRosetta")
    assert heard(load(save(remarked, "a.txt"))) == heard(load(save(LISTS, "b.txt")))


def test_words_that_look_like_gaps_are_words(save):
    wordlist = load(save(LISTS + "2 you\tNaN //\n3 we\tNone //\n", "lists.txt"))
    assert heard(wordlist)[-2:] == [("BETA", "2", "ŋ a ŋ"), ("BETA", "3", "ŋ o n e")]
    assert wordlist.warnings == ()


def test_a_per_cent_sign_marks_a_loan(save):
    words = load(save(LISTS, "lists.txt")).words
    assert [word.judgement.loan for word in words] == [None, True, None, None]


def test_faults_name_their_line(save):
    (warning,) = load(save(LISTS + "2 you ti //\n", "lists.txt")).warnings
    assert warning.place == "17"
    assert "occurs twice" in refused(save(LISTS + "BETA{a|b}\n", "lists.txt"))
