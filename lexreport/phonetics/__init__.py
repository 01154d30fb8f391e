"""IPA to segments to features; word distance and alignment."""
