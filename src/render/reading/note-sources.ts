import type { App, MarkdownPostProcessorContext } from "obsidian";
import type { Passage } from "../../core/rendered/passages";
import { normalizeLineEnds } from "../../core/syntax/lines";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { isNote, readNote } from "../../vault/notes";

const KEPT = 4;

/** The last few notes that were rendered, parsed once for all their sections. */
export class NoteSources {
  private readonly recent = new Map<string, { text: string; syntax: NoteSyntax }>();
  private last: { docId: string; path: string; offset: number; inCell: boolean } | null = null;

  constructor(private readonly app: App) {}

  parse(path: string, text: string): NoteSyntax {
    const known = this.recent.get(path);
    const syntax = known?.text === text ? known.syntax : new NoteSyntax(normalizeLineEnds(text));
    this.recent.delete(path);
    this.recent.set(path, { text, syntax });
    if (this.recent.size > KEPT) this.recent.delete(this.recent.keys().next().value!);
    return syntax;
  }

  /** A note that cannot be read counts as empty: what was rendered is then drawn from its own text. */
  async read(path: string): Promise<NoteSyntax> {
    const file = this.app.vault.getFileByPath(path);
    return this.parse(path, isNote(file) ? await readNote(this.app, file).catch(() => "") : "");
  }

  /** Where in the note a rendering without section info probably starts: sections, like cells, come in order. */
  cursor({ docId, sourcePath }: MarkdownPostProcessorContext): number {
    const { last } = this;
    return last?.path === sourcePath && (last.docId === docId || last.inCell) ? last.offset : 0;
  }

  advance({ docId, sourcePath }: MarkdownPostProcessorContext, passage: Passage): void {
    this.last = { docId, path: sourcePath, offset: passage.to, inCell: passage.block.type === "cell" };
  }
}
