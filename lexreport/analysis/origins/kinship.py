"""What a classified language's clusters are to it: kin, donors, or neither as far as can be told.

Resemblance alone makes neither. Kin share most of the basic vocabulary, or are named by the user.
A donor needs one of the `Grounds`.
"""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

from lexreport.analysis.chance import MIN_CONCEPTS, Chance
from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Floats
from lexreport.wordlists.model import Language
from lexreport.wordlists.vocabulary import header_key

# Why words shared with a cluster are taken for loans, in the order in which they are tried:
#   kin          the user's `kin` leaves the cluster out
#   meanings     they gather in cultural vocabulary
#   family       the data set puts the two in different families
#   own_cluster  the user names another cluster as the language's own, and that lacks them
#   gaps         they gather where the language's evident kin have no counterpart
Grounds = Literal["kin", "meanings", "family", "own_cluster", "gaps", ""]

# A share of basic concepts with a near match that borrowing alone seldom reaches.
KIN_SHARE = 0.55
# A "family" column often holds branches. It is not believed past this share of basic vocabulary.
_MOST_BASIC_LOANS = 0.15
# The highest grade of borrowability that counts as basic vocabulary.
BASIC_GRADE = 2
_FAMILY_HEADERS = ("family", "language_family", "family_name")
_STANDARD_ERRORS = 2
# Words gather where they are twice as frequent. Many clusters are tested, so z must be high.
_SIGNIFICANT_Z, _GATHERED = 3, 2


def find_kin(study: Study, chance: Chance, grades: Floats) -> Flags:
    """Return each classified language's related clusters: (classified, clusters).

    The user's `kin` is final. Otherwise, if some cluster is clearly above KIN_SHARE, all that reach
    it are kin. Where an own cluster is named, that must be the clear one: a language that is far
    from its stated kin and close to others has borrowed much.
    """
    kin = np.zeros((study.classified, len(study.clusters)), dtype=bool)
    for index, member in enumerate(study.members[: study.classified]):
        own = [] if member.own_cluster is None else [member.own_cluster]
        concepts = np.unique(study.word_concept[study.member_words(index)])
        if member.kin is None and chance.testable:
            basic = concepts[grades[concepts] <= BASIC_GRADE]
            tested = basic if len(basic) >= MIN_CONCEPTS else concepts
            share = chance.matched[index, tested, :-1].mean(axis=0)
            if len(basic) < MIN_CONCEPTS and np.isfinite(grades).any():
                share[compare_families(study, index) == "different"] = 0
            error = np.sqrt(share * (1 - share) / len(tested))
            is_clear = share - _STANDARD_ERRORS * error >= KIN_SHARE
            kin[index] = (share >= KIN_SHARE) & (is_clear[own] if own else is_clear).any()
        kin[index, [*own, *(member.kin or ())]] = True
    return kin


def donor_grounds(
    study: Study, member: int, kin: Flags, has_counterpart: Flags, grades: Floats
) -> list[Grounds]:
    """Return for each cluster why the words shared with it are loans; "" if nothing shows that.

    `has_counterpart` is (the language's words, clusters), and `grades` are the same words'. In an
    example that `init` made up, nothing rests on the settings.
    """
    stated, is_asked = study.members[member], not study.experiment.example
    families = compare_families(study, member)
    # Where no meaning is graded, any of them may be basic.
    is_basic = grades <= BASIC_GRADE if np.isfinite(grades).any() else np.ones(len(grades), bool)
    is_gap = np.where(has_counterpart[:, kin].any(axis=1), 0.0, 1.0)

    def grounds(cluster: int) -> Grounds:
        shared = has_counterpart[:, cluster]
        if kin[cluster]:
            return ""
        if is_asked and stated.kin is not None:
            return "kin"
        if _gather(shared[np.isfinite(grades)], grades[np.isfinite(grades)], BASIC_GRADE):
            return "meanings"
        is_deep = is_basic.sum() >= MIN_CONCEPTS and shared[is_basic].mean() > _MOST_BASIC_LOANS
        if families[cluster] == "different" and not is_deep:
            return "family"
        if is_asked and stated.own_cluster is not None:
            return "own_cluster"
        return "gaps" if is_asked and _gather(shared, is_gap, 0) else ""

    return [grounds(cluster) for cluster in range(len(kin))]


def compare_families(study: Study, member: int) -> NDArray[np.str_]:
    """Return for each cluster what the data's family column says of it and a language.

    That is "same" or "different" if it holds for all the cluster's languages, and else "".
    """
    own, found = _family(study.members[member].language), []
    for cluster in range(len(study.clusters)):
        theirs = {_family(each.language) for each in study.members if each.cluster == cluster}
        if not own or "" in theirs or {own} < theirs:
            found.append("")
        else:
            found.append("same" if own in theirs else "different")
    return np.array(found)


def _family(language: Language) -> str:
    """Return what a language has in its column of families, in lower case; "" if nothing."""
    columns = {header_key(name): value for name, value in language.attributes.items()}
    return next((columns[key] for key in _FAMILY_HEADERS if key in columns), "").strip().casefold()


def _gather(shared: Flags, values: Floats, limit: float) -> bool:
    """Return whether the `shared` words gather among those whose value is above a limit.

    They must be twice as frequent there, and significantly correlated with the values.
    """
    is_above = values > limit
    if not shared.any() or shared.all() or not is_above.any() or is_above.all():
        return False
    z = np.corrcoef(shared, values)[0, 1] * np.sqrt(len(shared))
    is_frequent = shared[is_above].mean() >= _GATHERED * shared[~is_above].mean()
    return bool(z >= _SIGNIFICANT_Z and is_frequent)
