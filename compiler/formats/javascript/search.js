// The exact search: all results of one input, at a cost that follows the results, not the paths.

import { distinct } from "./alphabet.js";
import { Heap } from "./heap.js";
import { explore } from "./product.js";
import { cached, compareTexts, nfc, quoted } from "./text.js";

/** @typedef {import("./alphabet.js").Alphabet} SearchedAlphabet */
/** @typedef {import("./product.js").Place} SearchPlace */
/** @typedef {import("./product.js").Move} SearchMove */
/**
 * @typedef {object} Path The moves to a place, last first.
 * @property {SearchPlace} place
 * @property {SearchMove | null} move
 * @property {Path | null} before
 * @property {number} weight
 * @property {number} analysis What it has printed on the upper side, as a node of a trie.
 * @property {number} word
 */

export const MOST_LETTERS = 100_000; // in one input
export const MOST_RESULTS = 10_000; // for one input
const MOST_STEPS = 1_000_000;
const MOST_SWEEPS = 20; // after which costs that still fall are taken to come from a loop

/**
 * The results of the paths that a reader accepts. Where a limit cuts them, the lightest are kept.
 * @param {import("./network.js").Network} network @param {import("./product.js").Reader} reader
 * @param {string} asked The input, for warnings. @param {boolean} isLookup It is a word or an analysis.
 * @param {(message: string) => void} warn
 */
export function findAll(network, reader, asked, isLookup, warn) {
  const { alphabet } = network;
  let { places, isWhole } = explore(network, reader, MOST_STEPS, isLookup);
  /** @type {import("./api").Result[]} */
  let found = [];
  if (places.length) {
    const { order, loops } = leavingOrder(places[0]);
    const every = loops || !isLookup ? everyResult(alphabet, places[0]) : null;
    if (every?.isEndless) warn(`${quoted(asked)} has endless results; a loop that reads nothing is taken only once`);
    /** @param {SearchMove} move */
    const textOf = ({ upper, lower }) => {
      const [analysis, word] = [alphabet.text(upper), alphabet.text(lower)];
      if (isLookup) return reader.side === "upper" ? word : analysis;
      return analysis || word ? `${analysis}\0${word}\0` : "";
    };
    const kept = every ?? lightestResults(alphabet, order, loops || !isLookup, textOf);
    found = kept.results;
    isWhole &&= kept.isWhole;
  }
  if (found.length > MOST_RESULTS) warn(`${quoted(asked)} has more than 10,000 results; the rest are left out`);
  else if (!isWhole) warn(`${quoted(asked)} takes over 1,000,000 steps to look up; results may be missing`);
  return distinct(found.slice(0, MOST_RESULTS));
}

/**
 * The places as a depth-first search leaves them, and whether it met a loop.
 * @param {SearchPlace} start
 */
function leavingOrder(start) {
  const isOpen = new Map([[start, true]]);
  const stack = [{ place: start, next: 0 }];
  const order = [];
  let loops = false;
  while (stack.length) {
    const top = stack[stack.length - 1];
    const target = top.place.moves[top.next++]?.target;
    if (!target) {
      isOpen.set(top.place, false);
      order.push(top.place);
      stack.pop();
    } else if (!isOpen.has(target)) {
      isOpen.set(target, true);
      stack.push({ place: target, next: 0 });
    } else if (isOpen.get(target)) loops = true;
  }
  return { order, loops };
}

/** Grows paths. Two that have printed the same get the same numbers, and can be followed as one. */
class Paths {
  /** @param {SearchedAlphabet} alphabet */
  constructor(alphabet) {
    this.alphabet = alphabet;
    /** @type {Map<number, number>} */
    this.trie = new Map();
    this.stepsLeft = MOST_STEPS;
  }

  /** @param {SearchPlace} place @returns {Path} */
  static from(place) {
    return { place, move: null, before: null, weight: 0, analysis: 0, word: 0 };
  }

  /** @param {Path} before @param {SearchMove} move @returns {Path} */
  longer(before, move) {
    this.stepsLeft--;
    const [analysis, word] = [this.printed(before.analysis, move.upper), this.printed(before.word, move.lower)];
    return { place: move.target, move, before, weight: before.weight + move.weight, analysis, word };
  }

  /** @param {number} node @param {number} symbol */
  printed(node, symbol) {
    const text = this.alphabet.text(symbol);
    for (let at = 0; at < text.length; at++) {
      node = cached(this.trie, node * 0x10000 + text.charCodeAt(at), () => this.trie.size + 1);
    }
    return node;
  }

  /** @param {Path} path */
  result(path) {
    const moves = [];
    for (let step = path; step.move && step.before; step = step.before) moves.push(step.move);
    moves.reverse();
    this.stepsLeft -= moves.length >> 2;
    const word = nfc(moves.map((move) => this.alphabet.text(move.lower)).join(""));
    return this.alphabet.result(moves.map((move) => move.upper), moves.length, word, path.weight);
  }
}

/** @param {Path} path */
function printedBy(path) {
  return path.analysis * 2 ** 26 + path.word;
}

/**
 * Every result, taking a loop that reads nothing only once; or null if they pass a limit.
 * @param {SearchedAlphabet} alphabet @param {SearchPlace} start
 */
