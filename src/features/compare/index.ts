// Shows what anyone changed in a note: since a checkpoint, in the last rewrite from outside, or in a returned copy.
import { getLanguage, type Menu, Notice, TFile, TFolder } from "obsidian";
import { MOST_CHECKPOINTS } from "../../core/checkpoints";
import { errorMessage } from "../../core/text/strings";
import { sentences, t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { reportLine } from "../../ui/report";
import { allNotes, isVaultNote, readNote } from "../../vault/notes";
import { Checkpoints } from "./checkpoints";
import { type ComparisonJob, runComparison } from "./comparison-job";
import { NotePicker } from "./note-picker";
import { Rewrites } from "./rewrites";

const NAME_KEY = "inkmark-compared-author";

const SET = t("Set a checkpoint");
const REVIEW = t("Review changes since the checkpoint");
const REVIEW_REWRITE = t("Review the last rewrite from outside");
const COMPARE = t("Compare with another note");

const shownTime = (time: number): string =>
  new Date(time).toLocaleString(getLanguage(), { dateStyle: "medium", timeStyle: "short" });

class Compare extends Feature<"jobs"> {
  readonly #checkpoints = new Checkpoints(this.app, this.services.plugin.manifest.dir ?? "");
  /** When each note's changes since its checkpoint were last written. */
  readonly #reviewedAt = new WeakMap<TFile, number>();
  readonly #rewrites = new Rewrites();

  override onload(): void {
    const { app } = this;
    const [checkpoints, rewrites] = [this.#checkpoints, this.#rewrites];
    this.addEditorExtension(rewrites.extension);
    this.onLayoutReady(() => this.#attempt(checkpoints.load()));
    this.registerEvent(
      app.vault.on("rename", ({ path }, oldPath) => this.#attempt(checkpoints.followRename(oldPath, path))),
    );
    this.registerEvent(
      app.workspace.on("file-menu", (menu, file) => file instanceof TFolder && this.#addItems(menu, file)),
    );

    const hasCheckpoint = (file: TFile): boolean => checkpoints.timeOf(file) !== undefined;
    const wasRewritten = (file: TFile): boolean => rewrites.timeOf(file) !== undefined;
    const add = (
      id: string,
      name: string,
      icon: string,
      run: (file: TFile) => Promise<void> | void,
      isOffered = (_: TFile) => true,
    ): void =>
      this.addCommand({
        ...{ id, name, icon },
        checkCallback: (checking) => {
          const file = app.workspace.getActiveFile();
          if (!isVaultNote(file) || !isOffered(file)) return false;
          if (!checking) this.#attempt(Promise.resolve(run(file)));
          return true;
        },
      });
    add("set-checkpoint", SET, "flag", (file) => this.#set([file]));
    add(
      "review-since-checkpoint",
      REVIEW,
      "git-compare",
      (file) => (this.#isRewriteNext(file) ? this.#reviewRewrite(file) : this.#reviewSinceCheckpoint([file])),
      (file) => hasCheckpoint(file) || wasRewritten(file),
    );
    add("review-last-rewrite", REVIEW_REWRITE, "git-compare", (file) => this.#reviewRewrite(file), wasRewritten);
    add("compare-with-note", COMPARE, "git-compare", (file) =>
      new NotePicker(app, file, (copy) => this.#attempt(this.#compareWith(file, copy))).open(),
    );
    add(
      "remove-checkpoint",
      t("Remove this note’s checkpoint"),
      "flag-off",
      (file) => this.#remove([file]),
      hasCheckpoint,
    );
    add(
      "remove-all-checkpoints",
      t("Remove all checkpoints"),
      "flag-off",
      () => this.#remove(allNotes(app)),
      () => checkpoints.size > 1,
    );
  }

  /** In a second round, the checkpoint would bring up again what has been decided since the first. */
  #isRewriteNext(file: TFile): boolean {
    const [set, reviewed = 0, rewritten] = [
      this.#checkpoints.timeOf(file),
      this.#reviewedAt.get(file),
      this.#rewrites.timeOf(file),
    ];
    return rewritten !== undefined && (set === undefined || (set < reviewed && reviewed < rewritten));
  }

  #addItems(menu: Menu, folder: TFolder): void {
    const notes = allNotes(this.app).filter(({ path }) => folder.isRoot() || path.startsWith(`${folder.path}/`));
    const add = (title: string, icon: string, run: () => Promise<void>): unknown =>
      menu.addItem((item) =>
        item
          .setTitle(title)
          .setIcon(icon)
          .onClick(() => this.#attempt(run())),
      );
    if (notes.length > 0) add(SET, "flag", () => this.#set(notes));
    if (!notes.some((file) => this.#checkpoints.timeOf(file) !== undefined)) return;
    add(REVIEW, "git-compare", () => this.#reviewSinceCheckpoint(notes));
    add(t("Remove the checkpoints"), "flag-off", () => this.#remove(notes));
  }

  #attempt(work: Promise<unknown>): void {
    work.catch(
      (error: unknown) =>
        new Notice(t("A checkpoint could not be read or written: {error}", { error: errorMessage(error) })),
    );
  }

  async #set(notes: readonly TFile[]): Promise<void> {
    if (notes.length > MOST_CHECKPOINTS) {
      new Notice(
        t("Up to {most} notes can have a checkpoint, and this folder has {count}. Choose a smaller one.", {
          most: MOST_CHECKPOINTS,
          count: notes.length,
        }),
      );
      return;
    }
    let dropped = 0;
    for (const file of notes) dropped += await this.#checkpoints.set(file);
    new Notice(
      sentences(
        t("Set a checkpoint for {count} notes.", { count: notes.length }),
        dropped > 0 ? t("The {count} oldest were removed to make room.", { count: dropped }) : "",
      ),
    );
  }

  async #remove(notes: readonly TFile[]): Promise<void> {
    const checked = notes.filter((file) => this.#checkpoints.timeOf(file) !== undefined);
    for (const file of checked) await this.#checkpoints.remove(file);
    new Notice(t("Removed {count} checkpoints.", { count: checked.length }));
  }

  async #reviewSinceCheckpoint(notes: readonly TFile[]): Promise<void> {
    const checked = notes.filter((file) => this.#checkpoints.timeOf(file) !== undefined);
    if (checked.length === 0) {
      new Notice(t("This note has no checkpoint. Run “{command}” before it is edited.", { command: SET }));
      return;
    }
    const time = shownTime(Math.min(...checked.map((file) => this.#checkpoints.timeOf(file)!)));
    const hasWritten = await this.#review({
      ...{ title: REVIEW, notesAre: "now", source: t("Compared with the checkpoint of {time}.", { time }) },
      pairs: checked.map((file) => ({ file, other: () => this.#checkpoints.read(file) })),
      remarks: notes
        .filter((file) => !checked.includes(file))
        .map(({ path }) => reportLine(path, t("It has no checkpoint, so it was not compared."))),
    });
    for (const file of hasWritten ? checked : []) this.#reviewedAt.set(file, Date.now());
  }

  async #reviewRewrite(file: TFile): Promise<void> {
    const time = shownTime(this.#rewrites.timeOf(file)!);
    const before = await readNote(this.app, file);
    const hasWritten = await this.#review({
      ...{
        title: REVIEW_REWRITE,
        notesAre: "now",
        source: t("Compared with the note before it was rewritten on {time}.", { time }),
      },
      pairs: [{ file, other: (text) => this.#rewrites.without(file, text) }],
    });
    if (hasWritten) this.#rewrites.markReviewed(file, before);
  }

  async #compareWith(file: TFile, copy: TFile): Promise<void> {
    await this.#review({
      ...{ title: COMPARE, notesAre: "old", source: t("Compared with “{note}”.", { note: copy.basename }) },
      pairs: [{ file, other: () => readNote(this.app, copy) }],
    });
  }

  /** Offers the name that was given last time. */
  async #review(review: Omit<ComparisonJob, "name">): Promise<boolean> {
    const last: unknown = this.app.loadLocalStorage(NAME_KEY);
    const name = await runComparison(this.services, { ...review, name: typeof last === "string" ? last : "" });
    if (name !== null) this.app.saveLocalStorage(NAME_KEY, name || null);
    return name !== null;
  }
}

export const compare: FeatureDefinition = { create: (services) => new Compare(services) };
