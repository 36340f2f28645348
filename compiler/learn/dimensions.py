"""The features that tags are known to belong to: UniMorph's dimensions, and school grammar."""

from __future__ import annotations

import re
import unicodedata

# Values are in the order of grammar books. After a colon come longer names for a value.
_DIMENSIONS = {
    "mood": """IND:indicative COND:conditional SBJV:subjunctive:subj IMP:imperative OPT:optative
        POT:potential ADM AUNPRP AUPRP DEB DED INTEN IRR LKLY OBLIG PERM PURP REAL SIM""",
    "finiteness": "FIN:finite NFIN:infinitive:inf",
    "verbform": "V.PTCP:participle:ptcp V.CVB:converb V.MSDR:gerund",
    "tense": "PRS:present:pres PST:past:preterite FUT:future 1DAY HOD IMMED RCT RMT",
    "aspect": "IPFV:imperfective PFV:perfective PRF:perfect PROG:progressive HAB ITER PROSP",
    "number": "SG:singular:sing DU:dual PL:plural:plur:plu GPAUC GRPL INVN PAUC TRI",
    "person": "1:first:1st 2:second:2nd 3:third:3rd 4 0",
    "clusivity": "INCL:inclusive EXCL:exclusive",
    "gender": "MASC:masculine FEM:feminine NEUT:neuter",
    "case": """NOM:nominative VOC:vocative ACC:accusative GEN:genitive DAT:dative INS:instrumental
        LOC:locative ABL:ablative ERG:ergative ABS:absolutive PRT:partitive ESS:essive
        TRANS:translative ALL:allative COM:comitative ANTE APPRX APUD AT AVR BEN BYWAY CIRC COMPV
        EQTV FRML IN INTER NOMS ON ONHR ONVR POST PRIV PROL PROPR PROX PRP REL REM SUB TERM VERS""",
    "definiteness": "INDF:indefinite:indef DEF:definite NSPEC SPEC",
    "comparison": "CMPR:comparative SPRL:superlative AB EQT RL",
    "voice": """ACT:active MID:middle PASS:passive ACFOC AGFOC ANTIP BFOC CFOC DIR IFOC INV
        LFOC PFOC""",
    "polarity": "POS:affirmative NEG:negative",
    "animacy": "ANIM:animate INAN:inanimate HUM NHUM",
    "aktionsart": "ACCMP ACH ACTY ATEL DUR DYN PCT SEMEL STAT TEL",
    "deixis": "ABV BEL EVEN MED NOREF NVIS PHOR PROXM REF1 REF2 REMT VIS",
    "evidentiality": "ASSUM AUD DRCT FH HRSY INFER NFH NVSEN QUOT RPRT SEN",
    "information": "FOC TOP",
    "interrogativity": "DECL INT",
    "politeness": "INFM FORM AVOID COL ELEV FOREG HIGH HUMB LIT LOW POL STELEV STSUPR",
    "possession": "PSSD ALN NALN PSS",
    "switch_reference": "DS DSADV LOG OR SEQMA SIMMA SS SSADV",
    "valency": "APPL CAUS DITR IMPRS INTR RECP REFL TR",
}
_FAMILIES = {
    r"pss.+": "possession",
    r"(bantu|nakh)\d+": "gender",
    r"arg\w+": "argument",
    r"lgspec\d*": "specific",
}
_KNOWN = {
    name.lower(): (dimension, rank, value.partition(":")[0].lower().removeprefix("v."))
    for dimension, values in _DIMENSIONS.items()
    for rank, value in enumerate(values.split())
    for name in value.split(":")
}
UNRANKED = 1000
DIMENSIONS = list(_DIMENSIONS)  # those that head a chapter come before those that head a row


def _plain(tag: str) -> str:
    return re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFD", tag.lower()))


def dimension_of(tag: str) -> tuple[str, int]:
    """A tag's dimension, or none, and its place there. `NOM(PL)` and `IN+ABL` go by their start."""
    first = re.split(r"[(+/]", _plain(tag))[0]
    if first in _KNOWN:
        return _KNOWN[first][:2]
    families = (name for pattern, name in _FAMILIES.items() if re.fullmatch(pattern, first))
    return next(families, ""), UNRANKED


def abbreviation(tag: str) -> str:
    return _KNOWN[_plain(tag)][2] if _plain(tag) in _KNOWN else tag.lower()
