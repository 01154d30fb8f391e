def spoken(wordlist, language=None):
    return [
        str(word.pronunciation).replace(" ", "")
        for word in wordlist.words
        if language in (None, word.language)
    ]


def warned(wordlist):
    return "\n".join(map(str, wordlist.warnings))


def defaults(wordlist):
    """The settings that confirm the default of each doubt about a list's notation."""
    doubts = wordlist.reading.notation.doubts
    return {key: value for doubt in doubts for key, value in doubt.options[0].settings.items()}
