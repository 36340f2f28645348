// Questions on forms, and the choice of what to be asked.

import { remember } from "../../../web/shared/address.js";
import { button, fill, having, make } from "../../../web/shared/dom.js";
import { find, headwords } from "../language/dictionary.js";
import { Drill } from "../language/drill.js";
import { folded } from "../language/folding.js";
import { lexemesOf } from "../language/forms.js";
import { described, grouped, tagInfo } from "../language/tags.js";
import { anchor, figure, glossView, heading, joined, keyboard, lemmaView, native, partView, say, wordField } from "./parts.js";

const LEMMAS_SURVEYED = 8; // for the features to choose from
const MOST_OFFERED = 6;
const linesOf = (text) => text.split("\n").filter(Boolean);

/** `words` and `tags` are the choice, one a line. Where the address has neither, it is as last time. */
export function practiceView(words, tags) {
  const drill = new Drill();
  if (words || tags !== null) Object.assign(drill, { words: linesOf(words), tags: linesOf(tags ?? "") });
  const [question, score, chosenWords, features] = [make("div.question"), make("div.score"), make("div"), make("div")];

  function ask(takesFocus) {
    const card = drill.next();
    const onAnswer = (isRight) => {
      drill.record(card, isRight);
      showScore();
    };
    fill(question, card ? questionView(card, onAnswer, () => ask(true))
      : make("p", say("These words have no such forms. Choose other words or features.")));
    if (takesFocus) question.querySelector("input")?.focus();
  }

  function showScore() {
    const tile = (count, name) => make("p", make("strong", figure(count)), " ", name);
    fill(score, tile(drill.asked, say("answered")), tile(drill.right, say("right")), tile(drill.missed.size, say("to repeat")));
  }

  function changed(haveWordsChanged) {
    drill.save();
    remember({ practice: drill.words.join("\n"), features: drill.tags.join("\n") }, false);
    if (haveWordsChanged) {
      fill(chosenWords, wordChips(drill, () => changed(true)));
      fill(features, featureChoices(drill, () => changed(false)));
    }
    ask(false);
  }

  changed(true);
  showScore();
  const forget = button(() => {
    drill.forget();
    drill.save();
    showScore();
  }, say("Forget my progress"));
  return make("div.practice",
    make("div", heading("h1", say("Practise")), question, score),
    make("div.choices",
      make("section", make("h2", say("Words")), chosenWords, wordAdder(drill, () => changed(true))),
      make("section", make("h2", say("Forms")), features),
      make("p.note", say("Your progress stays in this browser."), " ", having({ class: "link" }, forget))));
}

function questionView({ lemma, part, glosses, shared, tags, words }, onAnswer, onNext) {
  const field = having({ "aria-describedby": "asked", enterkeyhint: "go" }, wordField("input", say("Your answer")));
  field.placeholder = field.getAttribute("aria-label");
  const verdict = having({ role: "status" }, make("div"));
  const submit = make("button.button.primary", say("Check"));
  const skip = having({ class: "link" }, button(() => check(""), say("Show me")));

  function check(answer) {
    const isRight = words.some((word) => word.toLowerCase() === answer.toLowerCase());
    const isNear = words.some((word) => folded(word) === folded(answer));
    const right = { words: joined(words.map((word) => make("strong", native(word))), " / ") };
    let remark = say("The answer is {words}.", right);
    if (isRight) remark = say("Right: {words}", right);
    else if (isNear) remark = say("Almost. Mind the marks: {words}", right);
    fill(verdict, make(isRight ? "p.verdict.right" : "p.verdict.wrong", remark, " ",
      anchor("a", { entry: lemma, form: words[0] }, say("See all forms"))));
    field.readOnly = skip.hidden = true;
    fill(submit, say("Next"));
    if (document.activeElement !== field) submit.focus();
    onAnswer(isRight);
  }

  const made = make("form",
    having({ id: "asked" }, make("div",
      make("p.headword", lemmaView(lemma), " ", partView([part])), glossView(glosses),
      make("p.asked", make("bdi", described(lexemesOf(lemma).length > 1 ? [...shared, ...tags] : tags))))),
    field, keyboard(field), verdict, make("p.actions", submit, skip));
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    const answer = field.value.trim().normalize("NFC").replace(/\s+/g, " ");
    if (field.readOnly) onNext();
    // Phones curl an apostrophe as it is typed.
    else if (answer) check(words.find((word) => straight(word) === straight(answer)) ?? answer);
  });
  return made;
}

function straight(text) {
  return text.replace(/[’ʼ]/g, "'");
}

function wordChips(drill, onChange) {
  if (!drill.words.length) return make("p.note", say("Any word of the dictionary, unless you add some."));
  const chip = (lemma) => button((event) => {
    event.currentTarget.closest("section").querySelector("input").focus();
    drill.words = drill.words.filter((other) => other !== lemma);
    onChange();
  }, lemmaView(lemma), " ×");
  return make("p.chips", drill.words.map((lemma) => (
    having({ "aria-label": say("Remove {word}", { word: lemma }).textContent, class: "chosen" }, chip(lemma)))));
}

function wordAdder(drill, onChange) {
  const field = wordField("input", say("Add a word"));
  field.placeholder = field.getAttribute("aria-label");
  const offers = make("p.chips");
  const add = (lemma) => {
    drill.words = [...new Set([...drill.words, lemma])];
    field.value = "";
    fill(offers);
    onChange();
    field.focus();
  };
  field.addEventListener("input", () => {
    const { forms, beginning, meaning } = find(field.value);
    const lemmas = field.value.trim() ? [...new Set([...forms.map(({ lemma }) => lemma), ...beginning, ...meaning])] : [];
    fill(offers, lemmas.slice(0, MOST_OFFERED).map((lemma) => button(() => add(lemma), "+ ", lemmaView(lemma))));
  });
  field.addEventListener("keydown", (event) => event.key === "Enter" && offers.querySelector("button")?.click());
  return [field, offers];
}

/** A row of boxes for each feature that the words inflect for. A row with none ticked takes any value. */
function featureChoices(drill, onChange) {
  const lemmas = drill.words.length ? drill.words.slice(-LEMMAS_SURVEYED) : headwords.ofEachPart(LEMMAS_SURVEYED);
  const lexemes = lemmas.flatMap(lexemesOf).filter(({ cells }) => cells.length > 1);
  const parts = new Set(lexemes.map(({ part }) => part).filter(Boolean));
  const tags = new Set([...(parts.size > 1 ? parts : []), ...lexemes.flatMap(({ cells }) => cells.flatMap((cell) => cell.tags)), ...drill.tags]);
  const box = ({ tag, name }) => {
    const input = Object.assign(make("input"), { type: "checkbox", checked: drill.tags.includes(tag) });
    input.addEventListener("change", () => {
      drill.tags = input.checked ? [...drill.tags, tag] : drill.tags.filter((other) => other !== tag);
      onChange();
    });
    return make("label", input, make("bdi", name || tag));
  };
  return grouped([...tags].map(tagInfo).sort((one, other) => one.rank - other.rank), ({ slot }) => slot).map((infos) => (
    make("p.chips", infos[0].holder && make("bdi.note", `${infos[0].holder}:`), infos.map(box))));
}
