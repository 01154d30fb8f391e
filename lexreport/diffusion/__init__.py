"""Distances and clusters to coordinates. Arrays only: this package knows nothing of words."""
