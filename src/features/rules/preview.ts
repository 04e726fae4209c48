import { annotationLook } from "../../core/looks/mark-spans";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { counted, errorMessage } from "../../core/text/strings";
import { paintRun } from "../../render/reading/paint-run";
import type { Services } from "../../services/services";
import { Engine } from "./engine";
import type { CompiledRule } from "./model/compile";
import { matchesIn, searchesIn } from "./model/matches";
import { ruleSpans } from "./model/rule-spans";

/** Shows a sample text as a rule would draw it. */
export class Preview {
  readonly #textEl: HTMLElement;
  readonly #statusEl: HTMLElement;
  #engine = new Engine();
  #turn = 0;
  #busy = false;

  constructor(
    private readonly services: Services,
    parent: HTMLElement,
  ) {
    this.#textEl = parent.createDiv("inkmark-rule-preview");
    this.#statusEl = parent.createDiv({ cls: "inkmark-hint", attr: { role: "status" } });
  }

  async show(compiled: CompiledRule | null, sample: string): Promise<void> {
    // A half-typed pattern may be stuck, and must not hold up the next.
    if (this.#busy) this.stop();
    const turn = ++this.#turn;
    const draw = (status: string, isError = false): Text => {
      this.#busy = false;
      this.#statusEl.setText(status);
      this.#statusEl.toggleClass("mod-error", isError);
      this.#textEl.empty();
      return this.#textEl.appendChild(this.#textEl.doc.createTextNode(sample));
    };
    if (!compiled) return void draw("");
    const syntax = new NoteSyntax(sample, false);
    const contents = syntax.blocks
      .filter((block) => searchesIn(compiled.rule, block))
      .map((block) => syntax.content(block));
    try {
      this.#busy = true;
      const found = await this.#engine.settle((find) => contents.map((content) => matchesIn(compiled, content, find)!));
      if (turn !== this.#turn) return;
      const display = { sheet: this.services.styleSheet, styleText: true };
      const spans = contents.flatMap((content, at) =>
        ruleSpans(compiled, found[at]!, content, (id) => annotationLook(id, display)),
      );
      const node = draw(counted(found.flat().length, "match", "matches"));
      paintRun(
        { nodes: [node], text: sample },
        Array.from({ length: sample.length }, (_, at) => at),
        spans,
        [],
      );
    } catch (error) {
      if (turn === this.#turn) draw(`This rule would be paused because ${errorMessage(error)}.`, true);
    }
  }

  stop(): void {
    this.#turn++;
    this.#engine.stop();
    this.#engine = new Engine();
  }
}
