import type { MarkSource } from "../../core/index/mark-source";
import { isRefusal } from "../../core/refusal";
import { isDrawing } from "../../core/syntax/frontmatter";
import { MAX_NOTE_LENGTH } from "../../core/syntax/limits";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import { plainText } from "../../core/syntax/plain-text";
import type { MarkNode } from "../../core/syntax/types";
import type { CompiledRule } from "./model/compile";
import { matchesIn, searchesIn } from "./model/matches";
import type { Overrun } from "./model/overrun";
import { ruleMarks } from "./model/rule-marks";
import { inScope } from "./model/scope";
import { propertiesOf } from "./property";
import type { RuleSet } from "./rule-set";

/** A long note is searched this many blocks at a time, and the app runs in between. */
const BLOCKS_AT_ONCE = 500;

/** Lists the matches of the rules that have an identifier. */
export class RuleMarks implements MarkSource {
  /** Made of what decides the matches, so that a new colour or language does not index the vault again. */
  readonly version: string;

  constructor(
    private readonly rules: RuleSet,
    private readonly property: string,
  ) {
    const decisive = this.listed.map(({ pattern, rule }) => [
      pattern,
      rule.identifier,
      rule.hide,
      rule.code,
      rule.scopes,
    ]);
    this.version = JSON.stringify(["rules", property, decisive]);
  }

  get listed(): CompiledRule[] {
    return this.rules.active.filter(({ rule }) => rule.identifier !== "");
  }

  async refine(marks: readonly MarkNode[], syntax: NoteSyntax, path: string): Promise<readonly MarkNode[]> {
    if (syntax.text.length > MAX_NOTE_LENGTH || isDrawing(syntax.text)) return marks;
    let all = marks;
    for (const compiled of this.listed) {
      const found = await this.#marksOf(compiled, syntax, path);
      if (isRefusal(found)) this.rules.pause(compiled, path, found);
      else all = all.concat(found);
    }
    return all;
  }

  async #marksOf(compiled: CompiledRule, syntax: NoteSyntax, path: string): Promise<MarkNode[] | Overrun> {
    const { engine } = this.rules;
    const property = (): unknown => propertiesOf(syntax)?.[this.property];
    const applies = await engine.settle((find) => inScope(compiled, path, property, find));
    if (isRefusal(applies)) return applies;
    if (!applies.value) return [];

    const marks: MarkNode[] = [];
    let heading = "";
    for (let first = 0; first < syntax.blocks.length; first += BLOCKS_AT_ONCE) {
      const blocks = syntax.blocks
        .slice(first, first + BLOCKS_AT_ONCE)
        .filter((block) => searchesIn(compiled.rule, block));
      const found = await engine.settle((find) =>
        blocks.map((block) => matchesIn(compiled, syntax.content(block), find)),
      );
      if (isRefusal(found)) return found;
      blocks.forEach((block, index) => {
        const content = syntax.content(block);
        if (block.type === "heading" && block.depth === 0) heading = plainText(content.text);
        marks.push(
          ...ruleMarks(compiled.rule, found.value[index]!, content, { lines: syntax.lines, heading: heading || null }),
        );
      });
    }
    return marks;
  }
}
