import { Component, guard } from "../base/events.js";
import { Keymap } from "../base/keymap.js";
import { getLinkpath, parseLinktext, resolveSubpath } from "../base/util.js";
import { colorHighlights } from "../editor/emoji-highlights.js";
import { setIcon } from "../ui/icons.js";
import { frontmatterOf, noteMetadata, textOf } from "../vault/note-metadata.js";
import { sanitizeHTMLToDom, sectionsOf } from "./markdown-html.js";
import { highlightCodeLater } from "./prism.js";

const MAX_EMBED_DEPTH = 4;
const CALLOUT_ICONS = {
  info: "info",
  tip: "flame",
  warning: "triangle-alert",
  question: "circle-help",
  quote: "quote",
  example: "list",
};

export class MarkdownRenderChild extends Component {
  constructor(containerEl) {
    super();
    this.containerEl = containerEl;
  }
}

export class MarkdownPreviewRenderer {
  static postProcessors = [];
  static codeBlockProcessors = new Map();
  static registerPostProcessor(processor, sortOrder) {
    processor.sortOrder = sortOrder ?? processor.sortOrder;
    this.postProcessors.push(processor);
    this.postProcessors.sort((a, b) => (a.sortOrder ?? 0) - (b.sortOrder ?? 0));
  }
  static unregisterPostProcessor(processor) {
    this.postProcessors.remove(processor);
  }
  static createCodeBlockPostProcessor(language, handler) {
    return (el, context) =>
      Promise.all(
        el
          .findAll("pre:not(.frontmatter) > code")
          .filter((code) => code.hasClass(`language-${language}`))
          .map((code) => {
            const block = createDiv(`block-language-${language}`);
            code.parentElement.replaceWith(block);
            return handler(code.textContent.replace(/\n$/, ""), block, context);
          }),
      );
  }
}

export class MarkdownRenderer extends MarkdownRenderChild {
  static async render(app, markdown, el, sourcePath, component) {
    el.append(
      sanitizeHTMLToDom(
        sectionsOf(markdown)
          .map(({ html }) => html)
          .join("\n"),
      ),
    );
    await postProcess(el, { sourcePath, component, frontmatter: frontmatterOf(markdown) });
  }
  static renderMarkdown(...args) {
    return MarkdownRenderer.render(window.app, ...args);
  }
}

/** Math is typeset without text nodes, so its source cannot be found in the page's text. */
export const renderMath = (source, display) =>
  createEl("mjx-container", { cls: "MathJax", attr: { "data-tex": source, display: display || null } });
export async function finishRenderMath() {}
export async function loadMathJax() {}

export function processorContext({
  sourcePath,
  component,
  frontmatter,
  docId = crypto.randomUUID(),
  sectionInfo = () => null,
}) {
  return {
    docId,
    sourcePath,
    frontmatter,
    addChild: (child) => void component.addChild(child),
    getSectionInfo: sectionInfo,
  };
}

/** Finishes freshly sanitised HTML: the app's own passes, then the plugins', then embeds. */
export function postProcess(el, options) {
  for (const math of el.findAll(".math:not(.is-loaded)")) {
    math.replaceChildren(renderMath(math.textContent, math.hasClass("math-block")));
    math.addClass("is-loaded");
  }
  for (const callout of el.findAll(".callout:has(.callout-icon)")) {
    setIcon(callout.find(".callout-icon"), CALLOUT_ICONS[callout.dataset.callout] ?? "pencil");
    if (callout.dataset.calloutFold)
      callout.firstChild.addEventListener("click", () => callout.classList.toggle("is-collapsed"));
  }
  for (const link of el.findAll("a.internal-link[data-href]")) {
    link.toggleClass(
      "is-unresolved",
      !window.app.metadataCache.getFirstLinkpathDest(getLinkpath(link.dataset.href), options.sourcePath),
    );
  }
  colorHighlights(el);
  const context = processorContext(options);
  const results = [...MarkdownPreviewRenderer.postProcessors].map((processor) => guard(() => processor(el, context)));
  highlightCodeLater(el);
  for (const embed of el.findAll(".internal-embed:not(.is-loaded)"))
    options.component.addChild(new Embed(embed, options));
  return Promise.all(results);
}

