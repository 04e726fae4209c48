import { parse } from "@quartz-community/remark-obsidian/legacy";
import { toMarkdown } from "../../../src/core/export/formats";
import { relinkByPath } from "../../../src/core/export/links";
import { DEFAULT_TEMPLATE } from "../../../src/core/export/template";
import { ListModel } from "../../../src/core/groups/list-model";
import { indexed } from "../../support/notes";

/** The Markdown export of notes, given by their paths. */
export function exported(files, { template = DEFAULT_TEMPLATE, grouping = "none", link = "[[A]]" } = {}) {
  const notes = Object.entries(files).map(([path, text]) => indexed(path, text));
  const { root } = new ListModel(notes, () => true, "position", { grouping, matches: () => true });
  return toMarkdown(root, template, () => ({ link }), { textOf: (path) => files[path], relinkFrom: relinkByPath });
}

/** A node of the reference parser and everything below it. */
export const allNodes = (node) => [node, ...(node.children ?? []).flatMap(allNodes)];

export const nodesOf = (markdown) => allNodes(parse(markdown));

/** The characters that a reader sees in a node, without spaces of any width. */
export const shownText = (node) =>
  allNodes(node)
    .map(({ type, value }) => (["text", "inlineCode", "inlineMath"].includes(type) ? value : ""))
    .join("")
    .replace(/[\s\u200B]/g, "");
