// How likely each way of mistyping a word is. A cost is in thousandths of a nat.

import { cached, compareTexts } from "../text.js";
import { plainLetter } from "./slips.js";

/** @typedef {[before: string, wrong: string, right: string, after: string, cost: number]} Edit */
/** @typedef {{length: number, right: string, cost: number}} FoundEdit */
/** @typedef {{edits: Edit[], exchanges: string[][], surcharge: number}} ErrorModel */

/**
 * The stored model. If that knows of no sound rule, the network's own labels stand in.
 * @param {import("../network.js").Network} network
 */
export function modelOf(network) {
  /** @type {ErrorModel} */
  const model = JSON.parse(network.sectionText("edits") || '{"edits": [], "exchanges": [], "surcharge": 0}');
  if (model.exchanges.length) return model;
  const { texts } = network.alphabet;
  /** @type {Map<string, Set<string>>} */
  const written = new Map();
  network.uppers.forEach((upper, label) => {
    const pair = [texts[upper], texts[network.lowers[label]]];
    if (pair.every((text) => /^\p{L}$/u.test(text) && text === text.toLowerCase())) {
      cached(written, pair[0], () => new Set([pair[0]])).add(pair[1]);
    }
  });
  const groups = [...written.values()].filter(({ size }) => size > 1 && size <= SPELLING.ranking.MOST_ALTERNANTS);
  return { ...model, exchanges: groups.map((group) => [...group]) };
}

/** Finds the edits of a model that may have happened in a typed word of some alphabet. */
export class EditIndex {
  /** @param {ErrorModel} model @param {string[]} alphabet */
  constructor({ edits, exchanges, surcharge }, alphabet) {
    const { EXCHANGE, NAT, MARK } = SPELLING.error_model;
    this.surcharge = surcharge;
    /** @type {Map<string, string[]>} By the letter without its marks. */
    this.alike = new Map();
    for (const letter of alphabet) cached(this.alike, plainLetter(letter), () => []).push(letter);
    /** @type {Map<string, Edit[]>} By the typed letters that they need. */
    this.byText = new Map();
    const add = (/** @type {Edit} */ edit) => cached(this.byText, edit[0] + edit[1] + edit[3], () => []).push(edit);
    edits.forEach(add);
    for (const group of exchanges) {
      for (const wrong of group) {
        for (const right of group) if (wrong !== right) add(["", wrong, right, "", EXCHANGE + (wrong && right ? 0 : NAT) + surcharge]);
      }
    }
    for (const mark of this.alike.get("") ?? []) add(["", "", mark, "", MARK + surcharge]);
    this.lengths = [...new Set([...this.byText.keys()].map((text) => [...text].length))].filter(Boolean);
    /** Those that need no typed letter, which `editsIn` leaves out. */
    this.anywhere = this.byText.get("") ?? [];
  }

  /**
   * For each position, the edits from there: how many letters each takes, what it writes, and its cost.
   * @param {string[]} typed
   */
  editsIn(typed) {
    const { DOUBLING, SWAP, FIRST_LETTER } = SPELLING.error_model;
    /** @type {FoundEdit[][]} */
    const found = [[], ...typed.map(() => [])];
    /** @type {(position: number, length: number, right: string, cost: number, first?: number) => void} */
    const add = (position, length, right, cost, first = FIRST_LETTER) => {
      if (position < 0 || position > typed.length - length) return;
      const same = found[position].find((edit) => edit.length === length && edit.right === right);
      if (!position) cost += first;
      if (same) same.cost = Math.min(same.cost, cost);
      else found[position].push({ length, right, cost });
    };
    typed.forEach((letter, position) => {
      add(position, 1, letter, 0, 0);
      for (const { right, cost } of this.slipsOf(letter)) add(position, 1, right, cost + this.surcharge);
      add(position + 1, 0, letter, DOUBLING + this.surcharge);
      if (typed[position + 1] === letter) add(position + 1, 1, "", DOUBLING + this.surcharge);
      else add(position, 2, typed[position + 1] + letter, SWAP + this.surcharge);
    });
    const framed = ["\n", ...typed, "\n"];
    for (const length of this.lengths) {
      for (let begin = 0; begin + length <= framed.length; begin++) {
        for (const [before, wrong, right, , cost] of this.byText.get(framed.slice(begin, begin + length).join("")) ?? []) {
          add(begin - 1 + [...before].length, [...wrong].length, right, cost, before ? 0 : FIRST_LETTER);
        }
      }
    }
    return found;
  }

  /**
   * What a typed letter may stand for wherever it is: nothing, or itself with other marks.
   * @param {string} letter
   */
  slipsOf(letter) {
    const { MARK, STRAY_SPACE, EXTRA_LETTER } = SPELLING.error_model;
    const standIns = Object.entries(SPELLING.standIns).flatMap(([plain, others]) => (
      plain === letter || others.includes(letter) ? [plain, ...others] : []));
    const alike = [...(this.alike.get(plainLetter(letter)) ?? []), ...standIns].filter((other) => other !== letter);
    const dropped = letter === " " ? STRAY_SPACE : EXTRA_LETTER;
    return [{ right: "", cost: plainLetter(letter) ? dropped : MARK }, ...alike.map((right) => ({ right, cost: MARK }))];
  }
}

/** @param {FoundEdit} one @param {FoundEdit} other */
export function compareEdits(one, other) {
  return one.length - other.length || compareTexts(one.right, other.right) || one.cost - other.cost;
}
