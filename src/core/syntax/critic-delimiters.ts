// What CriticMarkup's delimiters look like, and when they cut through Markdown that starts inside them.
import type { Range } from "../text/ranges";
import { countLeading } from "../text/sorted";
import { ATTRIBUTES, metadataEnd } from "./critic-metadata";

const DELIMITER = new RegExp(String.raw`\{(?:\{?${ATTRIBUTES})?(\+\+|--|~~|==|>>)|(\+\+|--|~~|==|<<)\}|~>`, "g");

export interface CriticDelimiter extends Range {
  role: "opener" | "arrow" | "closer";
  /** `++`, `--`, `~~`, `==` or `>>`. An arrow has `~~`, and a comment's closer `>>`. */
  sign: string;
}

/** All that looks like a delimiter, in order. An opener reaches to the end of any metadata. */
export function delimitersIn(text: string): CriticDelimiter[] {
  if (!/[{}]|~>/.test(text)) return [];
  return Array.from(text.matchAll(DELIMITER), ({ 0: source, 1: opens, 2: closes, index: from }): CriticDelimiter => {
    const to = from + source.length;
    if (opens) return { from, to: metadataEnd(text, to), role: "opener", sign: opens };
    return closes
      ? { from, to, role: "closer", sign: closes === "<<" ? ">>" : closes }
      : { from, to, role: "arrow", sign: "~~" };
  });
}

/** A `~>` alone does not count, since only a replacement's first one means anything. */
export function holdsCriticDelimiter(text: string): boolean {
  return delimitersIn(text).some(({ role }) => role !== "arrow");
}

/** How many delimiters of other kinds are passed in looking for the next of one kind. It keeps parsing linear. */
const LOOKAHEAD = 20;

/**
 * Follows the tokenizer through a block. In ``{++`++}a{++`++}`` there are two changes and no code, since the code would
 * start inside the first change and swallow its end.
 */
export class OpenCriticMarkup {
  readonly #delimiters: CriticDelimiter[];
  /** Those in code and the like. */
  readonly #literal = new Set<CriticDelimiter>();
  /** What each open change or comment needs next, the innermost last. */
  readonly #needed: Omit<CriticDelimiter, keyof Range>[] = [];
  #passed = 0;

  constructor(text: string) {
    this.#delimiters = text.includes("{") ? delimitersIn(text).filter(({ sign }) => sign !== "==") : [];
  }

  /**
   * Whether a construct that starts at an offset may be one. Ask in the order of those offsets.
   * @param opaque Its part in which a delimiter is only text.
   */
  admits(start: number, opaque: Range): boolean {
    const all = this.#delimiters;
    if (all.length === 0) return true;
    this.#passTo(start);
    const [first, end] = [opaque.from, opaque.to].map((at) => countLeading(all, ({ from }) => from < at));
    const needed = this.#needed.at(-1);
    const ofItsKind = (from = 0, to = 0): CriticDelimiter[] =>
      all.slice(from, to).filter(({ sign }) => sign === needed?.sign);
    const inside = ofItsKind(first, Math.min(end!, first! + LOOKAHEAD));
    // ``{++use `++}` here++}`` closes well without the closer in its code, which so stays an example.
    const closesLater = ofItsKind(end, end! + LOOKAHEAD)[0]?.role === needed?.role;
    const takesEnd = inside.length > 0 && inside[0]!.role === needed!.role;
    if (takesEnd && (!closesLater || inside.some(({ role }) => role === "opener"))) return false;
    for (const delimiter of all.slice(first, end)) this.#literal.add(delimiter);
    return true;
  }

  #passTo(offset: number): void {
    for (; (this.#delimiters[this.#passed]?.from ?? offset) < offset; this.#passed++) {
      const delimiter = this.#delimiters[this.#passed]!;
      const { role, sign } = delimiter;
      const needed = this.#needed.at(-1);
      if (this.#literal.has(delimiter)) continue;
      if (role === "closer" && needed?.sign === sign) this.#needed.pop();
      else if (role === "arrow" && needed?.role === "arrow") needed.role = "closer";
      else if (role === "opener" && needed?.sign !== ">>")
        this.#needed.push({ sign, role: sign === "~~" ? "arrow" : "closer" });
    }
  }
}
