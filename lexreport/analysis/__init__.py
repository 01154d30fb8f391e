"""A Wordlist and an experiment to a Result."""
