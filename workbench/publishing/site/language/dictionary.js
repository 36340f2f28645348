// Finding what a visitor typed or pasted.

import { Morphology } from "../../../../compiler/formats/javascript/morphology.js";
import { ANY_LETTER, MOST_COST } from "../../../../compiler/formats/javascript/spelling/word_automaton.js";
import { bytesOf, cached, cleaned, letterAt } from "../../../../compiler/formats/javascript/text.js";
import { folded } from "./folding.js";
import { Headwords } from "./headwords.js";
import { partOf, tagInfo } from "./tags.js";

const LONGEST_QUERY = 80;
const MOST_LISTED = 20; // lemmas, by their beginning or by their gloss
const MOST_CORRECTIONS = 3;
const CORRECTION_REACH = { mostCost: 16_000, margin: 2500 }; // about two wrong letters; a missing mark
const MOST_UNMARKED_STEPS = 2000;
const MOST_MARKS = 3; // on one letter
const WARM_UPS = 24;
const MOST_PIECES = 7; // of an entry with spaces or punctuation in it
const PIECE = /[\p{L}\p{M}\p{N}\u200c\u200d\xad]+|\s+|[^]/gu;

export const morphology = new Morphology(bytesOf(PUBLISHED.fst));
morphology.onWarning = () => {}; // a visitor can do nothing about a limit
export const headwords = new Headwords(PUBLISHED.senses);
const speller = morphology.speller();
const { words } = speller.ranker;
const foldedLetters = words.letters.map(folded);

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

/** What a grammar only makes up, as compounds or by a pattern, is shown if no headword fits. */
function plainestFirst(results) {
  const own = results.map((result) => {
    // Apertium joins a word and its clitics with a plus sign.
    const [host, clitic] = result.lemma.split("+");
    return clitic && headwords.has(host) && !headwords.has(result.lemma) ? { ...result, lemma: host } : result;
  });
  const listed = own.filter(isListed);
  const oddness = ({ lemma, tags }) => lemma.split("#").length + Number(tags.some((tag) => tagInfo(tag).isAside));
  return (listed.length ? listed : own).sort((one, other) => one.weight - other.weight || oddness(one) - oddness(other));
}

function isListed({ lemma, tags }) {
  return headwords.senses(lemma).some((sense) => !partOf(sense.tags) || tags.includes(partOf(sense.tags)));
}

/** The analyses of the words that differ from a text only in capitals and marks. */
function analysesUnmarked(text) {
  const key = folded(text);
  words.limitMemory();
  const spellings = [];
  let stepsLeft = MOST_UNMARKED_STEPS;
  (function walk(subset, read, spelling, marks) {
    if (read === key.length && subset.finalCost < MOST_COST) spellings.push(spelling);
    for (const arc of subset.arcs) {
      const plain = foldedLetters[arc.letter];
      if (arc.letter <= ANY_LETTER || !key.startsWith(plain, read) || (!plain && marks === MOST_MARKS) || stepsLeft-- < 0) continue;
      walk(words.target(arc), read + plain.length, spelling + words.letters[arc.letter], plain ? 0 : marks + 1);
    }
  })(words.start, 0, "", 0);
  return plainestFirst(spellings.slice(0, MOST_LISTED).flatMap((word) => morphology.analyze(word))).filter(mayBeMeant);
}

/** The analyses of the words that a misspelt one may stand for. */
export function analysesCorrected(text) {
  const unmarked = analysesUnmarked(text);
  if (unmarked.length) return unmarked;
  const mostEdits = text.length > 4 ? 2 : 1;
  return speller.likeliest(text, MOST_CORRECTIONS, CORRECTION_REACH)
    .filter(({ distance }) => distance <= mostEdits)
    .flatMap(({ word }) => (analysesOf(word).length ? [word] : word.split(" ")).flatMap(analysesOf))
    .filter(mayBeMeant);
}

/** A pattern for acronyms or numerals fits almost anything, and so corrects nothing. */
function mayBeMeant(result) {
  return isListed(result) || result.lemma.includes("#") || !headwords.lemmas.length;
}

/** Tasks that make the first search as quick as later ones, by trying the speller on a few slips. */
export function warmUps() {
  const slips = Array.from({ length: WARM_UPS }, (_, at) => `${headwords.pick(at / WARM_UPS) ?? ""}`.replace(/(.)(.)$/u, "$2$1$2"));
  return slips.map((slip) => () => find(slip));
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

/** The analyses of a word in running text, where Arabic, Hebrew and Syriac rightly have no vowel points. */
export function analysesInText(written) {
  const word = written.replace(/\s+/g, " ").replace(/\xad/g, "");
  const results = analysesOf(word);
  return results.length || !/^[\u0590-\u074f]+$/.test(word) ? results : analysesUnmarked(word);
}

/** A text as its words and what lies between them. A word has `isKnown`. */
export function tokensOf(text) {
  const pieces = text.normalize("NFC").match(PIECE) ?? [];
  const known = new Map();
  const isKnown = (word) => cached(known, word, () => analysesInText(word).length > 0);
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
