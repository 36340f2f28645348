"""Which extension means which kind of source."""

KIND_OF_SUFFIX = {
    ".morph": "morph",
    ".dict": "dictionary",
    ".tsv": "triples",
    ".csv": "triples",
    ".xlsx": "triples",
    ".lexc": "lexc",
    ".xfst": "rules",
    ".xfscript": "rules",
    ".foma": "rules",
    ".twol": "rules",
    ".twolc": "rules",
    ".att": "att",
    ".fst": "fst",
}
