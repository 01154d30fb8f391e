import pickle
from dataclasses import replace

import pandas as pd
import pytest

import lexreport
from tests.support import append, built

CLUSTERS = {"East": ["East A", "East B"], "South": ["South A", "South B"], "North": ["North"]}


def test_frames_equal_the_exported_files(project, tmp_path):
    data = built(project, tmp_path / "site") / "data" / "border"
    wordlist = lexreport.read_wordlist(project.with_name("words.csv"))
    tables = lexreport.run_experiment(wordlist, classify=pd.Series(["Border"]), clusters=CLUSTERS)
    for name in {path.stem for path in data.glob("*.csv")} - {"distances"}:
        exported = pd.read_csv(data / f"{name}.csv", dtype={"id": str})
        frame = getattr(tables, name).replace("", float("nan"))
        pd.testing.assert_frame_equal(frame, exported, atol=1e-6, check_dtype=False)
    assert tables.validation is None
    assert lexreport.words_frame(wordlist).iloc[0].tolist()[1:] == [
        *("Border", "water", "wota", "v o t a", 2)
    ]


def test_mistakes_raise_and_doubts_warn(project):
    words = project.with_name("words.csv")
    append(words, "North,sun,x,k'a\n")
    with pytest.warns(lexreport.InputWarning, match="ejective"):
        wordlist = lexreport.read_wordlist(words)
    with pytest.raises(lexreport.InputError, match='Did you mean "Border"'):
        lexreport.run_experiment(wordlist, classify=["border"], clusters=CLUSTERS)
    with pytest.raises(lexreport.InputError, match="kin"):
        lexreport.run_experiment(
            wordlist, classify=["Border"], clusters=CLUSTERS, kin={"Border": 3}
        )
    with pytest.raises(lexreport.InputError, match=r"model\.K"):
        lexreport.word_distance("a", "b", model=lexreport.Model(K=-1))


@pytest.mark.parametrize("holder", [set, pd.Series])
def test_names_count_whatever_holds_them(project, tmp_path, holder):
    wide = tmp_path / "wide.csv"
    wide.write_text(",Aa,Bb\nx,pa,ba\ny,ti,di\n", encoding="utf-8")
    wordlist = lexreport.read_wordlist(wide, languages=holder(["Aa"]))
    assert set(lexreport.words_frame(wordlist).language) == {"Aa", "Bb"}
    with pytest.raises(lexreport.InputError, match='no experiment "other"'):
        lexreport.build_site(project, tmp_path / "site", only=holder(["other"]))


def test_the_words_are_a_tuple_that_can_be_cut_copied_and_put_back(project):
    wordlist = lexreport.read_wordlist(project.with_name("words.csv"))
    words = wordlist.words
    assert isinstance(words, tuple)
    assert words[:2] + words[2:] == words == pickle.loads(pickle.dumps(wordlist)).words
    fewer = replace(
        wordlist, words=tuple(word for word in words if word.concept != words[0].concept)
    )
    languages = [language.name for language in wordlist.languages]
    settings = {"clusters": {"A": languages[1:2], "B": languages[2:3]}, "classify": languages[:1]}
    whole, cut = (lexreport.run_experiment(each, **settings).words for each in (wordlist, fewer))
    assert set(whole.concept) - set(cut.concept) == {words[0].concept}
