"""A concept's page within a survey: its variants and its cognate sets."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.survey.concept_variants import Variants
from lexreport.analysis.variant_clustering import NO_WORD, OTHER
from lexreport.arrays import ints
from lexreport.report import addresses
from lexreport.report.colours import Swatch
from lexreport.report.context import Link
from lexreport.report.maps.chart import Map
from lexreport.report.maps.survey import SurveyMaps
from lexreport.report.maps.word_map import WordClasses, variant_keys, variant_map
from lexreport.report.packing import PackedAnswers, pack_numbers, pack_texts
from lexreport.report.pages.survey_sets import SetTable, concept_sets
from lexreport.wordlists.model import Concept

_COMMON_FORMS = 5
_NAMED_GROUPS = 3


class VariantCard(NamedTuple):
    """A variant, with the `groups` that have it most and the share of each that does.

    `speakers` lists every form with those who say it, as one text: an atlas has thousands.
    """

    label: str
    colour: str
    size: int
    forms: str
    groups: list[tuple[Swatch, float]]
    speakers: str


class VariantsPage(NamedTuple):
    """What survey_concept.html shows. A concept with one cognate set has no `sets_map`."""

    concept: Concept
    dataset: str
    survey: Link
    noun: str
    finding: str
    previous: Link | None
    next: Link | None
    map: Map
    said: PackedAnswers
    variants: Sequence[VariantCard]
    sets: Sequence[SetTable]
    sets_map: Map | None


def variants_page(maps: SurveyMaps, concept: int) -> VariantsPage:
    """Return a concept's page: its variants and its cognate sets, each on a map and in words."""
    sample, variants = maps.result.sample, maps.result.variants[concept]
    link, cognates = maps.concept_link(concept), maps.result.cognates
    sets = concept_sets(maps, cognates, concept) if cognates else None
    # The maps' script knows a language by its answer: its words, their variant and their set.
    of_language = variants.of_language.tolist(), (sets or variants).of_language.tolist()
    answers = list(zip(variants.words, *of_language, strict=True))
    # The commonest get the shortest numbers.
    numbers = {answer: number for number, (answer, _) in enumerate(Counter(answers).most_common())}
    words, word_variant, word_set = zip(*numbers, strict=True)

    name, root = f"{maps.id}-{link.text}", addresses.root_of(link.href)
    labels = [variant.form for variant in variants.variants]
    classes = WordClasses(labels, variants.of_language, ints(word_variant))
    sets_map = None
    if sets and len(sets.tables) > 1:
        by_set = WordClasses(sets.labels, sets.of_language, ints(word_set))
        csv = maps.data("cognates.csv")
        sets_map = variant_map(maps.basemap, by_set, link.text, f"{name}-sets", csv, root)._replace(
            title=f"Cognate sets for ‘{link.text}’",
            caption=f"Cognate words share a colour. A {maps.noun} with words of several sets has "
            "the colour of the largest.",
        )
    return VariantsPage(
        concept=sample.concepts[concept],
        dataset=sample.survey.dataset,
        survey=maps.link,
        noun=maps.noun,
        finding=_finding(maps, concept),
        previous=maps.concept_link(concept - 1) if concept else None,
        next=maps.concept_link(concept + 1) if concept + 1 < len(sample.concepts) else None,
        map=variant_map(maps.basemap, classes, link.text, name, maps.data("variants.csv"), root),
        said=PackedAnswers(
            pack_texts(words), pack_numbers([numbers[answer] for answer in answers])
        ),
        variants=_variant_cards(maps, variants),
        sets=sets.tables if sets else [],
        sets_map=sets_map,
    )


def _variant_cards(maps: SurveyMaps, variants: Variants) -> list[VariantCard]:
    """Return a card for each variant that occurs, and for the other words and the gaps."""
    speakers: dict[int, dict[str, list[str]]] = {}
    for kind, words, name in zip(
        variants.of_language.tolist(), variants.words, maps.names, strict=True
    ):
        speakers.setdefault(kind, {}).setdefault(words, []).append(name)

    group = maps.result.grouping.of_language
    with_word = np.maximum(np.bincount(group, variants.of_language != NO_WORD), 1)
    cards = []
    for kind, key in variant_keys([variant.form for variant in variants.variants]).items():
        if kind not in speakers:
            continue
        forms = sorted(speakers[kind].items(), key=lambda form: -len(form[1]))
        counts = np.bincount(group, variants.of_language == kind)
        shares = counts / with_word
        most = np.lexsort((-counts, -shares))[: 0 if kind == NO_WORD else _NAMED_GROUPS].tolist()
        common = ", ".join([words for words, _ in forms[:_COMMON_FORMS]])
        cards.append(
            VariantCard(
                key.label,
                key.colour,
                int(counts.sum()),
                common + (", …" if len(forms) > _COMMON_FORMS else ""),
                [(maps.swatches[each], shares[each]) for each in most if counts[each]],
                "\n".join([f"{words or '–'}: {', '.join(names)}" for words, names in forms]),
            )
        )
    return cards


def _finding(maps: SurveyMaps, concept: int) -> str:
    """Say which variant of a concept is the commonest, and how common."""
    variants = maps.result.variants[concept]
    first, count = variants.variants[0], len(variants.variants)
    speakers = int((variants.of_language != NO_WORD).sum())
    if count == 1 and OTHER not in variants.of_language:
        return (
            f"All {speakers:,} {maps.noun}s with a word say “{first.form}”, or something like it."
        )
    if first.languages == 1:
        return f"Each of the {speakers:,} {maps.noun}s with a word has one of its own."
    return (
        f"The commonest variant is “{first.form}”: {first.languages:,} of the {speakers:,} "
        f"{maps.noun}s with a word say that, or something like it."
    )
