"""Files to one Wordlist, with a module for each format."""
