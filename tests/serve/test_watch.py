from lexreport.serve.watch import Watch


def test_a_save_that_goes_on_during_the_reading_is_not_taken_for_whole(tmp_path):
    words = tmp_path / "words.csv"
    words.write_text("language,")
    early = Watch([words], tmp_path / "site")
    words.write_text("language,concept,ipa")
    late = Watch([words], tmp_path / "site")
    assert (early.is_unchanged(), early.wait(0)) == (False, True)
    assert (late.is_unchanged(), late.wait(0)) == (True, False)
