"""A concept's page within a survey: its variants, on the map and by group."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.variants import NO_WORD, OTHER
from lexreport.arrays import ints
from lexreport.report import addresses
from lexreport.report.colours import Swatch
from lexreport.report.context import Link
from lexreport.report.maps.chart import Map
from lexreport.report.maps.survey import SurveyMaps
from lexreport.report.maps.variants import Kinds, variant_keys, variant_map
from lexreport.report.packing import Said, pack_numbers, pack_texts
from lexreport.report.pages.survey import concept_link, survey_link
from lexreport.wordlists.model import Concept

_COMMON_FORMS = 5
_NAMED_GROUPS = 3


class Variant(NamedTuple):
    """`groups` are those that have it most, each with the share of its languages that do.

    `speakers` lists every form with those who say it, as one text: an atlas has thousands.
    """

    label: str
    colour: str
    size: int
    forms: str
    groups: list[tuple[Swatch, float]]
    speakers: str


class VariantsPage(NamedTuple):
    concept: Concept
    dataset: str
    survey: Link
    noun: str
    finding: str
    previous: Link | None
    next: Link | None
    map: Map
    said: Said
    variants: Sequence[Variant]


def variants_page(maps: SurveyMaps, concept: int) -> VariantsPage:
    sample, variants = maps.result.sample, maps.result.variants[concept]
    link = concept_link(maps, concept)
    said: dict[int, dict[str, list[str]]] = {}
    for kind, words, name in zip(
        variants.of_language.tolist(), variants.words, maps.names, strict=True
    ):
        said.setdefault(kind, {}).setdefault(words, []).append(name)

    group = maps.result.grouping.of_language
    answers = np.maximum(np.bincount(group, variants.of_language != NO_WORD), 1)
    labels, rows = [variant.form for variant in variants.variants], []
    for kind, key in variant_keys(labels).items():
        if kind not in said:
            continue
        forms = sorted(said[kind].items(), key=lambda form: -len(form[1]))
        counts = np.bincount(group, variants.of_language == kind)
        shares = counts / answers
        most = np.lexsort((-counts, -shares))[: 0 if kind == NO_WORD else _NAMED_GROUPS].tolist()
        common = ", ".join([words for words, _ in forms[:_COMMON_FORMS]])
        rows.append(
            Variant(
                key.label,
                key.colour,
                int(counts.sum()),
                common + (", …" if len(forms) > _COMMON_FORMS else ""),
                [(maps.swatches[each], shares[each]) for each in most if counts[each]],
                "\n".join([f"{words or '–'}: {', '.join(names)}" for words, names in forms]),
            )
        )
    name, root = f"{maps.id}-{link.text}", addresses.root_of(link.href)
    pairs = list(zip(variants.words, variants.of_language.tolist(), strict=True))
    # The commonest get the shortest numbers.
    numbers = {pair: number for number, (pair, _) in enumerate(Counter(pairs).most_common())}
    kinds = Kinds(labels, variants.of_language, ints([kind for _, kind in numbers]))
    return VariantsPage(
        concept=sample.concepts[concept],
        dataset=sample.survey.dataset,
        survey=survey_link(maps),
        noun=maps.noun,
        finding=_finding(maps, concept),
        previous=concept_link(maps, concept - 1) if concept else None,
        next=concept_link(maps, concept + 1) if concept + 1 < len(sample.concepts) else None,
        map=variant_map(maps.basemap, kinds, link.text, name, maps.data("variants.csv"), root),
        said=Said(
            pack_texts([word for word, _ in numbers]), pack_numbers([numbers[p] for p in pairs])
        ),
        variants=rows,
    )


def _finding(maps: SurveyMaps, concept: int) -> str:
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
