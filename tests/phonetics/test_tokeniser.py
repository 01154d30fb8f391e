import pickle
import subprocess
import sys
import unicodedata

import pytest

from lexreport.phonetics.tokeniser import MAX_CHARACTERS, MAX_SEGMENTS, IpaError, Tokeniser


def read(text, symbols=None):
    """Text that begins with "seg:" is segmented."""
    return Tokeniser(symbols).read(text.removeprefix("seg:"), segmented=text.startswith("seg:"))


def refusal(text, symbols=None):
    with pytest.raises(IpaError) as caught:
        read(text, symbols)
    return caught.value


SPELLINGS = {
    "ɡ aː t": ["ɡaːt", "ga:t"],
    "kʼ a": ["kʼa", "k'a", "k’a"],
    "ẽ ç": ["\u1ebd\u00e7", "e\u0303c\u0327"],
    "tʃ a": ["t͡ʃa", "t͜ʃa", "ʧa", "tʃa", "seg:t͡ʃ a", "seg:ʧ a"],
    "t ʃ a": ["t.ʃa", "tˈʃa", "t-ʃa"],
    "k o s a": [
        *("kosa", "[ˈko.sa]", "/ˌkosa/", "'kosa", "‘kosa", "ko'sa", " kosa\n", "ko\u200bsa"),
        *("seg:k ò/o s a", "seg:ˈk o . s a", "seg:[k o s a]", "seg:k o h/∅ s a", "seg:k  š/o s a"),
    ],
    "m a": ["ma", "má", "mǎ", "mā", "ma˥", "ma⁵⁵", "ma55", "ma5", "ḿa", "seg:m a ⁵⁵", "seg:m a 55"],
    "b o kː a": ["bokːa", "bokka", "bok.ka", "bok-ka", "bokkka", "seg:b o k k a", "seg:b o kk a"],
    "m aː": ["maː", "maa", "máà", "maaa", "maːa", "maːː", "seg:m a a"],
    "tʰː a": ["tʰːa", "tːʰa", "ttʰa", "tʰtʰa", "tʰta"],
    "a tʃː o": ["atʃːo", "attʃo", "at.t͡ʃo", "at͡ʃt͡ʃo", "atːʃo", "seg:a t tʃ o", "seg:a ttʃ o"],
    "a kʼː a": ["akʼːa", "akkʼa", "akʼkʼa", "akk'a"],
    "k a ᵐb a": ["kaᵐba", "ka.ᵐba"],
    "r u x i": ["ruxi", "ru xi", "ru_xi", "ru-xi", "ru=xi", "ru‿xi", "seg:r u + x i"],
    "b a t ə": ["bat(ə)", "batə", "(b)atə", "seg:b a t (ə)"],
    "a ɪ": ["aɪ", "a͡ɪ", "seg:aɪ"],
    "ŋ̊ n̥": ["ŋ̊n̊", "ŋ̥n̥"],
    "ts̪ a": ["t̪s̪a", "t̪͡sa", "ts̪a"],
    "tsʲ a": ["tʲsʲa", "t͡sʲa"],
    "tsʼ a": ["ts'a", "ʦʼa"],
    "tʰ s a": ["tʰsa"],
    "p͡f a": ["p͡fa", "seg:pf a"],
    "pʼ k͡xʼ": ["seg:pʼkxʼ"],
    "p f a": ["pfa"],
    "k͡p a": ["k͡pa", "seg:kp a"],
    "a k t a": ["akta", "seg:akta"],
    "k s a": ["k͡sa", "seg:ks a"],
    "a ʰt a": ["aʰta"],
    "ˀa n a": ["ˀana", "'ˀana", "ˈˀana"],
    "b ə˞": ["bɚ", "bə˞"],
    "n̩ a": ["ń̩a", "ň̩a", "n̍a"],
    "a ã": ["aã"],
    "m ə ʔ ɪ ʊ r̝ ʃ": ["mǝɁɩɷɼ∫", "m\u04d9ɂɪᴜr̝ʃ"],
    "s ɿ ʂ ʅ ʮ ʯ ᴀ ᴇ": ["sɿ⁵¹ʂʅ₃₅ʮʯᴀᴇ"],
    "l i m a": ["*lima", "**lima", "*li *ma", "seg:*l i m a", "seg:* l i m a", "li{m}a"],
    "k a j s": ["seg:k a.i/j s", "seg:k o/a.i/j s", "seg:k a → j ← s", "seg:k a ∼ j s"],
}


