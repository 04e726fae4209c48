import { Notice } from "obsidian";
import { Emitter } from "../../core/emitter";
import { isRefusal, type Refusal } from "../../core/refusal";
import { t } from "../../i18n";
import { Engine } from "./engine";
import { compileRule, type CompiledRule, type RuleRefusal } from "./model/compile";
import { pauseNotice, type Overrun } from "./model/overrun";
import { MAX_RULES, ruleName, type RuleSettings } from "./model/rule";

const NOTICE_MS = 10_000;

/** The stored rules, compiled, and which of them are paused. */
export class RuleSet {
  readonly engine = new Engine();
  /** Fires when `active` has been worked out anew. */
  readonly changed = new Emitter();
  active: readonly CompiledRule[] = [];
  /** By the rule's JSON, so that changing one rule neither compiles nor resumes the others. */
  #compiled = new Map<string, CompiledRule | RuleRefusal>();
  /** The key of each rule in `#compiled`, by its place in the list. */
  #keys: string[] = [];
  readonly #paused = new WeakMap<CompiledRule, Overrun>();

  constructor(private readonly settings: () => RuleSettings) {}

  update(): void {
    const settings = this.settings();
    const old = this.#compiled;
    const rules = settings.list.slice(0, MAX_RULES);
    this.#keys = rules.map((rule) => JSON.stringify([rule, settings.openTag, settings.closeTag]));
    this.#compiled = new Map(
      this.#keys.map((key, index) => [key, old.get(key) ?? compileRule(rules[index]!, settings)]),
    );
    this.active = [...this.#compiled.values()].flatMap((one) =>
      !isRefusal(one) && one.rule.enabled && !this.#paused.has(one) ? one : [],
    );
    this.changed.emit();
  }

  stop(): void {
    this.active = [];
    this.engine.stop();
  }

  /** Why the rule at this place in the list does nothing, or null. */
  whyIdle(index: number): Refusal | null {
    const compiled = this.#compiledAt(index);
    if (!compiled) return { refused: t("Not used: only the first {limit} rules are.", { limit: MAX_RULES }) };
    return isRefusal(compiled) ? compiled : (this.#paused.get(compiled) ?? null);
  }

  isPaused(index: number): boolean {
    const compiled = this.#compiledAt(index);
    return compiled !== undefined && !isRefusal(compiled) && this.#paused.has(compiled);
  }

  /** Compiles the rule again, which gives it searches that the engine has not given up. */
  resume(index: number): void {
    this.#compiled.delete(this.#keys[index] ?? "");
    this.update();
  }

  /** Pauses a rule whose search was given up, and tells the user once. */
  pause(compiled: CompiledRule, path: string, overrun: Overrun): void {
    if (!this.active.includes(compiled)) return;
    this.#paused.set(compiled, overrun);
    new Notice(pauseNotice(overrun, { name: ruleName(compiled.rule), path }), NOTICE_MS);
    this.update();
  }

  #compiledAt(index: number): CompiledRule | RuleRefusal | undefined {
    return this.#compiled.get(this.#keys[index] ?? "");
  }
}
