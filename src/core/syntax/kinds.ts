// The table of the kinds of mark. The tokenizer's dispatch and pre-filters, each mark's group in lists and
// its actions all come from here. A name that is added to `MarkKind` does not compile until it has a whole entry.
import type { t } from "../../i18n";
import { withAnnotations } from "./annotations";
import { elementColor, emojiColorAt, spanColor } from "./colors";
import { COMMENT_FORMS, CRITIC_COMMENT_CLOSER } from "./comment-forms";
import { afterMetadata } from "./critic";
import { readHighlight, withMarkElements } from "./highlights";
import { identifierOf } from "./identifier";
import { sideSignOf } from "./margin";
import type { InlineReader, Pairer } from "./reader";
import type { MarkForm, MarkKind, Token, TokenType } from "./types";

/** Names are translated by the caller, so that the parser does not carry the string table into the package. */
type Translate = typeof t;

/** Each has an entry in the table of actions, in ui/actions. */
export type MarkActionName =
  | "accept-change"
  | "reject-change"
  | "add-comment"
  | "edit-comment"
  | "toggle-done"
  | "change-color"
  | "change-identifier"
  | "copy-text"
  | "copy-link"
  | "copy-stable-link"
  | "delete-comment"
  | "remove-mark"
  | "resolve";

/** What a mark's opener says about it. */
export interface OpenerFacts {
  id?: string;
  color?: string;
  /** Where its text starts, if something other than text follows the opener. */
  textFrom?: number;
}

/** One way to write a kind of mark. */
export interface MarkSpelling {
  form: MarkForm;
  /** It starts with one of these, in any letter case. */
  openers: readonly string[];
  /** What the block of every such mark holds, in any letter case. Null for a change, which is paired across blocks beforehand. */
  clue: RegExp | null;
  /** What Reading view shows of it as plain text. A rendered section with none of these and no highlight is not painted. */
  leftAsText: readonly string[];
}

/** A spelling that the tokenizer finds. */
export interface TokenSpelling extends MarkSpelling {
  token: TokenType;
  /** How it is found: read from left to right with Obsidian's own constructs, or paired afterwards. A comment after a `closer` may cross lines. */
  finder: { read: InlineReader } | { pair: Pairer; closer?: string };
  /** @param text The block's content, which the token's offsets refer to. */
  factsOf?: (text: string, token: Token) => OpenerFacts;
}

export interface KindEntry {
  spellings: readonly (MarkSpelling | TokenSpelling)[];
  /** Where lists put it when they do not group it by identifier or colour. `id` is stored, and `order` sorts groups. */
  group: { id: string; order: string; label(t: Translate): string };
  actions: readonly MarkActionName[];
  /** Noun phrases for a notice. */
  names: { the(t: Translate): string; counted(t: Translate, count: number): string };
}

const ON_ANY_MARK = [
  "edit-comment",
  "copy-text",
  "copy-link",
  "copy-stable-link",
  "delete-comment",
  "resolve",
] as const;

function identifierFacts(text: string, { from, innerFrom }: Token): OpenerFacts {
  return { id: identifierOf(text.slice(from, innerFrom)) };
}

function hiddenComment(form: "percent" | "html"): TokenSpelling {
  const { opener, reader } = COMMENT_FORMS[form];
  return {
    form,
    token: reader.token,
    openers: [opener],
    clue: new RegExp(opener),
    leftAsText: [],
    finder: { read: reader.read },
  };
}

