import csv
import socket
from importlib import util

import pytest

from lexreport import InputError
from lexreport.runtime.cache import Cache
from lexreport.wordlists.model import NO_PRONUNCIATION, Language
from lexreport.wordlists.notation.spelling import engines, languages
from lexreport.wordlists.notation.spelling.g2p import speak_all
from lexreport.wordlists.notation.spelling.languages import Voice, measured, recognise
from tests.wordlists.notation.helpers import defaults, spoken, warned
from tests.wordlists.writers import load

needs_extra = pytest.mark.skipif(
    not all(map(util.find_spec, engines.ENGINES)), reason='needs the extra "spelling"'
)
HEADER = "language,concept,form,ipa\n"


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    def refuse(*_, **__):
        pytest.fail("an engine reached for the network")

    monkeypatch.setattr(socket.socket, "connect", refuse)
    monkeypatch.setattr(socket, "getaddrinfo", refuse)


@pytest.mark.parametrize(
    ("language", "name"),
    [
        (Language("x", "czech"), "Czech"),
        (Language("x", "Modern Greek"), "Greek"),
        (Language("x", "Čeština", "czec1258"), "Czech"),
        (Language("x", "Cz", attributes={"ISO639P3code": "ces"}), "Czech"),
        (Language("x", "Ga"), "Ga"),
        (Language("x", "Tw"), None),
        (Language("x", "Old Czech"), None),
        (Language("x", "Tonga", attributes={"ISO": "toi"}), None),
    ],
)
def test_a_language_is_recognised_by_code_or_name(language, name):
    if language.name == "Ga":  # also the code of Irish
        assert recognise(language).iso == "gaa"
    assert getattr(recognise(language), "name", None) == name


def test_a_list_of_spellings_is_recognised(read_cells):
    cells = {"Czech": ["kladivo", "řetěz"], "Romanian": ["topor", "lanț"]}
    wordlist = read_cells(cells, "form")
    assert defaults(wordlist) == {"spelling": "auto"}
    assert 'spelling = "auto"' in warned(wordlist) and "CARON" not in warned(wordlist)
    assert not read_cells(cells, "ipa").reading.notation.suggested
    assert not read_cells({"Czech": ["klaɟɪvo", "řetěz"]}, "form").reading.notation.suggested


def test_a_missing_extra_names_its_cure(read_cells, monkeypatch):
    monkeypatch.setattr(engines.util, "find_spec", lambda _: None)
    with pytest.raises(InputError, match="Install the spelling extra"):
        read_cells({"Slovak": ["kosa"]}, "form", spelling="auto")


def test_an_unknown_code_is_refused(read_cells):
    with pytest.raises(InputError, match=r'No engine reads the spelling "cz".*"Czech"'):
        read_cells({"Czech": ["kosa"]}, "form", spelling={"Czech": "cz"})


def test_an_error_is_given_only_for_the_version_that_was_measured():
    row = next(row for row in languages._rows("errors") if row["data"] == "IE-CoR")
    voice = languages.parse_voice(row["voice"])
    assert measured(voice, row["version"]) == (float(row["error"]), "IE-CoR")
    assert measured(voice, "0.0") is None


