"""What `init` asks, what it leaves as a guess, and which sections it writes."""

import os
import re
import subprocess
import sys

import pytest

from lexreport.cli import main
from lexreport.commands.init import inference
from lexreport.commands.init.plan import plan
from lexreport.commands.init.starter import start_project
from lexreport.problems import InputError
from lexreport.report.pages.dataset import dataset_page
from lexreport.wordlists.notation.losses import unreadable_languages
from lexreport.wordlists.places.loading import GLOTTOLOG_LANGUAGES
from tests.commands.test_init import family_table, project_of, written
from tests.wordlists.writers import load, write_text

CONCEPTS = ("hand", "water", "fire", "stone", "tree", "dog", "sun", "moon")
PLAIN = "wiʔi ʔɔʔə ralɔ məpe tilɔ mora kəsu ɲamɔ"


def table(folder, **languages):
    """A wide table of the first concepts, from each language's words."""
    columns = [CONCEPTS, *(words.split() for words in languages.values())]
    return write_text(folder / "w.csv", [["concept", *languages], *zip(*columns, strict=False)])


def sounds(folder, language):
    words = project_of(folder).wordlists["words"].words
    return [str(word.pronunciation) for word in words if word.language == language]


@pytest.mark.parametrize(
    ("words", "key", "first", "said"),
    [
        ("wiʔi.B ʔɔʔə.B ralɔ.B məfe.B", "symbols.B", "w i ʔ i", 'symbols.B = ""'),
        ("túyma káy yáp poyná náy ʔɔyə", "letter_y", "t u j m a", "The letter y"),
        ("ngarri thurnta nyilpa warrku yanga nyangu", "transcription", "ŋ a r i", "practical"),
        ("wi'i ɔ'ə ralɔ məpe", "apostrophe", "w i ʔ i", "glottal stop"),
        ("wiʔi2 ʔɔʔə3 ralɔ4 məpe2", "digits", "w i ʔ i", "Digits are tones"),
    ],
)
def test_a_guess_warns_until_it_is_confirmed(words, key, first, said, tmp_path, capsys):

    columns = [CONCEPTS, words.split()]
    rows = [
        [name, *pair] for name in ("Avo", "Belu", "Cima") for pair in zip(*columns, strict=False)
    ]
    path = write_text(tmp_path / "w.csv", [["language", "concept", "ipa"], *rows])
    assert main(["init", str(tmp_path), "--yes", "--from", str(path)]) == 0
    assert written(tmp_path)["datasets"]["words"]["unconfirmed"] == [key]
    assert sounds(tmp_path, "Avo")[0] == first
    capsys.readouterr()
    assert main(["check", str(tmp_path), "--strict"]) == 1
    assert said in capsys.readouterr().err
    ((cause, fix),) = dataset_page("words", project_of(tmp_path).wordlists["words"], ()).guesses
    assert said in cause and f'take "{key}" out of `unconfirmed`' in fix

    config = tmp_path / "lexreport.toml"
    config.write_text(re.sub("(?m)^unconfirmed.*", "", config.read_text("utf-8")), "utf-8")
    assert main(["check", str(tmp_path), "--strict"]) == 0
    assert sounds(tmp_path, "Avo")[0] == first


def test_a_column_of_english_is_in_no_practical_spelling(tmp_path):
    english = "long tongue fish ash tooth mouth wing sharp"
    path = table(tmp_path, Avo=PLAIN, Belu=PLAIN, Cima=english)
    said = start_project(tmp_path, path, {"roles.Cima": "words"})
    assert "practical" not in said
    assert "transcription" not in written(tmp_path)["datasets"]["words"]


def test_a_register_letter_is_no_sound_though_its_capital_is_one_elsewhere(tmp_path):
    path = table(tmp_path, Avo=PLAIN, Belu="wiʔi.T_daŋ.L Tapɔ məpe.N Lɔʔə ralɔ.T tɔ.Tkə")
    path.write_text(path.read_text("utf-8").replace("_", " "), "utf-8")
    start_project(tmp_path, path)
    assert sounds(tmp_path, "Belu") == [
        "w i ʔ i d a ŋ",
        "t a p ɔ",
        "m ə p e",
        "l ɔ ʔ ə",
        "r a l ɔ",
        "t ɔ k ə",
    ]
    assert "symbols..T" in written(tmp_path)["datasets"]["words"]["unconfirmed"]


