import { Component, type App, type TFile } from "obsidian";
import { NO_CHANGE, type EditResult, type NoteEdit } from "../../core/guard/edit";
import { isRefusal, type Refusal } from "../../core/refusal";
import { offsetMap } from "../../core/text/offset-map";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import type { Settings } from "../../settings/schema";
import { editorOf, selectionsOf } from "../../vault/notes";
import type { MadeEdit } from "../../vault/reversal";
import { editNote, type Recorder } from "../../vault/writer";
import { IdIndex } from "./id-index";
import { IdGenerator } from "./model/generators";
import { stableLink } from "./model/stable-link";
import { deviceNodeId, nodeIdOverride } from "./node-id";
import { tellRefusal } from "./notices";

/** A note's id before and after a change. */
export interface IdChange {
  before: string | null;
  after: string | null;
  /** How the note was changed. */
  edit: MadeEdit;
}

/** Gives notes their ids and takes them away. */
export class Ids extends Component {
  readonly app: App;
  index: IdIndex;
  /** Notes in which a job was undone. Automatic ids pass over them, or they would do that job again. */
  readonly spared = new WeakSet<TFile>();
  readonly #generator: IdGenerator;
  /** New ids that are on their way into a note. */
  readonly #reserved = new Set<string>();
  #stopped = false;

  constructor(readonly services: Needs<"app" | "plugin" | "settings" | "jobs" | "jumper">) {
    super();
    const { app } = services;
    this.app = app;
    this.#generator = new IdGenerator(() => nodeIdOverride(app) ?? deviceNodeId(app));
    this.index = this.addChild(new IdIndex(app, this.options.property));
  }

  get options(): Settings["noteIds"] {
    return this.services.settings.value.noteIds;
  }

  /** False once the feature is off. Dialogs and slow reads can outlast it. */
  get isOn(): boolean {
    return !this.#stopped;
  }

  override onload(): void {
    const reindex = (): void => {
      this.removeChild(this.index);
      this.index = this.addChild(new IdIndex(this.app, this.options.property));
    };
    this.register(this.services.settings.watch(({ noteIds }) => noteIds.property, reindex));
  }

  override onunload(): void {
    this.#stopped = true;
  }

  idOf(file: TFile): string | null {
    return this.index.idOf(file);
  }

  async idsOf(files: readonly TFile[]): Promise<Map<TFile, string | null>> {
    await this.index.catchUp();
    return new Map(files.map((file) => [file, this.idOf(file)]));
  }

  async ensureId(file: TFile): Promise<string | null> {
    const outcome = await this.create(file);
    if (!isRefusal(outcome)) return outcome.after;
    tellRefusal(file, outcome);
    return null;
  }

  url(noteId: string, blockId?: string): string {
    return stableLink(this.app.vault.getName(), noteId, blockId);
  }

  create(file: TFile, record?: Recorder): Promise<IdChange | Refusal> {
    return this.replace(file, (id) => id === null, record);
  }

  /** Writes a new id if `isWanted` holds for the one in the very text that is about to change. */
  async replace(file: TFile, isWanted: (id: string | null) => boolean, record?: Recorder): Promise<IdChange | Refusal> {
    const { index } = this;
    await index.catchUp();
    // It is drawn once, however often the writer runs the edit.
    let fresh: string | undefined;
    const outcome = await this.#change(index, file, record, (text, id) => {
      if (!isWanted(id)) return [NO_CHANGE, id];
      if (fresh === undefined) {
        const isTaken = (other: string): boolean =>
          other === id || this.#reserved.has(other) || index.notesWith(other).length > 0;
        const next = this.#generator.next(this.options, isTaken);
        if (isRefusal(next)) return [next, id];
        fresh = next.id;
        this.#reserved.add(fresh);
      }
      return [index.property.write(text, fresh), fresh];
    });
    if (fresh !== undefined) this.#reserved.delete(fresh);
    return outcome;
  }

  remove(file: TFile, record: Recorder): Promise<IdChange | Refusal> {
    const { index } = this;
    return this.#change(index, file, record, (text) => [index.property.remove(text), null]);
  }

  async #change(
    index: IdIndex,
    file: TFile,
    record: Recorder | undefined,
    edit: (text: string, id: string | null) => [result: EditResult, after: string | null],
  ): Promise<IdChange | Refusal> {
    let outcome: IdChange = { before: null, after: null, edit: { text: "", changes: [] } };
    const change: NoteEdit = (text) => {
      if (this.#stopped || index !== this.index) return { refused: t("The note id settings changed in the meantime.") };
      const found = index.property.read(text);
      if (isRefusal(found)) return found;
      const [edited, after] = edit(text, found.id);
      outcome = { before: found.id, after, edit: { text, changes: isRefusal(edited) ? [] : edited.changes } };
      return this.#keepingCursorBelow(file, edited);
    };
    const result = await editNote(this.app, file, change, record);
    if (isRefusal(result)) return result;
    index.record(file, outcome.after);
    return outcome;
  }

  /** A cursor at the very start would stay in front of new frontmatter, where the next letter would break it. */
  #keepingCursorBelow(file: TFile, result: EditResult): EditResult {
    const editor = editorOf(this.app, file);
    if (!editor || isRefusal(result) || result.changes[0]?.to !== 0) return result;
    const old = selectionsOf(editor);
    if (!old.some(({ anchor, head }) => anchor === 0 || head === 0)) return result;
    const map = offsetMap(result.changes);
    const moved = (offset: number): number => map(offset, 1);
    return { ...result, selections: old.map(({ anchor, head }) => ({ anchor: moved(anchor), head: moved(head) })) };
  }
}