@needs_extra
class TestWithEngines:
    def test_a_table_of_spellings_is_read_and_marked(self, read_cells):
        cells = {"Romanian": ["Topor, lanț (m.)"], "Polish": ["duży szpadel"]}
        wordlist = read_cells(cells, "spelling", spelling="auto")
        assert spoken(wordlist) == ["topor", "lants", "duʐɨʂpadɛl"]
        assert [word.form for word in wordlist.words] == ["Topor", "lanț", "duży szpadel"]
        assert all(word.generated for word in wordlist.words)
        assert wordlist.warnings == ()
        made = wordlist.reading.notation.generated
        assert (made["Romanian"].engine, made["Polish"].engine) == ("g2p2", "orthography2ipa")
        assert made["Romanian"].words == 2 and "error 0." in str(made["Romanian"])

    def test_only_words_without_a_pronunciation_are_filled(self, save):
        rows = "A,x,topor,pa\nA,y,topor,\nA,z,topor,NA\nB,x,topor,\n"
        wordlist = load(save(HEADER + rows), spelling={"A": "ro"})
        assert spoken(wordlist) == ["pa", "topor", "topor"]
        assert [word.generated for word in wordlist.words] == [False, True, True]
        assert [word.reason for word in wordlist.omitted] == [NO_PRONUNCIATION]

    def test_auto_leaves_a_language_in_ipa_alone(self, read_cells):
        cells = {"Romanian": ["topor", "sapă [pa]"], "Slovak": ["klaɟiʋo", "ʃidlo"]}
        wordlist = read_cells(cells, "form", spelling="auto")
        assert [word.generated for word in wordlist.words] == [True, False, False, False]

    def test_a_profile_outranks_the_engine(self, save, read_cells):
        profile = str(save("Grapheme\tIPA\nc\tq\na\ta\n", "profile.tsv"))
        wordlist = read_cells(["ca", "topor"], "form", spelling="ro", profile=profile)
        assert spoken(wordlist) == ["qa", "topor"]
        assert [word.generated for word in wordlist.words] == [False, True]

    @pytest.mark.parametrize("voice", ["g2p2:ro", "orthography2ipa:ro-RO"])
    @pytest.mark.parametrize("letter", "ж水§7")
    def test_no_letter_is_dropped_in_silence(self, voice, letter, read_cells):
        wordlist = read_cells([f"ca{letter}sa", "casa"], "form", spelling=voice)
        assert spoken(wordlist) == ["kasa"]
        assert f'would pass over the letter "{letter}"' in warned(wordlist)

    def test_a_dictionarys_accents_are_no_letters(self, read_cells):
        marked, plain = spoken(read_cells(["rankà", "ranka"], "form", spelling="lt"))
        assert marked == plain

    def test_a_transliteration_from_the_engine_becomes_ipa(self, read_cells):
        assert spoken(read_cells(["عصا"], "form", spelling="g2p2:ar")) == ["ʕasˤaː"]

    def test_the_voice_follows_the_script(self, read_cells):
        for word, code in (("kosa", "hr"), ("коса", "sr")):
            wordlist = read_cells([word], "form", spelling="Serbian")
            assert wordlist.reading.notation.generated["A"].code == code

    def test_an_uncovered_language_or_script_is_left_out_with_a_cure(self, read_cells):
        cells = {"Romanian": ["casa"], "Teiwa": ["bulan"], "Macedonian": ["voda"]}
        wordlist = read_cells(cells, "form", spelling="auto")
        assert spoken(wordlist) == ["kasa"]
        assert 'No engine is known for "Teiwa"' in warned(wordlist)
        assert 'Most spellings of "Macedonian"' in warned(wordlist)

    def test_a_large_measured_error_is_a_warning(self, read_cells):
        assert "is poor" in warned(read_cells({"Walloon": ["oujhe"]}, "form", spelling="auto"))
        assert read_cells({"Walloon": ["oujhe"]}, "form", spelling="wa").warnings == ()

    def test_a_missing_model_is_not_downloaded(self, monkeypatch):
        find = util.find_spec
        monkeypatch.setattr(util, "find_spec", lambda name: None if "group" in name else find(name))
        with pytest.raises(engines.NotInstalled):
            engines.G2p2("ro")

    def test_an_elided_word_joins_the_next(self, read_cells):
        cells = {
            "Italian": ["l'acqua", "c’è", "poc'anzi"],
            "French": ["l'eau", "aujourd'hui", "j'y"],
        }
        wordlist = read_cells(cells, "form", spelling="auto")
        assert spoken(wordlist, "Italian") == ["lakːwa", "tʃɛ", "pɔkantsi"]
        assert spoken(wordlist, "French") == ["lo", "oʒuʁdɥi", "ʒi"]

    def test_russian_stress_accents_decide_the_vowels(self, read_cells):
        wordlist = read_cells(["за́мок", "замо́к", "му́ка", "мука́"], "form", spelling="ru")
        assert spoken(wordlist) == ["zamək", "zɐmok", "mukə", "mʊka"]
        assert "orthography2ipa" in warned(wordlist)
        assert "not used" in warned(read_cells(["рука́"], "form", spelling="uk"))

    def test_every_listed_voice_exists(self):
        from orthography2ipa.json_loader import available_json_codes

        voices = {
            Voice(*voice.split(":"))
            for row in languages._rows("languages")
            for voice in row["voices"].split()
        }
        rules = set(available_json_codes())
        for engine, code in voices:
            assert engines._installed_model(code) if engine == "g2p2" else code in rules

    def test_the_written_list_marks_what_was_generated(self, read_cells):
        from lexreport.report.transcribed import transcribed_csv

        wordlist = read_cells(["topor", "x [pa]", "caжa"], "form", spelling="ro")
        rows = list(csv.DictReader(transcribed_csv(wordlist).splitlines()))
        assert [row["ipa"] for row in rows] == ["topor", "pa", ""]
        assert [row["generated"][:4] for row in rows] == ["g2p2", "", ""]
        assert "ж" in rows[2]["comment"]

    def test_a_rebuild_generates_only_new_words(self, monkeypatch):
        cache, voices = Cache(10**8), [Voice("orthography2ipa", "ro-RO")]
        first = speak_all(voices, ["casa", "topor"], cache)
        monkeypatch.setattr(util, "find_spec", lambda _: None)
        assert speak_all(voices, ["casa", "topor"], cache) == first
        with pytest.raises(engines.NotInstalled):
            speak_all(voices, ["casa", "sapa"], cache)
