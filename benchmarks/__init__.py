"""Commands that repeat the figures in the manual."""
