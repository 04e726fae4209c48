const ATTRIBUTE = String.raw`\s+[a-zA-Z_:][\w:.-]*(?:\s*=\s*(?:[^"'=<>\x60\0- ]+|'[^']*'|"[^"]*"))?`;

/** The source of a regex for one opening or closing tag. */
export const TAG = String.raw`<[A-Za-z][A-Za-z0-9-]*(?:${ATTRIBUTE})*\s*/?>|</[A-Za-z][A-Za-z0-9-]*\s*>`;

const NAME_AND_VALUE = /([a-zA-Z_:][\w:.-]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'=<>`]+)))?/g;

const BLOCK_ELEMENTS =
  "address article aside base basefont blockquote body caption center col colgroup dd details dialog dir div dl dt " +
  "fieldset figcaption figure footer form frame frameset h[1-6] head header hr html hgroup iframe legend li link main " +
  "menu menuitem meta nav noframes ol optgroup option p param pre section source summary table tbody td tfoot th thead " +
  "title tr track ul";

export interface HtmlBlockKind {
  opens: RegExp;
  /** Found on the block's last line. Without it, the block runs to the next empty line. */
  closes?: RegExp;
  interruptsParagraph: boolean;
}

/** CommonMark's seven kinds of HTML block. */
const HTML_BLOCKS: HtmlBlockKind[] = [
  { opens: /^<(?:script|pre|style)(?:[\s>]|$)/i, closes: /<\/(?:script|pre|style)>/i, interruptsParagraph: true },
  { opens: /^<!--/, closes: /-->/, interruptsParagraph: true },
  { opens: /^<\?/, closes: /\?>/, interruptsParagraph: true },
  { opens: /^<![A-Za-z]/, closes: />/, interruptsParagraph: true },
  { opens: /^<!\[CDATA\[/, closes: /\]\]>/, interruptsParagraph: true },
  { opens: new RegExp(`^</?(?:${BLOCK_ELEMENTS.replaceAll(" ", "|")})(?:\\s|/?>|$)`, "i"), interruptsParagraph: true },
  { opens: new RegExp(`^(?:${TAG})\\s*$`), interruptsParagraph: false },
];

export function htmlBlockKind(line: string): HtmlBlockKind | undefined {
  return HTML_BLOCKS.find((kind) => kind.opens.test(line));
}

/** An attribute's value in an opening tag, with the offset at which the value starts. */
export function attributeOf(tag: string, name: string): { value: string; from: number } | null {
  if (!tag.toLowerCase().includes(name)) return null;
  NAME_AND_VALUE.lastIndex = 0;
  for (let match = NAME_AND_VALUE.exec(tag); match; match = NAME_AND_VALUE.exec(tag)) {
    const value = match[2] ?? match[3] ?? match[4];
    if (value === undefined || match[1]!.toLowerCase() !== name) continue;
    const quote = match[4] === undefined ? 1 : 0;
    return { value, from: match.index + match[0].length - quote - value.length };
  }
  return null;
}
