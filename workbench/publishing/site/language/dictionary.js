// Finding what a visitor typed or pasted.

import { Morphology } from "../../../../compiler/formats/javascript/morphology.js";
import { findAll } from "../../../../compiler/formats/javascript/search.js";
import { bytesOf, cached, cleaned, letterAt } from "../../../../compiler/formats/javascript/text.js";
import { IDENTITY } from "../../../../compiler/formats/javascript/alphabet.js";
import { folded } from "./folding.js";
import { Headwords } from "./headwords.js";
import { tagInfo } from "./tags.js";

const LONGEST_QUERY = 80;
const MOST_LISTED = 20; // lemmas, by their beginning or by their gloss
const MOST_CORRECTIONS = 4;
const MOST_CORRECTION_COST = 16_000; // about two wrong letters
const MOST_PIECES = 7; // of an entry with spaces or punctuation in it
const PIECE = /[\p{L}\p{M}\p{N}\u200c\u200d\xad]+|\s+|[^]/gu;

export const morphology = new Morphology(bytesOf(PUBLISHED.fst));
morphology.onWarning = () => {}; // a visitor can do nothing about a limit
export const headwords = new Headwords(PUBLISHED.senses);
const foldedSymbols = morphology.network.alphabet.texts.map(folded);

/** A word's analyses, the plainest first. A capital also matches its small letter. */
export function analysesOf(word) {
  const spellings = new Set([word]);
  for (const text of [word, word.replace(/I/g, "ı").replace(/İ/g, "i")]) {
    const [first = "", ...rest] = text;
    spellings.add(first.toLowerCase() + rest.join("")).add(text.toLowerCase());
    spellings.add(letterAt(word, 0) + rest.join("").toLowerCase());
  }
  for (const spelling of [...spellings]) spellings.add(spelling.replace(/’/g, "'")).add(spelling.replace(/['’]/g, "ʼ"));
  return plainestFirst([...spellings].flatMap((spelling) => morphology.analyze(spelling)));
}

/** Compounds and derivations that a grammar makes up are shown only where nothing simpler fits. */
function plainestFirst(results) {
  const oddness = ({ lemma, tags }) => Number(!headwords.firstRows.has(lemma)) * 2 + Number(tags.some((tag) => tagInfo(tag).isAside));
  const hasListed = results.some((result) => oddness(result) < 2);
  return results
    .filter((result) => !hasListed || oddness(result) < 2)
    .sort((a, b) => a.weight - b.weight || oddness(a) - oddness(b) || a.lemma.split("#").length - b.lemma.split("#").length);
}

/** The analyses of the words that differ from a text only in capitals and marks. */
function analysesUnmarked(text) {
  const key = folded(text);
  /** @type {import("../../../../compiler/formats/javascript/product.js").Reader} */
  const reader = {
    side: "lower",
    step(place, _, lower) {
      if (lower && lower <= IDENTITY) return -1;
      return key.startsWith(foldedSymbols[lower], place) ? place + foldedSymbols[lower].length : -1;
    },
    letter: () => "",
    accepts: (place) => place === key.length,
  };
  return key ? plainestFirst(findAll(morphology.network, reader, text, false, morphology.onWarning)) : [];
}

/** The analyses of the words that a misspelt one may stand for. */
export function analysesCorrected(text) {
  const unmarked = analysesUnmarked(text);
  if (unmarked.length) return unmarked;
  const mostEdits = text.length > 4 ? 2 : 1;
  return morphology.speller().likeliest(text, MOST_CORRECTIONS, MOST_CORRECTION_COST)
    .filter(({ distance }) => distance <= mostEdits)
    .flatMap(({ word }) => (analysesOf(word).length ? [word] : word.split(" ")).flatMap(analysesOf));
}

/** All that a query may mean. `isCorrected` says that the forms are not spelt as it is. */
export function find(query) {
  const text = cleaned(query).slice(0, LONGEST_QUERY).replace(/\s+/g, " ");
  const exact = analysesOf(text);
  const beginning = headwords.beginningWith(text, MOST_LISTED);
  const meaning = headwords.meaning(text, MOST_LISTED);
  // While a word is being typed, the words that it begins say more than its corrections would.
  const mayBeSlip = !exact.length && beginning.length < MOST_CORRECTIONS && !meaning.length;
  const others = mayBeSlip ? analysesCorrected(text) : analysesUnmarked(text);
  const forms = [...exact, ...others.filter(({ word }) => !exact.some((result) => result.word === word))];
  const isCorrected = !exact.length && forms.length > 0;
  return { text, forms, isCorrected, beginning, meaning };
}

/** A text as its words and what lies between them. A word has `isKnown`. */
export function tokensOf(text) {
  const pieces = text.normalize("NFC").match(PIECE) ?? [];
  const known = new Map();
  const isKnown = (word) => cached(known, word, () => analysesOf(word.replace(/\s+/g, " ").replace(/\xad/g, "")).length > 0);
  const isWord = (piece) => /\p{L}/u.test(piece);
  const tokens = [];
  for (let at = 0; at < pieces.length; ) {
    const joined = (count) => pieces.slice(at, at + count).join("");
    // Apostrophes and hyphens may be letters at either end of a word; other signs only within one.
    const mayEnd = (piece) => isWord(piece) || /^[\p{N}'’‘-]/u.test(piece);
    let count = mayEnd(pieces[at]) ? Math.min(MOST_PIECES, pieces.length - at) : 0;
    while (count && !(mayEnd(pieces[at + count - 1]) && isWord(joined(count)) && isKnown(joined(count)))) count--;
    const written = joined(count || 1);
    tokens.push(isWord(written) ? { text: written, isKnown: count > 0 } : { text: written });
    at += count || 1;
  }
  return tokens;
}
