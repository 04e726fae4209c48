// Where a link or an embed leads, and what it is called.
import { decodeEntities } from "./entities";
import type { Token } from "./types";

/** A note or file of the vault, by its link text, or an address outside it. */
export interface LinkTarget {
  external: boolean;
  href: string;
}

const SCHEME = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
/** The size at the end of an image's text, as in `a cat|300x200`. */
const IMAGE_SIZE = /(?:^|\\?\|) ?\d+(?:x\d+)? ?$/;

function withoutPercents(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

export function targetOfAddress(address: string): LinkTarget {
  const external = SCHEME.test(address);
  return { external, href: external ? address : withoutPercents(address) };
}

/** Of `[text](address "title")`, or the image that is written like it. */
export function linkTarget(text: string, { innerTo, to }: Token): LinkTarget {
  const inside = text.slice(innerTo + "](".length, to - 1).trim();
  const address = inside.startsWith("<") ? inside.slice(1, inside.indexOf(">")) : inside.split(/\s/, 1)[0]!;
  return targetOfAddress(decodeEntities(address.replace(/\\([!-/:-@[-`{-~])/g, "$1")));
}

/** Of a bare address, or one in angle brackets. */
export function urlTarget(address: string): LinkTarget {
  if (address.startsWith("www.")) return { external: true, href: `https://${address}` };
  return { external: true, href: SCHEME.test(address) ? address : `mailto:${address}` };
}

/** @param inner What stands between `[[` and `]]`. In a table, its `|` is written `\|`. */
export function splitWikilink(inner: string): { target: LinkTarget; alias: string } {
  const bar = inner.indexOf("|");
  const href = (bar === -1 ? inner : inner.slice(0, bar).replace(/\\$/, "")).trim();
  return { target: { external: false, href }, alias: bar === -1 ? "" : inner.slice(bar + 1) };
}

/** What stands for an image or an embed: its own text unless that is only a size, else its file's name. */
export function embedName(alias: string, { external, href }: LinkTarget): string {
  const name = alias.replace(IMAGE_SIZE, "").trim();
  if (name) return name;
  if (href.startsWith("data:")) return href.slice("data:".length).split(/[;,]/, 1)[0]!;
  const path = href.split(external ? /[?#]/ : "#", 1)[0]!;
  const start = path.lastIndexOf("/", path.length - 2) + 1;
  return external ? withoutPercents(path.slice(start)) : href.slice(start);
}
