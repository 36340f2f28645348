// The words of a network as a weighted deterministic automaton, built as it is walked: Mohri's subset
// construction. The cost of a word's beginning is a lower bound on that of every word that begins so.

import { FlagStates, IDENTITY, RESERVED, UNKNOWN } from "../alphabet.js";
import { cached, compareTexts } from "../text.js";

// Two letters are special: the break between two words, which leads from each final state to the
// start, and the letter that stands for all those that the network does not know.
export const [WORD_BREAK, ANY_LETTER] = [0, 1];
export const MOST_COST = 1 << 28;
// A member of a subset: a state, its flags, where the rest of a half-read symbol is, and the cost still owed.
const [STATE, FLAGS, REST, OWED, MEMBER] = [0, 1, 2, 3, 4];
const MOST_CLOSURE_STEPS = 1_000_000; // flags can have exponentially many settings
const MOST_MEMBERS_KEPT = 1_500_000;

/** @typedef {{letter: number, cost: number, members: number[], target: Subset | null}} LetterArc */
/** @typedef {{arcs: LetterArc[], finalCost: number, work: number}} Subset */

/** One side of a network, a letter at a time. On the side of analyses, a tag is one letter. */
export class WordAutomaton {
  /**
   * @param {import("../network.js").Network} network @param {Int32Array} costs Of each label.
   * @param {number} breakCost @param {boolean} ofAnalyses
   */
  constructor(network, costs, breakCost, ofAnalyses) {
    const { texts, tags } = network.alphabet;
    this.network = network;
    this.costs = costs;
    this.breakCost = breakCost;
    this.toEnd = costsToEnd(network, costs);
    this.startCost = this.toEnd[0];
    this.symbols = ofAnalyses ? network.uppers : network.lowers;
    const spelt = [...new Set(this.symbols)].filter((symbol) => symbol >= RESERVED && texts[symbol])
      .map((symbol) => ({ symbol, run: ofAnalyses && tags[symbol] !== null ? [texts[symbol]] : [...texts[symbol]] }));
    this.letters = [" ", "", ...[...new Set(spelt.flatMap(({ run }) => run))].sort(compareTexts)];
    const numbers = new Map(this.letters.map((letter, number) => [letter, number]));
    /** The letters of each symbol, and then 0. */
    this.spellings = [0, ANY_LETTER, 0];
    const places = new Map([[UNKNOWN, 1], [IDENTITY, 1]]);
    for (const { symbol, run } of spelt) {
      places.set(symbol, this.spellings.length);
      this.spellings.push(...run.map((letter) => numbers.get(letter) ?? 0), 0);
    }
    this.spellingOfLabel = this.symbols.map((symbol) => places.get(symbol) ?? 0);
    this.flagStates = new FlagStates(network.alphabet.flags);
    /** @type {Map<string, Subset>} */
    this.subsets = new Map();
    this.kept = 0;
    this.start = this.subset([0, 0, 0, 0]);
  }

  /** Forget what was built, if it is much. */
  limitMemory() {
    if (this.kept < MOST_MEMBERS_KEPT) return;
    [this.flagStates, this.subsets, this.kept] = [new FlagStates(this.network.alphabet.flags), new Map(), 0];
    this.start = this.subset([0, 0, 0, 0]);
  }

  /** @param {LetterArc} arc */
  target(arc) {
    return (arc.target ??= arc.letter === WORD_BREAK ? this.start : this.subset(arc.members));
  }

  /**
   * Where some letters lead from the start, and at what cost.
   * @param {string} text @param {boolean} takesAny
   */
  follow(text, takesAny) {
    let [subset, cost] = [this.start, this.startCost];
    for (const wanted of text) {
      const arc = subset.arcs.find(({ letter }) => letter > ANY_LETTER && this.letters[letter] === wanted)
        ?? subset.arcs.find(({ letter }) => takesAny && letter === ANY_LETTER);
      if (!arc) return null;
      [subset, cost] = [this.target(arc), cost + arc.cost];
    }
    return { subset, cost };
  }

  /** @param {number[]} members */
  subset(members) {
    return cached(this.subsets, members.join(), () => this.built(members));
  }

