"""Where a classified word would settle if it were its language's only word for the concept."""

import numpy as np

from lexreport.analysis.coordinates import Coordinates
from lexreport.analysis.study import Study
from lexreport.arrays import Floats, Ints, ints
from lexreport.config.model import costs_of
from lexreport.diffusion.graph import Nodes, place_classified, pull
from lexreport.diffusion.kinds import GRAPHS
from lexreport.phonetics.distance import Metric


def place_alone(study: Study, coordinates: Coordinates, synonyms: Ints) -> Floats:
    """Positions (synonyms, c) of classified words of one concept.

    The model places a language by all its synonyms at once. Since a classified word pulls on
    nothing, each can also be placed alone among the same references.
    """
    model, concept = study.experiment.model, int(study.word_concept[synonyms[0]])
    references = study.reference_words(concept)
    members, first, owner = np.unique(
        study.word_member[references], return_index=True, return_inverse=True
    )
    metric = Metric(study.coded, costs_of(model))
    distances = metric.nearest(references, ints(owner), len(members), synonyms).T
    nodes = Nodes(study.word_cluster[references[first]], np.ones_like(members), len(study.clusters))
    positions = coordinates.by_concept[members, concept]
    weight = pull(nodes, GRAPHS[model.graph])
    return place_classified(distances, weight, positions, float(model.K))
