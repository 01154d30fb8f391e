"""Which classified words are probably shared with a reference cluster."""
