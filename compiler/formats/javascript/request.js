// Asking for words by some of their features: `finir[gen: Fem]`, or an object.

import { COMPOUND, DERIVATION, parseTag, RESERVED } from "./alphabet.js";
import { cleaned, letterAt, nfc } from "./text.js";

/** @typedef {import("./alphabet.js").Alphabet} AskedAlphabet */
/** @typedef {{path: string | null, values: string[]}} Constraint A bare tag has no path. */

const NESTED = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`; // as in UniMorph's PSS(3,PL)
const REQUEST_TOKEN = new RegExp(
  String.raw`\s*(?:([\[\],:|])|'([^']*)'|"([^"]*)"|‘([^’]*)’|“([^”]*)”|((?:\s*(?:[\p{L}\p{N}_]${NESTED}|[^\s\[\],:|]))+))`,
  "gu");
const MOST_CONSTRAINTS = 30; // each has a bit

/** Features that cannot be read, or that this morphology does not have. */
export class RequestError extends Error {}

/**
 * A list, cut at its separators. Parentheses hold an item together.
 * @param {string} text @param {string} separators
 */
export function splitOutsideParentheses(text, separators) {
  const cuts = [-1];
  const opened = [];
  for (let at = 0; at < text.length; at++) {
    if (separators.includes(text[at])) cuts.push(at);
    else if (text[at] === "(" && at && !`${separators} `.includes(text[at - 1])) opened.push(cuts.length);
    else if (text[at] === ")") cuts.length = opened.pop() ?? cuts.length;
  }
  return cuts.map((cut, index) => text.slice(cut + 1, cuts[index + 1]));
}

/** @param {AskedAlphabet} alphabet @param {import("./api").Asked} asked @returns {Constraint[]} */
export function constraintsOf(alphabet, asked) {
  const known = new Set(["#", ...alphabet.tags, ...[...alphabet.declared.values()].flatMap((v) => [...v.keys()])]);
  const plain = (/** @type {string} */ tag) => (known.has(tag) ? tag : parseTag(tag) ?? tag);
  let constraints;
  if (typeof asked === "string") {
    const items = (separators = ";") => splitOutsideParentheses(asked, separators).map(cleaned).filter(Boolean);
    const tags = items(",;").map(plain); // they may hold the marks that features are written with
    constraints = tags.every((tag) => known.has(tag)) ? tags.map(bareTag) : parseRequest(items().join());
  } else constraints = Array.isArray(asked) ? asked.map(bareTag) : flattened(asked, "");
  if (constraints.length > MOST_CONSTRAINTS) throw new RequestError("too many features are asked for");
  return constraints.map(({ path, values }) => {
    if (path === null) values = values.map(plain);
    const unknown = path === null ? values.find((tag) => !known.has(tag)) : undefined;
    if (unknown !== undefined) throw new RequestError(`there is no tag '${unknown}'`);
    if (path && !path.endsWith(".")) checkFeature(alphabet, path, values);
    return { path, values };
  });
}

/** @param {string} tag @returns {Constraint} */
function bareTag(tag) {
  return { path: null, values: [nfc(tag)] };
}

/** @param {object} features @param {string} outer @returns {Constraint[]} */
function flattened(features, outer) {
  return Object.entries(features).flatMap(([name, value]) => {
    if (value instanceof Object && !Array.isArray(value)) return flattened(value, `${outer}${name}.`);
    return [{ path: nfc(outer + name), values: [value].flat().map((one) => nfc(String(one))) }];
  });
}

/**
 * Reads `num: Sing, subj: [pers: First | Third], Fem`, with or without outer brackets.
 * @param {string} text
 */
