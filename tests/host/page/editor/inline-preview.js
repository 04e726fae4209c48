import { Decoration, ViewPlugin, WidgetType } from "@codemirror/view";
import { Keymap } from "../base/keymap.js";
import { sanitizeHTMLToDom } from "../reading/markdown-html.js";
import { renderMath } from "../reading/renderer.js";
import { blocksField } from "./blocks.js";
import { leadingColor, SwatchWidget } from "./emoji-highlights.js";
import { editorInfoField, editorLivePreviewField, touches } from "./fields.js";
import { touchesMatch } from "./find.js";

const hidden = Decoration.replace({});
const mark = (cls, attributes) => Decoration.mark({ class: cls, attributes });

/** Each pattern captures the opener, the content and the closer. Nothing is looked for inside an opaque one. */
const SYNTAX = [
  { name: "escape", pattern: /(\\)([!-/:-@[-`{-~])()/g, opaque: true },
  { name: "inline-code", pattern: /(`+)(.+?)(\1)/g, opaque: true },
  { name: "comment", pattern: /(%%)(.*?)(%%)/g, opaque: true, keep: true },
  { name: "html", pattern: /(?=<([a-z][a-z\d]*)[\s>/])(<[^<>]*>.*?<\/\1>|<(?:br|img)\b[^<>]*>)()/gi },
  { name: "math", pattern: /(\$)([^\s$](?:[^$]*[^\s$])?)(\$)(?!\d)/g, opaque: true },
  { name: "hmd-internal-link", pattern: /(\[\[(?:[^[\]|]+\|)?)([^[\]]+)(]])/g, opaque: true },
  { name: "link", pattern: /(\[)([^[\]]+)(]\([^()]*\))/g, opaque: true },
  { name: "hashtag", pattern: /(?<=^|\s)()(#[\p{L}_][\p{L}\p{N}_/-]*)()/gu, opaque: true },
  { name: "strong", pattern: /(\*\*|\b__)(\S(?:.*?\S)??)(\1)(?!\*)/g },
  { name: "em", pattern: /(\*|\b_)([^\s*_](?:.*?\S)??)(\1)/g },
  { name: "strikethrough", pattern: /(~~)(\S(?:.*?\S)??)(~~)/g },
  { name: "highlight", pattern: /(==)([^\s=](?:.*?\S)??)(==)/g },
];

class MathWidget extends WidgetType {
  constructor(source) {
    super();
    this.source = source;
  }
  eq(other) {
    return other.source === this.source;
  }
  toDOM() {
    return createSpan("math", (el) => el.append(renderMath(this.source)));
  }
  ignoreEvent() {
    return false;
  }
}

/** An element that opens and closes on one line. No post-processor sees it, and Markdown in it stays as typed. */
class HtmlWidget extends WidgetType {
  constructor(source) {
    super();
    this.source = source;
  }
  eq(other) {
    return other.source === this.source;
  }
  toDOM() {
    return createSpan("cm-html-embed", (el) => el.append(sanitizeHTMLToDom(this.source)));
  }
  ignoreEvent() {
    return false;
  }
}

/** Where a click leads. Of Markdown links, only those to the app itself are followed. */
function linkAttributes(name, whole, close) {
  if (name === "hmd-internal-link") return { "data-href": whole.slice(2, -2).split("|")[0] };
  if (name === "link" && close.startsWith("](obsidian://")) return { "data-url": close.slice(2, -1) };
}

function decorateLine(state, line, add) {
  const live = state.field(editorLivePreviewField);
  const prefix = /^(#{1,6}) +|^(?:> ?)+/.exec(line.text);
  if (prefix) {
    const level = prefix[1]?.length;
    add(
      line.from,
      line.from,
      Decoration.line({ class: level ? `HyperMD-header HyperMD-header-${level}` : "HyperMD-quote" }),
    );
    add(
      line.from,
      line.from + prefix[0].length,
      live && !touches(state, line.from, line.to) ? hidden : mark("cm-formatting"),
    );
    if (level && line.length > prefix[0].length)
      add(line.from + prefix[0].length, line.to, mark(`cm-header cm-header-${level}`));
  }
  let text = line.text;
  for (const { name, pattern, opaque, keep } of SYNTAX) {
    text = text.replace(pattern, (whole, open, content, close, index) => {
      const from = line.from + index;
      const to = from + whole.length;
      const hide = live && !keep && !touches(state, from, to) && !touchesMatch(state, from, to);
      const blank = (part) => "\ufffc".repeat(part.length);
      if (name === "html") {
        if (hide) add(from, to, Decoration.replace({ widget: new HtmlWidget(state.sliceDoc(from, to)) }));
        return hide ? blank(whole) : whole;
      }
      if (hide && name === "math") add(from, to, Decoration.replace({ widget: new MathWidget(content) }));
      else {
        const leading = name === "highlight" ? leadingColor(content) : null;
        const cls = leading ? `cm-highlight cm-highlight-${leading.color}` : `cm-${name}`;
        const marker = hide ? hidden : mark(`cm-formatting cm-formatting-${name} ${cls}`);
        const link = hide ? linkAttributes(name, whole, close) : undefined;
        const inner = from + open.length;
        const textFrom = inner + (live && leading ? leading.emoji.length : 0);
        if (open) add(from, inner, marker);
        if (textFrom > inner)
          add(inner, textFrom, hide ? hidden : Decoration.replace({ widget: new SwatchWidget(leading.color) }));
        if (textFrom < to - close.length) add(textFrom, to - close.length, mark(cls, link));
        if (close) add(to - close.length, to, marker);
      }
      return opaque ? blank(whole) : blank(open) + content + blank(close);
    });
  }
}

function decorate({ state, viewport }) {
  const ranges = [];
  const add = (from, to, decoration) => ranges.push(decoration.range(from, to));
  const verbatim = state
    .field(blocksField)
    .filter(
      ({ type, from, to }) => (type === "code" || type === "frontmatter") && to >= viewport.from && from <= viewport.to,
    );
  for (let at = viewport.from; at <= viewport.to;) {
    const line = state.doc.lineAt(at);
    const block = verbatim.find(({ from, to }) => from <= at && at <= to);
    if (block)
      add(
        line.from,
        line.from,
        Decoration.line({ class: block.type === "code" ? "HyperMD-codeblock" : "cm-hmd-frontmatter" }),
      );
    else if (line.length <= 5000) decorateLine(state, line, add);
    at = line.to + 1;
  }
  return Decoration.set(ranges, true);
}

/** Styles inline Markdown and, in Live Preview, hides its markers away from the selection. */
export const inlinePreview = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update(update) {
      this.decorations = view.composing ? this.decorations.map(update.changes) : decorate(view);
    },
  }),
  {
    decorations: (plugin) => plugin.decorations,
    eventHandlers: {
      mousedown(event, view) {
        const link = event.target.closest(".cm-hmd-internal-link[data-href], .cm-link[data-url]");
        if (!link || event.button === 2) return false;
        const { app, file } = view.state.field(editorInfoField);
        if (link.dataset.url) window.host.openUrl(link.dataset.url);
        else app.workspace.openLinkText(link.dataset.href, file?.path ?? "", Keymap.isModEvent(event));
        return true;
      },
    },
  },
);
