"""The aligner, which learns sound correspondences to find counterparts and score them as loans."""
