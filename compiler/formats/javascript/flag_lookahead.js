// Which settings of the flags can still lead to a result.
//
// Flags that are set before the input decides anything, as those of prefixes are in generation, would
// be tried in every combination. So the paths that fit the input are first found with flags ignored,
// which is cheap, and each flag's demands are passed back along them: a backward data-flow analysis.

import { FAILS } from "./alphabet.js";
import { cached } from "./text.js";

/** @typedef {import("./product.js").Place} SurveyedPlace */

/**
 * A test of whether some settings may lead from a place to an end. Features are taken one by one, so
 * a yes may be wrong, but never a no.
 * @param {import("./alphabet.js").Flags} flags
 * @param {SurveyedPlace[]} places Found with flags ignored.
 * @param {"upper" | "lower"} side
 * @returns {(place: SurveyedPlace, settings: Int32Array) => boolean}
 */
export function flagLookahead(flags, places, side) {
  /** @type {Map<number, number[]>} For each feature that is met, the settings that it may have. */
  const settingsOf = new Map();
  /** @type {Map<SurveyedPlace, {source: SurveyedPlace, symbol: number}[]>} */
  const entering = new Map();
  for (const source of places) {
    for (const { target, [side]: symbol } of source.moves) {
      cached(entering, target, () => []).push({ source, symbol });
      if (!(flags.feature[symbol] >= 0)) continue;
      const [settings, set] = [cached(settingsOf, flags.feature[symbol], () => [0]), flags.apply(symbol, 0)];
      if (set !== FAILS && !settings.includes(set)) settings.push(set);
    }
  }
  // A place's sets are one number, with a bit for each setting of each feature.
  let count = 0n;
  const bits = new Map([...settingsOf].map(([feature, settings]) => (
    [feature, new Map(settings.map((setting) => [setting, 1n << count++]))])));

  /** @type {(symbol: number, onward: bigint) => bigint} */
  const before = (symbol, onward) => {
    const own = bits.get(flags.feature[symbol]);
    if (!own) return onward;
    let [passing, others] = [0n, onward];
    for (const [setting, bit] of own) {
      if (onward & (own.get(flags.apply(symbol, setting)) ?? 0n)) passing |= bit;
      others &= ~bit;
    }
    return passing && passing | others;
  };
  const sets = new Map(places.filter((place) => place.accepts).map((place) => [place, (1n << count) - 1n]));
  const queue = new Set(sets.keys());
  for (const target of queue) {
    queue.delete(target);
    for (const { source, symbol } of entering.get(target) ?? []) {
      const known = sets.get(source) ?? 0n;
      const more = known | before(symbol, sets.get(target) ?? 0n);
      if (more === known) continue;
      sets.set(source, more);
      queue.add(source);
    }
  }

  /** @type {Map<Int32Array, bigint>} */
  const needs = new Map();
  return (place, settings) => {
    const needed = cached(needs, settings, () => [...bits].reduce((sum, [feature, own]) => sum | (own.get(settings[feature]) ?? 0n), 0n));
    return ((sets.get(place) ?? 0n) & needed) === needed;
  };
}
