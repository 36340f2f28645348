// Making elements. Text only ever goes in as text nodes, so nothing in a grammar becomes markup.

const RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}";
const runsAcross = (gaps) => new RegExp(
  `([${RIGHT_TO_LEFT}](?:[${gaps}\u200c\u200d^]*[${RIGHT_TO_LEFT}]|\\p{M})*)`, "u");
const PHRASES = runsAcross(" ");
const WORDS = runsAcross("");

/** `make("p.note", child, …)`. A child is an element, text, a list of them, or nothing. */
export function make(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

/** A word of the language, running in its own direction. */
export function form(text) {
  return Object.assign(make("bdi.form", text), { lang: "", translate: false });
}

/** A message or analysis. It reads left to right, whichever way its phrases run. */
export function mixed(text, runs = PHRASES) {
  return text.split(runs).map((part, at) => (at % 2 ? make("bdi", part) : part));
}

/** Text from a source, with each symbol in its place: a left context stays on the left. */
export function written(text) {
  return mixed(text, WORDS);
}

export function button(action, ...children) {
  return Object.assign(make("button", children), { type: "button", onclick: action });
}

export function note(text) {
  return make("p.note", mixed(text));
}

export function counted(count, noun, plural = `${noun}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}
