import { annotationLook } from "../../core/looks/mark-spans";
import { isRefusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { t } from "../../i18n";
import { paintRun } from "../../render/reading/paint-run";
import type { Needs } from "../../services/services";
import { Engine } from "./engine";
import type { CompiledRule } from "./model/compile";
import { matchesIn, searchesIn } from "./model/matches";
import { pauseWarning } from "./model/overrun";
import { ruleSpans } from "./model/rule-spans";

/** Shows a sample text as a rule would draw it. */
export class RulePreview {
  readonly #textEl: HTMLElement;
  readonly #statusEl: HTMLElement;
  #engine = new Engine();
  /** Counts the requests, so that the answer to an earlier one is dropped. */
  #turn = 0;
  #busy = false;

  constructor(
    private readonly services: Needs<"styleSheet">,
    parent: HTMLElement,
  ) {
    this.#textEl = parent.createDiv("inkmark-rule-preview");
    this.#statusEl = parent.createDiv({ cls: "inkmark-hint", attr: { role: "status" } });
  }

  async show(compiled: CompiledRule | null, sample: string): Promise<void> {
    // A half-typed pattern may be stuck, and must not hold up the next.
    if (this.#busy) this.stop();
    this.#turn++;
    const turn = this.#turn;
    if (!compiled) {
      this.#showPlain(sample, "");
      return;
    }
    const syntax = new NoteSyntax(sample, false);
    const contents = syntax.blocks
      .filter((block) => searchesIn(compiled.rule, block))
      .map((block) => syntax.content(block));
    this.#busy = true;
    const found = await this.#engine.settle((find) => contents.map((content) => matchesIn(compiled, content, find)!));
    if (turn !== this.#turn) return;
    if (isRefusal(found)) {
      this.#showPlain(sample, pauseWarning(found), true);
      return;
    }
    const display = { sheet: this.services.styleSheet, styleText: true };
    const spans = contents.flatMap((content, at) =>
      ruleSpans(compiled, found.value[at]!, content, (id) => annotationLook(id, display)),
    );
    const node = this.#showPlain(sample, t("{count} matches", { count: found.value.flat().length }));
    // The sample is shown as it was typed, so each character is at its own offset.
    const offsets = Array.from({ length: sample.length }, (_, at) => at);
    paintRun({ nodes: [node], text: sample }, offsets, spans, []);
  }

  stop(): void {
    this.#turn++;
    this.#engine.stop();
    this.#engine = new Engine();
  }

  /** Shows the sample with nothing drawn on it yet, and returns its text node. */
  #showPlain(sample: string, status: string, isError = false): Text {
    this.#busy = false;
    this.#statusEl.setText(status);
    this.#statusEl.toggleClass("mod-error", isError);
    this.#textEl.empty();
    return this.#textEl.appendChild(this.#textEl.doc.createTextNode(sample));
  }
}
