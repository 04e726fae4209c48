import type { App } from "obsidian";
import { embeddedPart } from "../../core/rendered/embedded-part";
import { currentDialect, type Dialect } from "../../core/syntax/dialect";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { normalizeLineEnds } from "../../core/text/lines";
import { isNote, readNote } from "../../vault/notes";
import { editorBlockOf } from "./editor-block";
import type { RenderingSource } from "./rendering-source";

const NOTES_KEPT = 4;

/** The last few notes that were rendered, parsed once for all their sections. */
export class NoteSources {
  readonly #recent = new Map<string, { text: string; dialect: Dialect; syntax: NoteSyntax }>();

  constructor(readonly app: App) {}

  parse(path: string, text: string): RenderingSource {
    const known = this.#recent.get(path);
    const dialect = currentDialect();
    const syntax =
      known?.text === text && known.dialect === dialect ? known.syntax : new NoteSyntax(normalizeLineEnds(text));
    this.#recent.delete(path);
    this.#recent.set(path, { text, dialect, syntax });
    if (this.#recent.size > NOTES_KEPT) this.#recent.delete(this.#recent.keys().next().value!);
    return { syntax, offset: 0 };
  }

  /** A note that cannot be read counts as empty: what was rendered is then drawn from its own text. */
  async read(el: HTMLElement, path: string): Promise<RenderingSource> {
    // An editor attaches a widget after its post-processors have run.
    await Promise.resolve();
    const block = editorBlockOf(el, path, (text) => this.parse(path, text));
    if (block) return block;
    const file = this.app.vault.getFileByPath(path);
    const source = this.parse(path, isNote(file) ? await readNote(this.app, file).catch(() => "") : "");
    const link = el.closest(".internal-embed")?.getAttribute("src");
    return link ? { ...source, part: embeddedPart(source.syntax, link) } : source;
  }
}
