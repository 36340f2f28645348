// The network run together with its flags and a reader, which is what every search walks.

import { FlagStates, IDENTITY, UNKNOWN } from "./alphabet.js";
import { flagLookahead } from "./flag_lookahead.js";
import { cached, letterAt } from "./text.js";

/** @typedef {import("./network.js").Network} Network */
/**
 * @typedef {object} Reader An automaton that is run along the arcs, from position 0.
 * @property {"upper" | "lower"} side The one that it reads, and whose flags must hold.
 * @property {(position: number, upper: number, lower: number) => number} step The next position, or -1.
 * @property {(position: number) => string} letter The letter that "any symbol" reads at a position.
 * @property {(position: number) => boolean} accepts
 */
/** @typedef {{upper: number, lower: number, weight: number, target: Place}} Move */
/**
 * @typedef {object} Place A state, the reader's position, and the settings of the flags.
 * @property {number} state
 * @property {number} position
 * @property {number} flags
 * @property {boolean} accepts
 * @property {Move[]} moves
 * @property {Place[]} sources
 */

/**
 * @typedef {(flags: number, symbol: number, state: number, position: number) => number} FlagTest
 * The settings after a symbol that leads to a state and a position, or -1 if the step is not to be taken.
 */

const STEPS_UNSURVEYED = 5000; // after which it is worth learning where the flags lead

/**
 * The places that lie on an accepted path, the start first; and whether those are all.
 * If they are not, depth first has the best chance of some path, and breadth first of the shortest.
 * @param {Network} network @param {Reader} reader @param {number} stepsLeft @param {boolean} depthFirst
 */
export function explore(network, reader, stepsLeft, depthFirst) {
  const { flags } = network.alphabet;
  const flagStates = new FlagStates(flags);
  /** @type {FlagTest} */
  const obeyed = (settings, symbol) => flagStates.after(settings, symbol);
  const first = product(network, reader, flags.count ? STEPS_UNSURVEYED : stepsLeft, depthFirst, obeyed);
  if (first.isWhole || !flags.count) return first;
  const { places, isWhole } = exploreWithoutFlags(network, reader, stepsLeft / 4);
  if (!isWhole) return product(network, reader, stepsLeft, depthFirst, obeyed);
  const allows = flagLookahead(flags, places, reader.side);
  const surveyed = new Map(places.map((place) => [place.position * network.stateCount + place.state, place]));
  return product(network, reader, stepsLeft, depthFirst, (settings, symbol, state, position) => {
    const place = surveyed.get(position * network.stateCount + state);
    const after = place ? flagStates.after(settings, symbol) : -1;
    return place && after >= 0 && allows(place, flagStates.settings[after]) ? after : -1;
  });
}

/** @param {Network} network @param {Reader} reader @param {number} stepsLeft */
export function exploreWithoutFlags(network, reader, stepsLeft) {
  return product(network, reader, stepsLeft, false, () => 0);
}

/**
 * @param {Network} network @param {Reader} reader @param {number} stepsLeft @param {boolean} depthFirst
 * @param {FlagTest} flagsAfter
 */
function product(network, reader, stepsLeft, depthFirst, flagsAfter) {
  const { states, labels, targets, uppers, lowers, weights } = network;
  /** @type {Map<number, Place>[]} By the settings of the flags, and then by position and state. */
  const known = [];
  /** @type {Place[]} */
  const todo = [];
  /** @type {(state: number, position: number, flags: number) => Place} */
  const placeOf = (state, position, flags) =>
    cached((known[flags] ??= new Map()), position * network.stateCount + state, () => {
      const accepts = Boolean(states[state] & 1) && reader.accepts(position);
      return todo[todo.push({ state, position, flags, accepts, moves: [], sources: [] }) - 1];
    });

  const explored = [];
  placeOf(0, 0, 0);
  let done = 0;
  while (done < todo.length && stepsLeft > 0) {
    const place = /** @type {Place} */ (depthFirst ? todo.pop() : todo[done++]);
    explored.push(place);
    for (let arc = states[place.state] >> 1; arc < states[place.state + 1] >> 1; arc++) {
      let upper = uppers[labels[arc]];
      let lower = lowers[labels[arc]];
      const position = reader.step(place.position, upper, lower);
      if (position < 0) continue;
      const read = reader.side === "lower" ? lower : upper;
      const flags = flagsAfter(place.flags, read, targets[arc], position);
      if (flags < 0) continue;
      if (read === IDENTITY || read === UNKNOWN) {
        const letter = ~(reader.letter(place.position).codePointAt(0) ?? 0);
        if (read === IDENTITY || reader.side !== "lower") upper = letter;
        if (read === IDENTITY || reader.side === "lower") lower = letter;
      }
      const target = placeOf(targets[arc], position, flags);
      place.moves.push({ upper, lower, weight: weights[labels[arc]], target });
      target.sources.push(place);
    }
    stepsLeft -= place.moves.length + 1;
  }

  const alive = new Set(explored.filter((place) => place.accepts));
  for (const place of alive) for (const source of place.sources) alive.add(source);
  for (const place of alive) place.moves = place.moves.filter((move) => alive.has(move.target));
  return { places: explored.filter((place) => alive.has(place)), isWhole: done === todo.length };
}

/**
 * Accepts the paths with a given word, or a given analysis.
 * @param {import("./walker.js").Walker} walker @param {string} text @returns {Reader}
 */
export function textReader({ side, generating, network }, text) {
  const { texts } = network.alphabet;
  const symbols = Int32Array.from({ length: text.length + 1 }, (_, place) => side.symbolAt(text, place));
  return {
    side: generating ? "upper" : "lower",
    step(place, upper, lower) {
      const symbol = generating ? upper : lower;
      if (!texts[symbol]) return place;
      if (symbol <= IDENTITY) return symbols[place] === UNKNOWN ? place + this.letter(place).length : -1;
      let fitting = symbols[place];
      while (fitting && fitting !== symbol) fitting = side.shorter[fitting];
      return fitting ? place + texts[symbol].length : -1;
    },
    letter: (place) => letterAt(text, place),
    accepts: (place) => place === text.length,
  };
}
