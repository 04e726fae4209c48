import { characterEntities } from "character-entities";

const ENTITY = /&(?:([A-Za-z][A-Za-z\d]{1,31})|#(\d{1,7})|#[xX]([\dA-Fa-f]{1,6}));/g;
const LAST_CODE_POINT = 0x10ffff;
const HEXADECIMAL = 16;

/** A number that names no character reads as U+FFFD, as in a browser. */
function characterOf(code: number): string {
  const character = code > 0 && code <= LAST_CODE_POINT ? String.fromCodePoint(code) : "\ufffd";
  return /\p{Surrogate}/u.test(character) ? "\ufffd" : character;
}

/** `&mdash;`, `&#8212;` and `&#x2014;` all become a dash. A name that HTML does not know stays as it is. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(ENTITY, (whole, name?: string, decimal?: string, hex?: string) => {
    if (name === undefined) return characterOf(hex === undefined ? Number(decimal) : parseInt(hex, HEXADECIMAL));
    if (name === "nbsp") return " ";
    return Object.hasOwn(characterEntities, name) ? characterEntities[name]! : whole;
  });
}