@pytest.mark.parametrize(
    ("shown", "spelling"), [(shown, text) for shown, texts in SPELLINGS.items() for text in texts]
)
def test_every_spelling_gives_the_same_segments(shown, spelling):
    word = read(spelling)
    assert str(word) == unicodedata.normalize("NFC", shown)
    assert word.segments == read(f"seg:{shown}").segments


@pytest.mark.parametrize("pair", ["ts", "dz", "tʃ", "dʒ", "tɕ", "dʑ", "ʈʂ", "ɖʐ", "tʂ", "dʐ"])
def test_sibilant_affricates_need_no_tie_bar(pair):
    assert len(read(pair).segments) == 1
    assert read(pair) == read("\u0361".join(pair)) == read("\u035c".join(pair))
    assert len(read(".".join(pair)).segments) == len(read("seg:" + " ".join(pair)).segments) == 2


@pytest.mark.parametrize(
    ("text", "assumed"),
    [("k'a", True), ("seg:s’ a", True), ("kʼa", False), ("'ka", False), ("d'a", False)],
)
def test_only_a_keyboard_apostrophe_on_a_voiceless_obstruent_is_an_assumption(text, assumed):
    tokeniser = Tokeniser()
    for _ in range(2):  # the second reading comes from memory
        word = tokeniser.read(text.removeprefix("seg:"), segmented=text.startswith("seg:"))
        assert word.assumed_ejective is assumed


@pytest.mark.parametrize(
    ("text", "boundaries"),
    [
        ("ru.xi", ()),
        ("ru xi-ta", (2, 4)),
        ("seg:r u + x i _ t a", (2, 4)),
        ("-ru - xi-", (2,)),
        ("tʃaa-ta", (2,)),
        ("ak-ka", (1,)),
        ("a-am", ()),
    ],
)
def test_boundaries_are_where_later_parts_begin(text, boundaries):
    assert read(text).boundaries == boundaries


@pytest.mark.parametrize(
    ("symbol", "likely"),
    [
        *[("š", "ʃ"), ("č", "tʃ"), ("ž", "ʒ"), ("ř", "r̝"), ("ň", "ɲ"), ("ǰ", "dʒ"), ("ñ", "ɲ")],
        *[("ş", "ʃ"), ("\u0430", "a"), ("ε", "ɛ"), ("γ", "ɣ"), ("ʸ", "ʲ")],
        # These have several meanings, so the setting is not filled in.
        *((symbol, "…") for symbol in "ńśłåąṭğḱKGŠÁ?7й<"),
    ],
)
@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("template", ["ta{}a", "seg:t a {} a"])
def test_a_symbol_that_is_not_ipa_is_named_with_a_fix(symbol, likely, form, template):
    error = refusal(unicodedata.normalize(form, template.format(symbol)))
    assert error.symbol == symbol
    assert unicodedata.name(symbol) in error.cause
    assert f'`symbols` setting: "{symbol}" = "{likely}"' in error.fix


@pytest.mark.parametrize(
    ("text", "symbol"),
    [
        *[("kosa, kosə", ","), ("kosa;kosə", ";"), ("zɒb/p", "/"), ("kosa ~ kosə", "~")],
        *[("/kosa/ /kosə/", "/"), ("kosa [kosa]", "["), ("i ≠ va", "≠"), ("kosa\nkosə", "\n")],
        *[("seg:k a , k o", ","), ("seg:k a / k o", "/"), ("seg:k a\nk o", "\n")],
        *[("kosa (pl)", "("), ("kosa (pl", "(")],
        *[("3ajn", "3"), ("b3d", "3"), ("seg:b 3 d", "3")],
        *[("ːa", "ː"), ("seg:a ː", "ː"), ("seg:ⁿ", "ⁿ"), ("\u0303a", "\u0303"), ("k‘a", "‘")],
        *[("š̩", "š"), ("", ""), (" ", ""), ("ˈ-˥", ""), ("[]", ""), ("seg:+", "")],
    ],
)
def test_what_could_be_misread_is_refused(text, symbol):
    assert refusal(text).symbol == symbol


def test_an_invisible_symbol_is_spelt_out():
    error = refusal("ka\x00")
    assert "U+0000" in error.cause
    assert "\x00" not in str(error)


