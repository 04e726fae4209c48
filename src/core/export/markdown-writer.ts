// Fills the template for each mark, and gathers the footnotes that the exported text refers to.
import { changeInWords } from "../tracked-changes/wording";
import { userLabelOf } from "../colors/palette";
import type { IndexedMark } from "../index/indexed-note";
import { noteName } from "../paths";
import { plainText } from "../syntax/plain-text";
import { escapeLiteral, keptApart, onOneLine, pairedIn } from "./escape";
import { writeFragment } from "./fragment";
import { encodeAddress, relinkByPath, type Relink } from "./links";
import type { Origin } from "./paragraph";
import { writeRaw, type TemplatePlace } from "./places";
import { needsSource, SourceNote } from "./source-note";
import { compileTemplate, placeholdersOf, type TemplateValues, type WriteValue } from "./template";
import { colorOf, holdsChange, idOf, replacementOf } from "../syntax/facts";
import type { ParsedComment } from "../syntax/types";

/** What an export asks of the vault. */
export interface ExportVault {
  /** The text of a note that holds a mark for which `needsSource` is true, or of any for `{{context}}`. Undefined if it could not be read. */
  textOf(notePath: string): string | undefined;
  relinkFrom(notePath: string): Relink;
}

const NO_VAULT: ExportVault = { textOf: () => undefined, relinkFrom: relinkByPath };
/** `{{link}}` was made for the export, so it leads to the right place as it is. */
const OWN_LINK: Origin = { seen: false, relink: (path) => path, definition: () => null, footnote: () => null };
const COMMENT_SEPARATOR = "; ";

/** Writes with few backslashes first, and again with more if a bare `*`, `_` or `$` could then find a partner. */
function withNoStrayPairs(write: (paired: string) => string): string {
  const light = write("");
  const paired = pairedIn(light);
  return paired === "" ? light : write(paired);
}

/** @param origin Null for a value that is not Markdown. */
function writeAt(place: TemplatePlace, value: string, origin: Origin | null, paired: string): string {
  if (place.kind !== "prose" && place.kind !== "label") return writeRaw(value, place.kind);
  const asPlainText = (): string => escapeLiteral(onOneLine(origin ? plainText(value) : value).trim(), { paired });
  if (place.kind === "label") return asPlainText();
  const written = writeFragment(value, origin, paired);
  // The template's own emphasis would end at such a character, even inside code or a link.
  if ([...place.delimiters].some((char) => written.includes(char))) return asPlainText();
  if (place.inTable) return written.replace(/\\?\|/g, "\\|").replace(/\n+/g, " <br>");
  return place.oneLine ? onOneLine(written) : written;
}

export class MarkdownWriter {
  readonly #fill: ReturnType<typeof compileTemplate>;
  readonly #hasContext: boolean;
  readonly #sources = new Map<string, SourceNote>();
  /** By note and label, since two notes may both have a `[^1]`. */
  readonly #footnotes = new Map<string, { notePath: string; label: string; exportedAs: string }>();

  constructor(
    template: string,
    private readonly vault = NO_VAULT,
  ) {
    this.#fill = compileTemplate(template);
    this.#hasContext = placeholdersOf(template).includes("context");
  }

  heading(level: number, label: string): string {
    return `${"#".repeat(level)} ${withNoStrayPairs((paired) => writeFragment(onOneLine(label), null, paired))}`;
  }

