import type { App, MarkdownPostProcessorContext } from "obsidian";
import type { Passage } from "../../core/rendered/passages";
import { normalizeLineEnds } from "../../core/syntax/lines";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { isNote, readNote } from "../../vault/notes";
import { editorBlockOf, type EditorBlock } from "./editor-block";
import { needsRepair } from "./repair";

const KEPT = 4;

/** What a rendering is compared with: its whole note, or in Live Preview only the part around it. */
export type Source = Pick<EditorBlock, "syntax" | "offset"> & Partial<EditorBlock>;

/** The last few notes that were rendered, parsed once for all their sections. */
export class NoteSources {
  readonly #recent = new Map<string, { text: string; syntax: NoteSyntax }>();
  #last: { docId: string; path: string; offset: number; inCell: boolean } | null = null;

  constructor(private readonly app: App) {}

  parse(path: string, text: string): Source {
    const known = this.#recent.get(path);
    const syntax = known?.text === text ? known.syntax : new NoteSyntax(normalizeLineEnds(text));
    this.#recent.delete(path);
    this.#recent.set(path, { text, syntax });
    if (this.#recent.size > KEPT) this.#recent.delete(this.#recent.keys().next().value!);
    return { syntax, offset: 0 };
  }

  /** A note that cannot be read counts as empty: what was rendered is then drawn from its own text. */
  async read(el: HTMLElement, path: string): Promise<Source> {
    // An editor attaches a widget after its post-processors have run.
    await Promise.resolve();
    const block = editorBlockOf(el, path);
    if (block && standsAlone(block)) return block;
    const file = this.app.vault.getFileByPath(path);
    const text = isNote(file) ? await readNote(this.app, file).catch(() => "") : "";
    return { ...this.parse(path, text), range: block?.range };
  }

  /** Where in its source a rendering without section info probably starts: sections, like cells, come in order. */
  cursor({ docId, sourcePath }: MarkdownPostProcessorContext, { offset, range }: Source): number {
    const last = this.#last;
    const after = last?.path === sourcePath && (last.docId === docId || last.inCell) ? last.offset : 0;
    return (range && (after < range.from || after > range.to) ? range.from : after) - offset;
  }

  advance({ docId, sourcePath }: MarkdownPostProcessorContext, { offset }: Source, passage: Passage): void {
    this.#last = { docId, path: sourcePath, offset: offset + passage.to, inCell: passage.block.type === "cell" };
  }
}

/** A footnote's text, and what a repair needs, may stand anywhere in the note. */
function standsAlone({ syntax }: EditorBlock): boolean {
  return !syntax.text.includes("[^") && !needsRepair(syntax, { from: 0, to: syntax.text.length });
}