function parseRequest(text) {
  const unreadable = new RequestError("features are written as in [num: Plu, pers: First]");
  const constraints = [];
  /** @type {string[]} The path of each open bracket, with a final dot. */
  const outer = [];
  /** @type {string[]} */
  let values = [];
  let name = "";
  let expectsValue = true;
  for (const [, mark, ...spellings] of `${text},`.matchAll(REQUEST_TOKEN)) {
    if (!mark && expectsValue) values.push(spellings.join(""));
    else if (mark === ":" && values.length === 1 && !name && !expectsValue) name = values.splice(0)[0];
    else if (mark === "[" && !values.length && (name || !outer.length)) {
      outer.push(name && `${name}.`);
      name = "";
    } else if ((mark === "," || (mark === "]" && outer.length)) && !(expectsValue && (name || values.length))) {
      if (values.length) constraints.push({ path: outer.join("") + name || null, values });
      [name, values] = ["", []];
      if (mark === "]") outer.pop();
    } else if (mark !== "|" || expectsValue) throw unreadable;
    expectsValue = Boolean(mark);
  }
  if (outer.length) throw unreadable;
  return constraints;
}

/** @param {AskedAlphabet} alphabet @param {string} path @param {string[]} values */
function checkFeature({ meanings, declared, hidden }, path, values) {
  const name = lastName(path);
  if (hidden.includes(name)) throw new RequestError(`${name} is a hidden feature, so no word shows it`);
  if (!meanings.size) throw new RequestError(`the tags here have no feature names; give them alone: [${values[0]}]`);
  if (!declared.has(name) && ![...meanings.values()].some((meaning) => meaning[0] === path)) {
    throw new RequestError(`there is no feature '${path}'`);
  }
  const unknown = values.find((value) => declared.get(name)?.has(value) === false);
  if (unknown !== undefined) throw new RequestError(`'${unknown}' is not a value of ${name}`);
}

/** @param {string} path */
function lastName(path) {
  return path.slice(path.lastIndexOf(".") + 1);
}

/**
 * Whether a tag is one of a constraint's values, or lies below one in a hierarchy.
 * A path that ends in a dot stands for any feature of that structure.
 * @param {AskedAlphabet} alphabet @param {string} tag @param {Constraint} constraint
 */
function satisfies({ meanings, declared }, tag, { path, values }) {
  const [own, value] = meanings.get(tag) ?? ["", tag];
  const lineage = new Set([value]);
  for (const below of lineage) lineage.add(declared.get(lastName(own))?.get(below) || value);
  const isAmong = values.some((wanted) => lineage.has(wanted));
  if (path === null) return values.includes(tag) || (tag === value && isAmong);
  return isAmong && (path === own || path + lastName(own) === own);
}

/**
 * Accepts a lemma's paths that satisfy every constraint. A position is the letters read, and a bit for
 * each constraint. A named feature counts only in the last structure, and a bare tag anywhere.
 * @param {AskedAlphabet} alphabet @param {string} lemma @param {Constraint[]} constraints
 * @returns {import("./product.js").Reader}
 */
export function paradigmReader(alphabet, lemma, constraints) {
  const { texts, tags } = alphabet;
  const bitsOf = (/** @type {(constraint: Constraint) => boolean} */ test) =>
    constraints.reduce((bits, constraint, at) => (test(constraint) ? bits | (1 << at) : bits), 0);
  const satisfied = tags.map((tag) => (tag === null ? 0 : bitsOf((each) => satisfies(alphabet, tag, each))));
  satisfied[COMPOUND] = bitsOf(({ path, values }) => path === null && values.includes("#"));
  const bare = bitsOf(({ path }) => path === null);
  const places = lemma.length + 1;
  return {
    side: "upper",
    step(position, upper) {
      const read = position % places;
      if (!texts[upper] || tags[upper] !== null) {
        const kept = (position / places) & (upper === COMPOUND || upper === DERIVATION ? bare : -1);
        return read + places * (kept | satisfied[upper]);
      }
      if (upper >= RESERVED) return lemma.startsWith(texts[upper], read) ? position + texts[upper].length : -1;
      const letter = this.letter(position);
      return texts.includes(letter) ? -1 : position + letter.length;
    },
    letter: (position) => letterAt(lemma, position % places),
    accepts: (position) => position === places * 2 ** constraints.length - 1,
  };
}
