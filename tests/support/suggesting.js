import { expect } from "vitest";
import { openDraft, SIGNED } from "./cards.js";

/** `§` stands for the signature of the user, Ana, and `¤` for Bo's. */
export const short = (text) => text.replaceAll(`%%${SIGNED}%%`, "§").replaceAll(/%%Bo \([-\d]+\): %%/g, "¤");
export const long = (text) => text.replaceAll("§", `%%${SIGNED}%%`).replaceAll("¤", "%%Bo (2026-12-21): %%");

/** A note in suggesting mode, with a clock that `pause` puts forward. */
export async function openSuggesting(text, options) {
  const draft = await openDraft(long(text), options);
  const { app } = draft;
  await app.page.clock.install();
  await app.page.getByLabel("Suggesting mode").click();
  const pause = () => app.page.clock.fastForward(1100);
  const shows = (marked) => expect.poll(async () => short(await app.marked())).toBe(marked);
  return { ...draft, pause, shows };
}

const DELIMITER = /\{\+\+|\{--|\{~~|~>|\+\+\}|--\}|~~\}|==|%%.*?%%/g;

/**
 * The words of a note with its changes accepted or rejected, each character with its offset in the source.
 * It knows changes, which may nest, highlights and comments, and shares no code with the plugin.
 */
export function charsOf(source, decision) {
  const chars = [];
  const sides = [];
  let at = 0;
  const readTo = (end) => {
    const isLeft = !sides.includes(decision === "accept" ? "old" : "new");
    for (; at < end; at++) if (isLeft) chars.push({ char: source[at], at });
  };
  for (const { 0: delimiter, index } of source.matchAll(DELIMITER)) {
    readTo(index);
    at += delimiter.length;
    if (delimiter === "~>" || delimiter.endsWith("}")) sides.pop();
    if (delimiter === "{++" || delimiter === "~>") sides.push("new");
    else if (delimiter.startsWith("{")) sides.push("old");
  }
  readTo(source.length);
  return chars;
}

export const wordsOf = (source, decision) =>
  charsOf(source, decision)
    .map(({ char }) => char)
    .join("");
