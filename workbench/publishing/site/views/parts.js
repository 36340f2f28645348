// The pieces that several views are made of.

import { link } from "../../../web/shared/address.js";
import { button, form, having, make, seated, withArrowKeys } from "../../../web/shared/dom.js";
import { headwords } from "../language/dictionary.js";
import { compareTags, described, grouped, inflectionOf, partOf, tagInfo } from "../language/tags.js";

const PHRASES_TRANSLATED = new Map(PUBLISHED.phrases);
const MOST_READINGS = 6; // of one word as one lemma

/**
 * One of the site's own phrases, as the user translated it, with each {blank} filled in.
 * `publish --phrases` finds them by this function's name, so the first argument must be a literal.
 */
export function say(phrase, blanks = {}) {
  const parts = (PHRASES_TRANSLATED.get(phrase) ?? phrase).split(/\{(\w+)\}/);
  return make("bdi", parts.map((part, at) => (at % 2 ? blanks[part] : part)));
}

export function figure(number) {
  return new Intl.NumberFormat(supported(document.documentElement.lang)).format(number);
}

/** A language tag for `Intl`, which throws at one that is ill-formed. */
export function supported(language) {
  try {
    return Intl.Collator.supportedLocalesOf(language);
  } catch {
    return [];
  }
}

/** A word of the language. */
export function native(text) {
  return form(text, PUBLISHED.language);
}

export function joined(items, separator) {
  return items.map((item, at) => [at > 0 && separator, item]);
}

export function anchor(selector, values, ...children) {
  return having({ href: link(values) }, make(selector, children));
}

/** Where the keyboard's focus goes when a view is opened. */
export function heading(selector, ...children) {
  return having({ tabindex: -1 }, make(selector, children));
}

export function icon(path) {
  const svg = (name) => document.createElementNS("http://www.w3.org/2000/svg", name);
  const made = having({ viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("svg"));
  made.append(having({ d: path }, svg("path")));
  return made;
}

/** A field for words of the language. */
export function wordField(tag, label) {
  const typing = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };
  const field = having({ ...typing, lang: PUBLISHED.language, "aria-label": label.textContent }, make(tag));
  field.dir = PUBLISHED.direction;
  field.addEventListener("input", () => { field.dir = field.value ? "auto" : PUBLISHED.direction; });
  return field;
}

/** Buttons that type the letters which a keyboard may lack. */
export function keyboard(field) {
  const { special, others } = PUBLISHED.keys;
  const keys = (letters) => withArrowKeys(having(
    { role: "toolbar", "aria-label": say("Letters").textContent, dir: PUBLISHED.direction },
    make("div.keys", letters.map((letter) => button(() => type(letter), native(seated(letter)))))));
  const type = (letter) => {
    if (field.readOnly) return;
    field.setRangeText(letter, field.selectionStart, field.selectionEnd, "end");
    field.dispatchEvent(new Event("input", { bubbles: true }));
    if (!made.contains(document.activeElement)) field.focus();
  };
  const made = make("div.keyboard", special.length && keys(special),
    others.length && make("details", make("summary", say("Letters")), keys(others)));
  // A press must leave the focus in the field, or a phone would put its own keyboard away.
  made.addEventListener("mousedown", (event) => event.target.closest("button") && event.preventDefault());
  return made;
}

export function partView(parts) {
  const names = [...new Set(parts.map((part) => tagInfo(part).name).filter(Boolean))];
  return names.length > 0 && make("span.part", make("bdi", names.join(", ")));
}

export function glossView(glosses) {
  return glosses.length > 0 && make("p.gloss", make("bdi", glosses.join("; ")));
}

/** A lemma as it is read: the sign between the members of a compound is ours, not the language's. */
export function lemmaView(lemma) {
  return native(lemma.replace(/(.)#(?=.)/g, "$1·"));
}

/** Which forms of its lemma a word is, in plain words. */
export function readingsView(results) {
  return grouped(results, ({ word }) => word).map((same) => {
    // What the entry itself has, such as a noun's gender, says nothing of the form.
    const inflections = same.map((result) => {
      const inherent = headwords.sensesOf(result)[0]?.tags ?? [];
      return inflectionOf(result.tags).filter((tag) => !inherent.includes(tag));
    });
    inflections.sort((one, other) => one.length - other.length || compareTags(one, other));
    const readings = [...new Set(inflections.map((tags) => described(tags)))].filter(Boolean);
    const shown = readings.slice(0, MOST_READINGS).map((text) => make("li", make("bdi", text)));
    const isPlain = !shown.length && same[0].word === same[0].lemma;
    return !isPlain && make("div.reading", native(same[0].word), make("ul", shown, readings.length > shown.length && make("li", "…")));
  });
}

/** A card for each word that some analyses belong to. */
export function formCards(results, most) {
  const keyOf = (result) => [result.lemma, partOf(result.tags), ...headwords.glosses(result)].join("\n");
  return make("ul.cards", grouped(results, keyOf).slice(0, most).map((same) => {
    const { lemma, word, tags } = same[0];
    return make("li", anchor("a.card", { entry: lemma, form: word },
      make("p.headword", lemmaView(lemma), " ", partView([partOf(tags)])),
      glossView(headwords.glosses(same[0])), readingsView(same)));
  }));
}

/** A row for each lemma. */
export function lemmaList(lemmas) {
  return make("ul.list", lemmas.map((lemma) => {
    const senses = headwords.senses(lemma);
    return make("li", anchor("a", { entry: lemma },
      make("p.headword", lemmaView(lemma), " ", partView(senses.map(({ tags }) => partOf(tags)))),
      glossView([...new Set(senses.map(({ gloss }) => gloss).filter(Boolean))])));
  }));
}

/** Says which words are shown in place of a misspelt one. */
export function correctionView(typed, results) {
  const words = [...new Set(results.map(({ word }) => word))].slice(0, 4);
  return make("p.correction", say("{word} was not found. Showing {words} instead.",
    { word: native(typed), words: joined(words.map((word) => make("strong", native(word))), ", ") }));
}
