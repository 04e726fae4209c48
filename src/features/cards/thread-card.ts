import type { TFile } from "obsidian";
import { markDone, reopen, reply, wordingOf } from "../../core/edits/threads";
import type { ThreadEntry } from "../../core/syntax/mark";
import { plainText } from "../../core/syntax/plain-text";
import { isDoneSign } from "../../core/syntax/thread";
import type { MarkNode, ParsedComment } from "../../core/syntax/types";
import { t } from "../../i18n";
import { authorHue } from "../../render/inline";
import type { MarkEdit } from "../../ui/actions/target";
import { voiceOf } from "../../ui/author";
import { activeViewOf, type ThreadStops, threadsWalkedAt } from "../../ui/change-walk";
import { plainKeyOf } from "../../ui/decisions";
import { drawPendingIcons } from "../../ui/pending-icons";
import { Card, CARD, type CardHolder, type CardServices } from "./card";
import {
  canShowSource,
  isCursorElsewhere,
  isUndoKey,
  showSourceOf,
  undoFromCard,
  walkAfterEdit,
} from "./card-and-view";
import { CardField, type CardFieldOptions } from "./card-field";
import { commentRow, type RowButton } from "./comment-row";
import { indexOfSeen, rewordSeen, type SeenComment } from "./model/card-edits";
import { isRightToLeft, oneLineSummary } from "./model/summary";
import { cardComments, type CardThread, extentInNote, openThreads, takesReplies } from "./model/thread";
import { editThread } from "./thread-writer";

function wholesOf(mark: MarkNode): string {
  return cardComments(mark)
    .map(({ whole }) => whole)
    .join("\n");
}

/** The card of a thread. Its fields outlive any change to the thread, so that nothing half written is lost. */
export class ThreadCard extends Card {
  #thread: CardThread;
  /** Unlike a path, it stays the same note through a rename. */
  readonly #file: TFile | null;
  /** An undo is under way, after which another card may have the keys. */
  #undoing: Promise<void> | null = null;
  /** Whoever clicks a card and types is replying. Letters decide only for someone who came by the keys. */
  #isClicked = false;
  /** What is drawn, so that a keystroke elsewhere in the note draws nothing. */
  #drawn = "";
  /** Made when the card is first active, since most cards are only read. */
  #reply: CardField | null = null;
  /** It has been pointed at, focused or active, and so its buttons may show. */
  #isNoticed = false;
  #rewording: (SeenComment & { field: CardField }) | null = null;
  readonly #quoteEl = this.bodyEl.createDiv({ cls: "inkmark-card-quote", attr: { dir: "auto" } });
  readonly #commentsEl = this.bodyEl.createDiv("inkmark-card-comments");
  readonly #goneEl = this.bodyEl.createDiv("inkmark-card-gone");
  protected readonly keysEl = this.bodyEl.createDiv({ cls: "inkmark-card-keys", text: t("C reply · X done · ↓ next") });