function everyResult(alphabet, start) {
  const paths = new Paths(alphabet);
  /** @type {Map<SearchPlace, {onPath: number[], lightest: Map<number, number>, moves: SearchMove[]}>} */
  const visits = new Map();
  /** @type {Map<number, import("./api").Result>} */
  const found = new Map();
  /** @type {{path: Path, onPath: number[], moves: Iterator<SearchMove>}[]} */
  const stack = [];
  let isEndless = false;

  /** @param {Path} path */
  function enter(path) {
    const printed = printedBy(path);
    const { onPath, lightest, moves } = cached(visits, path.place, () => (
      { onPath: [], lightest: new Map(), moves: [...path.place.moves].sort((a, b) => a.weight - b.weight) }));
    if (onPath.length && onPath[0] !== printed) isEndless = true;
    if (onPath.length === 2 || (lightest.get(printed) ?? Infinity) <= path.weight) return;
    lightest.set(printed, path.weight);
    onPath.push(printed);
    stack.push({ path, onPath, moves: moves.values() });
    if (!path.place.accepts) return;
    const result = paths.result(path);
    if (result.weight < (found.get(printed)?.weight ?? Infinity)) found.set(printed, result);
  }

  enter(Paths.from(start));
  while (stack.length && paths.stepsLeft > 0 && found.size <= MOST_RESULTS) {
    const { path, onPath, moves } = stack[stack.length - 1];
    const move = moves.next();
    if (move.done) {
      paths.stepsLeft--;
      onPath.pop();
      stack.pop();
    } else enter(paths.longer(path, move.value));
  }
  return stack.length ? null : { results: [...found.values()], isWhole: true, isEndless };
}

/**
 * The first results by weight, then perhaps by length, and then by text: A*, with exact estimates.
 * @param {SearchedAlphabet} alphabet @param {SearchPlace[]} order The start is the last.
 * @param {boolean} byLength @param {(move: SearchMove) => string} textOf
 */
function lightestResults(alphabet, order, byLength, textOf) {
  const letters = (/** @type {number} */ symbol) => [...alphabet.text(symbol)].length;
  /** @type {(move: SearchMove) => Cost} */
  let costOf = (move) => [move.weight, byLength ? letters(move.lower) * 2 ** 24 + letters(move.upper) : 0];
  let left = costsLeft(order, costOf, MOST_SWEEPS);
  if (!left) {
    // Under a loop of negative weight nothing is lightest, so such weights are not counted.
    const signed = costOf;
    costOf = (move) => (compareCosts(signed(move), [0, 1]) < 0 ? [0, 1] : signed(move));
    left = /** @type {Map<SearchPlace, Cost>} */ (costsLeft(order, costOf, Infinity));
  }

  const paths = new Paths(alphabet);
  /** @type {Heap<{path: Path, cost: Cost, total: Cost, text: string, hasEnded: boolean}>} */
  const queue = new Heap((a, b) => compareCosts(a.total, b.total) || compareTexts(a.text, b.text));
  queue.push({ path: Paths.from(order[order.length - 1]), cost: [0, 0], total: [0, 0], text: "", hasEnded: false });
  /** @type {Map<SearchPlace | null, Set<number>>} */
  const seen = new Map();
  const results = [];
  for (let best; results.length <= MOST_RESULTS && (paths.stepsLeft > 0 || !results.length) && (best = queue.pop()); ) {
    const { path, cost, text, hasEnded } = best;
    const printed = cached(seen, hasEnded ? null : path.place, () => new Set());
    if (printed.size === printed.add(printedBy(path)).size) continue;
    if (hasEnded) {
      results.push(paths.result(path));
      continue;
    }
    if (path.place.accepts) queue.push({ path, cost, total: cost, text, hasEnded: true });
    for (const move of path.place.moves) {
      const more = addCosts(cost, costOf(move));
      const total = addCosts(more, /** @type {Cost} */ (left.get(move.target)));
      queue.push({ path: paths.longer(path, move), cost: more, total, text: text + textOf(move), hasEnded });
    }
  }
  return { results, isWhole: results.length > MOST_RESULTS || !queue.items.length };
}

/** @typedef {[number, number]} Cost A weight, and what decides between equal weights. */

/** @param {Cost} one @param {Cost} other @returns {Cost} */
function addCosts(one, other) {
  return [one[0] + other[0], one[1] + other[1]];
}

/** @param {Cost} one @param {Cost} other */
function compareCosts(one, other) {
  return one[0] - other[0] || one[1] - other[1];
}

/**
 * Each place's least cost to an end, by Bellman and Ford's algorithm; null if it does not settle.
 * @param {SearchPlace[]} order @param {(move: SearchMove) => Cost} costOf @param {number} sweeps
 */
function costsLeft(order, costOf, sweeps) {
  /** @type {Map<SearchPlace, Cost>} */
  const left = new Map(order.filter((place) => place.accepts).map((place) => [place, [0, 0]]));
  for (; sweeps > 0; sweeps--) {
    let hasChanged = false;
    for (const place of order) {
      for (const move of place.moves) {
        const [onward, least] = [left.get(move.target), left.get(place)];
        const cost = onward && addCosts(costOf(move), onward);
        if (!cost || (least && compareCosts(cost, least) >= 0)) continue;
        left.set(place, cost);
        hasChanged = true;
      }
    }
    if (!hasChanged) return left;
  }
  return null;
}