def test_the_sample_cells_differ(tmp_path):
    words = "wiʔiwiʔiwi ɔʔə ralɔ məpe"
    said = start_project(tmp_path, table(tmp_path, Avo=words, Belu=words, Cima=words))
    shown = re.findall(r'"(\S+)" → \[', said)
    assert len(shown) == len(set(shown)) == 3


def test_a_setting_on_the_command_line_is_no_guess(tmp_path):
    path = table(tmp_path, Avo=PLAIN, Belu="wi'i ɔ'ə ralɔ məpe")
    start_project(tmp_path, path, {"apostrophe": "stress"})
    assert "unconfirmed" not in written(tmp_path)["datasets"]["words"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(
    ("keys", "flags", "digits", "unconfirmed"),
    [
        ("\n", [], "cognates", None),
        ("what\n2\n", [], "tones", None),
        ("s\n", [], "cognates", ["digits"]),
        ("\x04", [], "cognates", ["digits"]),
        ("2\n", ["--yes"], "cognates", ["digits"]),
    ],
)
def test_a_person_in_a_terminal_is_asked(keys, flags, digits, unconfirmed, tmp_path):
    path = table(
        tmp_path,
        Avo="wiʔi1 ʔɔʔə1 ralɔ1 məpe1",
        Belu="wiʔi1 ʔɔʔə1 rɛlɔ1 saŋu2",
        Cima="sɔwə2 kusu2 leku2 tiʃa3",
    )
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "lexreport", "init", tmp_path, "--from", path, *flags]
    with subprocess.Popen(command, stdin=theirs, stdout=theirs) as process:
        os.write(ours, keys.encode())
        shown = b""
        while b"Next:" not in shown:
            shown += os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)
    settings = written(tmp_path)["datasets"]["words"]
    assert (process.returncode, settings["digits"]) == (0, digits)
    assert settings.get("unconfirmed") == unconfirmed
    assert ('"wiʔi1" → [w i ʔ i¹]' in shown.decode()) == (not flags)


def test_unknown_symbols_cost_no_language_and_are_marked_on_the_page(tmp_path):
    odd = PLAIN.replace("ʔ", "Q").replace("l", "ṭ")
    start_project(tmp_path, table(tmp_path, Avo=PLAIN, Belu=PLAIN, Cima=odd))
    project = project_of(tmp_path)
    assert written(tmp_path)["datasets"]["words"]["unknown_symbols"] == "keep"
    assert len(project.samples[0].languages) == 3
    page = dataset_page("words", project.wordlists["words"], ())
    assert {sound.symbols[0]: sound.tokens for sound in page.unknown_sounds} == {"Q": 3, "ṭ": 2}
    assert [cell.is_marked for cell in page.word_table.rows[0][1]] == [False, False, True]


def test_who_is_said_to_be_left_out_is_left_out(tmp_path):
    full = "pa ta ka ma na sa"
    languages = dict.fromkeys("ABC", ("", full))
    path = family_table(
        tmp_path / "w.csv", **languages, Thin=("", "pa ta"), Script=("", "вода рука ka ma na sa")
    )
    text = start_project(tmp_path, path)
    project = project_of(tmp_path)
    assert [language.name for language in project.samples[0].languages] == ["A", "B", "C", "Thin"]
    assert "how 4 of the 5 languages group" in text
    assert re.findall(r"Left out of the survey \((.*)\): (.*)\.", text) == [
        ("over a tenth of the words are not IPA", "Script")
    ]
    assert "Left out of the experiment (few words): Thin." in text
    assert written(tmp_path)["surveys"][0]["languages"] == {"exclude": ["Script"]}
    assert unreadable_languages(project.wordlists["words"]) == {"Script"}


