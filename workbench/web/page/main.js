// Keeps each panel in step with the fields and with the grammar.

import { address, endTyping, onAddressChange, remember, rememberTyped } from "../shared/address.js";
import { fill, make, mixed, note } from "../shared/dom.js";
import { explanationView } from "./explanation.js";
import { glossView } from "./gloss.js";
import { fitParadigm, paradigmView } from "./paradigm.js";
import { showState, showStatus } from "./status.js";

const TYPING_PAUSE = 150; // milliseconds
const POLLING_PAUSE = 600;

const QUESTIONS = ["word", "as", "lemma", "down", "across", "text", "analyses", "view"];
const fields = Object.fromEntries(
  ["start", ...QUESTIONS].map((id) => [id, document.getElementById(id)]));
const defaults = Object.fromEntries(QUESTIONS.map((name) => [name, fields[name].value]));
let grammar = null; // the status of the last good compile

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
    if (!grammar || !values[names[0]]) return note(hint);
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
      if (id === "paradigm") fitParadigm();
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

/** The address holds the fields, so that Back, a reload or a bookmark comes to the same question. */
function state() {
  const given = QUESTIONS.filter((name) => fields[name].value !== defaults[name]);
  return { start: address().get("start"), ...Object.fromEntries(given.map((name) => [name, fields[name].value])) };
}

function enter(values) {
  for (const [name, value] of Object.entries(values)) {
    fields[name].value = value;
    fields[name].dispatchEvent(new Event("input"));
  }
  remember(state(), true);
}

function showWord(word) {
  enter({ as: "", word });
  fields.word.scrollIntoView({ block: "nearest" });
}

function showLemma(lemma) {
  enter({ lemma });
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

/** A start that the grammar no longer has stays in the address, in case the next save brings it back. */
function showStart() {
  const chosen = address().get("start") ?? grammar.start;
  const isGone = chosen && !grammar.names.includes(chosen);
  fill(fields.start, new Option("the whole grammar", ""), grammar.names.map((name) => new Option(name, name)));
  fields.start.value = isGone ? "" : chosen;
  fill(document.getElementById("notice"), isGone && mixed(`Nothing is called ${chosen} now, so the whole grammar is answering.`));
}

/** Offer the names that may follow those already typed. */
function offerFeatures() {
  for (const field of [fields.down, fields.across]) {
    const earlier = field.value.replace(/[^,\s]*$/, "");
    const unused = (grammar?.features ?? []).filter((name) => !earlier.split(/[,\s]+/).includes(name));
    fill(field.list, unused.map((name) => new Option(earlier + name)));
  }
}

function showAddress() {
  for (const name of QUESTIONS) fields[name].value = address().get(name) ?? defaults[name];
  refreshAll();
}

function refreshAll() {
  if (grammar) showStart();
  offerFeatures();
  panels.forEach((refresh) => refresh());
}

async function follow(known) {
  const status = await ask("status", { known }).catch(() => null);
  if (!status) showState("The server has stopped", "failed");
  else if (status.revision) {
    showStatus(status);
    if (status.names && !(grammar && status.compiling)) {
      grammar = status;
      refreshAll();
    }
  }
  setTimeout(follow, POLLING_PAUSE, status ? status.revision ?? known : "");
}

document.addEventListener("input", ({ target }) => {
  if (!(target.id in fields)) return;
  rememberTyped({ ...state(), [target.id]: target.value }, target.id);
  if (target.id === "start") fill(document.getElementById("notice"));
  offerFeatures();
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter") endTyping();
  if (event.key === "/" && !event.target.matches("input")) {
    event.preventDefault();
    fields.word.focus();
    fields.word.select();
  }
});
onAddressChange(showAddress);
addEventListener("resize", fitParadigm);
showAddress();
follow("");
