// What a symbol's number and spelling mean, and how a run of symbols reads as a result.

import { cached, compareTexts, nfc } from "./text.js";

/** @typedef {import("./api").Result} Result */
/**
 * @typedef {object} TagRun The tags of a path so far, as a node of a trie that results share.
 * @property {readonly string[]} tags
 * @property {string} text As they print.
 * @property {number} last At which tag the last structure begins.
 * @property {import("./api").Features | null} features
 */

export const UNKNOWN = 1; // any symbol outside the alphabet
export const IDENTITY = 2; // on both sides: any such symbol, unchanged
export const DERIVATION = 3;
export const COMPOUND = 4;
export const RESERVED = 5;
export const WEIGHT_UNIT = 1e6; // weights add up as whole millionths, so equal sums are equal
export const FAILS = 0x7fffffff; // what a failed flag sets its feature to

const FLAG = /^@([PNRDCU])\.([^.]+)(?:\.(.*))?@$/s;
const WEIGHT = /^@_WEIGHT_([-+]?[\d.]+(?:e[-+]?\d+)?)_@$/;
const JOINS_BACKWARDS = /[\p{M}\u1160-\u11ff]/u; // under NFC, with the letter before
const TAG = -2;
const MANY_RESULTS = 12;
const EDGE_SLOTS = 1 << 16;
const MOST_TAG_RUNS = EDGE_SLOTS / 2; // after which all are forgotten, so memory stays flat

/**
 * The tag that a symbol spells (`+N`, `Neg+`, `<n>`, `[n]`), if any.
 * @param {string} name
 */
export function parseTag(name) {
  return /^(?:\+(.+)|(.+)\+|<(.+)>|\[(.+)\])$/s.exec(name)?.slice(1).find(Boolean) ?? null;
}

/** A network's symbols. In a run of them, `~code` is a letter that passed through from the input. */
export class Alphabet {
  /** @param {string[]} spellings @param {string} directory The feature directory's JSON. */
  constructor(spellings, directory) {
    const names = ["", "@_UNKNOWN_SYMBOL_@", "@_IDENTITY_SYMBOL_@", "", "", ...spellings];
    this.names = names;
    this.flags = new Flags(names);
    this.weights = names.map((name) => inMillionths(Number(WEIGHT.exec(name)?.[1] ?? 0)));
    /** What each symbol prints and is read as: nothing, if it is silent. */
    this.texts = names.map((name, s) => (this.flags.feature[s] >= 0 || WEIGHT.test(name) ? "" : name));
    this.tags = this.texts.map(parseTag);
    /** Of each symbol: its UTF-16 unit, if it is just one; TAG, if it has a part in `tags`; else -1. */
    this.units = Int32Array.from(this.texts, (text, symbol) => {
      if (symbol === DERIVATION || symbol === COMPOUND || this.tags[symbol] !== null) return TAG;
      return text.length === 1 ? text.charCodeAt(0) : -1;
    });
    this.mayCompose = this.texts.map((text) => JOINS_BACKWARDS.test(text));
    const { tags = {}, declared = {}, hidden = [] } = JSON.parse(directory || "{}");
    /** @type {Map<string, [string, string]>} Each tag's dotted path and value. */
    this.meanings = new Map(Object.entries(tags));
    /** @type {Map<string, Map<string, string>>} Each feature's values, with the value above each. */
    this.declared = new Map(Object.keys(declared).map((f) => [f, new Map(Object.entries(declared[f]))]));
    /** @type {string[]} */
    this.hidden = hidden;
    this.runs = [tagRun([], "", 0)];
    /** The trie's edges, in a hash table of (run, symbol, longer run). One array is kinder to the cache than maps. */
    this.edges = new Int32Array(3 * EDGE_SLOTS);
  }

  /** @param {number} symbol */
  text(symbol) {
    return symbol < 0 ? String.fromCodePoint(~symbol) : this.texts[symbol];
  }

