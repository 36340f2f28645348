// A lemma's forms. Where they are very many or endless, those with the fewest tags.

import { COMPOUND, DERIVATION, FlagStates } from "../../../../compiler/formats/javascript/alphabet.js";
import { flagLookahead } from "../../../../compiler/formats/javascript/flag_lookahead.js";
import { exploreWithoutFlags } from "../../../../compiler/formats/javascript/product.js";
import { paradigmReader } from "../../../../compiler/formats/javascript/request.js";
import { cached, nfc } from "../../../../compiler/formats/javascript/text.js";
import { headwords, morphology } from "./dictionary.js";
import { grouped, inflectionOf, partOf, tagInfo } from "./tags.js";

const MOST_FORMS = 1200; // of one part of speech
const MOST_FORM_STEPS = 400_000;
const FEW_FORMS = 12; // too few to show alone, so a part of the next layer joins them
const MOST_TAGS = 30;
const { network } = morphology;
const symbolInfo = network.alphabet.tags.map((tag) => (tag === null ? null : tagInfo(tag)));
let lastLexemes = { lemma: null, lexemes: [] };

/**
 * The words that share a lemma, each with its own part of speech or glosses.
 * A lexeme is `{part, glosses, shared, cells, isCut}`; all its cells have the `shared` tags too.
 */
export function lexemesOf(lemma) {
  if (lemma !== lastLexemes.lemma) {
    const plain = findLexemes(lemma, false);
    lastLexemes = { lemma, lexemes: plain.length ? plain : findLexemes(lemma, true) };
  }
  return lastLexemes.lexemes;
}

function findLexemes(lemma, takesAsides) {
  const reader = paradigmReader(network.alphabet, lemma, []);
  const isAside = (symbol) => symbol === COMPOUND || symbol === DERIVATION || symbolInfo[symbol]?.isAside;
  // Flags would multiply the places, so they are obeyed later, along each path.
  const { places } = exploreWithoutFlags(network, {
    ...reader,
    step(position, upper, lower) {
      const isOwn = !isAside(upper) || (takesAsides && (position < lemma.length || !lemma.includes("#")));
      return isOwn ? reader.step(position, upper, lower) : -1;
    },
  }, 1_000_000);
  if (!places.length) return [];
  const allows = flagLookahead(network.alphabet.flags, places, "upper");
  return (takesAsides ? [null] : firstParts(places[0])).flatMap((part) => {
    const { results, isCut } = simplestForms(places, part, allows);
    const glosses = new Map(results.map((result) => [result, headwords.glosses(result)]));
    return grouped(results, (result) => glosses.get(result).join("\n")).map((forms) => (
      { part: partOf(forms[0].tags), glosses: glosses.get(forms[0]), isCut, ...cellsOf(forms) }));
  }).sort((one, other) => Number(!one.glosses.length) - Number(!other.glosses.length));
}

/** The symbol of each part of speech that some path has first; 0 if one has none. */
function firstParts(start) {
  const parts = new Set();
  const reached = new Set([start]);
  for (const place of reached) {
    if (place.accepts) parts.add(0);
    for (const { upper, target } of place.moves) {
      if (symbolInfo[upper]?.category === "part") parts.add(upper);
      else reached.add(target);
    }
  }
  return [...parts];
}

/** Of one part of speech, or of any for null: an iterative deepening on the number of tags. */
function simplestForms(places, part, allows) {
  const costOf = tagCosts(places, part);
  const left = tagsLeft(places, costOf);
  const flagStates = new FlagStates(network.alphabet.flags);
  const [uppers, results] = [[], []];
  let stepsLeft = MOST_FORM_STEPS;
  let layer, hasMore;

  // `sinceTag` is the places and flags since the last tag, by which a loop without one is noticed.
  function walk(place, flags, word, tags, sinceTag) {
    if (place.accepts && !tags && (!part || uppers.includes(part))) {
      layer.push(network.alphabet.result(uppers, uppers.length, nfc(word), 0));
    }
    for (const move of place.moves) {
      const cost = costOf(place, move);
      const least = cost + (left.get(move.target) ?? Infinity);
      const after = least < Infinity ? flagStates.after(flags, move.upper) : -1;
      if (after < 0 || (part && move.upper === part && uppers.includes(part))) continue;
      if (after !== flags && !allows(move.target, flagStates.settings[after])) continue;
      if (least > tags) hasMore = true;
      if (least > tags || --stepsLeft < 0 || layer.length > MOST_FORMS) continue;
      let step = cost ? null : sinceTag;
      while (step && (step.place !== move.target || step.flags !== after)) step = step.before;
      if (step) continue;
      uppers.push(move.upper);
      const visit = { place: move.target, flags: after, before: cost ? null : sinceTag };
      walk(move.target, after, word + network.alphabet.text(move.lower), tags - cost, visit);
      uppers.pop();
    }
  }

  for (let tags = left.get(places[0]) ?? Infinity; tags <= MOST_TAGS; tags++) {
    [layer, hasMore] = [[], false];
    walk(places[0], 0, "", tags, null);
    const fits = stepsLeft >= 0 && results.length + layer.length <= MOST_FORMS;
    if (fits || results.length < FEW_FORMS) results.push(...layer);
    if (!fits || !hasMore) return { results, isCut: !fits };
  }
  return { results, isCut: results.length > 0 };
}

/**
 * What a move from a place adds to the count of tags. A prefix may set a flag for a tag that follows
 * the lemma. Then the flag counts in its place, or all prefixes would be tried before any counted.
 */
function tagCosts(places, part) {
  const { feature, operator } = network.alphabet.flags;
  const isPrefix = (place, { upper }) => !place.position && operator[upper] === "P";
  const carried = new Set(places.flatMap((place) => place.moves.filter((move) => isPrefix(place, move)).map(({ upper }) => feature[upper])));
  const counted = new Set(places.flatMap(({ moves }) => (
    moves.filter(({ upper }) => operator[upper] === "R" && carried.has(feature[upper])).map(({ target }) => target))));
  return (place, move) => {
    const info = symbolInfo[move.upper];
    if (part !== null && info?.category === "part" && move.upper !== part) return Infinity;
    return Number(info ? !counted.has(place) : isPrefix(place, move));
  };
}

/** The fewest tags from each place to an end: a breadth-first search backwards, a layer a tag. */
function tagsLeft(places, costOf) {
  const incoming = new Map();
  for (const place of places) {
    for (const move of place.moves) cached(incoming, move.target, () => []).push({ place, cost: costOf(place, move) });
  }
  const left = new Map();
  let layer = places.filter((place) => place.accepts);
  for (let tags = 0; layer.length; tags++) {
    const next = [];
    for (const target of layer) {
      if (left.has(target)) continue;
      left.set(target, tags);
      for (const { place, cost } of incoming.get(target) ?? []) if (cost <= 1) (cost ? next : layer).push(place);
    }
    layer = next;
  }
  return left;
}

/** A cell is `{tags, words}`: the forms that inflect alike. */
function cellsOf(results) {
  const cells = grouped(results, (result) => inflectionOf(result.tags).join("\n")).map((same) => (
    { tags: inflectionOf(same[0].tags), words: [...new Set(same.map(({ word }) => word))].sort() }));
  const shared = cells[0].tags.filter((tag) => cells.every(({ tags }) => tags.includes(tag)));
  return { shared, cells: cells.map(({ tags, words }) => ({ tags: tags.filter((tag) => !shared.includes(tag)), words })) };
}
