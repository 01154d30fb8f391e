"""A word list as a long table with its IPA, which reads back to the same words."""

from lexreport.analysis.tabulate import table_of
from lexreport.phonetics.writing import IpaWriter
from lexreport.report.csv_text import csv_text
from lexreport.wordlists.model import Language, Wordlist
from lexreport.wordlists.vocabulary import is_classification

_COLUMNS = "language concept form ipa generated comment doubtful concept_group glottocode"


def transcribed_csv(wordlist: Wordlist) -> str:
    """Return the CSV text. A word that was left out has a row too, with the reason as comment."""
    languages = {language.id: language for language in wordlist.languages}
    concepts = {concept.id: concept for concept in wordlist.concepts}
    made_by = wordlist.reading.notation.generated
    write = IpaWriter().write
    cells = [
        (
            *(word.language, word.concept, word.form, write(word.pronunciation)),
            *(str(made_by[word.language]) if word.generated else "", "", "true" * word.doubtful),
        )
        for word in wordlist.words
    ]
    cells += [(w.language, w.concept, w.form, "", "", w.reason, "") for w in wordlist.omitted]
    order = {key: index for index, key in enumerate(languages)}
    concept_order = {key: index for index, key in enumerate(concepts)}
    cells.sort(key=lambda row: (order[row[0]], concept_order[row[1]]))

    rows = []
    for language, concept, *word in cells:
        names = languages[language].name, concepts[concept].name
        rows.append((*names, *word, concepts[concept].group, languages[language].glottocode))
    table = table_of(_COLUMNS, rows)
    for header in _kept_attributes(wordlist.languages):
        values = [(languages[row[0]].attributes.get(header, ""),) for row in cells]
        table[header] = table_of("value", values)["value"]
    needed = _COLUMNS.split()[:4]
    return "".join(csv_text({k: v for k, v in table.items() if k in needed or any(v)}))


def _kept_attributes(languages: tuple[Language, ...]) -> list[str]:
    """Return the headers of the attributes by which a configuration can choose languages."""
    headers = dict.fromkeys(header for language in languages for header in language.attributes)
    return [header for header in headers if is_classification(header)]
