import { t } from "../../i18n";
import { renderChange } from "../../render/inline/change";
import { ACCEPT, decideAsSeen, plainKeyOf, unannounced, VERDICTS, type Verdict } from "../../ui/decisions";
import { activeViewOf, syntaxOfView } from "../../ui/change-walk";
import type { CardHolder, CardServices } from "./card";
import { extentInNote, proposerOf, type CardThread } from "./model/thread";
import { ThreadCard } from "./thread-card";
import type { MarkOfKind } from "../../core/syntax/types";
import { renderSignature } from "../../render/inline/comment";

/** About how many characters of each side a card shows. */
const EXCERPT = 160;
/** How often, and how many times, Reading view is asked whether it has the decided note yet. */
const RELOAD_POLL_MS = 20;
const RELOAD_POLLS = 50;

function actionOf({ text, replacement }: MarkOfKind<"change">): string {
  if (text && replacement) return t("Replace");
  return text ? t("Delete") : t("Insert");
}

/** The card of a tracked change: what it does and who proposed it, Accept and Reject, and then its thread. */
export class ChangeCard extends ThreadCard {
  readonly #proposalEl = createDiv("inkmark-card-change");
  #shown = "";
  #isDeciding = false;

  constructor(services: CardServices, thread: CardThread, holder: CardHolder) {
    super(services, thread, holder);
    const buttons = createDiv("inkmark-card-buttons inkmark-card-verdicts");
    for (const verdict of VERDICTS) {
      const attr = { "aria-keyshortcuts": verdict.key };
      const button = buttons.createEl("button", { text: verdict.label, attr });
      button.toggleClass("inkmark-card-accept", verdict === ACCEPT);
      // A click that a key made has no count. The second of a double click would fall on the next card's button.
      button.addEventListener("click", ({ detail }) => detail < 2 && void this.#decide(verdict, detail === 0));
    }
    const keys = t("Y accept · N reject · C reply · ↓ next");
    this.bodyEl.prepend(this.#proposalEl, buttons, createDiv({ cls: "inkmark-card-keys", text: keys }));
    this.el.addClass("is-change");
    this.el.addEventListener("keydown", (event) => this.#onKey(event));
    this.#showProposal();
  }

  override get thread(): CardThread {
    return super.thread;
  }

  override set thread(thread: CardThread) {
    super.thread = thread;
    this.#showProposal();
  }

  #showProposal(): void {
    const { mark, path } = this.thread;
    if (mark.kind !== "change") return;
    const shown = JSON.stringify([mark.text, mark.replacement, mark.thread[0]?.whole]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const proposer = proposerOf(mark);
    this.#proposalEl.empty();
    const inline = { app: this.services.app, sourcePath: path, excerpt: EXCERPT };
    if (proposer) renderSignature(this.#proposalEl, proposer, "card", inline);
    const words = this.#proposalEl.createDiv({ attr: { dir: "auto" } });
    words.createSpan({ cls: "inkmark-card-action", text: actionOf(mark) });
    renderChange(words, mark, inline);
    const sides = words.findAll("del, ins").map((side) => side.textContent);
    this.summarize(proposer?.author ?? null, `${actionOf(mark)} ${sides.join(" → ")}`);
  }

  /** @param goesOn The keys then pass to the next proposal. */
  async #decide(verdict: Verdict, goesOn: boolean): Promise<void> {
    if (this.#isDeciding) return;
    this.#isDeciding = true;
    const { thread } = this;
    const view = goesOn ? activeViewOf(this.services.app, thread.path) : null;
    const before = view && syntaxOfView(view).text;
    const decide = decideAsSeen(verdict, thread.mark);
    const worked = await this.edit((syntax, mark) => unannounced(decide(syntax, mark)), verdict.summary(1));
    this.#isDeciding = false;
    if (!worked) return;
    this.holder.leave(this);
    if (!view) return;
    for (let poll = 0; poll < RELOAD_POLLS && syntaxOfView(view).text === before; poll++) await sleep(RELOAD_POLL_MS);
    // The next one may now start where this one did, or before it if white space went too.
    const { text } = syntaxOfView(view);
    let kept = 0;
    while (kept < extentInNote(thread).from && text[kept] === before?.[kept]) kept++;
    this.services.walk(view, kept - 1, 1);
  }

  #step(direction: 1 | -1): void {
    const view = activeViewOf(this.services.app, this.thread.path);
    if (view) this.services.walk(view, extentInNote(this.thread).from, direction);
  }

  /** The editor does not have the focus, so it would not hear of Undo. */
  #undo(): void {
    const view = activeViewOf(this.services.app, this.thread.path);
    if (view?.getMode() === "source") view.editor.undo();
    else if (view) void this.services.history.undo(view.file);
  }

  #onKey(event: KeyboardEvent): void {
    if ((event.target as HTMLElement).matches("textarea, input")) return;
    const key = plainKeyOf(event);
    const verdict = VERDICTS.find((each) => each.key === key);
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === "z";
    if (verdict) void this.#decide(verdict, true);
    else if (key === "ArrowDown" || key === "ArrowUp") this.#step(key === "ArrowDown" ? 1 : -1);
    else if (key === "c") this.focus();
    else if (key === "x") void this.toggleDone();
    else if (isUndo && !event.defaultPrevented) this.#undo();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** A change is still to be decided after a reply or Done, so the keys stay with its card. */
  protected override afterEdit(): void {
    const hadFocus = this.hasFocus;
    super.afterEdit();
    if (hadFocus && this.el.isConnected) this.el.focus({ preventScroll: true });
  }
}

export function cardFor(services: CardServices, thread: CardThread, holder: CardHolder): ThreadCard {
  return new (thread.mark.kind === "change" ? ChangeCard : ThreadCard)(services, thread, holder);
}
