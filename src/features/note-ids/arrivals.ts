import { Component, type TAbstractFile, type TFile } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { sentences, t } from "../../i18n";
import { isVaultNote } from "../../vault/notes";
import { Pacer } from "../../vault/pacer";
import { isUndoOnOffer } from "../../vault/undo-notice";
import { ADD_MISSING } from "./bulk-actions";
import { COPIES_ADVICE } from "./duplicates";
import type { Ids } from "./ids";
import { isInScope } from "./model/scope";
import { showLongNotice, tellRefusal } from "./notices";

/** Templates, importers and sync create a note first and fill it afterwards; it is left alone until they are done. */
const QUIET_MS = 1000;
const MAX_NOTICES = 3;

type Trigger = "create" | "open";

/** Watches notes being created and opened: gives them automatic ids, and points out a copy that brought its id along. */
export class Arrivals extends Component {
  readonly #waiting = new Map<TFile, { due: number; triggers: Set<Trigger> }>();
  /** A note that cannot take an id is named once, not each time it is opened. */
  readonly #named = new WeakSet<TFile>();
  #timer: number | null = null;

  constructor(private readonly ids: Ids) {
    super();
  }

  /** Load it once the layout is ready: before that, every file in the vault is reported as created. */
  override onload(): void {
    const { vault, workspace } = this.ids.app;
    this.registerEvent(vault.on("create", (file) => this.#enqueue(file, "create")));
    const postpone = (file: TAbstractFile | null): void => {
      if (isVaultNote(file) && this.#waiting.has(file)) this.#enqueue(file);
    };
    this.registerEvent(vault.on("modify", postpone));
    // Typing reaches the disk only seconds later, and may be frontmatter that is not yet whole.
    this.registerEvent(workspace.on("editor-change", (_, { file }) => postpone(file)));
    this.registerEvent(
      workspace.on("file-open", (file) => {
        if (this.ids.options.automatic) this.#enqueue(file, "open");
      }),
    );
  }

  override onunload(): void {
    this.#waiting.clear();
    window.clearTimeout(this.#timer ?? undefined);
  }

  #enqueue(file: TAbstractFile | null, trigger?: Trigger): void {
    if (!isVaultNote(file)) return;
    const triggers = this.#waiting.get(file)?.triggers ?? new Set();
    if (trigger) triggers.add(trigger);
    // Adding it anew keeps the map in order of time.
    this.#waiting.delete(file);
    this.#waiting.set(file, { due: performance.now() + QUIET_MS, triggers });
    this.#schedule();
  }

  #schedule(): void {
    const [first] = this.#waiting.values();
    if (!first || this.#timer !== null) return;
    this.#timer = window.setTimeout(() => {
      void this.#drain().finally(() => {
        this.#timer = null;
        this.#schedule();
      });
    }, first.due - performance.now());
  }

  async #drain(): Promise<void> {
    const { ids } = this;
    const pacer = new Pacer();
    const refusals: [file: TFile, refusal: Refusal][] = [];
    const created: TFile[] = [];
    for (const [file, { due, triggers }] of this.#waiting) {
      if (due > performance.now()) break;
      // An id would change the note, and an Undo that is on offer would then be refused.
      if (isUndoOnOffer() && !triggers.has("create")) {
        this.#enqueue(file);
        continue;
      }
      this.#waiting.delete(file);
      if (ids.app.vault.getFileByPath(file.path) !== file) continue;
      if (triggers.has("create")) created.push(file);
      // Asked again at the moment of writing, as the switch may go off while the note is being read.
      const isWanted = (): boolean => this.#wantsId(file, triggers);
      if (isWanted()) {
        const outcome = await ids.replace(file, (id) => id === null && isWanted());
        if (!isRefusal(outcome)) ids.services.jobs.carryOver(file, outcome.edit);
        else if (!this.#named.has(file)) refusals.push([file, outcome]);
      }
      while (pacer.due) await pacer.pause();
    }
    if (ids.isOn) this.#tellRefusals(refusals);
    await this.#tellCopies(created.filter((file) => ids.isOn && ids.idOf(file) !== null));
  }

  #wantsId(file: TFile, triggers: Set<Trigger>): boolean {
    const { options } = this.ids;
    const isTriggered = options.trigger === "both" || triggers.has(options.trigger);
    return options.automatic && isTriggered && isInScope(file.path, options) && !this.ids.spared.has(file);
  }

  #tellRefusals(refusals: [file: TFile, refusal: Refusal][]): void {
    for (const [file, refusal] of refusals.slice(0, MAX_NOTICES)) {
      this.#named.add(file);
      tellRefusal(file, refusal);
    }
    if (refusals.length <= MAX_NOTICES) return;
    const count = refusals.length - MAX_NOTICES;
    showLongNotice(
      t("{count} more notes got no id. The command “{command}” says which and why.", { count, command: ADD_MISSING }),
    );
  }

  async #tellCopies(created: TFile[]): Promise<void> {
    if (created.length === 0) return;
    const { index } = this.ids;
    await index.catchUp();
    const othersOf = (file: TFile): TFile[] => index.notesWith(index.idOf(file) ?? "").filter((note) => note !== file);
    const copies = created.filter((file) => othersOf(file).length > 0);
    const [first] = copies;
    if (!first || !this.ids.isOn) return;
    const fact =
      copies.length === 1
        ? t("“{path}” has the same id as “{other}”.", { path: first.path, other: othersOf(first)[0]!.path })
        : t("{count} new notes share their ids with others.", { count: copies.length });
    showLongNotice(sentences(fact, COPIES_ADVICE));
  }
}
