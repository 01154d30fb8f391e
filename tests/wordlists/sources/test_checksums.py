from hashlib import sha256

from lexreport.wordlists.reader import read
from lexreport.wordlists.settings import Source

WORDS = b"language,concept,ipa\nA,sun,sol\nB,sun,zon\n"
PLACES = b"name,latitude,longitude\nA,52,5\nB,53,6\n"


def checksums(folder, words, places):
    for name, data in ((words, WORDS), (places, PLACES)):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(data)
    return read(Source(folder / words, places=folder / places)).checksums


def test_files_are_named_with_folders_only_where_their_names_collide(tmp_path):
    of_words, of_places = sha256(WORDS).hexdigest(), sha256(PLACES).hexdigest()
    for words, places, names in (
        ("words/dutch.csv", "places/towns.csv", ("dutch.csv", "towns.csv")),
        ("words/dutch.csv", "places/dutch.csv", ("words/dutch.csv", "places/dutch.csv")),
        ("dutch.csv", "places/dutch.csv", ("dutch.csv", "places/dutch.csv")),
    ):
        assert checksums(tmp_path, words, places) == {names[0]: of_words, names[1]: of_places}
