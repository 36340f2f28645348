"""English terms for the usual abbreviations: Leipzig's, UniMorph's, Apertium's and GiellaLT's."""

from __future__ import annotations

PART, NUMBER, PERSON, CASE, GENDER = "part", "number", "person", "case", "gender"

# By category: a term, and after the colon its abbreviations. The order is that of a table.
_TERMS = {
    PART: """noun: n subst; proper noun: np propn; verb: v vblex vbser vbhaver;
        auxiliary: aux vaux vbmod; copula: cop; adjective: a adj; adverb: adv;
        pronoun: pro prn pron; determiner: det; article: art; numeral: num; adposition: adp;
        preposition: pr prep; postposition: po post postp postadv;
        conjunction: cc cs conj cnjcoo cnjsub cnjadv; particle: pcle part;
        interjection: ij intj interj; abbreviation: abbr""",
    NUMBER: """singular: sg sing sl; dual: du; paucal: pauc; plural: pl plu plur;
        singular or plural: sp""",
    PERSON: "first person: 1 p1 first; second person: 2 p2 second; third person: 3 p3 third",
    CASE: """nominative: nom; absolutive: abs; ergative: erg; vocative: voc; accusative: acc;
        genitive: gen; partitive: par prt; dative: dat; instrumental: ins inst instr;
        locative: loc; prepositional: prep; oblique: obl; inessive: ine; elative: ela;
        illative: ill; adessive: ade; ablative: abl; allative: all; lative: lat; essive: ess;
        prolative: prl prol; perlative: perl; translative: tra transl; comitative: com;
        sociative: soc; abessive: abe; terminative: term; benefactive: ben; equative: equ""",
    GENDER: """masculine: m masc msc; feminine: f fem; neuter: nt neut neu n;
        masculine or feminine: mf""",
    "verb": """indicative: ind indic; present: prs pres; present indicative: pri;
        past: pst; preterite: pret prt; first past: prt1; second past: prt2;
        definite past: ifi; imperfect: impf imperf pii; future: fut; future indicative: fti;
        aorist: aor; perfect: prf perf; pluperfect: pqp plup; perfective: pfv;
        imperfective: ipfv; progressive: prog; habitual: hab; conditional: cond cni;
        subjunctive: sbjv subj; imperative: imp imprt imper; optative: opt; jussive: juss;
        hortative: hort; conjunctive: conj; potential: pot; desiderative: des; evidential: evid;
        infinitive: inf; non-finite: nfin; participle: ptcp part prc v.ptcp;
        present participle: prsprc prespart pprs; past participle: prfprc pastpart pp;
        gerund: ger; verbal adverb: gna; verbal adjective: gpr;
        converb: cvb v.cvb; verbal noun: v.msdr; supine: sup;
        purposive: purp; connegative: conneg""",
    "voice": "active: act actv; middle: mid; passive: pass; causative: caus; reflexive: refl",
    "valency": "transitive: tr tv; intransitive: intr iv",
    "polarity": "affirmative: aff; negative: neg",
    "definiteness": "indefinite: indef indf; definite: def",
    "degree": "positive: posit; comparative: comp cmpr; superlative: superl sprl",
    "animacy": "animate: anim; inanimate: inan; human: hum",
    "countability": "countable: cou; uncountable: unc",
    "clusivity": "inclusive: incl; exclusive: excl",
    "respect": "informal: infm; formal: frm; honorific: hon",
    "role": "subject: subj sbj sc; object: obj oc; possessor: px pss; possessive: poss",
    "other": """proper name: prop; attributive: attr; predicative: pred; diminutive: dim dimin;
        question: q qst; emphatic: emph; ordinal: ord; personal: pers; demonstrative: dem;
        interrogative: interr itg; relative: rel; clitic: clt; derived: der; compound: cmp""",
}


def _by_abbreviation(text: str) -> dict[str, str]:
    pairs = [item.strip().split(": ") for item in text.split(";")]
    return {short: term for term, shorts in pairs for short in [*shorts.split(), term]}


# For each category, the term of each abbreviation in lower case.
TERMS = {category: _by_abbreviation(text) for category, text in _TERMS.items()}
# The unmarked values, whose forms a learner meets first.
BASIC_TERMS = ("indicative", "present", "active", "affirmative", "indefinite", "positive")
