// The list of lemmas and their glosses.

import { folded } from "./folding.js";
import { grouped, partOf } from "./tags.js";

const MOST_GLOSS_MATCHES = 3000; // that are ranked
const SAMPLE = 200;
const IS_LETTER = /[\p{L}\p{M}\p{N}]/u;

/** Lines kept as one string, which the browser searches far quicker than it would a list. */
class FoldedLines {
  constructor(lines) {
    this.text = folded(`\n${lines.join("\n")}\n`);
    this.starts = new Int32Array(lines.length + 1);
    for (let line = 0, at = 0; line <= lines.length; line++) this.starts[line] = at = this.text.indexOf("\n", at) + 1;
  }

  /** The first places at which a folded text stands. */
  *places(text, most) {
    for (let at = -1; most-- > 0 && (at = this.text.indexOf(text, at + 1)) >= 0; ) yield at;
  }

  lineAt(place) {
    let [low, high] = [0, this.starts.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= place) low = middle;
      else high = middle;
    }
    return low;
  }
}

/** In alphabetical order. A sense is `{tags, gloss}`. */
export class Headwords {
  constructor(text) {
    this.rows = text.split("\n").slice(0, -1);
    this.lemmas = [];
    this.glossedRows = [];
    this.firstRows = new Map();
    this.rows.forEach((row, at) => {
      const lemma = this.lemmaOfRow(at);
      if (lemma !== this.lemmas[this.lemmas.length - 1]) {
        this.lemmas.push(lemma);
        this.firstRows.set(lemma, at);
      }
      if (!row.endsWith("\t")) this.glossedRows.push(at);
    });
    this.lemmaLines = new FoldedLines(this.lemmas);
    this.glossLines = new FoldedLines(this.glossedRows.map((at) => this.rows[at].split("\t")[2]));
  }

  lemmaOfRow(at) {
    return this.rows[at].slice(0, this.rows[at].indexOf("\t"));
  }

  has(lemma) {
    return this.firstRows.has(lemma);
  }

  senses(lemma) {
    const senses = [];
    for (let at = this.firstRows.get(lemma); at < this.rows.length && this.lemmaOfRow(at) === lemma; at++) {
      const [, numbers, gloss] = this.rows[at].split("\t");
      senses.push({ tags: numbers.split(" ").filter(Boolean).map((n) => PUBLISHED.tags[n].tag), gloss });
    }
    return senses;
  }

  /** The senses whose tags a result has most of. */
  sensesOf({ lemma, tags }) {
    const senses = this.senses(lemma);
    const lacking = senses.map((sense) => sense.tags.filter((tag) => !tags.includes(tag)).length);
    return senses.filter((_, at) => lacking[at] === Math.min(...lacking));
  }

  /** Those of a result's senses, or else of the members of a compound. */
  glosses(result) {
    if (typeof result.features.gloss === "string") return [result.features.gloss];
    if (this.has(result.lemma)) return [...new Set(this.sensesOf(result).map(({ gloss }) => gloss).filter(Boolean))];
    const members = result.lemma.split(/[#+]/).filter(Boolean);
    const glosses = members.map((member) => this.senses(member).find(({ gloss }) => gloss)?.gloss);
    return glosses.some(Boolean) ? [glosses.map((gloss, at) => gloss ?? members[at]).join(" + ")] : [];
  }

  /** The first lemmas that begin with a text, capitals and marks aside. */
  beginningWith(text, most) {
    const key = folded(text);
    const places = key ? [...this.lemmaLines.places(`\n${key}`, most)] : [];
    return places.map((place) => this.lemmas[this.lemmaLines.lineAt(place + 1)]);
  }

  /** The lemmas with a gloss in which some word begins so: whole words first, then short glosses. */
  meaning(text, most) {
    const key = folded(text);
    const { glossLines } = this;
    const ranked = [];
    const isLetter = (place) => IS_LETTER.test(glossLines.text[place]);
    const isUnspaced = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff]/.test(key);
    for (const place of key ? glossLines.places(key, MOST_GLOSS_MATCHES) : []) {
      const isPart = isLetter(place + key.length);
      if (!isUnspaced && (isLetter(place - 1) || (isPart && key.length < 3))) continue;
      const line = glossLines.lineAt(place);
      ranked.push({ line, isPart, length: glossLines.starts[line + 1] - glossLines.starts[line] });
    }
    ranked.sort((one, other) => Number(one.isPart) - Number(other.isPart) || one.length - other.length);
    return [...new Set(ranked.map(({ line }) => this.lemmaOfRow(this.glossedRows[line])))].slice(0, most);
  }

  /** A lemma, for a number from 0 up to 1. It has a gloss, if any has. */
  pick(share) {
    const { glossedRows, lemmas } = this;
    const isGlossed = glossedRows.length * 100 > lemmas.length;
    return isGlossed ? this.lemmaOfRow(glossedRows[Math.floor(share * glossedRows.length)]) : lemmas[Math.floor(share * lemmas.length)];
  }

  /** A few lemmas, the same each time, taking the commonest parts of speech in turns. */
  ofEachPart(count) {
    const sample = new Set(Array.from({ length: SAMPLE }, (_, at) => this.pick(at / SAMPLE)));
    const parts = grouped([...sample].filter(Boolean), (lemma) => partOf(this.senses(lemma)[0].tags));
    parts.sort((one, other) => other.length - one.length);
    const turns = Array.from({ length: count }, (_, turn) => parts.slice(0, count / 2).map((lemmas) => lemmas[turn]));
    return turns.flat().filter(Boolean).slice(0, count);
  }

  /** The lemmas under each first letter. */
  byInitial() {
    const found = new Map();
    for (const lemma of this.lemmas) {
      const first = String.fromCodePoint(lemma.codePointAt(0));
      const initial = /[가-힣]/.test(first) ? first.normalize("NFD")[0] : first.toLowerCase().replace("\u0307", "");
      if (!found.has(initial)) found.set(initial, []);
      found.get(initial).push(lemma);
    }
    return found;
  }
}
