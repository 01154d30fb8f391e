"""An experiment's maps: its languages with their composition, and one concept's words."""

import numpy as np

from lexreport.analysis.study import CLASSIFIED
from lexreport.analysis.variant_clustering import NO_WORD, cluster_concept, variant_labels
from lexreport.arrays import Ints
from lexreport.report import addresses
from lexreport.report.colours import GREY
from lexreport.report.context import Context
from lexreport.report.figures.figure import LegendKey
from lexreport.report.files import Part
from lexreport.report.maps.basemap import Basemap, experiment_key
from lexreport.report.maps.chart import Map
from lexreport.report.maps.drawing import PlaceStyle, dot_radius, draw, group_borders, pie
from lexreport.report.maps.tints import blend
from lexreport.report.maps.word_map import WordClasses, basemap_files, variant_map

_NO_CLUSTER = "no cluster"
# With more classified languages than this, making each stand out would hide the map.
_MAX_MAJOR = 30
_MIN_NAMED_SHARE = 0.03


def cluster_map(context: Context) -> Map | None:
    """Return the map of an experiment's languages and their composition, or None without places."""
    if (basemap := context.basemap) is None:
        return None
    study, composition = context.study, context.result.composition
    has_pies = any(composition.known(member) for member in basemap.shown)
    legend = [LegendKey(swatch.name, swatch.colour) for swatch in context.swatches]
    if has_pies:
        legend.append(LegendKey(_NO_CLUSTER, GREY))
    if study.classified:
        legend.append(LegendKey("classified", "currentColor", "ring"))
    return Map(
        name=f"{context.id}-map",
        title="The languages and their composition" if has_pies else "The languages by cluster",
        caption=_caption(basemap) if has_pies else "",
        csv=context.data("composition.csv") if has_pies else "",
        basemap=basemap,
        drawing=draw(
            basemap, _looks(context, basemap), group_borders(basemap.sheet, study.member_cluster)
        ),
        legend=legend,
    )


def words_map(context: Context, concept: int, speakers: Ints) -> Map | None:
    """Return the map of one concept's words, coloured by variant, or None without places.

    `speakers` has, for each distinct word that the page lists, one language that says it.
    """
    if (basemap := context.basemap) is None:
        return None
    study, (name, href) = context.study, context.concepts[concept]
    clustering = cluster_concept(study, context.metric, concept)
    labels = variant_labels(
        clustering, study.words[slice(*study.concept_starts[concept : concept + 2])]
    )
    kinds = WordClasses(
        labels, clustering.of_language, np.append(NO_WORD, clustering.of_language[speakers])
    )
    drawn = variant_map(
        basemap, kinds, name, f"{context.id}-{name}-map", "", addresses.root_of(href)
    )
    return drawn._replace(caption=f"{drawn.caption} The colours here are not the clusters’.")


def _looks(context: Context, basemap: Basemap) -> list[PlaceStyle]:
    """Return each language's look: a pie of its composition, or else its cluster's colour."""
    study, composition = context.study, context.result.composition
    names = [*study.clusters, _NO_CLUSTER]
    colours = [*(swatch.colour for swatch in context.swatches), GREY]
    blends = blend(np.nan_to_num(composition.shares), colours)
    radius = 6.5 if basemap.has_cells else 1.2 * dot_radius(basemap.sheet)
    looks = []
    for index, (member, shares) in enumerate(
        zip(study.members, composition.shares.tolist(), strict=True)
    ):
        classified = member.cluster == CLASSIFIED
        major = classified and study.classified <= _MAX_MAJOR
        own = "" if classified else colours[member.cluster]
        lines = [f"{member.name} ({'classified' if classified else names[member.cluster]})"]
        marker: str
        if composition.known(index):
            parts = sorted(zip(shares, names, strict=True), key=lambda part: -part[0])
            lines += [f"{share:.0%} {name}" for share, name in parts if share >= _MIN_NAMED_SHARE]
            marker = pie(
                round(radius * (1.5 if major else 1), 1), zip(shares, colours, strict=True), own
            )
            colour = blends[index]
        else:
            marker = pie(round(radius, 1), [(1, GREY)], "") if classified else ""
            colour = own or GREY
        looks.append(PlaceStyle(colour, "\n".join(lines), member.name, marker, major))
    return looks


def _caption(basemap: Basemap) -> str:
    apart = "A reference language is compared with the rest of its cluster, without itself."
    if basemap.has_cells:
        return (
            "A place mixes the clusters’ colours by the share of concepts that each explains, so a "
            "transition zone shows as a blend and a sharp boundary as a step. Lines part the "
            f"clusters. Zoom in for each place’s pie. {apart}"
        )
    return (
        "Each pie shows the share of a language’s concepts that each cluster best explains, and "
        f"its rim the language’s own cluster. {apart}"
    )


def basemap_part(context: Context) -> Part:
    """Return the files of the basemap that all of an experiment's word maps share."""
    folder = addresses.map_asset(f"{experiment_key(context.id)}/")
    return Part(folder, lambda: basemap_files(context.basemap) if context.basemap else ())