  /**
   * The result of a path whose upper side is the first `count` of `uppers`.
   * @param {ArrayLike<number>} uppers @param {number} count @param {string} word
   * @param {number} weight In millionths. @returns {Result}
   */
  result(uppers, count, word, weight) {
    const { units, runs } = this;
    if (runs.length > MOST_TAG_RUNS) {
      runs.length = 1;
      this.edges.fill(0);
    }
    // Joining strings is the dearest part of a lookup. A lemma mostly begins as its word does, and
    // the text of the tags that end an analysis is kept with them.
    let at = 0;
    while (at < count && at < word.length && uppers[at] > 0 && units[uppers[at]] === word.charCodeAt(at)) at++;
    let lemma = word.slice(0, at);
    let analysis = "";
    let number = 0; // of the run of tags so far
    let printed = 0; // how much of the run's text is in `analysis`
    let mayCompose = false;
    for (; at < count; at++) {
      const symbol = uppers[at];
      if (symbol > 0 && units[symbol] === TAG) {
        number = this.longerRun(number, symbol);
        continue;
      }
      if (symbol < 0 || this.mayCompose[symbol]) mayCompose = true;
      const text = this.text(symbol);
      if (text && number) {
        analysis = (analysis || lemma) + runs[number].text.slice(printed) + text;
        printed = runs[number].text.length;
      }
      lemma += text;
    }
    const run = runs[number];
    analysis = (analysis || lemma) + (printed ? run.text.slice(printed) : run.text);
    if (mayCompose) [analysis, lemma] = [nfc(analysis), nfc(lemma)];
    const features = (run.features ??= this.featuresOf(run.tags.slice(run.last)));
    return { word, analysis, lemma, tags: run.tags, features, weight: weight / WEIGHT_UNIT, guess: false };
  }

  /** @param {number} number @param {number} symbol */
  longerRun(number, symbol) {
    const { edges, runs } = this;
    let slot = 3 * (Math.imul(number * 1021 + symbol, 0x9e3779b1) >>> 16);
    for (; edges[slot + 2]; slot = (slot + 3) % edges.length) {
      if (edges[slot] === number && edges[slot + 1] === symbol) return edges[slot + 2];
    }
    const run = runs[number];
    const tags = symbol === DERIVATION ? run.tags : [...run.tags, this.tags[symbol] ?? "#"];
    if (runs.length <= MOST_TAG_RUNS) edges.set([number, symbol, runs.length], slot);
    return runs.push(tagRun(tags, [run.text, this.texts[symbol]].join(""), symbol < RESERVED ? tags.length : run.last)) - 1;
  }

  /** @param {string[]} tags @returns {import("./api").Features} */
  featuresOf(tags) {
    return nested(tags.flatMap((tag) => {
      const meaning = this.meanings.get(tag);
      return meaning ? [[...meaning[0].split("."), meaning[1]]] : [];
    }));
  }
}

/** @param {readonly string[]} tags @param {string} text @param {number} last @returns {TagRun} */
function tagRun(tags, text, last) {
  return { tags: Object.freeze(tags), text, last, features: null };
}

/** @param {string[][]} paths Each ends in its value. @returns {import("./api").Features} */
function nested(paths) {
  /** @type {Map<string, string[][]>} */
  const under = new Map();
  for (const [name, ...rest] of paths) {
    const earlier = under.get(name) ?? [];
    under.set(name, rest.length > 1 ? [...earlier.filter((path) => path.length > 1), rest] : [rest]);
  }
  return Object.freeze(Object.fromEntries(
    [...under].map(([name, rests]) => [name, rests[0].length > 1 ? nested(rests) : rests[0][0]])));
}

/** @param {number} weight */
function inMillionths(weight) {
  const scaled = Math.max(-1e9, Math.min(weight, 1e9)) * WEIGHT_UNIT;
  const rounded = Math.round(scaled);
  return (rounded - scaled === 0.5 && rounded % 2 ? rounded - 1 : rounded) || 0; // a half goes to even
}

