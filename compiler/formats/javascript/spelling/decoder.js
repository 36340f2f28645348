// The cheapest words for a lattice of edits, by A* search with histogram pruning.

import { Heap } from "../heap.js";
import { compareTexts } from "../text.js";
import { ANY_LETTER, MOST_COST, WORD_BREAK } from "./word_automaton.js";

const WIDE_POSITIONS = 4; // where nearly any letters begin some word
const MOST_DECODING_WORK = 10_000_000;

/** @typedef {import("./word_automaton.js").LetterArc} TakenArc */
/** @typedef {{mostCost: number, margin: number}} Reach The most that a word may cost: in all, and more than the best. */
/** @typedef {{end: number, keys: number[], cost: number}} ListedEdit */
/**
 * @typedef {object} Beginning Of a word, as a node of a trie.
 * @property {string} text
 * @property {import("./word_automaton.js").Subset} subset
 * @property {Beginning[]} longer By letter.
 * @property {number[]} extended At which positions.
 */

/**
 * What may have been meant at one position of a typed word. Edits write keys: numbers that each stand
 * for some letters, such as `a` and `A`. Inserting or changing one is looked up; the others are listed.
 */
export class PositionEdits {
  /** @param {number} position @param {Int32Array} insertions @param {number} change @param {number} capital */
  constructor(position, insertions, change, capital) {
    this.position = position;
    this.insertions = insertions.slice();
    this.changes = insertions.map(() => change);
    this.capital = capital;
    /** @type {ListedEdit[]} */
    this.listed = [];
  }

  /**
   * Let the next `length` typed letters be written as `keys`.
   * @param {number} length @param {number[]} keys @param {number} cost
   */
  add(length, keys, cost) {
    const table = length ? this.changes : this.insertions;
    if (keys.length === 1 && length <= 1) table[keys[0]] = Math.min(table[keys[0]], cost);
    else this.listed.push({ end: this.position + length, keys, cost });
  }
}

/**
 * Words with their costs, by cost and then by text. A line feed stands for a break between words.
 * At most `beam` hypotheses are extended at each position, and thrice that at the first few and the last.
 * @param {import("./word_automaton.js").WordAutomaton} words
 * @param {{keys: number[], isCapital: boolean[]}} letters What each letter of `words` is.
 * @param {PositionEdits[]} lattice @param {string[]} typed @param {number} beam
 * @param {Reach} reach
 * @returns {Generator<{cost: number, text: string}>}
 */
export function* decode(words, { keys, isCapital }, lattice, typed, beam, { mostCost, margin }) {
  const room = lattice.map((_, position) => (position < WIDE_POSITIONS || position === typed.length ? 3 * beam : beam));
  /** @type {Heap<{cost: number, age: number, position: number, beginning: Beginning, arc: TakenArc | null}>} */
  const hypotheses = new Heap((one, other) => one.cost - other.cost || one.age - other.age);
  const finished = -1; // in the place of a position
  let age = 0;
  let work = 0;

  /** @type {(cost: number, position: number, beginning: Beginning, arc: TakenArc | null) => void} */
  const push = (cost, position, beginning, arc) => {
    if (cost > mostCost || cost >= MOST_COST || (position !== finished && !room[position])) return;
    hypotheses.push({ cost, age: age++, position, beginning, arc });
  };
  /** @type {(beginning: Beginning, arc: TakenArc, position: number) => Beginning} */
  const after = (beginning, arc, position) => {
    const isAny = arc.letter === ANY_LETTER; // which is the letter typed there
    const letter = isAny ? typed[position - 1] : arc.letter === WORD_BREAK ? "\n" : words.letters[arc.letter];
    return (beginning.longer[isAny ? keys.length + position : arc.letter] ??= (
      { text: beginning.text + letter, subset: words.target(arc), longer: [], extended: [] }));
  };
  /** @type {(cost: number, here: PositionEdits, beginning: Beginning, edit: ListedEdit, written: number) => void} */
  const write = (cost, here, beginning, edit, written) => {
    if (written === edit.keys.length) return push(cost, edit.end, beginning, null);
    for (const arc of beginning.subset.arcs) {
      if (keys[arc.letter] !== edit.keys[written]) continue;
      const onward = cost + arc.cost + (isCapital[arc.letter] ? here.capital : 0);
      if (written + 1 === edit.keys.length) push(onward, edit.end, beginning, arc);
      else write(onward, here, after(beginning, arc, 0), edit, written + 1);
    }
  };
  /** @type {(cost: number, position: number, beginning: Beginning) => void} */
  const extend = (cost, position, beginning) => {
    const [here, { subset }] = [lattice[position], beginning];
    work += subset.work;
    if (position === typed.length) push(cost + subset.finalCost, finished, beginning, null);
    for (const arc of subset.arcs) {
      const onward = cost + arc.cost + (isCapital[arc.letter] ? here.capital : 0);
      const change = here.changes[keys[arc.letter]];
      if (position < typed.length && (arc.letter !== ANY_LETTER || !change)) push(onward + change, position + 1, beginning, arc);
      if (arc.letter !== ANY_LETTER) push(onward + here.insertions[keys[arc.letter]], position, beginning, arc);
    }
    for (const edit of here.listed) if (room[edit.end] && cost + edit.cost <= mostCost) write(cost + edit.cost, here, beginning, edit, 0);
  };

  push(words.startCost, 0, { text: "", subset: words.start, longer: [], extended: [] }, null);
  const found = [];
  for (let best; work < MOST_DECODING_WORK && (best = hypotheses.pop()); ) {
    const { cost, position, arc } = best;
    if (cost > mostCost) return;
    if (position === finished) {
      found.push({ cost, text: best.beginning.text });
      mostCost = Math.min(mostCost, cost + margin);
    } else if (room[position]) {
      const beginning = arc ? after(best.beginning, arc, position) : best.beginning;
      if (!beginning.extended.includes(position)) {
        beginning.extended.push(position);
        room[position]--;
        extend(cost, position, beginning);
      }
    }
    if (found.length && (hypotheses.items[0]?.cost !== cost || work >= MOST_DECODING_WORK)) {
      yield* found.splice(0).sort((one, other) => compareTexts(one.text, other.text));
    }
  }
}
