import { parse } from "@quartz-community/remark-obsidian/legacy";
import { getFrontMatterInfo, parseYaml } from "../base/util.js";

const INLINE = /`[^`]*`|(!?)\[\[([^[\]]+)\]\]|(?<=^|\s)#[\p{L}\p{N}_/-]*[\p{L}_/-][\p{L}\p{N}_/-]*/gu;
const BLOCK_ID = /(?:^|\s)\^([a-z\d-]+)\s*$/i;
export const textOf = (bytes) => new TextDecoder().decode(bytes);

export function frontmatterOf(text) {
  try {
    const value = parseYaml(getFrontMatterInfo(text).frontmatter);
    return value && typeof value === "object" && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** A note's `CachedMetadata`. Its block structure needs the slow parser, so that part is worked out on first use. */
export function noteMetadata(bytes) {
  const text = textOf(bytes);
  const { contentStart } = getFrontMatterInfo(text);
  const cache = {};
  const frontmatter = frontmatterOf(text);
  if (frontmatter) cache.frontmatter = frontmatter;
  let offset = 0;
  let fence = null;
  text.split("\n").forEach((raw, line) => {
    const start = offset;
    offset += raw.length + 1;
    const content = raw.trimEnd();
    const point = (col) => ({ line, col, offset: start + col });
    const add = (kind, from, length, item) =>
      (cache[kind] ??= []).push({ ...item, position: { start: point(from), end: point(from + length) } });
    if (start < contentStart) {
      if (frontmatter) cache.frontmatterPosition = { start: { line: 0, col: 0, offset: 0 }, end: point(3) };
      return;
    }
    const marker = /^[\s>]*(`{3,}(?!.*`)|~{3,})/.exec(content)?.[1];
    if (fence || marker) {
      fence = fence ? (marker?.startsWith(fence) ? null : fence) : marker;
      return;
    }
    const heading = /^(#{1,6}) +(.*)/.exec(content);
    if (heading) add("headings", 0, content.length, { heading: heading[2], level: heading[1].length });
    for (const { 0: original, 1: bang, 2: target, index } of content.matchAll(INLINE)) {
      const [link, displayText = link] = target?.split(/\\?\|/) ?? [];
      if (target) add(bang ? "embeds" : "links", index, original.length, { link, displayText, original });
      else if (original[0] === "#") add("tags", index, original.length, { tag: original });
    }
  });
  // The copy drops slices of the text, which would keep the whole note in memory.
  return withStructure(structuredClone(cache), bytes);
}

function withStructure(cache, bytes) {
  let structure;
  for (const key of ["sections", "listItems", "blocks"]) {
    Object.defineProperty(cache, key, {
      enumerable: true,
      get: () => (structure ??= blockStructure(textOf(bytes)))[key],
    });
  }
  return cache;
}

function blockStructure(text) {
  const result = {};
  const point = ({ line, column, offset }) => ({ line: line - 1, col: column - 1, offset });
  const span = (first, last = first) => ({ start: point(first.position.start), end: point(last.position.end) });
  const source = ({ start, end }) => text.slice(start.offset, end.offset);
  const name = (item, id = BLOCK_ID.exec(source(item.position))?.[1]) => {
    if (id) (result.blocks ??= {})[id.toLowerCase()] = { id: (item.id = id), position: item.position };
  };
  const visit = (node, parent) => {
    for (const child of node.children ?? []) {
      if (child.type !== "listItem") {
        visit(child, parent);
        continue;
      }
      const position = span(child, child.children.findLast(({ type }) => type !== "list") ?? child);
      const item = { position, parent: parent ?? -Math.max(1, span(node).start.line) };
      if (typeof child.checked === "boolean") item.task = child.data?.taskChar ?? (child.checked ? "x" : " ");
      (result.listItems ??= []).push(item);
      name(item);
      visit(child, position.start.line);
    }
  };
  for (const node of parse(text).children) {
    const section = { type: node.type, position: span(node) };
    const alone = /^\^([a-z\d-]+)\s*$/i.exec(source(section.position));
    if (alone && result.sections) name(result.sections.at(-1), alone[1]);
    else if (node.type !== "list") name(section);
    (result.sections ??= []).push(section);
    visit(node);
  }
  return result;
}
