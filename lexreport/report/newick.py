"""A survey's tree in Newick."""

import re
from collections.abc import Sequence

import numpy as np

from lexreport.analysis.survey.tree import Tree
from lexreport.report.nexus import safe_labels

# R's ape keeps the quotes as part of a name, so only labels with these are quoted.
_NEEDS_QUOTES = re.compile(r"[\s(),:]")


def newick(tree: Tree, names: Sequence[str]) -> str:
    """Return the tree, with each inner node's support in percent as its label."""
    texts = [f"'{each}'" if _NEEDS_QUOTES.search(each) else each for each in safe_labels(names)]
    # Rounding the nodes' levels, and not the branches, keeps a UPGMA tree exactly ultrametric.
    levels = (tree.heights / 2).round(9).tolist()
    for node, children in enumerate(tree.children.tolist(), len(names)):
        branches = [f"{texts[child]}:{levels[node] - levels[child]:z.9f}" for child in children]
        support = tree.support[node - len(names)]
        label = "" if node == len(levels) - 1 or np.isnan(support) else f"{100 * support:.0f}"
        texts.append(f"({','.join(branches)}){label}")
        for child in children:
            texts[child] = ""
    return texts[-1] + ";"
