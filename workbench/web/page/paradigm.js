// A lemma's forms, in grids.

import { button, counted, form, make, mixed, note, withArrowKeys } from "../shared/dom.js";
import { exportsView } from "./exports.js";

const MANY_FORMS = 200; // get a scroll bar, so that the picture stays within reach

export function paradigmView(answer, asked, showWord, showLemma) {
  if (answer.narrowed) {
    return [
      make("p.verdict.failed", form(answer.narrowed), " has no such form."),
      make("p.note", button(() => showLemma(answer.narrowed), "All forms of ", form(answer.narrowed))),
    ];
  }
  if (!answer.count) {
    const offer = (words, lemmas) => lemmas.length && make("p.note", words,
      lemmas.map((lemma) => [button(() => showLemma(lemma), form(lemma)), " "]));
    return [
      make("p.verdict.failed", form(asked), " has no forms."),
      offer("It is a form of ", answer.lemmas),
      offer("The nearest lemmas: ", answer.near),
    ];
  }
  const forms = counted(answer.count, "form");
  return [
    make("p.verdict", form(asked), ` has ${answer.whole ? "" : "more than "}${forms}.`),
    !answer.whole && note("It was cut: these are the simplest. For others, type lemma[Tag, Tag]."),
    make(answer.count > MANY_FORMS ? "div.many" : "div",
      answer.grids.map((grid) => table(grid, answer.whole ? "–" : "…", showWord))),
    exportsView(answer.exports),
  ];
}

function table({ title, down, columns, rows, cells }, gap, showWord) {
  const heading = (scope, tags) => Object.assign(make("th", mixed(tags.join(" "))), { scope });
  const choice = ({ word, analysis }) => Object.assign(
    button(() => showWord(word), form(word)), { title: analysis });
  const hasHeadings = rows.some((tags) => tags.length);
  const made = make("table",
    make("caption", mixed(title.join(" "))),
    columns.some((tags) => tags.length) && make("thead",
      make("tr", hasHeadings && make("td.corner", mixed(down.join(" "))),
        columns.map((tags) => heading("col", tags)))),
    make("tbody", rows.map((tags, at) => make("tr", hasHeadings && heading("row", tags),
      cells[at].map((cell) => make("td", cell.length ? cell.map(choice) : gap))))));
  const isInColumn = (one, other) => one.parentElement.cellIndex === other.parentElement.cellIndex;
  return make("div.grid.scrolls", withArrowKeys(made, isInColumn));
}

/** Give the paradigm the page's whole width if a table would otherwise be clipped. */
export function fitParadigm() {
  const { classList } = document.querySelector("main");
  classList.remove("stacked");
  const grids = [...document.querySelectorAll("#paradigm .grid")];
  classList.toggle("stacked", grids.some((grid) => grid.scrollWidth > grid.clientWidth));
}
