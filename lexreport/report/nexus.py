"""A distance matrix in NEXUS, as SplitsTree and R read it."""

from collections.abc import Iterator, Sequence

from lexreport.arrays import Floats
from lexreport.report.csv_text import decimals

# These are legal inside quotes, but SplitsTree or phangorn end a label, comment or block at them.
_LOOKALIKES = str.maketrans("'\";[]", "’”,()")


def nexus_text(names: Sequence[str], distances: Floats) -> Iterator[str]:
    labels = taxon_labels(names)
    yield f"#NEXUS\n\nBEGIN TAXA;\nDIMENSIONS NTAX={len(names)};\nTAXLABELS\n"
    yield "".join(f"{label}\n" for label in labels)
    yield f";\nEND;\n\nBEGIN DISTANCES;\nDIMENSIONS NTAX={len(names)};\n"
    yield "FORMAT TRIANGLE=LOWER DIAGONAL LABELS;\nMATRIX\n"
    for index, label in enumerate(labels):
        yield " ".join([label, *decimals(distances[index, : index + 1], missing="?")]) + "\n"
    yield ";\nEND;\n"


def taxon_labels(names: Sequence[str]) -> list[str]:
    """Quoted and distinct, for NEXUS and Newick alike."""
    taken = set(names)
    labels = []
    for name in names:
        # NEXUS takes a label of digits, as atlases give their places, for a taxon's position.
        label = "#" * name.isdecimal() + " ".join(name.splitlines()).translate(_LOOKALIKES)
        while label != name and label in taken:
            label += "′"
        taken.add(label)
        labels.append(f"'{label}'")
    return labels
