// Capitals and small letters, by the rules of a language.

import { nfc } from "../text.js";
import { isMark } from "./slips.js";

const WITH_DOTLESS_I = ["tr", "az", "crh", "gag", "tt", "kk", "kaa", "tur", "aze"];
const OTHER_LOWER_CASES = new Map([["I", ["i", "ı"]], ["İ", ["i", "i\u0307"]], ["Σ", ["σ", "ς"]]]);
const MOST_SPELLINGS = 32;

/** Unicode's mappings between the cases, with the exceptions of Turkic languages and Dutch. */
export class CaseRules {
  /** @param {string} language */
  constructor(language) {
    const code = language.split("-")[0].toLowerCase();
    this.hasDotlessI = WITH_DOTLESS_I.includes(code);
    this.hasIj = code === "nl" || code === "nld";
  }

  /**
   * With as many code points as before.
   * @param {string} text
   */
  lower(text) {
    return (this.hasDotlessI ? text.replace(/I/g, "ı") : text).replace(/İ/g, "i").toLowerCase();
  }

  /** @param {string} text */
  upper(text) {
    return nfc((this.hasDotlessI ? text.replace(/i/g, "İ") : text).toUpperCase());
  }

  /**
   * With a capital for its first letter that has a case.
   * @param {string} text
   */
  capitalised(text) {
    return nfc(text.replace(this.hasIj ? /ij|[\p{Upper}\p{Lower}]/u : /[\p{Upper}\p{Lower}]/u, (s) => this.upper(s)));
  }

  /**
   * A word in capitals, or with a first capital, if what was typed is.
   * @param {string} typed @param {string} word
   */
  like(typed, word) {
    if (isInCapitals(typed)) return this.upper(word);
    return /^\P{Lower}*?\p{Upper}/u.test(typed) ? this.capitalised(word) : word;
  }

  /**
   * A text, and the others that it may stand for by the rules of case.
   * @param {string} text @param {(beginning: string) => boolean} mayBeginWord
   */
  spellings(text, mayBeginWord) {
    const rest = (/** @type {string} */ spelling) => [...spelling].slice(1).join("");
    return [text, ...lowered(text, mayBeginWord).filter((other) => other !== text && (this.like(text, other) === text
      // In capitals, ß may stay as it is, and where no language is named, i may be İ.
      || ((isInCapitals(text) || rest(other) === rest(text)) && !this.hasDotlessI)))];
  }
}

/** @param {string} text */
function isInCapitals(text) {
  return !/[\p{Lower}\p{Lt}]/u.test(text) && /\p{Upper}.*\p{Upper}/su.test(text);
}

/**
 * A text with some of its capitals lowered.
 * @param {string} text @param {(beginning: string) => boolean} mayBeginWord
 */
function lowered(text, mayBeginWord) {
  if (text === text.toLowerCase()) return [];
  const letters = [...text];
  /** @type {string[][]} After so many letters of the text. */
  const beginnings = [[""], ...letters.map(() => [])];
  for (const [at, letter] of letters.entries()) {
    if (beginnings[at].length > MOST_SPELLINGS) return [nfc(letters[0] + letters.slice(1).join("").toLowerCase()), nfc(text.toLowerCase())];
    let end = at + 1;
    while (end < letters.length && isMark(letters[end])) end++; // a small letter may join with them
    const cases = new Set([letter, ...(OTHER_LOWER_CASES.get(letter) ?? [letter.toLowerCase()])]);
    /** @type {[string, number][]} */
    const ways = [...cases].map((each) => [each + letters.slice(at + 1, end).join(""), end]);
    if (letter === "S" && letters[at + 1] === "S") ways.push(["ß", at + 2]);
    for (const [more, after] of ways) {
      beginnings[after].push(...beginnings[at].map((beginning) => nfc(beginning + more)).filter(mayBeginWord));
    }
  }
  return beginnings[letters.length];
}
