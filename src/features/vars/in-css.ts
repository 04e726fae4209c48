import { escapeRegExp } from "../../core/text/strings";

/** Whether a theme or a snippet names a class. Obsidian puts each of those in a `<style>`. */
export function isInCss(className: string): boolean {
  const whole = new RegExp(`${escapeRegExp(className)}(?![\\w-])`);
  return document.head.findAll("style").some(({ textContent }) => whole.test(textContent ?? ""));
}
