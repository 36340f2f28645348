// Lookup: a depth-first walk, which gives up where it could run long.

import { distinct, FAILS, IDENTITY, UNKNOWN } from "./alphabet.js";
import { ARC, ARCS, ARCS_END, IS_FINAL, LABEL, READS, Side, SILENT_END } from "./side.js";
import { letterAt, nfc } from "./text.js";

// Past these, an input is left to the exact search, which is slower but never exponential.
const LONGEST_WALK = 1000; // arcs, which also ends a loop that reads nothing
const MOST_QUICK_STEPS = 100_000;
const MOST_QUICK_RESULTS = 1000;
const STRIDE = 6 * ARC; // of the search for a symbol among a node's arcs

/** Looks up on one side of a network. */
export class Walker {
  /** @param {import("./network.js").Network} network @param {boolean} generating */
  constructor(network, generating) {
    this.network = network;
    this.generating = generating;
    this.side = new Side(network, generating);
    this.text = "";
    /** The longest symbol at each place of the text. */
    this.symbols = new Int32Array(LONGEST_WALK + 1);
    this.settings = new Int32Array(network.alphabet.flags.count);
    /** The label of each arc on the path, and the place at which it was taken. */
    this.path = new Int32Array(LONGEST_WALK);
    this.places = new Int32Array(LONGEST_WALK);
    this.uppers = new Int32Array(LONGEST_WALK);
    /** @type {import("./api").Result[]} */
    this.found = [];
    this.stepsLeft = 0;
  }

  /**
   * The results of a text, or null if the walk gave up.
   * @param {string} text
   */
  results(text) {
    if (text.length > LONGEST_WALK) return null;
    for (let place = 0; place <= text.length; place++) this.symbols[place] = this.side.symbolAt(text, place);
    this.text = text;
    this.found = [];
    this.stepsLeft = MOST_QUICK_STEPS;
    this.walk(this.side.node(0), 0, 0);
    return this.stepsLeft < 0 ? null : distinct(this.found);
  }

  /**
   * Follow every path from a node. The last way on from each is a turn of the loop, not a call.
   * @param {number} node @param {number} place @param {number} depth
   */
  walk(node, place, depth) {
    const { side, symbols, path, places } = this;
    const { nodes, bit, shorter } = side;
    for (; ; depth++) {
      if (depth === LONGEST_WALK) this.stepsLeft = 0;
      if (--this.stepsLeft < 0) return;
      const next = symbols[place];
      if (!next && nodes[node + IS_FINAL]) this.keep(depth);
      places[depth] = place;
      let chosen = 0; // an arc that is still to be taken, and the place after it
      let chosenPlace = 0;

      const silentEnd = nodes[node + SILENT_END];
      const nextBit = bit[next];
      for (let arc = node + ARCS; arc < silentEnd; arc += ARC) {
        if (!(nodes[side.target(arc) + (nextBit >> 5)] & (1 << nextBit))) continue;
        if (nodes[arc + READS]) this.takeFlag(arc, place, depth);
        else {
          if (chosen) this.take(chosen, chosenPlace, depth);
          chosen = arc;
          chosenPlace = place;
        }
      }

      const end = nodes[node + ARCS_END];
      for (let symbol = next; symbol && silentEnd < end; symbol = shorter[symbol]) {
        const after = place + (side.lengths[symbol] || letterAt(this.text, place).length);
        const afterBit = bit[symbols[after]];
        let arc = silentEnd;
        while (arc + STRIDE < end && nodes[arc + STRIDE + READS] < symbol) arc += STRIDE;
        for (; arc < end && nodes[arc + READS] <= symbol; arc += ARC) {
          if (nodes[arc + READS] < symbol || !(nodes[side.target(arc) + (afterBit >> 5)] & (1 << afterBit))) continue;
          if (chosen) this.take(chosen, chosenPlace, depth);
          chosen = arc;
          chosenPlace = after;
        }
      }

      if (!chosen) return;
      path[depth] = nodes[chosen + LABEL];
      node = side.target(chosen);
      place = chosenPlace;
    }
  }

  /** @param {number} arc @param {number} place @param {number} depth */
  take(arc, place, depth) {
    this.path[depth] = this.side.nodes[arc + LABEL];
    this.walk(this.side.target(arc), place, depth + 1);
  }

  /** @param {number} arc @param {number} place @param {number} depth */
  takeFlag(arc, place, depth) {
    const { flags } = this.network.alphabet;
    const flag = -this.side.nodes[arc + READS];
    const feature = flags.feature[flag];
    const before = this.settings[feature];
    this.settings[feature] = flags.apply(flag, before);
    if (this.settings[feature] !== FAILS) this.take(arc, place, depth);
    this.settings[feature] = before;
  }

  /**
   * Take the path as a result.
   * @param {number} depth
   */
  keep(depth) {
    const { uppers, lowers, weights, alphabet } = this.network;
    let word = "";
    let weight = 0;
    let count = 0;
    for (let step = 0; step < depth; step++) {
      const label = this.path[step];
      let upper = uppers[label];
      if (upper === IDENTITY || (upper === UNKNOWN && this.generating)) {
        upper = ~(this.text.codePointAt(this.places[step]) ?? 0);
      }
      if (upper) this.uppers[count++] = upper;
      if (this.generating) word += alphabet.text(lowers[label] === IDENTITY ? upper : lowers[label]);
      weight += weights[label];
    }
    this.found.push(alphabet.result(this.uppers, count, this.generating ? nfc(word) : this.text, weight));
    if (this.found.length > MOST_QUICK_RESULTS) this.stepsLeft = -1;
  }
}
