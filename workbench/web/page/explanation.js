// A word's analyses, step by step, or its near misses.

import { button, counted, form, make, mixed, note, seated, written } from "../shared/dom.js";

export function explanationView(answer, showLemma) {
  const lemmas = new Map(Object.entries(answer.lemmas));
  const lemmaButton = ({ analysis }) => lemmas.get(analysis)
    && button(() => showLemma(lemmas.get(analysis)), "Paradigm of ", form(lemmas.get(analysis)));
  return [
    verdict(answer),
    answer.derivations.map((way) => make("article.built",
      make("div.bar", make("h3", mixed(way.analysis)), lemmaButton(way)), steps(way))),
    answer.misses.map((way) => make("article.missed",
      make("h3", make("span.kind", "Near miss "), mixed(way.analysis)),
      way.obstacles.map(obstacle), steps(way))),
    answer.notes.map(note),
  ];
}

function verdict({ word, analysis, derivations }) {
  const count = new Set(derivations.map((way) => way.analysis)).size;
  if (count) return make("p.verdict", form(word), ` has ${counted(count, "analysis", "analyses")}.`);
  return make("p.verdict.failed", form(word),
    analysis === null ? " has no analysis." : [" is not ", mixed(analysis), "."]);
}

function obstacle({ kind, message, places }, at) {
  const label = kind === "form" && at ? "Instead: " : "Stopped: ";
  return make("div.obstacle", make("p", make("span.kind", label), mixed(message)),
    places.map((each) => make("p.source", place(each), " ", make("code", written(each.text)))));
}

function steps(way) {
  const building = way.steps.filter((step) => step.kind !== "sandhi");
  const sandhi = way.steps.filter((step) => step.kind === "sandhi");
  const morphs = make("p.morphs", way.morphs.filter(Boolean).map((morph) => make("span", seated(morph))));
  morphs.dir = "auto";
  return [
    morphs.hasChildNodes() && morphs,
    building.length && make("ol.steps", building.map(buildingStep)),
    sandhi.length && [make("h4", "Sandhi"), make("ol.steps", sandhi.map(sandhiStep))],
  ];
}

function buildingStep(step, at, all) {
  const kind = { entry: "entry ", lexicon: "LEXICON " }[step.kind];
  const name = [kind && make("span.kind", kind), mixed(step.name || step.kind)];
  const isRepeat = step.kind === "rule" && step.detail === all[at - 1]?.detail;
  return row(name, step, form(step.after), !isRepeat && step.detail, step.flags.join(" "));
}

function sandhiStep(step) {
  const rule = step.place && step.place.text !== step.name ? step.place.text : "";
  const change = [form(step.before), make("span.kind", " → "), form(step.after)];
  return row(mixed(step.name), step, change, step.detail, rule);
}

function row(name, step, result, ...details) {
  return make("li",
    make("div", make("div.name", name), step.place && place(step.place)),
    make("div", make("div", result), step.comment && make("p.comment", mixed(step.comment)),
      details.filter(Boolean).map((text) => make("code", written(text)))));
}

function place({ path, line, text }) {
  const shown = make("span.place", make("bdi", path.split(/[\\/]/).pop()), `:${line}`);
  return Object.assign(shown, { title: `${path}:${line}\n${text}` });
}
