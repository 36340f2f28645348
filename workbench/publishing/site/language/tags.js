// Tags in plain words.

import { cached } from "../../../../compiler/formats/javascript/text.js";

const slotSizes = new Map();
/** Each tag's description, with its `rank` among all tags and its `place` in its slot. */
const TAGS = new Map(PUBLISHED.tags.map((each, rank) => {
  const place = slotSizes.get(each.slot) ?? 0;
  slotSizes.set(each.slot, place + 1);
  return [each.tag, { ...each, rank, place }];
}));

export function tagInfo(tag) {
  return TAGS.get(tag) ?? { tag, name: "", slot: tag, category: "", holder: "", isAside: false, isBasic: false, rank: -1, place: 0 };
}

/** The first part of speech among some tags, or "". */
export function partOf(tags) {
  return tags.find((tag) => tagInfo(tag).category === "part") ?? "";
}

/** Those that tell one form of a word from another. */
export function inflectionOf(tags) {
  const part = tags.indexOf(partOf(tags));
  return tags.filter((tag, at) => at !== part && tagInfo(tag).name);
}

/** As in "past, first person plural". */
export function described(tags, namesHolders = true) {
  const shown = tags.map(tagInfo).filter(({ name }) => name);
  const phrases = [];
  const agreements = new Map(); // the person and number of one holder make one phrase
  const holders = new Map();
  for (const { name, category, holder } of shown) {
    const list = holder && namesHolders ? cached(holders, holder, () => []) : phrases;
    const other = agreements.get(holder);
    const agrees = category === "person" || category === "number";
    if (agrees && other && other.category !== category && other.at === list.length - 1) {
      list[other.at] = category === "person" ? `${name} ${list[other.at]}` : `${list[other.at]} ${name}`;
      agreements.delete(holder);
      continue;
    }
    if (agrees) agreements.set(holder, { category, at: list.length });
    list.push(name);
  }
  const held = [...holders].map(([holder, names]) => `${holder}: ${names.join(", ")}`);
  return [phrases.join(", "), ...held].filter(Boolean).join("; ");
}

/** The order of a grammar book, for lists of tags. */
export function compareTags(one, other) {
  const at = one.findIndex((tag, index) => tag !== other[index]);
  if (at < 0 || at >= other.length) return one.length - other.length;
  return tagInfo(one[at]).rank - tagInfo(other[at]).rank;
}

/** Items in lists by a key, in the order first met. */
export function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return [...groups.values()];
}