@pytest.fixture
def families(tmp_path):
    north, south = "kuntal morbesi tikrama", "ʃoɡ pwiʒ ŋeːf"
    languages = {"A": ("N", north), "B": ("N", north), "C": ("S", south), "D": ("S", south)}
    return family_table(tmp_path / "w.csv", **languages)


def test_without_a_question_there_is_a_survey_and_an_example(families, tmp_path):
    start_project(tmp_path, families)
    config = written(tmp_path)
    assert (config["surveys"][0]["tree"], config["experiments"][0]["example"]) == ("nj", True)


def test_the_language_to_classify_can_be_named(families, tmp_path):
    with pytest.raises(InputError, match=r'--classify.*Did you mean "D"'):
        start_project(tmp_path, families, classify="d")
    assert main(["init", str(tmp_path), "--from", str(families), "--classify", "D"]) == 0
    (study,) = project_of(tmp_path).studies
    assert (study.experiment.classify, study.experiment.example) == (("D",), False)
    assert [member.name for member in study.members] == ["D", "A", "B", "C"]


def test_among_many_dialects_the_named_one_is_placed_among_the_groups(tmp_path):
    places = {f"P{number}": PLAIN.replace("ɔ", "oɔu"[number % 3]) for number in range(24)}
    start_project(tmp_path, table(tmp_path, **places), classify="P7")
    config = written(tmp_path)
    (experiment,) = config["experiments"]
    assert (experiment["classify"], experiment["clusters_from"]) == (["P7"], "overview")
    assert "tree" not in config["surveys"][0]
    project_of(tmp_path)


def test_a_line_that_may_be_no_language_is_never_the_example(tmp_path):
    wordlist = load(table(tmp_path, Doubted=PLAIN, Avo=PLAIN[:-5], Belu=PLAIN[:-5]))
    assert plan(wordlist, "", []).experiment.classified == "Doubted"
    assert plan(wordlist, "", ["Doubted"]).experiment.classified == "Avo"


def test_a_column_of_ids_is_no_language(tmp_path):
    ids = " ".join(f"Upland-{number}" for number in range(1, 9))
    start_project(tmp_path, table(tmp_path, **{"LIST ID": ids}, Avo=PLAIN, Belu=PLAIN, Cima=PLAIN))
    config = written(tmp_path)
    assert config["experiments"][0]["classify"] == ["Avo"]
    assert not {"symbols", "digits"} & set(config["datasets"]["words"])


@pytest.mark.parametrize("is_accepted", [False, True])
def test_glottolog_is_offered_and_fetched_only_after_a_yes(is_accepted, tmp_path, monkeypatch):
    codes = {"A": "aaaa1234", "B": "bbbb1234", "C": "cccc1234"}
    rows = [[name, code, "hand", "pa"] for name, code in codes.items()]
    path = write_text(tmp_path / "w.csv", [["language", "glottocode", "concept", "ipa"], *rows])
    (tmp_path / "far").mkdir()
    places = [
        [code, "Other name", number, 5, code] for number, code in enumerate(codes.values(), 1)
    ]
    header = ["ID", "Name", "Latitude", "Longitude", "Glottocode"]
    stand_in = write_text(tmp_path / "far" / "languages.csv", [header, *places])
    no, yes = inference._GLOTTOLOG.options
    assert yes.settings == {"places": GLOTTOLOG_LANGUAGES}
    local = inference._GLOTTOLOG._replace(
        options=(no, yes._replace(settings={"places": str(stand_in)}))
    )
    monkeypatch.setattr(inference, "_GLOTTOLOG", local)

    start_project(tmp_path, path, ask=lambda doubt, _: doubt.options[1] if is_accepted else None)
    assert len(project_of(tmp_path).wordlists["words"].geography.points) == 3 * is_accepted
    assert "unconfirmed" not in written(tmp_path)["datasets"]["words"]
    is_offered = f'# places = "{GLOTTOLOG_LANGUAGES}"' in (tmp_path / "lexreport.toml").read_text(
        "utf-8"
    )
    assert is_offered != is_accepted
