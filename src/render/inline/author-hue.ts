import { fold } from "../../core/text/fold";
import { hash } from "../../core/text/strings";

/** Far enough apart to be told from one another. Yellow is left out, since it is unreadable as text. */
const HUES = [4, 26, 88, 140, 170, 195, 218, 250, 280, 305, 332];

/** An HSL hue that depends only on the name, so it is the same on every device. Case and accents do not count. */
export function authorHue(name: string): number {
  return HUES[Math.abs(hash(fold(name.trim()))) % HUES.length]!;
}

/** Gives an element `--inkmark-author-color`, which is readable as text in either theme. */
export function colorByAuthor(el: HTMLElement, name: string): void {
  el.addClass("inkmark-authored");
  el.setCssProps({ "--inkmark-author-hue": String(authorHue(name)) });
}
