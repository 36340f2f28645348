// The misspellings that a grammar knows: the words of the analyses that `--without` left out.

import { decode, PositionEdits } from "./decoder.js";
import { MOST_COST, WordAutomaton } from "./word_automaton.js";

/** Corrects one by generating from the analyses that have its lemma, and differ by the fewest tags. */
export class Corrector {
  /** @param {import("../morphology.js").Morphology} right @param {import("../morphology.js").Morphology} wrong */
  constructor(right, wrong) {
    this.right = right;
    this.wrong = wrong;
    this.analyses = new WordAutomaton(right.network, new Int32Array(right.network.uppers.length), MOST_COST, true);
    const { letters } = this.analyses;
    this.letters = { keys: [...letters.keys()], isCapital: letters.map(() => false) };
    this.insertions = Int32Array.from(letters, (letter) => (isTagLetter(letter) ? 1 : MOST_COST));
  }

  /**
   * Each with the number of tags by which its analysis differs.
   * @param {string} word
   */
  corrections(word) {
    const { MOST_ANALYSES, MOST_TAG_EDITS, BEAM } = SPELLING.misspellings;
    /** @type {Map<string, number>} */
    const found = new Map();
    for (const result of this.wrong.analyze(word).slice(0, MOST_ANALYSES)) {
      const letters = lettersOf(result);
      const lattice = [...letters, ""].map((letter, position) => {
        const here = new PositionEdits(position, this.insertions, MOST_COST, 0);
        const key = letter ? this.analyses.letters.lastIndexOf(letter) : -1;
        if (key >= 0) here.add(1, [key], 0);
        if (isTagLetter(letter)) here.add(1, [], 1);
        return here;
      });
      this.analyses.limitMemory();
      const reach = { mostCost: MOST_TAG_EDITS, margin: 0 };
      const nearest = [...decode(this.analyses, this.letters, lattice, letters, BEAM, reach)].slice(0, MOST_ANALYSES);
      for (const { cost, text } of nearest) {
        for (const form of this.right.lookUp(this.right.generator, text).slice(0, MOST_ANALYSES)) {
          found.set(form.word, Math.min(cost, found.get(form.word) ?? cost));
        }
      }
    }
    return found;
  }
}

/** @param {string} letter */
function isTagLetter(letter) {
  return [...letter].length > 1;
}

/**
 * An analysis as letters, of which each tag is one.
 * @param {import("../api").Result} result
 */
function lettersOf({ analysis, tags }) {
  const letters = [];
  const waiting = tags.filter((tag) => tag !== "#");
  for (let at = 0; at < analysis.length; at += letters[letters.length - 1].length) {
    const [tag] = waiting;
    const spelt = [`+${tag}`, `${tag}+`, `<${tag}>`, `[${tag}]`].find((text) => tag && analysis.startsWith(text, at));
    if (spelt) waiting.shift();
    letters.push(spelt ?? String.fromCodePoint(analysis.codePointAt(at) ?? 0));
  }
  return letters;
}
