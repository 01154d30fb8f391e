"""The parameters of the word distance."""

from dataclasses import dataclass

# Sums of the same costs in another order differ in their last bits; within this they are a tie.
TIE = 1e-9


@dataclass(frozen=True)
class Costs:
    """Weights of the consonant and vowel strings (w), and scales of their substitutions (a)."""

    w_con: float = 1.0
    w_vow: float = 0.7
    a_con: float = 0.3
    a_vow: float = 0.3


PAPER_COSTS = Costs()
