// One lemma: what it means, which of its forms was typed, and its paradigm.

import { remember } from "../../../web/shared/address.js";
import { button, fill, having, make } from "../../../web/shared/dom.js";
import { analysesOf } from "../language/dictionary.js";
import { lexemesOf } from "../language/forms.js";
import { tablesOf } from "../language/layout.js";
import { described, partOf, tagInfo } from "../language/tags.js";
import { anchor, figure, glossView, heading, lemmaView, native, partView, readingsView, say } from "./parts.js";

export function entryView(lemma, typed, isWhole) {
  const results = typed ? analysesOf(typed).filter((result) => result.lemma === lemma) : [];
  const isTyped = ({ part, cells }) => results.some(({ word, tags }) => partOf(tags) === part && cells.some(({ words }) => words.includes(word)));
  const lexemes = [...lexemesOf(lemma)].sort((one, other) => Number(isTyped(other)) - Number(isTyped(one)));
  if (!lexemes.length && !results.length) {
    return make("div.empty", heading("h1", say("Nothing was found for {word}.", { word: native(lemma) })));
  }
  const words = new Set(results.map(({ word }) => word));
  const showAll = () => remember({ entry: lemma, form: typed, all: "yes" }, false);
  const inflects = lexemes.some(({ cells }) => cells.length > 1);
  const readings = readingsView(results).filter(Boolean);
  const [first, ...others] = lexemes.map((lexeme) => ({ sense: senseView(lexeme), tables: paradigmView(lexeme, words, isWhole, showAll) }));
  return make("article",
    make("div.lead",
      make("div", heading("h1", lemmaView(lemma)), first?.sense),
      inflects && anchor("a.button", { practice: lemma }, say("Practise this word"))),
    readings.length > 0 && make("div.typed-form", readings),
    first?.tables,
    others.map(({ sense, tables }) => make("section.homonym", make("h2", lemmaView(lemma)), sense, tables)));
}

function senseView({ part, shared, glosses }) {
  const inherent = described(shared);
  return [make("p.grammar", partView([part]), inherent && [" ", make("bdi.note", inherent)]), glossView(glosses)];
}

function paradigmView({ cells, isCut }, typed, isWhole, onShowAll) {
  if (cells.length === 1 && cells[0].words.length === 1 && !isCut) return null;
  const { tables, short } = tablesOf(cells);
  const hasTyped = (table) => table.cells.flat().some((cell) => cell?.words.some((word) => typed.has(word)));
  const first = tables.slice(0, short);
  if (!first.some(hasTyped)) first.push(...tables.filter((table) => !table.isList && hasTyped(table)).slice(0, 1));
  const rest = tables.filter((table) => !first.includes(table));
  const grid = (some) => make("div.tables", some.map((table) => tableView(table, typed, tables.length > 1)));
  const more = make("div");
  const showRest = () => fill(more, rest.length > 0 && grid(rest),
    isCut && make("p.note", say("This word has still more forms. You can search for any of them.")));
  if (isWhole || !rest.length) showRest();
  else {
    fill(more, make("p.actions", having({ class: "button" }, button(() => {
      onShowAll();
      showRest().querySelector(".scrolls").focus();
    }, say("Show all {count} forms", { count: figure(cells.length) })))));
  }
  return [grid(first), more];
}

function tableView({ tags, rows, columns, cells, isList }, typed, hasOthers) {
  const header = (scope, text) => having({ scope }, make("th", make("bdi", text)));
  const wordView = (word) => make(typed.has(word) ? "mark" : "span", native(word));
  const plain = say("basic form").textContent;
  const hasColumns = columns.some((column) => column.length);
  const hasRows = rows.some((row) => row.length);
  const holder = (lists) => (isList ? "" : tagInfo(lists.flat()[0]).holder);
  const title = described(tags) || (hasOthers && isList ? say("Other forms") : say("Forms")).textContent;
  const table = make("table", make("caption", make("bdi", title)),
    (hasColumns || holder(rows)) && make("thead", make("tr", hasRows && make("td", make("bdi", holder(rows))),
      columns.map((column) => header("col", described(column, holder(columns) !== holder(rows)) || (hasColumns ? plain : ""))))),
    make("tbody", rows.map((row, at) => make("tr", hasRows && header("row", described(row, isList) || plain),
      cells[at].map((cell) => (cell ? make("td", cell.words.map(wordView)) : make("td.gap", "–")))))));
  // It may scroll, so the keyboard must be able to reach it.
  return make("div.table", having({ tabindex: 0, role: "group", "aria-label": title }, make("div.scrolls", table)));
}
