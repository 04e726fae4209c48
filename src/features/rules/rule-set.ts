import { Notice } from "obsidian";
import { Emitter } from "../../core/emitter";
import { isRefusal } from "../../core/refusal";
import { Engine, Overrun } from "./engine";
import { compileRule, type CompiledRule, type RuleProblem } from "./model/compile";
import { MAX_RULES, ruleName, type RuleSettings } from "./model/rule";

/** The stored rules, compiled, and which of them are paused. */
export class RuleSet {
  readonly engine = new Engine();
  /** `active` is another list now. */
  readonly changed = new Emitter();
  active: readonly CompiledRule[] = [];
  /** By the rule's JSON, so that changing one rule neither compiles nor resumes the others. */
  #compiled = new Map<string, CompiledRule | RuleProblem>();
  #keys: string[] = [];
  readonly #paused = new WeakMap<object, string>();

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
  problem(index: number): string | null {
    const compiled = this.#compiled.get(this.#keys[index] ?? "");
    if (!compiled) return `Not used: only the first ${MAX_RULES} rules are.`;
    if (isRefusal(compiled)) return compiled.refused;
    return this.isPaused(index) ? `Paused because ${this.#paused.get(compiled)}.` : null;
  }

  isPaused(index: number): boolean {
    return this.#paused.has(this.#compiled.get(this.#keys[index] ?? "") ?? {});
  }

  resume(index: number): void {
    this.#compiled.delete(this.#keys[index] ?? "");
    this.update();
  }

  /** Pauses a rule whose search was given up. Any other error is thrown on. */
  pause(compiled: CompiledRule, path: string, error: unknown): void {
    if (!(error instanceof Overrun)) throw error;
    if (!this.active.includes(compiled)) return;
    this.#paused.set(compiled, error.message);
    new Notice(
      `Inkmark paused the rule “${ruleName(compiled.rule)}” at “${path}” because ${error.message}. Edit or resume it in the settings.`,
      10_000,
    );
    this.update();
  }
}
