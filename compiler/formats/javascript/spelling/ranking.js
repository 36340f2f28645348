// The words that were likeliest meant, by the noisy-channel model.

import { WEIGHT_UNIT } from "../alphabet.js";
import { decode, PositionEdits } from "./decoder.js";
import { compareEdits, EditIndex, modelOf } from "./error_model.js";
import { ANY_LETTER, WordAutomaton } from "./word_automaton.js";

/** Lists a network's words by their cost plus that of the edits to a typed word. */
export class Ranker {
  /** @param {import("../network.js").Network} network @param {import("./case_rules.js").CaseRules} rules */
  constructor(network, rules) {
    const { FIRST_LETTER, MISSING_LETTER } = SPELLING.error_model;
    this.rules = rules;
    this.words = new WordAutomaton(network, labelCosts(network), SPELLING.ranking.NEXT_WORD, false);
    const small = this.words.letters.map((letter) => rules.lower(letter));
    const distinct = [...new Set(small)];
    this.keys = new Map(distinct.map((letter, key) => [letter, key]));
    this.letters = {
      keys: small.map((letter) => this.keys.get(letter) ?? -1),
      isCapital: small.map((letter, at) => letter !== this.words.letters[at]),
    };
    const index = (this.index = new EditIndex(modelOf(network), distinct.filter(Boolean)));
    /** At the first position, and at the others. */
    this.insertions = [FIRST_LETTER, 0].map((more) => Int32Array.from(distinct, (letter) => more + Math.min(
      MISSING_LETTER + index.surcharge, ...index.anywhere.filter((edit) => edit[2] === letter).map((edit) => edit[4]))));
    this.longInsertions = index.anywhere.filter((edit) => [...edit[2]].length > 1);
  }

  /**
   * About `count` will be wanted.
   * @param {string} text @param {number} count @param {import("./decoder.js").Reach} reach
   */
  ranked(text, count, reach) {
    const { BEAM, BEAM_A_WORD, WIDEST_BEAMS, MISSING_CAPITAL } = SPELLING.ranking;
    const { FIRST_LETTER, WRONG_LETTER } = SPELLING.error_model;
    const typed = [...text];
    const lattice = this.index.editsIn([...this.rules.lower(text)]).map((edits, position) => {
      const more = position ? 0 : FIRST_LETTER;
      const capital = /\p{Upper}/u.test(typed[position] ?? "") ? 0 : MISSING_CAPITAL;
      const here = new PositionEdits(position, this.insertions[Math.min(position, 1)], WRONG_LETTER + this.index.surcharge + more, capital);
      const longer = this.longInsertions.map((edit) => ({ length: 0, right: edit[2], cost: edit[4] + more }));
      for (const { length, right, cost } of [...edits, ...longer].sort(compareEdits)) {
        const keys = [...right].map((letter) => this.keys.get(letter) ?? -1);
        if (!keys.includes(-1)) here.add(length, keys, cost);
      }
      if (position < typed.length) here.add(1, [ANY_LETTER], 0); // lookup tells later whether it is unknown
      return here;
    });
    const beam = Math.floor((Math.max(BEAM, BEAM_A_WORD * count) * WIDEST_BEAMS) / Math.max(WIDEST_BEAMS, typed.length));
    return decode(this.words, this.letters, lattice, typed, beam, reach);
  }
}

/**
 * What each label adds to the cost of a word. A negative weight adds nothing.
 * @param {import("../network.js").Network} network
 */
function labelCosts({ alphabet, uppers, weights }) {
  const { UNSEEN_WORD, WEIGHT_SCALE, TAG: tagCost } = SPELLING.ranking;
  const isWeighted = alphabet.weights.some(Boolean);
  return uppers.map((upper, label) => {
    // The weight of all words that a frequency list did not have is spelt with a plus sign.
    if (alphabet.names[upper].startsWith("@_WEIGHT_+")) return UNSEEN_WORD;
    if (!isWeighted) return alphabet.tags[upper] === null ? 0 : tagCost;
    return Math.max(0, Math.min(Math.floor((weights[label] * WEIGHT_SCALE) / WEIGHT_UNIT), SPELLING.error_model.HIGHEST_COST));
  });
}