  /**
   * Follow the silent arcs from some members, and gather the others by their letter.
   * @param {number[]} members @returns {Subset}
   */
  built(members) {
    const { states, labels, targets, stateCount } = this.network;
    const { spellings, toEnd } = this;
    /** @type {LetterArc[]} By letter. */
    const byLetter = [];
    /** @type {(spelling: number, state: number, flags: number, cost: number) => void} */
    const move = (spelling, state, flags, cost) => {
      const arc = (byLetter[spellings[spelling]] ??= { letter: spellings[spelling], cost, members: [], target: null });
      arc.members.push(state, flags, spellings[spelling + 1] && spelling + 1, cost);
      arc.cost = Math.min(arc.cost, cost);
      this.kept++;
    };
    /** @type {Map<number, number>} The least cost of each state with its flags. */
    const least = new Map();
    /** @type {number[]} */
    const queue = [];
    /** @type {(state: number, flags: number, cost: number) => void} */
    const reach = (state, flags, cost) => {
      if (cost >= (least.get(flags * stateCount + state) ?? MOST_COST)) return;
      least.set(flags * stateCount + state, cost);
      queue.push(state, flags, 0, cost);
    };
    for (let at = 0; at < members.length; at += MEMBER) {
      if (members[at + REST]) move(members[at + REST], members[at + STATE], members[at + FLAGS], members[at + OWED]);
      else reach(members[at + STATE], members[at + FLAGS], members[at + OWED]);
    }

    let finalCost = MOST_COST;
    let work = 0;
    for (let at = 0; at < queue.length && work <= MOST_CLOSURE_STEPS; at += MEMBER) {
      const [state, flags, owed] = [queue[at + STATE], queue[at + FLAGS], queue[at + OWED]];
      if (least.get(flags * stateCount + state) !== owed) continue;
      if (states[state] & 1) finalCost = Math.min(finalCost, owed);
      for (let arc = states[state] >> 1; arc < states[state + 1] >> 1; arc++, work++) {
        const label = labels[arc];
        const cost = owed + this.costs[label] + toEnd[targets[arc]] - toEnd[state];
        if (toEnd[targets[arc]] === MOST_COST) continue;
        if (this.spellingOfLabel[label]) move(this.spellingOfLabel[label], targets[arc], flags, cost);
        else {
          const after = this.flagStates.after(flags, this.symbols[label]);
          if (after >= 0) reach(targets[arc], after, cost);
        }
      }
    }

    const arcs = byLetter.filter(Boolean);
    for (const arc of arcs) for (let at = OWED; at < arc.members.length; at += MEMBER) arc.members[at] -= arc.cost;
    const breakCost = finalCost + this.breakCost + this.startCost;
    if (finalCost < MOST_COST) arcs.unshift({ letter: WORD_BREAK, cost: breakCost, members: [], target: null });
    return { arcs, finalCost, work: work > MOST_CLOSURE_STEPS ? Infinity : work };
  }
}

/**
 * The least cost from each state to a final one, flags aside: Bellman and Ford's algorithm, backwards.
 * @param {import("../network.js").Network} network @param {Int32Array} costs
 */
function costsToEnd({ states, labels, targets, stateCount }, costs) {
  // The arcs into each state, as linked lists.
  const lastInto = new Int32Array(stateCount).fill(-1);
  const [earlier, sources] = [new Int32Array(labels.length), new Int32Array(labels.length)];
  const least = new Int32Array(stateCount).fill(MOST_COST);
  const isQueued = new Uint8Array(stateCount);
  /** @type {number[]} */
  const queue = [];
  for (let state = 0; state < stateCount; state++) {
    for (let arc = states[state] >> 1; arc < states[state + 1] >> 1; arc++) {
      sources[arc] = state;
      earlier[arc] = lastInto[targets[arc]];
      lastInto[targets[arc]] = arc;
    }
    if (states[state] & 1) least[queue[queue.push(state) - 1]] = 0;
  }
  for (let done = 0; done < queue.length; done++) {
    const state = queue[done];
    isQueued[state] = 0;
    for (let arc = lastInto[state]; arc >= 0; arc = earlier[arc]) {
      const source = sources[arc];
      if (least[state] + costs[labels[arc]] >= least[source]) continue;
      least[source] = least[state] + costs[labels[arc]];
      if (!isQueued[source]) queue.push(source);
      isQueued[source] = 1;
    }
  }
  return least;
}