/** Pairers run in this order. Annotations come first, since `<=<mark>` only seems to hold a tag. */
export const MARK_KINDS: Record<MarkKind, KindEntry> = {
  annotation: {
    spellings: [
      {
        form: "angle",
        token: "annotation",
        openers: ["<=<", "<=\\<"],
        clue: /<=\\?</,
        leftAsText: ["<="],
        finder: { pair: withAnnotations, closer: "=>" },
        factsOf: identifierFacts,
      },
      {
        form: "brace",
        token: "annotation",
        openers: ["{={"],
        clue: /\{=\{/,
        leftAsText: ["{={"],
        finder: { pair: withAnnotations, closer: "=}" },
        factsOf: identifierFacts,
      },
    ],
    group: { id: "Annotations", order: "4", label: (t) => t("Annotations") },
    actions: ["add-comment", "toggle-done", "change-identifier", "remove-mark", ...ON_ANY_MARK],
    names: { the: (t) => t("the annotation"), counted: (t, count) => t("{count} annotations", { count }) },
  },
  highlight: {
    spellings: [
      {
        form: "equals",
        token: "highlight",
        openers: ["=="],
        clue: /==\S/,
        leftAsText: ["===="],
        finder: { read: readHighlight },
        factsOf(text, token) {
          const start = afterMetadata(text, token);
          const emoji = emojiColorAt(text, start);
          return { color: emoji?.color, textFrom: start + (emoji?.length ?? 0) };
        },
      },
      {
        form: "element",
        token: "mark-element",
        openers: ["<mark"],
        clue: /<mark/,
        leftAsText: [],
        finder: { pair: withMarkElements, closer: "</mark>" },
        factsOf: (text, { from, innerFrom }) => ({ color: elementColor(text.slice(from, innerFrom)) }),
      },
      {
        form: "span",
        token: "mark-element",
        openers: ["<span"],
        clue: /<span/,
        leftAsText: [],
        finder: { pair: withMarkElements },
        factsOf: (text, { from, innerFrom }) => ({ color: spanColor(text.slice(from, innerFrom)) }),
      },
      // A range with an identifier is an annotation.
      { form: "range", openers: ["%%("], clue: /%%/, leftAsText: [] },
      // CriticMarkup's highlight, where Obsidian sees none: it is padded, or crosses blocks.
      { form: "braces", openers: ["{=="], clue: null, leftAsText: ["{==", "==}"] },
      { form: "anchor", openers: ["<!--c:"], clue: /<!--c:/, leftAsText: [] },
    ],
    group: { id: "Highlights", order: "2", label: (t) => t("Highlights") },
    actions: ["add-comment", "toggle-done", "change-color", "remove-mark", ...ON_ANY_MARK],
    names: { the: (t) => t("the highlight"), counted: (t, count) => t("{count} highlights", { count }) },
  },
  change: {
    spellings: [
      { form: "change", openers: ["{++", "{--", "{~~"], clue: null, leftAsText: ["{++", "{--", "++}", "--}", "~>"] },
    ],
    group: { id: "Changes", order: "5", label: (t) => t("Changes") },
    actions: ["accept-change", "reject-change", "add-comment", ...ON_ANY_MARK.filter((action) => action !== "resolve")],
    names: { the: (t) => t("the change"), counted: (t, count) => t("{count} changes", { count }) },
  },
  comment: {
    spellings: [
      {
        ...hiddenComment("percent"),
        factsOf: (text, token) => ({ textFrom: token.innerFrom + sideSignOf(text, token).length }),
      },
      hiddenComment("html"),
      // Attributes may stand inside its opener, so it is known by its closer too.
      {
        form: "critic",
        openers: [COMMENT_FORMS.critic.opener, CRITIC_COMMENT_CLOSER],
        clue: /<<\}/,
        leftAsText: [CRITIC_COMMENT_CLOSER],
      },
    ],
    group: { id: "Comments", order: "6", label: (t) => t("Comments") },
    actions: ON_ANY_MARK,
    names: { the: (t) => t("the comment"), counted: (t, count) => t("{count} comments", { count }) },
  },
};

export const KIND_NAMES = Object.keys(MARK_KINDS) as MarkKind[];

/** Every spelling of every kind. */
export const MARK_SPELLINGS = KIND_NAMES.flatMap((kind) =>
  MARK_KINDS[kind].spellings.map((spelling) => ({ ...spelling, kind })),
);

/** All but CriticMarkup's comment and changes, which Obsidian reads as Markdown, and a range and an anchor, whose ends are paired across blocks. */
export const TOKEN_SPELLINGS = MARK_SPELLINGS.filter((spelling) => "token" in spelling);

const SPELLINGS_BY_TOKEN = new Map(
  TOKEN_SPELLINGS.map(({ token }) => [token, TOKEN_SPELLINGS.filter((spelling) => spelling.token === token)]),
);

const WRAPPING_TOKENS = new Set(TOKEN_SPELLINGS.filter(({ kind }) => kind !== "comment").map(({ token }) => token));

/** Whether a token is a mark that goes around text. */
export function isWrappingToken({ type }: Token): boolean {
  return WRAPPING_TOKENS.has(type);
}

/** The kind and spelling of a token that is a mark. Spellings that share a type of token differ in their first two characters. */
export function spellingOf(text: string, { type, from }: Token): (typeof TOKEN_SPELLINGS)[number] {
  const candidates = SPELLINGS_BY_TOKEN.get(type)!;
  if (candidates.length === 1) return candidates[0]!;
  const opensHere = ({ openers }: MarkSpelling): boolean =>
    openers.some((opener) => text[from] === opener[0] && text[from + 1]!.toLowerCase() === opener[1]);
  return candidates.find(opensHere)!;
}
