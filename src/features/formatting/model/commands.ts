// Every command that edits text, one row each.
import type { EditResult } from "../../../core/guard/edit";
import { COLOR_NAMES } from "../../../core/syntax/colors";
import type { Selection } from "../../../core/text/selections";
import * as layer from "../../../core/wrap/layers";
import type { Layer, Markup } from "../../../core/wrap/markup";
import { toggleCalloutLabel } from "./callout";
import { deleteWord } from "./delete-word";
import { cycleHeading, insertLine } from "./line-edits";
import { markdownLink } from "./links";
import { switchCase } from "./switch-case";
import { toggle } from "./toggle";

export interface TextCommand {
  id: string;
  name: string;
  icon: string;
  edit(text: string, selections: readonly Selection[], clipboard: string): EditResult;
  /** Without this, `clipboard` is empty. */
  readsClipboard?: boolean;
  /** It leaves the cursor where Obsidian's link suggestions apply. */
  suggestsLinks?: boolean;
}

function markup(id: string, noun: string, icon: string, layers: Layer[], options: Partial<Markup> = {}): TextCommand {
  return {
    id: `toggle-${id}`,
    name: `Toggle ${noun.replace(/^an? /, "")}`,
    icon,
    edit: (text, selections) => toggle(text, selections, { noun, layers, ...options }),
  };
}

function wikilink(id: string, noun: string, icon: string, open: string): TextCommand {
  return {
    ...markup(id, noun, icon, [layer.wikilink(open)], { cursorFromEnd: () => "]]".length }),
    suggestsLinks: true,
  };
}

export function textCommands(): TextCommand[] {
  const highlight = layer.highlighted();
  return [
    markup("bold", "bold", "bold", [layer.bold]),
    markup("italic", "italic", "italic", [layer.italic]),
    markup("underscore-bold", "bold with underscores", "bold", [layer.underscoreBold]),
    markup("underscore-italic", "italic with underscores", "italic", [layer.underscoreItalic]),
    markup("highlight", "a highlight", "highlighter", [highlight]),
    ...COLOR_NAMES.map((color) =>
      markup(`highlight-${color}`, `${color === "orange" ? "an" : "a"} ${color} highlight`, "highlighter", [
        layer.highlighted(color),
      ]),
    ),
    markup("bold-highlight", "a bold highlight", "highlighter", [layer.bold, highlight]),
    markup("italic-highlight", "an italic highlight", "highlighter", [layer.italic, highlight]),
    markup("strikethrough", "strikethrough", "strikethrough", [layer.strikethrough]),
    markup("comment", "a comment", "percent", [layer.comment], { fence: "comment", inHtml: "anything" }),
    markup("html-comment", "an HTML comment", "message-square-code", [layer.htmlComment], {
      fence: "html",
      inHtml: "anything",
    }),
    markup("code", "code", "code", [layer.code], { fence: "code", reach: "term" }),
    markup("math", "math", "sigma", [layer.math], { fence: "math", reach: "term" }),
    wikilink("wikilink", "a wikilink", "link-2", "[["),
    wikilink("heading-wikilink", "a wikilink to a heading", "hash", "[[##"),
    {
      id: "toggle-markdown-link",
      name: "Toggle Markdown link",
      icon: "link",
      readsClipboard: true,
      edit: (text, selections, clipboard) => toggle(text, selections, markdownLink(clipboard)),
    },
    { id: "toggle-callout-label", name: "Toggle callout label", icon: "text-quote", edit: toggleCalloutLabel },
    markup("quotation-marks", "quotation marks", "quote", [layer.punctuation('"', '"')]),
    markup("round-brackets", "round brackets", "parentheses", [layer.punctuation("(", ")")]),
    markup("square-brackets", "square brackets", "brackets", [layer.punctuation("[", "]")]),
    markup("curly-brackets", "curly brackets", "braces", [layer.punctuation("{", "}")]),
    { id: "switch-case", name: "Switch case", icon: "case-sensitive", edit: switchCase },
    { id: "delete-word", name: "Delete word", icon: "delete", edit: deleteWord },
    { id: "cycle-heading", name: "Cycle heading level", icon: "heading", edit: cycleHeading },
    { id: "insert-line", name: "Insert plain new line", icon: "corner-down-left", edit: insertLine },
  ];
}
