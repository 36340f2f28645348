// Slips: a mark that is missing, extra or wrong, or a letter in the other case.

import { cached } from "../text.js";

/** @type {Map<string, string>} */
const plainLetters = new Map();

/**
 * Whether it has a combining class, which shows in that it changes places with another mark.
 * @param {string} letter
 */
export function isMark(letter) {
  const [first] = letter.normalize("NFD");
  return [`\u0345${first}`, `${first}\u0334`].some((pair) => pair.normalize("NFD") !== pair);
}

/**
 * A letter in lower case and without its marks; "" for a mark that stands alone.
 * @param {string} letter
 */
export function plainLetter(letter) {
  return cached(plainLetters, letter, () => {
    if (isMark(letter)) return "";
    const [base, ...marks] = letter.normalize("NFD");
    const bare = marks.every(isMark) ? base : letter;
    if (SPELLING.hooked.includes(bare)) return SPELLING.unhooked[SPELLING.hooked.indexOf(bare)];
    const upper = [...bare.toUpperCase()]; // by way of which ı is i, and ς is σ
    return [...(upper.length === 1 ? upper[0] : bare).toLowerCase()][0];
  });
}

/**
 * What the edits and slips from one word to another cost, by Wagner and Fischer's table.
 * @param {string} word @param {string} other
 */
export function costBetween(word, other) {
  const edit = SPELLING.slips.EDIT_COST;
  const [from, to] = [[...word], [...other]];
  const gap = (/** @type {string} */ letter) => (plainLetter(letter) ? edit : 1);
  const rows = [[0]];
  from.forEach((letter, at) => rows[0].push(rows[0][at] + gap(letter)));
  to.forEach((letter, line) => {
    const [above, row] = [rows[line], [rows[line][0] + gap(letter)]];
    from.forEach((facing, at) => {
      const change = plainLetter(facing) === plainLetter(letter) ? Number(facing !== letter) : edit;
      const swap = from[at - 1] === letter && facing === to[line - 1] ? rows[line - 1][at - 1] + edit : Infinity;
      row.push(Math.min(above[at] + change, above[at + 1] + gap(letter), row[at] + gap(facing), swap));
    });
    rows.push(row);
  });
  return rows[to.length][from.length];
}

/**
 * The edits; and a half for one slip, three quarters for two, and so on, never a whole.
 * @param {number} cost
 */
export function distanceOf(cost) {
  const slips = cost % SPELLING.slips.EDIT_COST;
  return (cost - slips) / SPELLING.slips.EDIT_COST + 1 - 0.5 ** Math.min(slips, 30);
}
