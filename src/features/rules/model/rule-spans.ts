import type { Look, Span } from "../../../core/looks/span";
import { shadeOf } from "../../../core/looks/values";
import type { BlockContent } from "../../../core/syntax/block-content";
import type { Range } from "../../../core/text/ranges";
import type { CompiledRule } from "./compile";
import { innerRange, type Match } from "./matches";
import { identifierFor } from "./rule-marks";

const DELIMITER: Look = { classes: ["inkmark-delimiter"] };

/** Reading a colour is slow, and every keystroke asks. */
const shades = new WeakMap<CompiledRule["css"], string[]>();

/** With no text colour of its own, a match gets one that can be read on its background. */
function colorClasses(css: CompiledRule["css"], background: string): string[] {
  if (css.color) return ["inkmark-tinted"];
  if (!shades.has(css)) {
    const shade = shadeOf(background);
    shades.set(css, shade ? [`inkmark-on-${shade}`] : []);
  }
  return shades.get(css)!;
}

/** A rule's colours with no match to go by. Its classes are left out, since a snippet may hide or move their text. */
export function ruleColors({ rule, css }: CompiledRule, lookOf: (id: string) => Look): Look {
  const isPlain = rule.className.trim() === "" && Object.keys(css).length === 0;
  if (isPlain && rule.identifier !== "" && !rule.identifier.includes("$")) return lookOf(rule.identifier);
  return { classes: colorClasses(css, rule.background), css };
}

/** @param lookOf How an identifier's annotations look. A listed rule with no class or colour looks the same. */
export function ruleSpans(
  { rule, css }: CompiledRule,
  matches: readonly Match[],
  content: BlockContent,
  lookOf: (id: string) => Look,
): Span[] {
  if (matches.length === 0) return [];
  const place = ({ from, to }: Range): Range => ({ from: content.toSource(from), to: content.toSource(to) });
  const isPlain = rule.className.trim() === "" && Object.keys(css).length === 0;
  const classes = colorClasses(css, rule.background);
  return matches.flatMap((match) => {
    const id = isPlain ? identifierFor(rule, match) : null;
    const look = id ? lookOf(id) : { classes, css };
    const hidden = rule.hide ? match.parts : [];
    const whole: Span = {
      ...place(innerRange(match, hidden)),
      classes: ["inkmark-rule", ...look.classes, ...match.substitute(rule.className).split(/\s+/).filter(Boolean)],
      attributes: { ...look.attributes, "data-contents": content.text.slice(match.from, match.to) },
      css: look.css,
      delimiters: hidden.map(place),
      delimiterLook: DELIMITER,
    };
    return [whole, ...match.named.map((group) => ({ ...place(group), classes: [group.name] }))];
  });
}
