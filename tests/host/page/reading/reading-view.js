import { Component } from "../base/events.js";
import { later } from "../base/leaks.js";
import { frontmatterOf } from "../vault/note-metadata.js";
import { sectionsOf } from "./markdown-html.js";
import { followLinks, MarkdownRenderer, postProcess, sectionElement } from "./renderer.js";

export const FLASH_MS = 3000;

/** Reading view. Only sections near the viewport are in the page, and one whose HTML is unchanged is not rendered again. */
export class MarkdownPreviewView extends MarkdownRenderer {
  #text = "";
  #parsed = null;
  #frontmatter;
  #sections = [];
  /** How wide the sizer was when the app last heard of a resize. */
  #width = 0;
  #docId = crypto.randomUUID();

  constructor(view) {
    super(view.contentEl.createDiv("markdown-reading-view"));
    Object.assign(this, { view, app: view.app, hoverPopover: null });
    this.scrollEl = this.containerEl.createDiv({
      cls: "markdown-preview-view markdown-rendered",
      attr: { tabindex: -1 },
    });
    this.sizerEl = this.scrollEl.createDiv("markdown-preview-sizer markdown-preview-section");
    this.pusherEl = createDiv("markdown-preview-pusher");
    this.headerEl = createDiv("mod-header mod-ui");
    this.titleEl = this.headerEl.createDiv("inline-title");
    this.footerEl = createDiv("mod-footer mod-ui");
    this.scrollEl.addEventListener("scroll", () => this.update());
    followLinks(this.scrollEl, () => this.file.path);
  }
  onload() {
    this.registerEvent(this.app.workspace.on("post-processor-change", () => this.rerender(true)));
  }
  get file() {
    return this.view.file;
  }
  get() {
    return this.#text;
  }
  set(text, clear) {
    this.#text = text;
    if (clear) this.scrollEl.scrollTop = 0;
    this.rerender(clear);
  }
  clear() {
    this.set("", true);
  }
  /** Without `full`, sections that are already rendered stay as they are. */
  rerender(full) {
    if (full) for (const section of this.#sections) this.#discard(section);
    later(() => this.update());
  }
  getScroll() {
    let bottom = this.headerEl.offsetHeight;
    return this.#sections.find(({ height }) => (bottom += height) > this.scrollEl.scrollTop)?.lineStart ?? 0;
  }
  applyScroll(line) {
    this.reveal(line, false);
  }

  reveal(line, flash) {
    this.update();
    const at = Math.max(
      0,
      this.#sections.findLastIndex(
        (section, i) => section.lineStart <= line && section.lineStart !== this.#sections[i - 1]?.lineEnd,
      ),
    );
    const section = this.#sections[at];
    if (!section || !this.containerEl.isShown()) return;
    this.scrollEl.scrollTop = this.#sections.slice(0, at).reduce((top, { height }) => top + height, 0);
    this.update(section);
    const items = section.el.findAll("li[data-line]");
    const el = items.findLast((item) => section.lineStart + Number(item.dataset.line) <= line) ?? section.el;
    for (let pass = 0; pass < 2; pass++) {
      el.scrollIntoView({ block: flash ? "center" : "start" });
      this.update(section);
    }
    if (!flash) return;
    el.addClass("is-flashing");
    later(() => el.removeClass("is-flashing"), FLASH_MS);
  }

  /** A section that is out of the page keeps its height until this is called. */
  onResize() {
    const width = this.sizerEl.offsetWidth;
    if (width > 0 && width !== this.#width) {
      this.#width = width;
      this.#measureAbsentSections();
    }
    this.update();
  }
  #measureAbsentSections() {
    const absent = this.#sections.filter(({ el }) => el && !el.isConnected);
    const first = this.#sections.findIndex(({ el }) => el?.isConnected);
    const { scrollTop } = this.scrollEl;
    let grown = 0;
    this.footerEl.before(...absent.map(({ el }) => el));
    for (const section of absent) {
      const height = section.el.nextElementSibling.offsetTop - section.el.offsetTop;
      if (this.#sections.indexOf(section) < first) grown += height - section.height;
      section.height = height;
    }
    for (const { el } of absent) el.remove();
    // What is on screen stays where it is.
    if (grown === 0) return;
    this.pusherEl.style.height = `${this.pusherEl.offsetHeight + grown}px`;
    this.scrollEl.scrollTop = scrollTop + grown;
  }

  update(wanted) {
    if (!this._loaded || !this.file || !this.containerEl.isShown()) return;
    this.#parse();
    // Rendering replaces estimated heights with real ones, which can bring more sections into range.
    for (let pass = 0; pass < 5; pass++) {
      const { scrollTop, clientHeight } = this.scrollEl;
      const shown = [];
      let top = 0;
      let above = 0;
      let below = 0;
      for (const section of this.#sections) {
        if (section !== wanted && top + section.height < scrollTop - clientHeight) above += section.height;
        else if (section !== wanted && top > scrollTop + 2 * clientHeight) below += section.height;
        else shown.push(section);
        top += section.height;
      }
      for (const section of shown) if (!section.el) this.#render(section);
      this.pusherEl.style.height = `${above}px`;
      this.footerEl.style.height = `${below}px`;
      this.sizerEl.setChildrenInPlace([this.headerEl, this.pusherEl, ...shown.map(({ el }) => el), this.footerEl]);
      let changed = false;
      for (const section of shown) {
        const height = section.el.nextElementSibling.offsetTop - section.el.offsetTop;
        changed ||= height !== section.height;
        section.height = height;
      }
      if (!changed) return;
    }
  }

  #parse() {
    if (this.#parsed === this.#text) return;
    this.#parsed = this.#text;
    this.#frontmatter = frontmatterOf(this.#text);
    const old = Map.groupBy(this.#sections, ({ html }) => html);
    this.#sections = sectionsOf(this.#text).map((fresh) =>
      Object.assign(old.get(fresh.html)?.shift() ?? { height: 16 + 24 * (fresh.lineEnd - fresh.lineStart + 1) }, fresh),
    );
    for (const section of [...old.values()].flat()) this.#discard(section);
  }
  #render(section) {
    section.el = sectionElement(section.html);
    section.component = this.addChild(new Component());
    const sectionInfo = (el) => {
      const owner = section.el?.contains(el) ? section : this.#sections.find((each) => each.el?.contains(el));
      return owner ? { text: this.#parsed, lineStart: owner.lineStart, lineEnd: owner.lineEnd } : null;
    };
    postProcess(section.el, {
      sourcePath: this.file.path,
      component: section.component,
      frontmatter: this.#frontmatter,
      docId: this.#docId,
      sectionInfo,
    });
  }
  #discard(section) {
    this.removeChild(section.component);
    section.el = section.component = null;
  }
}