  entry(mark: IndexedMark, links: TemplateValues): string {
    return withNoStrayPairs((paired) => this.#fill(this.#valuesOf(mark, links, paired), mark.thread));
  }

  /** The definitions of the footnotes that the entries so far refer to. */
  footnotes(): string[] {
    const definitions: string[] = [];
    // A footnote may refer to another, which then joins the map and is reached in its turn.
    for (const { notePath, label, exportedAs } of this.#footnotes.values()) {
      const blocks = this.#source(notePath).footnote(label) ?? [];
      const paragraphs = blocks.map(({ text, seen }) =>
        withNoStrayPairs((paired) => writeFragment(text, this.#origin(notePath, seen), paired)),
      );
      definitions.push(`[^${exportedAs}]: ${paragraphs.join("\n\n").trim().replaceAll("\n", "\n    ")}`);
    }
    return definitions;
  }

  #valuesOf(mark: IndexedMark, links: TemplateValues, paired: string): WriteValue {
    const { kind, text, heading, note, line, thread, quotation } = mark;
    const [id, color, replacement] = [idOf(mark), colorOf(mark), replacementOf(mark)];
    const plain = mark.kind === "change" ? changeInWords(mark) : mark.plain;
    const { path } = note;
    const source = needsSource(mark) ? this.#source(path) : null;
    // A label says nothing without its quotation.
    const quoted = quotation === null || this.#hasContext ? "" : `: ${quotation}`;
    const literals: Record<string, string | null> = {
      ...{
        plain: plain + quoted,
        kind,
        id,
        color: userLabelOf(color) ?? color,
        heading,
        old: replacement === null ? null : mark.plain,
        new: replacement && plainText(replacement),
        done: mark.state === "done" ? "done" : null,
      },
      ...{ note: noteName(path), path, line: String(line), ...links },
    };
    const writeComment = (place: TemplatePlace, comment: ParsedComment, part = comment.whole): string =>
      writeAt(place, part, this.#origin(path, source?.showsComment(mark, comment) ?? false), paired);
    const writeAll = (place: TemplatePlace, separator: string): string =>
      thread
        .map((each) => writeComment(place, each))
        .map((each, index) => (place.kind === "prose" && index < thread.length - 1 ? keptApart(each, separator) : each))
        .join(separator);
    return (name, place, comment) => {
      switch (name) {
        case "text":
          if (quoted !== "" || replacement !== null || holdsChange(mark))
            return writeAt(place, plain + quoted, null, paired);
          return writeAt(place, text, this.#origin(path, source?.showsText(mark) ?? false), paired);
        case "context":
          return writeAt(place, quotation ?? (this.#source(path).sentence(mark) || plain), null, paired);
        case "comment":
          return writeComment(place, comment);
        case "author":
        case "date":
          return writeAt(place, comment[name] ?? "", null, paired);
        case "remark":
          return writeComment(place, comment, comment.text);
        case "comments":
          return writeAll(place, COMMENT_SEPARATOR);
        case "thread":
          return writeAll(place, place.kind === "prose" && !place.oneLine ? "\n" : COMMENT_SEPARATOR);
        case "link":
          return writeAt(
            place.kind === "prose" ? { ...place, delimiters: "" } : place,
            links.link ?? "",
            OWN_LINK,
            paired,
          );
        case "stableLink":
          return encodeAddress(links.stableLink ?? "");
        default:
          return writeAt(place, literals[name] ?? "", null, paired);
      }
    };
  }

  #source(notePath: string): SourceNote {
    const source = this.#sources.get(notePath) ?? new SourceNote(this.vault.textOf(notePath) ?? "");
    this.#sources.set(notePath, source);
    return source;
  }

  #origin(notePath: string, seen: boolean): Origin {
    return {
      seen,
      relink: this.vault.relinkFrom(notePath),
      definition: (label) => this.#source(notePath).definition(label),
      footnote: (label) => this.#exportFootnote(notePath, label),
    };
  }

  #exportFootnote(notePath: string, label: string): string | null {
    if (!this.#source(notePath).footnote(label)) return null;
    const key = `${notePath}\0${label.toLowerCase()}`;
    // A plain number would clash with the footnotes of a note that the export is pasted into.
    const footnote = this.#footnotes.get(key) ?? { notePath, label, exportedAs: `export-${this.#footnotes.size + 1}` };
    this.#footnotes.set(key, footnote);
    return footnote.exportedAs;
  }
}
