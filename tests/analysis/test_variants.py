import numpy as np

from benchmarks.generated import write_project
from lexreport.analysis import variant_clustering
from lexreport.analysis.variant_clustering import NO_WORD, cluster_concept, variant_labels
from lexreport.config.load import load_config
from lexreport.phonetics.costs import PAPER_COSTS
from lexreport.phonetics.distance import Metric
from lexreport.project import open_project


def test_each_regions_word_is_found_among_forms_that_all_differ(tmp_path):
    sizes = {"references": 4 * variant_clustering._MOST_TYPICAL, "classified": 1, "concepts": 1}
    config = write_project(tmp_path, clusters=2, drift=0, **sizes)
    endings = [c + v + d for c in "ptkmnlsr" for v in "aeiou" for d in "ptkmnlsr"]
    stems = ("ʃyvœɣøʒy", "baŋɡadab")
    rows = [f"Place {n + 1},x,{stems[n % 2]}{endings[n]}" for n in range(sizes["references"])]
    text = "\n".join(["language,concept,ipa", "Border 1,x,baŋɡadab", *rows[:-1], "Place 256,y,a"])
    config.with_name("words.csv").write_text(text, "utf-8")
    (study,) = open_project(load_config(config)).studies

    clustering = cluster_concept(study, Metric(study.coded, PAPER_COSTS), 0)
    labels = variant_labels(clustering, study.words)
    assert clustering.of_language[-1] == NO_WORD
    clusters = np.array([member.cluster for member in study.members])[1:-1]
    assert [labels[kind][:8] for kind in clustering.of_language[1:-1]] == [
        stems[k] for k in clusters
    ]
