// Keeps each panel in step with the fields and with the grammar.

import { fill, make, mixed, note } from "./dom.js";
import { explanationView } from "./explanation.js";
import { glossView } from "./gloss.js";
import { paradigmView } from "./paradigm.js";
import { showState, showStatus } from "./status.js";

const TYPING_PAUSE = 150; // milliseconds
const POLLING_PAUSE = 600;

const QUESTIONS = ["word", "as", "lemma", "down", "across", "text", "analyses", "view"];
const fields = Object.fromEntries(
  ["start", ...QUESTIONS].map((id) => [id, document.getElementById(id)]));
// The address holds the fields, so a reload or a bookmark comes back to the same question.
const remembered = new URLSearchParams(location.hash.slice(1));
let hasGrammar = false;

async function ask(question, values) {
  const response = await fetch(`api/${question}?${new URLSearchParams(values)}`);
  return response.json();
}

/** A panel asks one question at a time, and shows only the answer to the latest. */
function panel(id, question, names, hint, view) {
  const element = document.getElementById(id);
  let isAsking = false;
  let isStale = false;
  let timer;

  async function contents() {
    const values = Object.fromEntries(names.map((name) => [name, fields[name].value.trim()]));
    if (!hasGrammar || !values[names[0]]) return note(hint);
    const answer = await ask(question, values).catch(() => ({ error: "The server gave no answer." }));
    if (answer.error) return make("p.refusal", mixed(answer.error));
    return [view(answer, values), answer.warnings.map(note)];
  }

  async function refresh() {
    clearTimeout(timer);
    isStale = true;
    if (isAsking) return;
    element.ariaBusy = isAsking = true;
    try {
      let latest;
      while (isStale) {
        isStale = false;
        latest = await contents();
      }
      fill(element, latest);
    } finally {
      element.ariaBusy = isAsking = false;
    }
  }

  for (const name of names) {
    fields[name].addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(refresh, TYPING_PAUSE);
    });
  }
  return refresh;
}

function enter(name, value) {
  fields[name].value = value;
  fields[name].dispatchEvent(new Event("input", { bubbles: true }));
}

function showWord(word) {
  enter("as", "");
  enter("word", word);
  fields.word.scrollIntoView({ block: "nearest" });
}

function showLemma(lemma) {
  enter("lemma", lemma);
  fields.lemma.focus();
}

function pictureView({ svg, caption }, { view }) {
  if (!svg) return note(caption);
  // As an image, an SVG can run nothing and fetch nothing.
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const frame = make("div.frame", Object.assign(make("img"), { src, alt: `The ${view}: ${caption}` }));
  frame.tabIndex = 0;
  return [note(caption), frame];
}

const panels = [
  panel("explanation", "word", ["word", "as", "start"],
    "Type a word to see how it is built, or why it is not.",
    (answer) => explanationView(answer, showLemma)),
  panel("paradigm", "paradigm", ["lemma", "down", "across", "start"],
    "Type a lemma to see its forms, or lemma[Tag, Tag] for some of them.",
    (answer, { lemma }) => paradigmView(answer, lemma, showWord, showLemma)),
  panel("gloss", "gloss", ["text", "analyses", "start"],
    "Type a sentence to see it glossed, morph by morph.",
    (answer) => glossView(answer, showWord)),
  panel("picture", "picture", ["view", "start"], "There is nothing to draw yet.", pictureView),
];

function offerStarts({ names, start }) {
  const chosen = hasGrammar ? fields.start.value : remembered.get("start") ?? start;
  fill(fields.start, new Option("the whole grammar", ""), names.map((name) => new Option(name, name)));
  fields.start.value = names.includes(chosen) ? chosen : "";
  hasGrammar = true;
}

async function follow(known) {
  const status = await ask("status", { known }).catch(() => null);
  if (!status) showState("The server has stopped", "failed");
  else if (status.revision) {
    showStatus(status);
    if (status.names && !(hasGrammar && status.compiling)) {
      offerStarts(status);
      panels.forEach((refresh) => refresh());
    }
  }
  setTimeout(follow, POLLING_PAUSE, status ? status.revision ?? known : "");
}

document.addEventListener("input", ({ target }) => {
  if (!(target.id in fields)) return;
  remembered.set(target.id, target.value);
  history.replaceState(null, "", `#${remembered}`);
});
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && !event.target.matches("input")) {
    event.preventDefault();
    fields.word.focus();
    fields.word.select();
  }
});
for (const name of QUESTIONS) {
  fields[name].value = remembered.get(name) ?? fields[name].value;
}
panels.forEach((refresh) => refresh());
follow("");
