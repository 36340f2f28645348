// Text without what people leave out when they type: capitals, marks, and the hooks of letters.

// The vowel signs of Indic scripts are marks too, but no one leaves those out.
const OPTIONAL_MARKS = /[\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670\u0730-\u074a\u093c\u09bc\u0a3c\u0abc\u0b3c\u0cbc\u1ab0-\u1aff\u1dc0-\u1dff\u200c\u200d\xad]/g;
const PLAIN = new Map(
  `ıi øo đd ðd łl ɬl ŋn ɲn ŧt ħh ɨi ʉu ɛe əe ɔo ɓb ɗd ƙk ƴy ǥg ʒz ßss æae œoe þth ςσ
   ’' ʼ' ʻ' ‘' ꞌ' ʔ' әа ғг қк ҡк ңн ҥн өо ұу үу іи һх ҳх ҷч җж ҙз ҫс یي ىي کك ةه`
    .split(/\s+/).map((pair) => [pair[0], pair.slice(1)]));
const HOOKED = new RegExp(`[${[...PLAIN.keys()].join("")}]`, "g");

/** It keeps tabs and line ends, so a whole list can be folded at once. */
export function folded(text) {
  return text.toLowerCase().normalize("NFD").replace(OPTIONAL_MARKS, "").replace(HOOKED, (letter) => PLAIN.get(letter));
}
