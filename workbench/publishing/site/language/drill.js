// What to ask a learner next. A form that was missed comes back until it is right twice running.

import { headwords } from "./dictionary.js";
import { lexemesOf } from "./forms.js";
import { tablesOf } from "./layout.js";
import { grouped, tagInfo } from "./tags.js";

const GAPS = [3, 8]; // questions until a missed form comes back: after a miss, and after one success
const MOST_TRIES = 40; // lemmas, in search of a form that has the chosen features

const anyOf = (items) => items[Math.floor(Math.random() * items.length)];

/** A card is `{lemma, part, glosses, tags, words}`: a cell, with all that a question shows. */
function cardsOf(lemma, chosen) {
  const wanted = grouped(chosen, (tag) => tagInfo(tag).slot);
  return lexemesOf(lemma).flatMap(({ part, glosses, shared, cells }) => {
    const fitting = cells.filter(({ tags }) => tags.length && hasEach([part, ...shared, ...tags], wanted));
    // Of very many forms, those of the short table are the ones to learn.
    const { tables, short } = tablesOf(fitting);
    const first = tables.slice(0, short).flatMap((table) => table.cells.flat().filter(Boolean));
    return first.map(({ tags, words }) => ({ lemma, part, glosses, shared, tags, words }));
  });
}

function hasEach(tags, wanted) {
  return wanted.every((choices) => choices.some((tag) => tags.includes(tag)));
}

function cardKey({ lemma, part, shared, tags }) {
  return JSON.stringify([lemma, part, shared, tags]);
}

/** A learner's progress, which stays in the browser. */
export class Drill {
  constructor() {
    this.name = `morphc ${location.pathname.replace(/index\.html$/, "")}`;
    this.words = [];
    this.tags = [];
    this.forget();
    try {
      const { asked, right, missed, words, tags } = JSON.parse(localStorage.getItem(this.name));
      Object.assign(this, { asked, right, missed: new Map(missed), words: [...words], tags: [...tags] });
    } catch {
      // There is none yet, or the browser keeps none. Practice works all the same.
    }
  }

  forget() {
    this.asked = this.right = 0;
    /** By card: `{lemma, due, streak}`. */
    this.missed = new Map();
    this.last = "";
  }

  save() {
    const { asked, right, missed, words, tags } = this;
    try {
      localStorage.setItem(this.name, JSON.stringify({ asked, right, missed: [...missed], words, tags }));
    } catch {
      // As above.
    }
  }

  /** A card of the chosen words and features, or null if they have none. */
  next() {
    const due = [...this.missed].filter(([, { lemma, due }]) => due <= this.asked && (!this.words.length || this.words.includes(lemma)));
    for (const [key, { lemma }] of due.sort(([, one], [, other]) => one.due - other.due)) {
      const card = lexemesOf(lemma)
        .flatMap(({ cells, ...lexeme }) => cells.map((cell) => ({ lemma, ...lexeme, ...cell })))
        .find((each) => cardKey(each) === key);
      if (!card) this.missed.delete(key); // the grammar has changed
      else if (hasEach([card.part, ...card.shared, ...card.tags], grouped(this.tags, (tag) => tagInfo(tag).slot))) return card;
    }
    const left = [...this.words];
    let repeat = null;
    for (let tries = 0; this.words.length ? left.length : tries < MOST_TRIES && headwords.lemmas.length; tries++) {
      const lemma = left.splice(Math.random() * left.length, 1)[0] ?? headwords.pick(Math.random());
      const cards = cardsOf(lemma, this.tags);
      // A form that is just the lemma is asked only if there is no other.
      const worth = cards.filter((card) => !card.words.includes(lemma) && cardKey(card) !== this.last);
      if (worth.length) return anyOf(worth);
      repeat ??= cards.find((card) => !card.words.includes(lemma)) ?? anyOf(cards);
    }
    return repeat ?? null;
  }

  record(card, isRight) {
    const key = (this.last = cardKey(card));
    const streak = isRight ? (this.missed.get(key)?.streak ?? GAPS.length) + 1 : 0;
    this.asked++;
    if (isRight) this.right++;
    if (streak >= GAPS.length) this.missed.delete(key);
    else this.missed.set(key, { lemma: card.lemma, due: this.asked + GAPS[streak] - 1, streak });
    this.save();
  }
}
