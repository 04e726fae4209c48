// The markers that other programs write or read. A row takes only what a person would hardly write as a remark.
// Every comment of a vault is tried against every row, so each regex is anchored and must not backtrack far.
// They are joined into one, so none may refer back to a group.
import { isJsonObject, isOnlyFields } from "./marker-shapes";

export type MarkerForm = "percent" | "html";

export interface KnownMarker {
  program: string;
  form: MarkerForm | "either";
  /** Tested against the trimmed text between the delimiters. */
  shape: { test(text: string): boolean };
  /** The spaces inside the delimiters are part of the spelling, so the text is tested untrimmed. */
  padded?: true;
}

export const KNOWN_MARKERS: readonly KnownMarker[] = [
  // Shapes that many programs share
  { program: "Inline fields", form: "either", shape: { test: isOnlyFields } },
  { program: "JSON", form: "either", shape: { test: isJsonObject } },
  {
    program: "Named ids",
    form: "either",
    shape: /^(?:[\w-]{1,40}(?:[_-]id|[_-]ID|[a-z]I[Dd])|u?u?id|U?U?ID) ?[:=] ?(?=[\w-]*\d)[\w-]{4,}$/,
  },
  { program: "Bare ids", form: "either", shape: /^(?:\d{13}|[\da-f]{24}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/ },
  {
    program: "Generated regions",
    form: "either",
    shape: /^(?:\w[\w:-]{0,60}[:_](?:start|begin|end)$|[A-Z][A-Z\d_-]{0,60}[:_-](?:START|BEGIN|END)(?:$| [-(]))/,
  },
  {
    program: "Generated regions, keyword first",
    form: "html",
    shape: /^(?:START|BEGIN|END)(?:[_:-][A-Z][A-Z\d_-]*$| (?:TOC|(?:AUTO-?)?GENERATED)\b)/,
  },

  // Flashcards
  { program: "Spaced Repetition", form: "html", shape: /^SR:(?:!|\d{4}-)/ },
  { program: "Obsidian_to_Anki", form: "html", shape: /^ID: \d+$/ },
  { program: "Anki Sync", form: "html", shape: /^(?:basic|cloze|replace)block-(?:start|end)\b/ },

  // Reading and references
  {
    // It takes any name, and always writes one space on each side. The few words left out start sentences, not names.
    program: "Zotero Integration",
    form: "percent",
    shape: /^ (?:begin|end) (?!(?:with|of|here|there|again)[ ,.!?])\S(?:.*\S)? $/,
    padded: true,
  },
  {
    program: "Zotero Integration's dates and annotations",
    form: "percent",
    shape: /^(?:(?:Import|Export) Date: \S|(?:Begin|End) annotations$)/,
  },
  {
    program: "Annotator",
    form: "percent",
    shape: /^(?:(?:PREFIX|HIGHLIGHT|POSTFIX|LINK|COMMENT|TAGS)$|>?```annotation-json\b)/,
  },
  { program: "Readwise Community", form: "percent", shape: /^highlight_id: \d+$/ },

  // Other tools for comments
  {
    program: "Document Comments",
    form: "html",
    shape: /^(?:\/?c:[\w-]+$|co:[\w-]+(?:$|\s))/,
  },
  { program: "Marginalia", form: "html", shape: /^marginalia-start: \w+$/ },

  // Boards, drawings and layout
  { program: "Kanban", form: "percent", shape: /^kanban:settings\b/ },
  { program: "Excalidraw", form: "percent", shape: /^\[\[[^\]|]+\|[^\]|]{0,4}Edit in Excalidraw\]\]/ },
  {
    program: "Excalidraw's data",
    form: "percent",
    shape: /^#{1,2} (?:Excalidraw Data\n|Text Elements\n|Drawing\n```)/,
  },
  { program: "Creases", form: "percent", shape: /^ fold $/, padded: true },
  { program: "Columns", form: "percent", shape: /^col-(?:start|break|end)(?:$|:)/ },

  // Generated lists and queries
  { program: "Waypoint", form: "percent", shape: /^(?:Begin|End) (?:Waypoint|Landmark)$/ },
  { program: "Waypoint's triggers", form: "percent", shape: /^ (?:Waypoint|Landmark) $/, padded: true },
  { program: "Zoottelkeeper", form: "percent", shape: /^Zoottelkeeper: (?:Beginning|End) of / },
  { program: "Dataview Publisher", form: "percent", shape: /^DATAVIEW_PUBLISHER:\s*(?:start|end)\b/ },
  {
    program: "Dataview Serializer",
    form: "html",
    shape:
      /^(?:(?:Query|DataviewJS)ToSerialize\w*:|Serialized(?:Query|DataviewJS)\b|IQ(?:Manual|Once|OnceAndEject)?: ?=|\/IQ$|\/?dataview-serializer-)/,
  },
  { program: "Run", form: "percent", shape: /^run (?:start|end)[ \t]*(?:\n|$)/ },

  // Tables, and tables of contents
  { program: "Advanced Tables", form: "html", shape: /^TBLFM:/ },
  {
    program: "Tables of contents",
    form: "html",
    shape:
      /^(?:\/?(?:toc|TOC|MarkdownTOC)(?:$| \w+[:=]\S)|tocstop$|TOC\.(?:Begin|End)$|omit (?:in|from) toc$|no toc$|t[se]$)/,
  },
  {
    program: "Named generators of contents",
    form: "html",
    shape:
      /^(?:(?:START|END) doctoc\b|DON'T EDIT THIS SECTION, INSTEAD RE-RUN doctoc|vim-markdown-toc\b|\/?code_chunk_output$|@import ")/,
  },

  // Slides
  {
    program: "Advanced Slides and reveal.js",
    form: "html",
    shape: /^(?:\.(?:slide|element):|\.?(?:slide|element):?\s+[\w-]+=["'])/,
  },
  {
    // `theme: loss` and `style: too wordy` are remarks, so the plain words count only with a value of Marp's.
    program: "Marp",
    form: "html",
    shape:
      /^(?:(?:_(?:class|color|header|footer|paginate|transition)|_?background(?:Color|Image|Position|Repeat|Size)|headingDivider):|(?:paginate: (?:true|false|hold|skip)|theme: (?:default|gaia|uncover)|class: (?:lead|invert)(?: invert)?|fit)(?:$|\n)|(?:header|footer): (?:"[^"\n]*"|'[^'\n]*')(?:$|\n))/,
  },

  // Linters, formatters and spelling checkers
  { program: "Linter", form: "either", shape: /^-*\s*linter-(?:disable|enable)\b/ },
  {
    program: "markdownlint and its kin",
    form: "html",
    shape:
      /^(?:(?:markdownlint|textlint|eslint|markdown-link-check|rumdl)-(?:disable|enable|capture|restore|configure-file|skip)\b|(?:lint|alex) (?:disable|enable|ignore)\b)/,
  },
  {
    program: "Prettier and its kin",
    form: "html",
    shape: /^(?:prettier|dprint|deno-fmt)-ignore(?:-start|-end|-file)?$/,
  },
  { program: "Vale", form: "html", shape: /^vale (?:on$|off$|styles? ?=|[\w-]+\.\S+ ?= ?(?:YES|NO)$)/ },
  {
    program: "Spelling checkers",
    form: "either",
    shape: /^(?:c[Ss]pell|spell-?checker|LTeX): ?(?:disable|enable|ignore|words?\b|language)/,
  },

  // Publishing
  { program: "Excerpts and page breaks", form: "html", shape: /^(?:more|truncate|nextpage|pagebreak)$/ },
  { program: "WordPress", form: "html", shape: /^\/?wp:[a-z]/ },
  { program: "Pasted HTML", form: "html", shape: /^(?:(?:Start|End)Fragment$|\[if [^\]]{1,60}\](?:$|>)|\[endif\]$)/ },
];
