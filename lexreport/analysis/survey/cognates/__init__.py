"""A survey's cognate sets, automatic or given, and the percentages that follow from them."""