def test_an_error_survives_pickling():
    assert str(pickle.loads(pickle.dumps(refusal("š")))) == str(refusal("š"))


def test_limits():
    longest = ("ta" * MAX_SEGMENTS)[:MAX_SEGMENTS]
    assert len(read(longest).segments) == MAX_SEGMENTS
    assert f"{MAX_SEGMENTS} segments" in refusal(longest + "o").cause
    assert f"{MAX_CHARACTERS} characters" in refusal("a" * (MAX_CHARACTERS + 1)).cause


@pytest.mark.parametrize("key_form", ["NFC", "NFD"])
@pytest.mark.parametrize("text_form", ["NFC", "NFD"])
@pytest.mark.parametrize(
    ("symbols", "text", "ipa"),
    [
        ({"š": "ʃ"}, "tšaš", "tʃaʃ"),
        ({"š": "ʃ"}, "seg:š a", "ʃa"),
        ({"c": "ts"}, "caç", "tsaç"),
        ({"a": "ɑ"}, "tãtá", "tɑ̃tɑ"),
        ({"ö": "ø"}, "tö̞to", "tø̞to"),
        ({"y": "j", "j": "dʒ"}, "yaj", "jadʒ"),
        ({"s": "z", "sh": "ʃ"}, "shas", "ʃaz"),
        ({"*": "", "3": "ʕ"}, "*3ajn", "ʕajn"),
        ({"3": "ʕ", "x": "k s"}, "seg:3 a x", "ʕaks"),
        ({"'": "ʲ"}, "t'a", "tʲa"),
        ({"": "a"}, "to", "to"),
    ],
)
def test_symbol_map(symbols, text, ipa, key_form, text_form):
    symbols = {unicodedata.normalize(key_form, old): new for old, new in symbols.items()}
    assert read(unicodedata.normalize(text_form, text), symbols)[:3] == read(ipa)[:3]


def test_a_rule_for_a_plain_letter_does_not_hide_a_foreign_one():
    assert refusal("aña", {"n": "ŋ"}).symbol == "ñ"


def test_segments_are_shared_between_words():
    tokeniser = Tokeniser()
    assert tokeniser.read("ka").segments[0] is tokeniser.read("o k", segmented=True).segments[1]


def test_reading_does_not_load_numpy():
    script = (
        "import sys; from lexreport.phonetics.tokeniser import Tokeniser;"
        "Tokeniser().read('ka'); sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.parametrize("text", ["ma51ta3", "ma⁵¹ta³", "ma₅₁ta₃", "ma˥˩ta˧", "seg:m a ⁵¹ t a ³"])
def test_tones_are_kept_in_one_form(text):
    assert read(text).tones == ((1, "⁵¹", False), (3, "³", False))


def test_accents_are_kept_apart_from_other_tones():
    assert read("ǹdá").tones == ((0, "²", True), (2, "⁴", True))


def test_a_segment_keeps_marks_that_are_no_feature():
    (segment,) = read("ⁿtʃʰː").segments
    assert (segment.letters, segment.marks) == ("tʃ", set("ⁿʰː"))


@pytest.mark.parametrize("mark", ["\u0331", "\u032e", "\u0323", "ⁱ"])
def test_an_unknown_diacritic_is_passed_over_and_named(mark):
    word = read(f"te{mark}k")
    assert (str(word), word.ignored) == ("t e k", mark)


@pytest.mark.parametrize(
    ("text", "tones"),
    [
        ("wə꜄", [(1, "꜄")]),
        ("꜁ʃɔŋ", [(2, "꜁")]),
        ("꜀nuko꜆", [(1, "꜀"), (3, "꜆")]),
        ("꜀kʰua ꜂ma", [(2, "꜀"), (4, "꜂")]),
        ("maᴴ", [(1, "ᴴ")]),
    ],
)
def test_the_mark_of_a_tone_class_follows_its_syllable(text, tones):
    assert [tone[:2] for tone in Tokeniser().read(text).tones] == tones


@pytest.mark.parametrize("stop", "ᵖᵇᵗᵈᶜᶡᵏᵍᶢ")
def test_every_raised_stop_belongs_to_the_next_nasal(stop):
    word = Tokeniser().read(f"la{stop}ŋ")
    assert (str(word), word.ignored) == (f"l a {stop.replace('ᵍ', 'ᶢ')}ŋ", "")
