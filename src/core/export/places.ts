// A template may put a placeholder inside markup of its own, as in `[[{{note}}]]`. Each such place has its own escapes.
import { NoteSyntax } from "../syntax/note-syntax";
import { inertCode, onOneLine, ZERO_WIDTH } from "./escape";
import { encodeAddress } from "./links";

/** Places in which Markdown is not read. */
type RawPlace = "wikilink" | "address" | "code" | "fence" | "math" | "html";

export type TemplatePlace =
  | { kind: RawPlace }
  /** A link's words or a comment, which other markup would end early. */
  | { kind: "label" }
  | {
      kind: "prose";
      /** A heading, a table's row or emphasis would end at a line break. */
      oneLine: boolean;
      inTable: boolean;
      /** The first characters of the delimiters that the template has put around it. */
      delimiters: string;
    };

/** @param template With letters in place of its placeholders. */
export function placeFinder(template: string): (offset: number) => TemplatePlace {
  const syntax = new NoteSyntax(template, false);
  return (offset) => {
    const block = syntax.blockAt(offset);
    const line = syntax.lines.lineAt(offset);
    if (block?.type === "code" && /^(?:```|~~~)/.test(template.slice(block.from))) return { kind: "fence" };
    if (block?.type === "math" || block?.type === "html") return { kind: block.type };
    if (block?.type === "definition") return { kind: "address" };
    const around = block ? syntax.tokens(block).filter(({ from, to }) => from <= offset && offset < to) : [];
    let delimiters = "";
    for (const { type, from, innerTo } of around.reverse()) {
      if (type === "wikilink" || type === "code" || type === "math" || type === "html") return { kind: type };
      const isLink = type === "link" || type === "image";
      if (type === "url" || (isLink && offset > innerTo)) return { kind: "address" };
      if (isLink || type === "brackets" || type === "comment" || type === "html-comment") return { kind: "label" };
      if (type !== "tag") delimiters += template[from]!;
    }
    const inTable = block?.type === "cell" || template.slice(syntax.lines.start(line)).startsWith("|");
    return { kind: "prose", oneLine: inTable || block?.type === "heading" || delimiters !== "", inTable, delimiters };
  };
}

export function writeRaw(value: string, place: RawPlace): string {
  switch (place) {
    case "wikilink":
      return inertCode(onOneLine(value).replace(/[[\]|]/g, " "));
    case "address":
      return encodeAddress(value);
    case "code":
      return inertCode(onOneLine(value).replaceAll("`", "ˋ"));
    case "fence":
      return inertCode(value.replace(/^([ \t]*)(```|~~~)/gm, `$1${ZERO_WIDTH}$2`));
    case "math":
      return inertCode(onOneLine(value).replace(/\\?\$|\\$/g, " "));
    case "html":
      return onOneLine(value).replace(/[&<>"']|:(?=:)/g, (char) => `&#${char.charCodeAt(0)};`);
  }
}
