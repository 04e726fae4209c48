import { setTooltip } from "obsidian";
import type { MarkOfKind } from "../../core/syntax/types";
import { punctuationInWords, replacementInBrief } from "../../core/tracked-changes/punctuation";
import { t } from "../../i18n";
import { renderChange } from "../../render/inline/change";
import { renderSignature } from "../../render/inline/comment";
import { ACCEPT, decideAsSeen, unannounced, type Verdict, VERDICTS } from "../../ui/decisions";
import { isRepeatedClick } from "../../ui/double-click";
import type { CardHolder, CardServices } from "./card";
import { oneLineSummary } from "./model/summary";
import { cardComments, type CardThread, proposerOf } from "./model/thread";
import { ThreadCard } from "./thread-card";

/** About how many characters of each side a card shows. */
const EXCERPT = 160;

function actionOf({ text, replacement }: MarkOfKind<"change">): string {
  if (text && replacement) return t("Replace");
  return text ? t("Delete") : t("Insert");
}

/** The card of a tracked change: what it does and who proposed it, Accept and Reject, and then its thread. At rest it is one line. */
export class ChangeCard extends ThreadCard {
  readonly #proposalEl = createDiv("inkmark-card-change");
  #shown = "";
  #isDeciding = false;

  constructor(services: CardServices, thread: CardThread, holder: CardHolder) {
    super(services, thread, holder);
    const buttons = createDiv("inkmark-card-buttons inkmark-card-verdicts");
    for (const verdict of VERDICTS) {
      const attr = { "aria-keyshortcuts": verdict.key, "aria-label": verdict.label };
      const button = buttons.createEl("button", { text: verdict.label, attr });
      button.toggleClass("inkmark-card-accept", verdict === ACCEPT);
      button.addEventListener("click", (event) => {
        // The margin would open the card, and move its neighbours, just as it goes.
        if (this.isSlim) event.stopPropagation();
        // A click that a key made has no count.
        if (!isRepeatedClick(event)) void this.#decide(verdict, event.detail === 0);
      });
    }
    this.keysEl.setText(t("Y accept · N reject · C reply · ↓ next"));
    this.bodyEl.prepend(this.#proposalEl, buttons, this.keysEl);
    this.el.addClass("is-change");
    this.#showProposal();
  }

  override get thread(): CardThread {
    return super.thread;
  }

  override set thread(thread: CardThread) {
    super.thread = thread;
    this.#showProposal();
  }

  override setActive(isActive: boolean): void {
    super.setActive(isActive);
    this.el.toggleClass("is-slim", !isActive && !this.hasDraft && cardComments(this.thread.mark).length === 0);
  }

  #showProposal(): void {
    const { mark, path } = this.thread;
    if (mark.kind !== "change") return;
    const shown = JSON.stringify([mark.text, mark.replacement, mark.column === 1, mark.thread[0]?.whole]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const proposer = proposerOf(mark);
    this.#proposalEl.empty();
    const inline = { app: this.services.app, sourcePath: path, excerpt: EXCERPT };
    if (proposer) renderSignature(this.#proposalEl, proposer, "card", inline);
    const words = this.#proposalEl.createDiv({ cls: "inkmark-card-words", attr: { dir: "auto" } });
    const name = punctuationInWords(mark);
    // One line may be too short for the name.
    if (name) setTooltip(words, name);
    else words.createSpan({ cls: "inkmark-card-action", text: actionOf(mark) });
    const brief = replacementInBrief(mark);
    if (brief) words.createSpan({ cls: "inkmark-change-brief", text: brief });
    renderChange(words, mark, inline);
    const sides = words.findAll("del, ins").map((side) => side.textContent);
    this.summarize(proposer?.author ?? null, oneLineSummary(name ?? actionOf(mark), sides));
  }

  /** @param goesOn The keys then pass to the next proposal. */
  async #decide(verdict: Verdict, goesOn: boolean): Promise<void> {
    if (this.#isDeciding) return;
    this.#isDeciding = true;
    const goOn = goesOn ? this.prepareToGoOn() : null;
    const decide = decideAsSeen(verdict, this.thread.mark);
    const worked = await this.edit((syntax, mark) => unannounced(decide(syntax, mark)), verdict.summary(1));
    this.#isDeciding = false;
    if (!worked) return;
    this.holder.leave(this);
    await goOn?.();
  }

  protected override onKey(key: string | null): boolean {
    const verdict = VERDICTS.find((each) => each.key === key);
    if (verdict) void this.#decide(verdict, true);
    return verdict !== undefined || super.onKey(key);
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