/** A section's element. It is still detached when the post-processors see it. */
export function sectionElement(html) {
  const el = createDiv();
  el.append(sanitizeHTMLToDom(html));
  if (el.firstElementChild) el.addClass(`el-${el.firstElementChild.localName}`);
  if (el.firstElementChild?.hasClass("frontmatter")) el.addClass("mod-frontmatter", "mod-ui");
  return el;
}

export function followLinks(el, sourcePath) {
  el.on("click", "a.internal-link, a.tag, a.footnote-link", (event, link) => {
    if (event.defaultPrevented) return;
    event.preventDefault();
    if (link.hasClass("internal-link"))
      window.app.workspace.openLinkText(
        link.dataset.href ?? link.getAttr("href"),
        sourcePath(),
        Keymap.isModEvent(event),
      );
  });
}

class Embed extends MarkdownRenderChild {
  #content = null;
  constructor(el, { sourcePath, depth = 0 }) {
    super(el);
    const { path, subpath } = parseLinktext(el.getAttr("src") ?? "");
    Object.assign(this, { subpath, depth, file: window.app.metadataCache.getFirstLinkpathDest(path, sourcePath) });
    el.addClass("is-loaded");
  }
  onload() {
    const { file, containerEl: el } = this;
    if (!file || this.depth >= MAX_EMBED_DEPTH) return el.addClass("file-embed", "mod-empty");
    if (/^(png|jpe?g|gif|svg|webp|avif)$/.test(file.extension)) {
      el.addClass("media-embed", "image-embed");
      return el.replaceChildren(createEl("img", { attr: { src: file.vault.getResourcePath(file), alt: file.name } }));
    }
    if (file.extension !== "md") return el.addClass("file-embed");
    el.addClass("markdown-embed", "inline-embed");
    el.empty();
    followLinks(el, () => file.path);
    this.registerEvent(file.vault.on("modify", (changed) => changed === file && this.#render()));
    this.#render();
  }
  async #render() {
    const bytes = await this.file.vault.adapter._disk.bytes(this.file.path).catch(() => null);
    if (!bytes || !this._loaded) return;
    const text = textOf(bytes);
    const part = this.subpath ? resolveSubpath(noteMetadata(bytes), this.subpath) : { start: { offset: 0 } };
    if (!part) return this.containerEl.setText(`Unable to find “${this.subpath}” in ${this.file.basename}`);
    this.removeChild(this.#content);
    const component = (this.#content = this.addChild(new Component()));
    const options = {
      component,
      sourcePath: this.file.path,
      frontmatter: frontmatterOf(text),
      depth: this.depth + 1,
      docId: crypto.randomUUID(),
    };
    this.containerEl.empty();
    if (!this.subpath)
      this.containerEl.createDiv({ cls: "embed-title markdown-embed-title", text: this.file.basename });
    const sizer = this.containerEl
      .createDiv("markdown-embed-content")
      .createDiv("markdown-preview-view markdown-rendered")
      .createDiv("markdown-preview-sizer markdown-preview-section");
    const shown = text.slice(part.start.offset, part.end?.offset).replace(/\r\n?/g, "\n");
    // It is unknown whether an embed has section info. If it has, that may hold only the embedded part.
    const hasInfo = window.app.vault.getConfig("sectionInfoInEmbeds");
    for (const { html, lineStart, lineEnd } of sectionsOf(shown)) {
      const el = sectionElement(html);
      const sectionInfo = (inner) => (hasInfo && el.contains(inner) ? { text: shown, lineStart, lineEnd } : null);
      postProcess(el, { ...options, sectionInfo });
      sizer.append(el);
    }
  }
}
