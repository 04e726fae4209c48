// What the user has half written on cards. It outlasts its card, as when a tab shows another note, and also a restart.
import { type App, Component } from "obsidian";
import * as v from "valibot";
import { findByFingerprint, type Fingerprint, fingerprintOf, resemblesFingerprint } from "../../core/index/find-again";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { WordsOnScreen } from "../../ui/composer";
import { isQuoted, type QuotedWords } from "./model/quoted-words";
import { extentInNote, findThread, type CardThread } from "./model/thread";

const STORAGE_KEY = "inkmark-drafts";
const KEPT_DRAFTS = 100;

const hashSchema = v.nullable(v.number());
const threadDraftSchema = v.object({
  path: v.string(),
  thread: v.object({
    hash: v.number(),
    from: v.number(),
    words: v.number(),
    opening: hashSchema,
    signs: v.array(hashSchema),
  }),
  reply: v.string(),
  rewording: v.nullable(v.object({ index: v.number(), comment: v.string(), typed: v.string() })),
});
const firstDraftSchema = v.object({
  path: v.string(),
  quoted: v.object({ before: v.string(), words: v.string(), after: v.string(), from: v.number(), count: v.number() }),
  typed: v.string(),
  /** The words that it would replace, if it is a suggested change and no comment. */
  old: v.optional(v.string()),
});
const draftSchema = v.union([threadDraftSchema, firstDraftSchema]);

type KeptDraft = v.InferOutput<typeof draftSchema>;
export type CardDraft = Pick<v.InferOutput<typeof threadDraftSchema>, "reply" | "rewording">;

const wholeNoteOf = ({ note, syntax }: CardThread): NoteSyntax => (note ? NoteSyntax.of(note.text) : syntax);

export class Drafts extends Component {
  /** Those that no card shows. The latest comes last. */
  #waiting: KeptDraft[] = [];
  readonly #byCard = new Map<object, KeptDraft>();
  /** Taking one reads the whole note, which is too slow for every key. */
  readonly #fingerprints = new WeakMap<CardThread, Fingerprint>();

  constructor(private readonly app: App) {
    super();
  }

  override onload(): void {
    const stored: unknown = this.app.loadLocalStorage(STORAGE_KEY);
    this.#waiting = Array.isArray(stored) ? stored.filter((each) => v.is(draftSchema, each)) : [];
    this.registerEvent(this.app.vault.on("rename", ({ path }, oldPath) => this.#followRename(oldPath, path)));
  }

  /** Says what a thread's card holds now. Null means nothing. */
  setOnThread(card: object, thread: CardThread, draft: CardDraft | null): void {
    const print = draft && this.#fingerprintOf(thread);
    this.#set(card, print && { path: thread.path, thread: print, ...draft });
  }

  /** Says what the card of a first comment, or of a change to the words `old`, holds now. */
  setOnWords(card: object, path: string, quoted: QuotedWords, typed: string, old?: string): void {
    this.#set(card, typed.trim() === "" ? null : { path, quoted, typed, old });
  }

  /** A card is going. Its draft waits for the next card of the same thread or words. */
  release(card: object): void {
    const draft = this.#byCard.get(card);
    if (draft) this.#waiting.push(draft);
    this.#byCard.delete(card);
  }

  takeForThread(thread: CardThread): CardDraft | undefined {
    const isIts = (print: Fingerprint): boolean =>
      resemblesFingerprint(print, thread.mark) &&
      findByFingerprint(print, wholeNoteOf(thread))?.from === extentInNote(thread).from;
    const drafts = this.#waiting.filter((each) => "thread" in each);
    return this.#take(drafts.find((each) => each.path === thread.path && isIts(each.thread)));
  }

  takeForWords({ path, text, selected }: WordsOnScreen, old?: string): string {
    const drafts = this.#waiting.filter((each) => "quoted" in each).filter((each) => each.old === old);
    return this.#take(drafts.find((each) => each.path === path && isQuoted(each.quoted, text, selected)))?.typed ?? "";
  }

  #take<Taken extends KeptDraft>(draft: Taken | undefined): Taken | undefined {
    this.#waiting = this.#waiting.filter((each) => each !== draft);
    return draft;
  }

  #fingerprintOf(thread: CardThread): Fingerprint | null {
    const known = this.#fingerprints.get(thread);
    if (known) return known;
    const syntax = wholeNoteOf(thread);
    const mark = findThread(thread, syntax);
    if (mark) this.#fingerprints.set(thread, fingerprintOf(syntax, mark));
    return this.#fingerprints.get(thread) ?? null;
  }

  #set(card: object, draft: KeptDraft | null): void {
    if (draft) this.#byCard.set(card, draft);
    if (draft || this.#byCard.delete(card)) this.#save();
  }

  #followRename(oldPath: string, path: string): void {
    const moved = this.#all.filter((draft) => draft.path === oldPath);
    for (const draft of moved) draft.path = path;
    if (moved.length > 0) this.#save();
  }

  get #all(): KeptDraft[] {
    return [...this.#waiting, ...this.#byCard.values()];
  }

  /** At every change, since nothing is sure to run when Obsidian closes. */
  #save(): void {
    const kept = this.#all.slice(-KEPT_DRAFTS);
    this.app.saveLocalStorage(STORAGE_KEY, kept.length > 0 ? kept : null);
  }
}
