"""The one shape that every format is read into."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from lexreport.arrays import Ints
from lexreport.categorical import Categorical, Records
from lexreport.geography.earth import Geography
from lexreport.phonetics.pronunciations import Pronunciations
from lexreport.phonetics.segments import Pronunciation
from lexreport.problems import Problem
from lexreport.wordlists.reading import Reading

# The reason of an OmittedWord that is a gap in the source, and no fault.
NO_PRONUNCIATION = "The source gives no pronunciation."


@dataclass(frozen=True)
class Language:
    """A language or variety. `id` and `name` are each unique in a word list."""

    id: str
    name: str
    glottocode: str = ""
    # The source's other columns about the language, such as Family or Clade.
    attributes: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Concept:
    """A meaning. `id` and `name` are unique: a repeated name gets its ID in brackets."""

    id: str
    name: str
    gloss: str = ""
    group: str = ""


class Judgement(NamedTuple):
    """What the linguist has said of a word, in the word list or in a `judgements` file.

    Two words of one concept are cognate if they have the same `cognate_set`; "" is no judgement.
    A compound, or a word that resembles two groups, is also in its `further_sets`.
    `loan` is None where nothing is said, and `donor` is the lender as the linguist names it.
    """

    cognate_set: str = ""
    loan: bool | None = None
    donor: str = ""
    further_sets: tuple[str, ...] = ()


NO_JUDGEMENT = Judgement()


class Word(NamedTuple):
    """A word with at least one segment. `language` and `concept` are IDs.

    `id` need not be unique: it is the row number in a table without IDs, and one row can hold
    several words or name several concepts. `typed` is the whole cell that it was read from, and
    `generated` says that its IPA was made from its spelling by an engine.
    """

    id: str
    language: str
    concept: str
    form: str
    pronunciation: Pronunciation
    row: int
    doubtful: bool = False
    typed: str = ""
    generated: bool = False
    judgement: Judgement = NO_JUDGEMENT


class Words(Records[Word]):
    """A sequence of Word, kept as a column for each field."""

    record = Word

    def __init__(self, *columns: Categorical[Any]) -> None:
        super().__init__(*columns)
        self.ids: Categorical[str] = columns[0]
        self.languages: Categorical[str] = columns[1]
        self.concepts: Categorical[str] = columns[2]
        self.forms: Categorical[str] = columns[3]
        self.pronunciations: Categorical[Pronunciation] = columns[4]
        self.rows: Categorical[int] = columns[5]
        self.doubtful: Categorical[bool] = columns[6]
        self.typed: Categorical[str] = columns[7]
        self.generated: Categorical[bool] = columns[8]
        self.judgements: Categorical[Judgement] = columns[9]

    @classmethod
    def of(cls, records: Iterable[Word]) -> Self:
        """Return the records as columns, at no cost if they are Words or a WordTuple."""
        if isinstance(records, WordTuple):
            records = records.columns
        words = super().of(records)
        sounds, numbers = words.pronunciations.values, words.pronunciations.codes
        return words.replace(pronunciation=Categorical(Pronunciations.of(sounds), numbers))

    def lengths(self, chosen: Ints) -> Ints:
        """Return the number of segments in each of the chosen words."""
        sounds = Pronunciations.of(self.pronunciations.values)
        return sounds.lengths[self.pronunciations.codes[chosen]]


class WordTuple(tuple[Word, ...]):
    """The tuple that the API hands out. It keeps its columns, for the experiments run on it."""

    columns: Words


class OmittedWord(NamedTuple):
    """A word in the source that the model cannot use."""

    language: str
    concept: str
    form: str
    row: int
    reason: str
    typed: str = ""


@dataclass(frozen=True)
class Provenance:
    """Where a word list came from. `note` stands on every page built from it."""

    title: str = ""
    description: str = ""
    note: str = ""
    license: str = ""
    citation: str = ""
    url: str = ""


@dataclass(frozen=True, repr=False, eq=False)
class Wordlist:
    """Languages, concepts and words, each in the source's order."""

    languages: tuple[Language, ...]
    concepts: tuple[Concept, ...]
    # Words, or in what the API hands out a WordTuple.
    words: Sequence[Word]
    omitted: tuple[OmittedWord, ...] = ()
    provenance: Provenance = Provenance()
    # The file that `row` numbers refer to, for messages; it never goes into a site.
    file: str = ""
    # SHA-256 of every file read, by its name, with folders only where two share a name.
    checksums: Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[Problem, ...] = ()
    geography: Geography = field(default_factory=Geography)
    reading: Reading = field(default_factory=Reading)

    def __repr__(self) -> str:
        return (
            f"<Wordlist: {len(self.languages)} languages, {len(self.concepts)} concepts, "
            f"{len(self.words)} words>"
        )
