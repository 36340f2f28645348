// A morphology as a spell checker.

import { cleaned, compareTexts } from "../text.js";
import { CaseRules } from "./case_rules.js";
import { Corrector } from "./misspellings.js";
import { Ranker } from "./ranking.js";
import { costBetween, distanceOf } from "./slips.js";
import { MOST_COST } from "./word_automaton.js";

/** @typedef {{cost: number, text: string}} Candidate */

/** Suggests words for a misspelt one. */
export class Speller {
  /** @param {import("../morphology.js").Morphology} morphology @param {import("../morphology.js").Morphology | null} misspellings */
  constructor(morphology, misspellings) {
    this.morphology = morphology;
    this.rules = new CaseRules(morphology.network.sectionText("language"));
    this.ranker = new Ranker(morphology.network, this.rules);
    this.corrector = misspellings && new Corrector(morphology, misspellings);
  }

  /**
   * The words that were likeliest meant, in the case of what was typed.
   * @param {string} typed @param {number} count @returns {import("../api").Suggestion[]}
   */
  likeliest(typed, count, reach = { mostCost: MOST_COST, margin: MOST_COST }) {
    if (!typed || [...typed].length > SPELLING.speller.LONGEST_TYPO) return [];
    this.ranker.words.limitMemory();
    const found = new Map();
    let tries = 2 * count + SPELLING.speller.MOST_REFUSED;
    for (const { text } of merged(this.knownWords(typed), this.ranker.ranked(typed, count, reach))) {
      const word = this.rules.like(typed, text.replace(/\n/g, " "));
      const weight = found.has(word) ? null : this.weightOf(text);
      if (weight !== null) found.set(word, { word, distance: distanceOf(costBetween(typed, word)), weight });
      if (found.size === count || !--tries) break;
    }
    return [...found.values()];
  }

  /**
   * A right word, which comes before all others; or else the corrections of a known misspelling.
   * @param {string} typed
   */
  knownWords(typed) {
    const { KNOWN_MISSPELLING, KNOWN_EDIT, KNOWN_TAG } = SPELLING.speller;
    const { rules, corrector, ranker: { words } } = this;
    const found = rules.spellings(typed, (beginning) => words.follow(beginning, true) !== null)
      .filter((text) => this.morphology.analyze(text).length).map((text) => ({ cost: -1, text }));
    const small = rules.lower(typed);
    for (const form of found.length ? [] : new Set([typed, small, rules.capitalised(small)])) {
      for (const [text, tags] of corrector?.corrections(form) ?? []) {
        const end = words.follow(text, false);
        if (!end || end.subset.finalCost === MOST_COST) continue;
        const edits = Math.ceil(costBetween(small, rules.lower(text)) / SPELLING.slips.EDIT_COST);
        found.push({ cost: end.cost + end.subset.finalCost + KNOWN_MISSPELLING + KNOWN_EDIT * edits + KNOWN_TAG * tags, text });
      }
    }
    return found.sort(compareCandidates);
  }

  /**
   * Of one word or several; null unless each is both analysed and generated.
   * @param {string} text
   */
  weightOf(text) {
    const { morphology } = this;
    let weight = 0;
    for (const word of text.split("\n")) {
      const results = word && word === cleaned(word) ? morphology.analyze(word).slice(0, SPELLING.speller.MOST_GENERATED) : [];
      // Only flags can keep a word that is analysed from being generated.
      const isGenerated = (/** @type {{analysis: string}} */ { analysis }) => !morphology.network.alphabet.flags.count
        || morphology.lookUp(morphology.generator, cleaned(analysis)).some((form) => form.word === word);
      if (!results.some(isGenerated)) return null;
      weight += results[0].weight;
    }
    return weight;
  }
}

/** @param {Candidate} one @param {Candidate} other */
function compareCandidates(one, other) {
  return one.cost - other.cost || compareTexts(one.text, other.text);
}

/** @param {Candidate[]} few @param {Iterable<Candidate>} many Both are in order. */
function* merged(few, many) {
  while (few[0]?.cost < 0) yield* few.splice(0, 1); // without waiting for the search
  for (const candidate of many) {
    while (few.length && compareCandidates(few[0], candidate) <= 0) yield* few.splice(0, 1);
    yield candidate;
  }
  yield* few;
}
