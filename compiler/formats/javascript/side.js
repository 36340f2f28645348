// The network as it is read from one side: its tokenizer, and an index of its arcs.

import { IDENTITY, RESERVED, UNKNOWN } from "./alphabet.js";
import { cached } from "./text.js";

// A node is one state's part of the index. It begins with its lookahead: a bit for each symbol that
// can be read next, after any silent arcs. Bit 0 is the end of the input. A bit too many only prunes less.
const LOOKAHEAD_WORDS = 4;
export const [IS_FINAL, SILENT_END, ARCS_END, ARCS] = [4, 5, 6, 7];
// Its arcs follow, sorted by what they read, so the silent ones come first. A target is a node, or
// `~state` until it is first taken.
export const [READS, LABEL, TARGET, ARC] = [0, 1, 2, 3];
const DEEPEST_LOOKAHEAD = 200;

/** A state is indexed when a lookup first reaches it, so opening a large file costs little. */
export class Side {
  /** @param {import("./network.js").Network} network @param {boolean} generating */
  constructor(network, generating) {
    const { texts, flags } = network.alphabet;
    this.network = network;
    /** What each label reads; if that is silent, minus its flag or 0. */
    this.reads = (generating ? network.uppers : network.lowers).map((symbol) => {
      if (texts[symbol]) return symbol === IDENTITY ? UNKNOWN : symbol;
      return flags.feature[symbol] >= 0 ? -symbol : 0;
    });
    // To tell what is unknown, the tokenizer must know every symbol that is not.
    const read = new Set(this.reads);
    const symbols = [...texts.keys()]
      .filter((symbol) => symbol >= RESERVED && texts[symbol] && (read.has(symbol) || read.has(UNKNOWN)))
      .sort((one, other) => texts[one].length - texts[other].length);

    /** @type {Map<number, number[]>} The symbols that begin with each UTF-16 unit, longest first. */
    this.beginningWith = new Map();
    /** For each unit, the symbol that it is, if no longer one begins with it. */
    this.alone = new Int32Array(0x10000);
    /** The next symbol that fits wherever one does, or 0. So a lemma may hold what looks like a tag. */
    this.shorter = new Int32Array(texts.length);
    /** In UTF-16 units; 0 where that depends on the letter. */
    this.lengths = Int32Array.from(texts, (text, symbol) => (symbol < RESERVED ? 0 : text.length));
    /** Each symbol's bit in a lookahead. Those that fit at the same place share one. */
    this.bit = new Int32Array(texts.length).fill(1, UNKNOWN);
    let bits = 0;
    for (const symbol of symbols) {
      const alike = cached(this.beginningWith, texts[symbol].charCodeAt(0), () => []);
      this.alone[texts[symbol].charCodeAt(0)] = texts[symbol].length === 1 ? symbol : 0;
      const prefix = network.longestMatch ? 0 : alike.find((s) => texts[symbol].startsWith(texts[s])) ?? 0;
      this.shorter[symbol] = prefix;
      this.bit[symbol] = prefix ? this.bit[prefix] : 2 + (bits++ % (32 * LOOKAHEAD_WORDS - 2));
      alike.unshift(symbol);
    }

    // The system gives memory only to the pages that are written to.
    this.nodes = new Int32Array(1 + ARCS * network.stateCount + ARC * network.labels.length);
    this.size = 1;
    /** 0 for a state that is not indexed yet. */
    this.nodeOfState = new Int32Array(network.stateCount);
  }

  /**
   * The longest symbol at a place in a text; 0 at its end.
   * @param {string} text @param {number} place
   */
  symbolAt(text, place) {
    if (place >= text.length) return 0;
    const unit = text.charCodeAt(place);
    if (this.alone[unit]) return this.alone[unit];
    const { texts } = this.network.alphabet;
    for (const symbol of this.beginningWith.get(unit) ?? []) if (text.startsWith(texts[symbol], place)) return symbol;
    return UNKNOWN;
  }

  /**
   * The node that an arc leads to.
   * @param {number} arc
   */
  target(arc, depth = 0) {
    const target = this.nodes[arc + TARGET];
    return target > 0 ? target : (this.nodes[arc + TARGET] = this.node(~target, depth));
  }

  /** @param {number} state @returns {number} */
  node(state, depth = 0) {
    if (this.nodeOfState[state]) return this.nodeOfState[state];
    const { states, labels, targets } = this.network;
    const { nodes } = this;
    const node = (this.nodeOfState[state] = this.size);
    const words = [states[state] & 1, 0, 0, 0];
    let silentEnd = (this.size += ARCS);
    for (let arc = states[state] >> 1; arc < states[state + 1] >> 1; arc++, this.size += ARC) {
      const symbol = this.reads[labels[arc]];
      let hole = this.size;
      for (; hole > node + ARCS && nodes[hole - ARC + READS] > symbol; hole -= ARC) {
        for (let field = 0; field < ARC; field++) nodes[hole + field] = nodes[hole - ARC + field];
      }
      nodes[hole + READS] = symbol;
      nodes[hole + LABEL] = labels[arc];
      nodes[hole + TARGET] = ~targets[arc];
      if (symbol > 0) words[this.bit[symbol] >> 5] |= 1 << this.bit[symbol];
      else silentEnd += ARC;
    }
    nodes[node + IS_FINAL] = states[state] & 1;
    nodes[node + SILENT_END] = silentEnd;
    nodes[node + ARCS_END] = this.size;
    for (let word = 0; word < LOOKAHEAD_WORDS; word++) nodes[node + word] = -1; // for a loop that comes back
    if (depth === DEEPEST_LOOKAHEAD) return node;
    for (let arc = node + ARCS; arc < silentEnd; arc += ARC) {
      const target = this.target(arc, depth + 1);
      for (let word = 0; word < LOOKAHEAD_WORDS; word++) words[word] |= nodes[target + word];
    }
    for (let word = 0; word < LOOKAHEAD_WORDS; word++) nodes[node + word] = words[word];
    return node;
  }
}
