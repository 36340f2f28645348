// Strings, treated as Python treats them, so that both runtimes give the same answers.

const MAY_CHANGE = /[^\0-\u02ff\u0400-\u0482\u048a-\u052f]/; // all other text is NFC as it stands
const SPACE = /[^\S\ufeff]|[\x1c-\x1f\x85]/;

/** @param {string} text */
export function nfc(text) {
  return MAY_CHANGE.test(text) ? text.normalize("NFC") : text;
}

/**
 * Without the space around it, and in NFC.
 * @param {string} text
 */
export function cleaned(text) {
  if (typeof text !== "string") throw new TypeError(`expected a string, not ${typeof text}`);
  let begin = 0;
  let end = text.length;
  while (begin < end && isSpace(text, begin)) begin++;
  while (begin < end && isSpace(text, end - 1)) end--;
  return nfc(text.slice(begin, end));
}

/** @param {string} text @param {number} at */
function isSpace(text, at) {
  const unit = text.charCodeAt(at);
  return (unit <= 0x20 || unit === 0x85 || unit === 0xa0 || unit >= 0x1680) && SPACE.test(text[at]);
}

/**
 * By code points, where `<` goes by UTF-16 units.
 * @param {string} one @param {string} other
 */
export function compareTexts(one, other) {
  const length = Math.min(one.length, other.length);
  let at = 0;
  while (at < length && one.charCodeAt(at) === other.charCodeAt(at)) at++;
  return (one.codePointAt(at) ?? -1) - (other.codePointAt(at) ?? -1);
}

/**
 * The whole letter that begins at a place, or "" at the end.
 * @param {string} text @param {number} at
 */
export function letterAt(text, at) {
  return text.slice(at, at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1));
}

/**
 * For a message.
 * @param {string} text
 */
export function quoted(text) {
  return `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`;
}

/** @param {string} base64 */
export function bytesOf(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

/**
 * A map's value for a key, which is made and stored if there is none.
 * @template K, V
 * @param {Map<K, V>} map @param {K} key @param {() => V} make
 */
export function cached(map, key, make) {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