/**
 * In order of weight and text, keeping the lightest of those that read alike.
 * @param {Result[]} results
 */
export function distinct(results) {
  if (results.length < 2) return results;
  if (results.length > MANY_RESULTS) results.sort(byTextAndWeight);
  let hasWeights = results[0].weight !== 0;
  let hasTwins = false;
  // An insertion sort, which for a few is much quicker than the built-in one.
  for (let at = 1; at < results.length; at++) {
    const result = results[at];
    let hole = at;
    for (let order; hole && (order = byText(result, results[hole - 1])) <= 0; hole--) {
      if (!order) hasTwins = true;
      if (!order && result.weight >= results[hole - 1].weight) break;
      results[hole] = results[hole - 1];
    }
    results[hole] = result;
    if (result.weight) hasWeights = true;
  }
  const kept = hasTwins ? results.filter((result, at) => !at || byText(result, results[at - 1])) : results;
  return hasWeights ? kept.sort((one, other) => one.weight - other.weight) : kept;
}

/** @param {Result} one @param {Result} other */
function byText(one, other) {
  return compareTexts(one.analysis, other.analysis) || compareTexts(one.word, other.word);
}

/** @param {Result} one @param {Result} other */
function byTextAndWeight(one, other) {
  return byText(one, other) || one.weight - other.weight;
}

/** The flag diacritics among some symbols. A setting is 0, a value v, or -v for "anything but v". */
export class Flags {
  /** @param {string[]} names */
  constructor(names) {
    /** Of each symbol; -1 if it is no flag. */
    this.feature = new Int32Array(names.length).fill(-1);
    this.operator = names.map(() => "");
    this.value = new Int32Array(names.length);
    const features = new Map();
    const values = new Map([["", 0]]);
    names.forEach((name, symbol) => {
      const [, operator, feature, value = ""] = FLAG.exec(name) ?? [];
      if (!operator || (!value && "PNU".includes(operator))) return;
      this.operator[symbol] = operator;
      this.feature[symbol] = cached(features, feature, () => features.size);
      this.value[symbol] = cached(values, value, () => values.size);
    });
    this.count = features.size;
  }

  /**
   * The setting of a flag's feature after the flag, or FAILS.
   * @param {number} symbol @param {number} setting
   */
  apply(symbol, setting) {
    const value = this.value[symbol];
    const holds = value ? setting === value : setting !== 0;
    switch (this.operator[symbol]) {
      case "U": return setting === value || (setting <= 0 && setting !== -value) ? value : FAILS;
      case "R": return holds ? setting : FAILS;
      case "D": return holds ? FAILS : setting;
      case "P": return value;
      case "N": return -value;
      default: return 0;
    }
  }
}

/** The settings of all features at once, numbered as one search meets them. 0 is all neutral. */
export class FlagStates {
  /** @param {Flags} flags */
  constructor(flags) {
    this.flags = flags;
    this.settings = [new Int32Array(flags.count)];
    this.numbers = new Map([[this.settings[0].join(), 0]]);
    /** @type {Map<number, number>} */
    this.moves = new Map();
  }

  /**
   * The state after any symbol, or -1 if it is a flag that fails.
   * @param {number} state @param {number} symbol
   */
  after(state, symbol) {
    const feature = symbol < 0 ? -1 : this.flags.feature[symbol];
    if (feature < 0) return state;
    const setting = this.flags.apply(symbol, this.settings[state][feature]);
    if (setting === FAILS) return -1;
    if (setting === this.settings[state][feature]) return state;
    return cached(this.moves, state * this.flags.feature.length + symbol, () => {
      const settings = this.settings[state].slice();
      settings[feature] = setting;
      return cached(this.numbers, settings.join(), () => this.settings.push(settings) - 1);
    });
  }
}
