"""A site that rebuilds and reloads while its input is edited."""
