// The first page, the results of a search, and the words under one letter.

import { having, make } from "../../../web/shared/dom.js";
import { find, headwords } from "../language/dictionary.js";
import { anchor, correctionView, figure, formCards, heading, lemmaList, native, say, supported } from "./parts.js";

const FEATURED = 6;
const MOST_CARDS = 8;
const PAGE_LENGTH = 100;
const RARE_INITIAL = 1 / 5000; // of the lemmas: such a letter begins only foreign names
const DAY = 86_400_000;
const GOLDEN = 0.6180339887; // its multiples spread evenly between 0 and 1

const initials = headwords.byInitial();
const collator = new Intl.Collator(supported(PUBLISHED.language));

export function homeView() {
  const today = Math.floor(Date.now() / DAY);
  const picked = Array.from({ length: FEATURED }, (_, at) => headwords.pick(((today * FEATURED + at) * GOLDEN) % 1));
  return headwords.lemmas.length > 0 && [
    make("section.featured", make("h2", say("Words of the day")), lemmaList([...new Set(picked)])),
    make("section", make("h2", say("Browse")), alphabetView("")),
  ];
}

function alphabetView(current) {
  const letters = [...initials.keys()]
    .filter((letter) => /\p{L}/u.test(letter) && initials.get(letter).length > RARE_INITIAL * headwords.lemmas.length);
  return having({ dir: PUBLISHED.direction }, make("ul.alphabet", letters.sort(collator.compare).map((letter) => (
    make("li", having({ "aria-current": letter === current && "page" }, anchor("a", { letter }, native(letter))))))));
}

export function letterView(letter, page) {
  const lemmas = (initials.get(letter) ?? []).sort(collator.compare);
  const turn = (to, words) => anchor("a.button", { letter, page: to }, words);
  return [
    heading("h1", native(letter)),
    make("p.note", say("Words: {count}", { count: figure(lemmas.length) })),
    lemmaList(lemmas.slice((page - 1) * PAGE_LENGTH, page * PAGE_LENGTH)),
    make("p.actions", page > 1 && turn(page - 1, say("Previous")), page * PAGE_LENGTH < lemmas.length && turn(page + 1, say("Next"))),
    make("section", make("h2", say("Browse")), alphabetView(letter)),
  ];
}

/** The results, and a line that sums them up for a screen reader. */
export function resultsView(query) {
  const { text, forms, isCorrected, beginning, meaning } = find(query);
  const shown = new Set(forms.map(({ lemma }) => lemma));
  const section = (title, all) => {
    const lemmas = all.filter((lemma) => !shown.has(lemma));
    lemmas.forEach((lemma) => shown.add(lemma));
    return lemmas.length > 0 && make("section", make("h2", title), lemmaList(lemmas));
  };
  const correction = isCorrected && correctionView(text, forms);
  const view = [
    forms.length > 0 && make("section", correction, formCards(forms, MOST_CARDS)),
    section(say("Words that begin with {letters}", { letters: native(text) }), beginning),
    section(say("Words that mean {gloss}", { gloss: make("bdi.typed", text) }), meaning),
  ];
  if (shown.size) return { view, summary: (correction || say("Words: {count}", { count: figure(shown.size) })).textContent };
  const nothing = say("Nothing was found for {word}.", { word: native(text) });
  return { view: make("div.empty", make("p", nothing), make("p.note", say("Try just the first few letters."))), summary: nothing.textContent };
}
