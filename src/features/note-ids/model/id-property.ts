import { NO_CHANGE, type Edit, type EditResult } from "../../../core/guard/edit";
import { changing } from "../../../core/guard/intent";
import { isRefusal, type Refusal } from "../../../core/refusal";
import { frontmatterRange, opensFrontmatter } from "../../../core/syntax/frontmatter";
import { applyChanges, type TextChange } from "../../../core/text/text-change";
import { errorMessage } from "../../../core/text/strings";
import { t } from "../../../i18n";
import { bracedSources, entriesOf, rootIndent } from "./yaml-entries";

export type YamlParser = (yaml: string) => unknown;

interface ParsedFrontmatter {
  yaml: string;
  values: Map<string, unknown>;
  /** Where the closing fence ends; 0 in a note without frontmatter. */
  end: number;
}

const FENCE = "---\n";
/** A name that needs no quotes, unless YAML would read it as a boolean or as null. */
const PLAIN_NAME = /^\p{L}[\p{L}\p{N}_ -]*$/u;
const YAML_KEYWORD = /^(true|false|null|yes|no|on|off|y|n)$/i;
const NOT_ONE_LINE = t("Its frontmatter is written in a way that does not let the id's line change alone.");

/** Reads and edits one property of a note's frontmatter. Texts have LF line ends and no BOM. */
export class IdProperty {
  constructor(
    readonly name: string,
    private readonly parseYaml: YamlParser,
  ) {}

  /** The id as its own characters, even where YAML sees a number or a date. An empty property is no id. */
  read(text: string): { id: string | null } | Refusal {
    const frontmatter = this.#frontmatter(text);
    return isRefusal(frontmatter) ? frontmatter : this.#idIn(frontmatter);
  }

  /** Sets the id. It is always quoted, so that every YAML reader takes it for a string. */
  write(text: string, id: string): EditResult {
    const frontmatter = this.#editable(text);
    if (isRefusal(frontmatter)) return frontmatter;
    const { yaml, values, end } = frontmatter;
    const value = ` ${JSON.stringify(id)}`;
    const isPlain = PLAIN_NAME.test(this.name) && !YAML_KEYWORD.test(this.name);
    const line = `${rootIndent(yaml)}${isPlain ? this.name : JSON.stringify(this.name)}:${value}\n`;
    if (end === 0) return inProperties({ from: 0, to: 0, insert: FENCE + line + FENCE });
    const guesses = values.has(this.name)
      ? entriesOf(yaml, this.name).map((entry) => ({
          ...entry.value,
          insert: value + entry.leadingComments.map((comment) => ` ${comment}`).join("\n"),
        }))
      : [yaml.length, 0].map((at) => ({ from: at, to: at, insert: line }));
    return this.#firstSafe(frontmatter, guesses, id);
  }

  /** Removes the property, and the frontmatter too if nothing else is in it. A comment on its line stays. */
  remove(text: string): EditResult {
    const frontmatter = this.#editable(text);
    if (isRefusal(frontmatter)) return frontmatter;
    const { yaml, values, end } = frontmatter;
    if (!values.has(this.name)) return NO_CHANGE;
    const guesses = entriesOf(yaml, this.name).map(({ from, to, comments }) => ({
      from,
      to,
      insert: comments.map((comment) => `${rootIndent(yaml)}${comment}\n`).join(""),
    }));
    const isAlone = guesses.some(({ from, to, insert }) => to - from === yaml.length && insert === "");
    const bodyStart = Math.min(text.length, end + 1);
    // Without the fences, a rule at the top of the body would become frontmatter.
    if (isAlone && values.size === 1 && !opensFrontmatter(text.slice(bodyStart))) {
      return inProperties({ from: 0, to: bodyStart, insert: "" });
    }
    return this.#firstSafe(frontmatter, guesses, undefined);
  }

  #frontmatter(text: string): ParsedFrontmatter | Refusal {
    if (!opensFrontmatter(text)) return { yaml: "", values: new Map(), end: 0 };
    const end = frontmatterRange(text)?.to;
    if (end === undefined || (text[end] ?? "\n") !== "\n") {
      return { refused: t("Its frontmatter is not closed by a line of just three dashes.") };
    }
    const yaml = text.slice(FENCE.length, end - "---".length);
    const values = this.#parse(yaml);
    return isRefusal(values) ? values : { yaml, values, end };
  }

  #editable(text: string): ParsedFrontmatter | Refusal {
    const frontmatter = this.#frontmatter(text);
    if (isRefusal(frontmatter)) return frontmatter;
    const found = this.#idIn(frontmatter);
    return isRefusal(found) ? found : frontmatter;
  }

  #parse(yaml: string): Map<string, unknown> | Refusal {
    try {
      // The blank line stands for the opening fence, so that an error names the note's own line.
      const parsed = this.parseYaml(`\n${yaml}`) ?? {};
      if (isMapping(parsed)) return new Map(Object.entries(parsed));
      return { refused: t("Its frontmatter is not a set of properties.") };
    } catch (error) {
      const firstLine = errorMessage(error).replace(/[:.]?(\n[^]*)?$/, "");
      return { refused: t("Its frontmatter is not valid YAML: {error}.", { error: firstLine }) };
    }
  }

  #idIn({ yaml, values }: ParsedFrontmatter): { id: string | null } | Refusal {
    const value = values.get(this.name) ?? "";
    if (typeof value === "string") return { id: value.trim() || null };
    if (!Array.isArray(value) && !isMapping(value)) {
      const sources = [...entriesOf(yaml, this.name).map((entry) => entry.source), ...bracedSources(yaml, this.name)];
      const id = sources.find((source) => {
        const parsed = this.#parse(`id: ${source}`);
        return !isRefusal(parsed) && isSame(parsed.get("id"), value);
      });
      if (id !== undefined) return { id };
    }
    return { refused: t("Its “{property}” property holds something other than a single id.", { property: this.name }) };
  }

  /** The first change after which the parser sees this id, and every other property as it was. */
  #firstSafe({ yaml, values }: ParsedFrontmatter, guesses: TextChange[], id: string | undefined): EditResult {
    const wanted = new Map(values);
    if (id === undefined) wanted.delete(this.name);
    else wanted.set(this.name, id);
    const change = guesses.find((guess) => {
      const after = this.#parse(applyChanges(yaml, [guess]));
      return !isRefusal(after) && isSame([...after].sort(byName), [...wanted].sort(byName));
    });
    if (!change) return { refused: NOT_ONE_LINE };
    return inProperties({ from: change.from + FENCE.length, to: change.to + FENCE.length, insert: change.insert });
  }
}

/** An edit of the frontmatter. The guard does not read YAML, but checks that the note's body reads as before. */
function inProperties(change: TextChange): Edit {
  return { changes: [change], intent: [changing(change, "text")] };
}

function byName([a]: [name: string, value: unknown], [b]: [name: string, value: unknown]): number {
  return a < b ? -1 : 1;
}

function isMapping(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Aliases can make a value contain itself, or one part many times over; `seen` compares each part once. */
function isSame(a: unknown, b: unknown, seen = new Map<object, object>()): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b);
  if (a instanceof Date) return b instanceof Date && Object.is(a.getTime(), b.getTime());
  if (seen.get(a) === b) return true;
  seen.set(a, b);
  const left = Object.entries(a);
  const right = Object.entries(b);
  return (
    left.length === right.length &&
    left.every(([key, value], index) => key === right[index]![0] && isSame(value, right[index]![1], seen))
  );
}
