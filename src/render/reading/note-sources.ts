import type { App, MarkdownSectionInformation } from "obsidian";
import { embeddedPart } from "../../core/rendered/embedded-part";
import { currentDialect, type Dialect } from "../../core/syntax/dialect";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { Lines, normalizeLineEnds } from "../../core/text/lines";
import type { Range } from "../../core/text/ranges";
import { isNote, markdownViews, readNote } from "../../vault/notes";
import { editorBlockOf } from "./editor-block";
import type { RenderingSource } from "./rendering-source";

const NOTES_KEPT = 4;

function linesOf(lines: Lines, { lineStart, lineEnd }: MarkdownSectionInformation): Range | undefined {
  return lineEnd < lines.count ? { from: lines.start(lineStart), to: lines.end(lineEnd) } : undefined;
}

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

  /** Whether a view shows this very text as the note. In an embed, section info may hold only the embedded part. */
  isWholeNote(path: string, text: string): boolean {
    return markdownViews(this.app).some((view) => view.file?.path === path && view.previewMode.get() === text);
  }

  /** The source of a section, and where in it the section is, if that is known. */
  section(path: string, info: MarkdownSectionInformation): RenderingSource {
    const source = this.parse(path, info.text);
    return { ...source, section: linesOf(source.syntax.lines, info) };
  }

  /** The same for section info that may hold only a part of the note. */
  async sectionOfPart(el: HTMLElement, path: string, info: MarkdownSectionInformation): Promise<RenderingSource> {
    const source = await this.read(el, path);
    const shown = normalizeLineEnds(info.text);
    const { text } = source.syntax;
    const at = text === shown ? 0 : text.indexOf(shown, source.part?.from);
    // The note may have changed since, or Obsidian may have taken the indent off an embedded item.
    if (at === -1) return source.part ? source : this.section(path, info);
    const section = linesOf(new Lines(shown), info);
    return { ...source, section: section && { from: at + section.from, to: at + section.to } };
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
