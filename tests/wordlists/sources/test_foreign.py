import gzip

import pytest

from tests.wordlists.writers import load, refused


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("\\_sh v3.0 400 MDF 4.0\n\n\\lx ruka\n\\ge hand, arm\n", "Toolbox"),
        ("\\lx ruka\n\\ge hand\n\n\\lx noga\n\\ge foot\n".encode("utf-16"), "Toolbox"),
        ('<?xml version="1.0"?>\n<lift version="0.13">\n<entry/>\n</lift>', "LIFT"),
        ('<?xml version="1.0"?>\n<words/>', "XML"),
        ("001 hand\n  ruka 1 AB\n  mano 2 C\n002 foot\n  noga 1 ABC\n", "WordSurv"),
        ("1 hand\nruka [A,B]\nmano [C]\n\n2 foot\nnoga [A]\n", "WordSurv"),
        (gzip.compress(b"anything", mtime=0), ".tar.gz"),
        ("version https://git-lfs.github.com/spec/v1\n", "Git LFS"),
        ("%PDF-1.7\n", "PDF"),
    ],
)
def test_a_file_that_is_no_table_is_named_for_what_it_is(content, name, save):
    assert name in refused(save(content, "words.txt"))


def test_a_table_with_numbered_glosses_is_still_a_table(save):
    table = "concept\tA\tB\n1 hand\tɾuka\tmɑno\n2 foot\tnoɡa\tpjɛ\n3 eye\tɔko\toxɔ\n"
    assert len(load(save(table), ["A"]).words) == 6


@pytest.mark.parametrize("separator", [",", "\t"])
def test_numbered_sections_under_a_header_are_no_wordsurv_list(separator, save):
    table = "English,A,B\n1. Body\nhand,a [pa],b [ta]\n2. Nature\nsun,c [ka],d [ma]\n"
    assert len(load(save(table.replace(",", separator))).words) == 4
