// A text in which any word can be touched.

import { remember, rememberTyped } from "../../../web/shared/address.js";
import { button, fill, having, make, withArrowKeys } from "../../../web/shared/dom.js";
import { analysesCorrected, analysesInText, tokensOf } from "../language/dictionary.js";
import { correctionView, figure, formCards, heading, icon, keyboard, native, say, wordField } from "./parts.js";

const READING_PAUSE = 200; // milliseconds after the last letter typed
const MOST_READ = 4; // words that one may be a form of
const CROSS = "M6 6l12 12M18 6L6 18";

/** `chosen` is the number of the word that was touched, if any. */
export function readerView(text, chosen) {
  const field = Object.assign(wordField("textarea", say("Your text")), { value: text, rows: 4 });
  const [page, count] = [make("div"), having({ role: "status" }, make("p.note"))];
  const panel = having({ "aria-live": "polite", "aria-label": say("The chosen word").textContent }, make("aside.panel"));
  let words = [];
  let timer;

  function choose(number, isRemembered = true) {
    const earlier = page.querySelector('[aria-pressed="true"]');
    earlier?.removeAttribute("aria-pressed");
    const word = words[number];
    if (isRemembered) remember({ reader: field.value, word: word ? number : null }, false);
    if (!word) {
      if (panel.contains(document.activeElement)) earlier?.focus();
      return fill(panel);
    }
    word.setAttribute("aria-pressed", "true");
    const close = having({ class: "close", "aria-label": say("Close").textContent }, button(() => choose(-1), icon(CROSS)));
    fill(panel, close, wordPanel(word.textContent));
    return word.scrollIntoView({ block: "nearest" });
  }

  function read() {
    words = [];
    let unknown = 0;
    const pieces = tokensOf(field.value).map(({ text, isKnown }) => {
      if (isKnown === undefined) return text;
      const number = words.length;
      words.push(button(() => choose(number), text));
      if (isKnown) return words[number];
      unknown++;
      return having({ class: "unknown", title: say("not in the dictionary").textContent }, words[number]);
    });
    const passage = having({ dir: "auto", lang: PUBLISHED.language, translate: "no" }, make("div.passage", pieces));
    fill(page, words.length > 0 && withArrowKeys(passage));
    fill(count, words.length > 0 && say("Words: {count}. Not in the dictionary: {unknown}.", { count: figure(words.length), unknown: figure(unknown) }));
    fill(panel);
  }

  field.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (!field.isConnected) return;
      rememberTyped({ reader: field.value }, "reader");
      read();
    }, READING_PAUSE);
  });
  read();
  if (chosen !== null) choose(Number(chosen), false);
  const view = make("div.reader",
    make("div", heading("h1", say("Read")), make("p.note", say("Paste a text, then touch any word to see what it means.")),
      field, keyboard(field), page, count),
    panel);
  view.addEventListener("keydown", (event) => event.key === "Escape" && choose(-1));
  return view;
}

function wordPanel(word) {
  const results = analysesInText(word);
  if (results.length) return formCards(results, MOST_READ);
  const near = analysesCorrected(word);
  if (near.length) return [correctionView(word, near), formCards(near, MOST_READ)];
  return make("p.correction", say("Nothing was found for {word}.", { word: native(word) }));
}
