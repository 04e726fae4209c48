// Spells a note's links anew, so that they lead to the same place from wherever the export stands.
import { folderOf } from "../paths";
import { ALL_PAIRS, escapeLiteral, onOneLine } from "./escape";

/** Takes a link's path as its note has it ("" for the note itself), and gives one that holds anywhere in the vault. */
export type Relink = (path: string) => string;

const SCHEME = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
const SCRIPT_SCHEME = /^(?:javascript|vbscript|data):/i;
const IMAGE_SIZE = /^\d+(?:x\d+)?$/;
/** A wikilink cannot hold these in its path, but a Markdown link can. */
export const NOT_IN_WIKILINK = /[[\]|\n]|<%/;

/** A path from the top of the vault, for one that starts at a note's folder. */
export function fromFolderOf(notePath: string, path: string): string {
  const parts = path.startsWith("/") ? [] : folderOf(notePath).split("/").filter(Boolean);
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

/** What can be told without looking at the vault. */
export function relinkByPath(notePath: string): Relink {
  return (path) => {
    if (path === "") return notePath;
    return /^\.\.?\//.test(path) ? fromFolderOf(notePath, path) : path;
  };
}

/** Text as part of an address, with nothing left that could end a link or start other markup. */
export function encodeAddress(address: string): string {
  return address.replace(/[\s<>()[\]\\`*$|"]|%(?![\dA-Fa-f]{2})/g, (char) =>
    char < "\x80" ? `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}` : encodeURIComponent(char),
  );
}

function encodePath(path: string): string {
  return encodeAddress(path.replaceAll("%", "%25"));
}

/** Any text, as what stands between a Markdown link's square brackets. */
export function linkWords(words: string): string {
  return escapeLiteral(onOneLine(words), { paired: ALL_PAIRS, inLink: true });
}

/** A Markdown link to a path in the vault, whatever characters the two hold. */
export function encodedLink(words: string, target: string): string {
  return `[${linkWords(words)}](${encodePath(target)})`;
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A lone percent sign stands for itself.
    return path;
  }
}

function splitAtHash(target: string): [path: string, subpath: string] {
  const hash = target.includes("#") ? target.indexOf("#") : target.length;
  return [target.slice(0, hash), target.slice(hash)];
}

export interface Destination {
  address: string;
  /** With its quotation marks, or "". */
  title: string;
}

/** Reads `address "title"` or `<an address> "title"`. */
export function readDestination(source: string): Destination {
  const [, bracketed, bare, title] = /^(?:<([^>]*)>|(\S*))\s*([^]*)$/.exec(source.trim())!;
  return { address: (bracketed ?? bare!).replace(/\\([!-/:-@[-`{-~])/g, "$1"), title: title! };
}

export function runsScript({ address }: Destination): boolean {
  return SCRIPT_SCHEME.test(address);
}

/** What goes between a Markdown link's round brackets. */
export function writeDestination({ address, title }: Destination, relink: Relink): string {
  const safeTitle = /^(?:"[^"\n\\]*"|'[^'\n\\]*')$/.test(title) ? ` ${title.replaceAll("<", "&lt;")}` : "";
  if (SCHEME.test(address) || address === "") {
    const isPlain = /^[^\s<>()\\]*(?:\([^\s<>()\\]*\)[^\s<>()\\]*)?$/.test(address);
    return (isPlain ? address : encodeAddress(address)) + safeTitle;
  }
  const [path, subpath] = splitAtHash(address);
  const written = decodePath(path);
  const moved = relink(written);
  return (moved === written ? encodeAddress(path) : encodePath(moved)) + encodeAddress(subpath) + safeTitle;
}

export interface Wikilink {
  path: string;
  subpath: string;
  alias: string | null;
}

/** What stands between a wikilink's brackets, led to the same place and showing the same words. */
export function moveWikilink(inner: string, relink: Relink, embed: "stays" | "becomes-link" | "none"): Wikilink {
  const [, target, written] = /^([^|]*?)(?:\\?\|([^]*))?$/.exec(inner)!;
  const [path, subpath] = splitAtHash(target!);
  const isSize = embed === "becomes-link" && IMAGE_SIZE.test(written ?? "");
  const alias = isSize ? null : (written ?? null);
  const moved = relink(path.trim());
  if (moved === path.trim()) return { path, subpath, alias };
  const keepsWords = embed !== "stays" && path !== "" && subpath === "";
  return {
    path: NOT_IN_WIKILINK.test(moved) ? moved : moved.replace(/\.md$/, ""),
    subpath,
    alias: alias ?? (keepsWords ? path : null),
  };
}
