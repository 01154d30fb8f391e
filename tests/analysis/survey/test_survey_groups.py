from dataclasses import replace

import numpy as np
import pytest
from commonnexus import Nexus
from scipy.cluster.hierarchy import cophenet, linkage
from scipy.spatial.distance import pdist, squareform

from benchmarks.surveys import sample_of
from lexreport.analysis.survey.concept_variants import variants_of
from lexreport.analysis.survey.result import analyse_survey
from lexreport.analysis.survey.sentences import groups_sentence, sufficiency_sentences
from lexreport.analysis.survey.tree import upgma_merges, upgma_tree
from lexreport.analysis.variant_clustering import NO_WORD, OTHER, cluster_words
from lexreport.phonetics.edit_costs import EditDistance, unit_costs
from lexreport.phonetics.transcripts import transcribe
from lexreport.report.newick import newick
from lexreport.wordlists.model import Words
from tests.analysis.survey.dialects import dialects, surveyed
from tests.support import wordlist_of


def members(result):
    names = [language.name for language in result.sample.languages]
    return {group.name: [names[i] for i in group.members] for group in result.grouping.groups}


@pytest.mark.parametrize("count", [2, 3, 7])
def test_planted_groups_are_found_and_their_number_is_suggested(count):
    result = surveyed(dialects(groups=count, places=8, gaps=0.05, synonyms=0.05))
    planted = [[f"Place {group}-{place}" for place in range(8)] for group in range(count)]
    assert sorted(members(result).values()) == planted
    for group in result.grouping.groups:
        assert result.tree.support[group.node - 8 * count] == 1
        assert group.name == f"{result.sample.languages[group.centre].name} group"
    assert "every group comes back" in groups_sentence(result)
    assert "ample" in sufficiency_sentences(result)[0]


def test_noise_has_no_stable_groups_and_does_not_suffice():
    result = surveyed(dialects(groups=1, places=30), distance="levenshtein")
    assert "No number of groups is stable" in groups_sentence(result)
    assert "too few, or disagree" in sufficiency_sentences(result)[0]


def test_the_configuration_can_ask_for_another_number():
    result = surveyed(dialects(), groups=9)
    assert len(members(result)) == 9
    assert "asks for 9 groups; stability suggests 3" in groups_sentence(result)
    assert "often change" in groups_sentence(result)


def test_identical_languages_are_neither_parted_nor_supported_apart():
    table = dialects(groups=2, places=1)
    result = surveyed({f"{name} {copy}": table[name] for name in table for copy in "abcd"})
    assert len(members(result)) == 2
    assert sorted(result.tree.support) == [0, 0, 0, 0, 1, 1, 1]


def test_a_group_takes_the_lists_name_for_it_only_where_that_fits_exactly():
    wordlist = wordlist_of(dialects())
    clades = ["All;North"] * 5 + ["All;South"] * 6 + ["All;East"] * 4
    languages = [
        replace(language, attributes={"Clade": clade, "Author": language.name[:7]})
        for language, clade in zip(wordlist.languages, clades, strict=True)
    ]
    result = analyse_survey(sample_of(replace(wordlist, languages=tuple(languages))))
    assert [name for name in members(result) if not name.endswith(" group")] == ["North"]


def test_support_is_the_share_of_trees_with_just_that_branch():
    rng = np.random.RandomState(1)
    points = rng.rand(12, 2)
    others = [upgma_merges(pdist(points + rng.normal(0, 0.08, points.shape))) for _ in range(20)]
    tree = upgma_tree(squareform(pdist(points)), others)

    def branches(children):
        sets = [{leaf} for leaf in range(12)]
        for left, right in children:
            sets.append(sets[left] | sets[right])
        return sets[12:]

    own = branches(tree.children)
    assert [set(tree.leaves(node)) for node in range(12, 23)] == own
    expected = [np.mean([branch in branches(other) for other in others]) for branch in own]
    assert tree.support.tolist() == expected
    assert 0 < min(expected) < 0.8


def test_newick_gives_back_the_trees_distances_and_support():
    result = surveyed(dialects(groups=2, places=3))
    text = newick(result.tree, ["a (b)", "c:d", "e,f", "Q'eqchi'", "g;h", "é"])
    root = Nexus(f"#NEXUS\nBEGIN TREES; TREE t = {text} END;").TREES.TREE.newick
    leaves = {leaf.unquoted_name: leaf for leaf in root.get_leaves()}
    assert set(leaves) == {"a (b)", "c:d", "e,f", "Q’eqchi’", "g,h", "é"}
    assert [child.name for child in root.descendants] == ["100", "100"]
    node, depth = leaves["é"], 0
    while node.ancestor:
        node, depth = node.ancestor, depth + node.length
    highest = cophenet(linkage(squareform(result.distances), "average")).max()
    assert 2 * depth == pytest.approx(highest, abs=1e-5)


def test_a_word_of_one_group_leads_and_a_gap_elsewhere_is_no_contrast():
    table = dialects()
    for place, cells in table.items():
        ours = place.startswith("Place 0")
        cells |= {"own": "fyʃ" if ours else "wɔŋɡa", "common": "mama"}
        cells["unasked"] = "zɛv" if ours else ""
    result = surveyed(table)
    words = result.characteristic[result.grouping.of_language[0]]
    concepts = [result.sample.concepts[word.concept].name for word in words]
    assert (concepts[0], *words[0][2:]) == ("own", "fyʃ", 1, 0, "wɔŋɡa")
    assert not {"common", "unasked"} & set(concepts)


def word_variants(words, language, languages):
    transcripts, word = transcribe([each.pronunciation for each in words], tones=True)
    distance = EditDistance(transcripts, unit_costs(len(transcripts.alphabet)), over_mean=False)
    table = distance(np.arange(len(transcripts.starts) - 1))
    return variants_of(
        cluster_words(table, 0.7, word, language, languages), Words.of(words), language
    )


def variants(cells):
    words = wordlist_of({str(index): {"x": cell} for index, cell in enumerate(cells)}).words
    return word_variants(words, np.array([int(word.language) for word in words]), len(cells))


def test_like_forms_make_one_variant_and_rare_ones_none():
    found = variants(["kipən"] * 150 + ["hundər"] * 90 + ["kipə", "ʃyf", "", "hundər kipən"])
    assert [(v.form, v.languages, v.forms) for v in found.variants] == [
        ("kipən", 152, ("kipən", "kipə")),
        ("hundər", 90, ("hundər",)),
    ]
    assert found.of_language[-4:].tolist() == [0, OTHER, NO_WORD, 0]
    assert found.words[-3:] == ("ʃyf", "", "kipən / hundər")


def test_near_forms_share_a_variant_where_many_other_words_need_one():
    near = ["kosa"] * 6 + ["kɔsa"] * 6
    others = ["fil", "zejn", "ɡwud", "tɨrp", "vɛːx", "ljœ", "ʃyb", "mʊŋ", "θræh", "ɲɒʒ"]
    assert set(variants(near).of_language) == {0, 1}
    assert set(variants(near + others).of_language[:12]) == {0}


def test_variants_that_are_spelt_alike_are_told_apart_and_generated_words_marked():
    words = wordlist_of({"A": {"x": "hant"}, "B": {"x": "ɛ̃d"}, "C": {"x": "ruka"}}).words
    words = [w._replace(form="hand") for w in words[:2]] + [words[2]._replace(generated=True)]
    labels = {variant.form for variant in word_variants(words, np.arange(3), 3).variants}
    assert labels == {"hand [hant]", "hand [ɛ̃d]", "ruka°"}