  constructor(
    protected readonly services: CardServices,
    thread: CardThread,
    protected readonly holder: CardHolder,
  ) {
    super();
    this.#thread = thread;
    this.#file = services.app.vault.getFileByPath(thread.path);
    const draft = services.drafts.takeForThread(thread);
    if (draft?.reply) this.#replyField().value = draft.reply;
    if (draft?.rewording) this.#startRewording(draft.rewording, draft.rewording.typed);
    this.el.addEventListener("keydown", (event) => this.#onKey(event));
    this.el.addEventListener("pointerdown", () => {
      this.#isClicked = true;
    });
    this.el.addEventListener("focusout", ({ relatedTarget }) => {
      this.#isClicked &&= this.el.contains(relatedTarget as Node | null);
    });
    for (const type of ["pointerover", "focusin"]) this.el.addEventListener(type, () => this.#notice());
    this.#draw();
  }

  get thread(): CardThread {
    if (this.#file && this.#file.path !== this.#thread.path) this.#thread = { ...this.#thread, path: this.#file.path };
    return this.#thread;
  }

  set thread(thread: CardThread) {
    const isSameParse = thread.mark === this.#thread.mark;
    this.#thread = thread;
    if (!isSameParse) this.#draw();
  }

  get hasDraft(): boolean {
    return Boolean(this.#reply?.value.trim()) || this.#rewording !== null;
  }

  override setActive(isActive: boolean): void {
    super.setActive(isActive);
    if (isActive) this.#notice();
    if (isActive && takesReplies(this.#thread.mark)) this.#replyField();
  }

  focus(): void {
    this.setActive(true);
    const field = this.#rewording?.field ?? this.#reply;
    if (field) field.focus();
    else this.el.focus({ preventScroll: true });
  }

  destroy(): void {
    this.#keepDraft();
    this.services.drafts.release(this);
    this.#reply?.destroy();
    this.#rewording?.field.destroy();
    this.el.remove();
  }

  #keepDraft(): void {
    const seen = this.#rewording;
    const rewording = seen && { index: seen.index, comment: seen.comment, typed: seen.field.value };
    const draft = this.hasDraft ? { reply: this.#reply?.value ?? "", rewording } : null;
    this.services.drafts.setOnThread(this, this.thread, draft);
  }

  #notice(): void {
    if (!this.#isNoticed) drawPendingIcons(this.el);
    this.#isNoticed = true;
  }

  #draw(): void {
    const { mark, path } = this.thread;
    const comments = cardComments(mark);
    const reworded = this.#rewording ? indexOfSeen(mark, this.#rewording) : null;
    const drawn = JSON.stringify([wholesOf(mark), mark.plain, reworded, mark.state, mark.wordsGone]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;

    const focused = this.#commentsEl.contains(this.el.doc.activeElement);
    const field = this.#rewording?.field;
    const inline = { app: this.services.app, sourcePath: path };
    const rows = comments.map((comment, index) =>
      index === reworded
        ? commentRow(comment, [], inline, field?.el)
        : commentRow(comment, this.#buttons(index, comment), inline),
    );
    // The comment that is being reworded may have gone in a sync. What was typed stays, to be copied.
    this.#commentsEl.replaceChildren(...rows, ...(field && reworded === -1 ? [field.el] : []));
    if (this.#isNoticed) drawPendingIcons(this.el);
    if (focused && field) field.focus();
    else if (focused) this.el.focus({ preventScroll: true });
    this.#describe(comments[0]);
  }

  /** CSS shows these where they are needed: the summary on a card of one line, and the quote in a phone's sheet. */
  #describe(first: ThreadEntry | undefined): void {
    const { mark } = this.#thread;
    // A change's card says what the change does instead.
    if (mark.kind === "change") return;
    const gone = mark.wordsGone ? t("Its words are gone") : "";
    this.summarize(first?.author ?? null, oneLineSummary(gone && `${gone} ·`, [plainText(first?.text ?? "")]));
    this.#goneEl.setText(gone);
    this.#quoteEl.setAttr("data-text", mark.kind === "comment" ? "" : mark.plain);
  }

  protected summarize(author: string | null, summary: string): void {
    this.el.setAttrs({ "data-author": author, "data-summary": summary });
    this.el.toggleClass("has-rtl-summary", isRightToLeft(summary));
    this.el.toggleClass("inkmark-authored", author !== null);
    this.el.setCssProps({ "--inkmark-author-hue": String(authorHue(author ?? "")) });
  }

  #buttons(index: number, comment: ParsedComment): RowButton[] {
    const seen = { index, comment: comment.whole };
    const { mark } = this.#thread;
    const edit = (): void => {
      this.#startRewording(seen, wordingOf(this.#thread.syntax, cardComments(this.#thread.mark)[index]!));
      this.#draw();
      this.#rewording?.field.focus();
    };
    const remove = (): unknown =>
      this.edit((syntax, now) => rewordSeen(syntax, now, seen, ""), t("Deleted the comment."));
    const buttons: RowButton[] = [{ icon: "trash-2", label: t("Delete comment"), run: remove }];
    if (!isDoneSign(comment) && !this.#rewording)
      buttons.unshift({ icon: "pencil", label: t("Edit comment"), run: edit });
    if (seen.index === 0 && canShowSource(this.#thread))
      buttons.unshift({ icon: "code", label: t("Show source"), run: () => this.#showSource() });
    if (seen.index > 0 || !takesReplies(mark)) return buttons;
    const state =
      mark.state === "done" ? { icon: "rotate-ccw", label: t("Reopen") } : { icon: "check", label: t("Mark as done") };
    return [...buttons, { ...state, run: () => this.toggleDone() }];
  }

  #showSource(): void {
    this.holder.leave(this);
    showSourceOf(this.services.app, this.thread);
  }

  protected toggleDone(): Promise<boolean> {
    return this.#thread.mark.state === "done" ? this.edit(reopen, t("Reopened the thread.")) : this.#markDone();
  }

  async #markDone(): Promise<boolean> {
    const seen = wholesOf(this.#thread.mark);
    const unread = { refused: t("The thread has changed in the meantime, so it was left open.") };
    const edit: MarkEdit = (syntax, mark) =>
      wholesOf(mark) === seen ? markDone(syntax, mark, voiceOf(this.services)) : unread;
    const worked = await this.edit(edit, t("Marked the thread as done."));
    if (worked && this.#thread.mark.kind !== "change") this.holder.leave(this);
    return worked;
  }

  #field(options: Omit<CardFieldOptions, "app" | "sourcePath" | "changed">): CardField {
    const { app } = this.services;
    return new CardField({ app, sourcePath: () => this.thread.path, changed: () => this.#keepDraft(), ...options });
  }

  #replyField(): CardField {
    if (this.#reply) return this.#reply;
    const field = this.#field({
      placeholder: t("Reply…"),
      action: t("Reply"),
      signs: true,
      submit: async (typed) => {
        const edit: MarkEdit = (syntax, mark) => reply(syntax, mark, typed, voiceOf(this.services));
        if (await this.#write(edit, t("Added the reply."))) field.value = "";
      },
      cancel: () => {
        field.value = "";
        this.holder.leave(this);
      },
      escape: () => this.holder.leave(this),
    });
    field.el.addClass("inkmark-card-reply");
    this.bodyEl.append(field.el);
    this.#reply = field;
    return field;
  }

  #startRewording({ index, comment }: SeenComment, wording: string): void {
    const stop = (): void => {
      if (this.hasFocus) this.el.focus({ preventScroll: true });
      field.destroy();
      this.#rewording = null;
      this.#keepDraft();
      this.#draw();
    };
    const field = this.#field({
      placeholder: t("Your comment"),
      action: t("Save"),
      signs: false,
      submit: async (typed) => {
        const edit: MarkEdit = (syntax, mark) => rewordSeen(syntax, mark, { index, comment }, typed);
        if (await this.#write(edit, t("Changed the comment."))) stop();
      },
      cancel: stop,
      escape: stop,
    });
    this.#rewording = { index, comment, field };
    field.value = wording;
  }

  /** Saves what was typed. The keys go back to the text only if the cursor is at this thread. */
  async #write(edit: MarkEdit, done: string): Promise<boolean> {
    const staysHere = isCursorElsewhere(this.services.app, this.thread) && !this.#walkedThreads();
    const worked = await this.edit(edit, done);
    if (worked && staysHere && this.el.isConnected) {
      this.el.focus({ preventScroll: true });
      this.#isClicked = true;
    }
    return worked;
  }

  protected async edit(edit: MarkEdit, done: string): Promise<boolean> {
    const worked = await editThread(this.services, this.thread, edit, done);
    if (worked) this.afterEdit();
    return worked;
  }

  protected afterEdit(): void {
    const isWalking = this.hasFocus && this.#walkedThreads() !== undefined;
    this.holder.afterEdit(this);
    // A walk goes on after a reply.
    if (isWalking && this.el.isConnected) this.el.focus({ preventScroll: true });
  }

  #walkedThreads(): ThreadStops | undefined {
    const view = activeViewOf(this.services.app, this.thread.path);
    return view ? threadsWalkedAt(view, extentInNote(this.#thread).from) : undefined;
  }

  /** A change's card leads to the next change, unless a walk through comments has come to it. */
  #stops(): ThreadStops | undefined {
    return this.#thread.mark.kind === "change"
      ? this.#walkedThreads()
      : openThreads(this.services.settings.value.cards);
  }

  protected prepareToGoOn(): (() => Promise<void>) | null {
    return walkAfterEdit(this.services, this.thread, this.#stops());
  }

  async #toggleDoneAndGoOn(): Promise<void> {
    const closes = this.#thread.mark.state === "open" && this.#stops() !== undefined;
    const goOn = closes ? this.prepareToGoOn() : null;
    if (await this.toggleDone()) await goOn?.();
  }

  /** A key of the walk, pressed outside the card's fields. Returns whether it was one. */
  protected onKey(key: string | null): boolean {
    const view = activeViewOf(this.services.app, this.thread.path);
    if (key === "c") this.focus();
    else if (key === "x" && takesReplies(this.#thread.mark)) void this.#toggleDoneAndGoOn();
    else if (key !== "ArrowDown" && key !== "ArrowUp") return false;
    else if (view)
      void this.services.walk(view, extentInNote(this.#thread).from, key === "ArrowDown" ? 1 : -1, this.#stops());
    return true;
  }

  #undo(): void {
    this.#undoing = undoFromCard(this.services, this.thread, this.#stops()).finally(() => {
      this.#undoing = null;
    });
  }

  /** Gives a key to the card that has the focus by now. */
  #pressAgain({ key, view }: KeyboardEvent): void {
    const focused = (view?.document ?? this.el.doc).activeElement;
    focused?.closest(CARD)?.dispatchEvent(new KeyboardEvent("keydown", { key }));
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key === "Escape") this.holder.leave(this);
    else if (event.key === "Enter" && event.target === this.el) this.focus();
    else if ((event.target as HTMLElement).matches("textarea, input")) return;
    else if (this.#isClicked && event.target === this.el && plainKeyOf(event)?.length === 1) return this.focus();
    else if (this.#undoing && plainKeyOf(event)) void this.#undoing.then(() => this.#pressAgain(event));
    else if (isUndoKey(event)) this.#undo();
    else if (!this.onKey(plainKeyOf(event))) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
