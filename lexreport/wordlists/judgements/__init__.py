"""The linguist's cognate sets and loan marks, from the word list or a file of corrections."""
