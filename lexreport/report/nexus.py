"""A distance matrix in NEXUS, as SplitsTree and R read it."""

from collections.abc import Iterator, Sequence

from lexreport.arrays import Floats
from lexreport.report.csv_text import decimals

# These are legal inside quotes, but SplitsTree or phangorn end a label, comment or block at them.
_LOOKALIKES = str.maketrans("'\";[]", "’”,()")


def nexus_text(names: Sequence[str], distances: Floats) -> Iterator[str]:
    """Yield a NEXUS file of the taxa and the lower triangle of their distances; NaN is ?."""
    # NEXUS takes a label of digits, as atlases give their places, for a taxon's position.
    labels = [f"'{label}'" for label in safe_labels(names, numeral_mark="#")]
    yield f"#NEXUS\n\nBEGIN TAXA;\nDIMENSIONS NTAX={len(names)};\nTAXLABELS\n"
    yield "".join(f"{label}\n" for label in labels)
    yield f";\nEND;\n\nBEGIN DISTANCES;\nDIMENSIONS NTAX={len(names)};\n"
    yield "FORMAT TRIANGLE=LOWER DIAGONAL LABELS;\nMATRIX\n"
    for index, label in enumerate(labels):
        yield " ".join([label, *decimals(distances[index, : index + 1], missing="?")]) + "\n"
    yield ";\nEND;\n"


def safe_labels(names: Sequence[str], *, numeral_mark: str = "") -> list[str]:
    """Return distinct labels without the marks that readers of NEXUS and Newick stumble on.

    A name of digits alone is given `numeral_mark` in front.
    """
    taken = set(names)
    labels = []
    for name in names:
        label = numeral_mark * name.isdecimal() + " ".join(name.splitlines()).translate(_LOOKALIKES)
        while label != name and label in taken:
            label += "′"
        taken.add(label)
        labels.append(label)
    return labels
