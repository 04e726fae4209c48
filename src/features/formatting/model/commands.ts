// Every command that edits text, one row each.
import { togglePieces } from "../../../core/edits/highlight-pieces";
import { besideOtherColors } from "../../../core/edits/other-colors";
import type { EditResult } from "../../../core/guard/edit";
import { COLOR_NAMES, type ColorName } from "../../../core/syntax/colors";
import type { Selection } from "../../../core/text/selections";
import type { Layer, Markup } from "../../../core/wrap/markup";
import { t } from "../../../i18n";
import { toggleCalloutLabel } from "./callout";
import { deleteWord } from "./delete-word";
import { cycleHeading, insertLine } from "./line-edits";
import { markdownLink } from "./links";
import { switchCase } from "./switch-case";
import { toggle } from "./toggle";
import * as layer from "../../../core/wrap/layers";

export interface TextCommand {
  id: string;
  name: string;
  icon: string;
  edit(text: string, selections: readonly Selection[], clipboard: string): EditResult;
  /** The colour that it highlights in. */
  color?: ColorName | undefined;
  /** What it does to the pieces of a selection in Reading view. Without this it is unavailable there. */
  inReading?: (text: string, pieces: readonly Selection[]) => EditResult;
  /** Without this, `clipboard` is empty. */
  readsClipboard?: boolean;
  /** It leaves the cursor where Obsidian's link suggestions apply. */
  suggestsLinks?: boolean;
}

/** A command's id after `toggle-`, its name, and the noun phrase by which a refusal calls its markup. */
interface Naming {
  id: string;
  name: string;
  noun: string;
  icon: string;
}

function toggling({ id, name, noun, icon }: Naming, layers: Layer[], options: Partial<Markup> = {}): TextCommand {
  return {
    id: `toggle-${id}`,
    name,
    icon,
    edit: (text, selections) => toggle(text, selections, { noun, layers, ...options }),
  };
}

function highlighting(naming: Omit<Naming, "icon">, color?: ColorName): TextCommand {
  const command = toggling({ ...naming, icon: "highlighter" }, [layer.highlighted(color)]);
  const paint = (text: string, selections: readonly Selection[]): EditResult => command.edit(text, selections, "");
  return {
    ...command,
    edit: color ? (text, selections) => besideOtherColors(text, selections, color, paint) : paint,
    color,
    inReading: (text, pieces) => togglePieces(text, pieces, color ?? null),
  };
}

function wikilinking(naming: Naming, open: string): TextCommand {
  return { ...toggling(naming, [layer.wikilink(open)], { cursorFromEnd: () => "]]".length }), suggestsLinks: true };
}

export function highlightCommands(): TextCommand[] {
  const names: Record<ColorName, Pick<Naming, "name" | "noun">> = {
    red: { name: t("Toggle red highlight"), noun: t("a red highlight") },
    orange: { name: t("Toggle orange highlight"), noun: t("an orange highlight") },
    yellow: { name: t("Toggle yellow highlight"), noun: t("a yellow highlight") },
    green: { name: t("Toggle green highlight"), noun: t("a green highlight") },
    blue: { name: t("Toggle blue highlight"), noun: t("a blue highlight") },
    purple: { name: t("Toggle purple highlight"), noun: t("a purple highlight") },
  };
  return [
    highlighting({ id: "highlight", name: t("Toggle highlight"), noun: t("a highlight") }),
    ...COLOR_NAMES.map((color) => highlighting({ id: `highlight-${color}`, ...names[color] }, color)),
  ];
}

/** Those that come and go with Smart formatting. */
export function formattingCommands(): TextCommand[] {
  const highlight = layer.highlighted();
  return [
    toggling({ id: "bold", name: t("Toggle bold"), noun: t("bold"), icon: "bold" }, [layer.bold]),
    toggling({ id: "italic", name: t("Toggle italic"), noun: t("italic"), icon: "italic" }, [layer.italic]),
    toggling(
      {
        id: "underscore-bold",
        name: t("Toggle bold with underscores"),
        noun: t("bold with underscores"),
        icon: "bold",
      },
      [layer.underscoreBold],
    ),
    toggling(
      {
        id: "underscore-italic",
        name: t("Toggle italic with underscores"),
        noun: t("italic with underscores"),
        icon: "italic",
      },
      [layer.underscoreItalic],
    ),
    toggling(
      { id: "bold-highlight", name: t("Toggle bold highlight"), noun: t("a bold highlight"), icon: "highlighter" },
      [layer.bold, highlight],
    ),
    toggling(
      {
        id: "italic-highlight",
        name: t("Toggle italic highlight"),
        noun: t("an italic highlight"),
        icon: "highlighter",
      },
      [layer.italic, highlight],
    ),
    toggling(
      { id: "strikethrough", name: t("Toggle strikethrough"), noun: t("strikethrough"), icon: "strikethrough" },
      [layer.strikethrough],
    ),
    toggling(
      { id: "comment", name: t("Hide or unhide text with %% %%"), noun: t("a comment"), icon: "percent" },
      [layer.comment],
      {
        fence: "comment",
        inHtml: "anything",
        isLossy: true,
      },
    ),
    toggling(
      {
        id: "html-comment",
        name: t("Hide or unhide text with <!-- -->"),
        noun: t("an HTML comment"),
        icon: "message-square-code",
      },
      [layer.htmlComment],
      { fence: "html", inHtml: "anything", isLossy: true },
    ),
    toggling({ id: "code", name: t("Toggle code"), noun: t("code"), icon: "code" }, [layer.code], {
      fence: "code",
      reach: "term",
    }),
    toggling({ id: "math", name: t("Toggle math"), noun: t("math"), icon: "sigma" }, [layer.math], {
      fence: "math",
      reach: "term",
    }),
    wikilinking({ id: "wikilink", name: t("Toggle wikilink"), noun: t("a wikilink"), icon: "link-2" }, "[["),
    wikilinking(
      {
        id: "heading-wikilink",
        name: t("Toggle wikilink to a heading"),
        noun: t("a wikilink to a heading"),
        icon: "hash",
      },
      "[[##",
    ),
    {
      id: "toggle-markdown-link",
      name: t("Toggle Markdown link"),
      icon: "link",
      readsClipboard: true,
      edit: (text, selections, clipboard) => toggle(text, selections, markdownLink(clipboard)),
    },
    { id: "toggle-callout-label", name: t("Toggle callout label"), icon: "text-quote", edit: toggleCalloutLabel },
    toggling({ id: "quotation-marks", name: t("Toggle quotation marks"), noun: t("quotation marks"), icon: "quote" }, [
      layer.punctuation('"', '"'),
    ]),
    toggling(
      { id: "round-brackets", name: t("Toggle round brackets"), noun: t("round brackets"), icon: "parentheses" },
      [layer.punctuation("(", ")")],
    ),
    toggling(
      { id: "square-brackets", name: t("Toggle square brackets"), noun: t("square brackets"), icon: "brackets" },
      [layer.punctuation("[", "]")],
    ),
    toggling({ id: "curly-brackets", name: t("Toggle curly brackets"), noun: t("curly brackets"), icon: "braces" }, [
      layer.punctuation("{", "}"),
    ]),
    { id: "switch-case", name: t("Switch case"), icon: "case-sensitive", edit: switchCase },
    { id: "delete-word", name: t("Delete word"), icon: "delete", edit: deleteWord },
    { id: "cycle-heading", name: t("Cycle heading level"), icon: "heading", edit: cycleHeading },
    { id: "insert-line", name: t("Insert plain new line"), icon: "corner-down-left", edit: insertLine },
  ];
}
