import { existsSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { parse as parseYaml } from "yaml";
import { type ColorChoice, setColorChoices } from "../core/colors/palette";
import { selectMarks } from "../core/export/select";
import { cardTexts, indexCanvas } from "../core/index/canvas";
import { type IndexedNote, indexNote } from "../core/index/indexed-note";
import { withoutStyleExamples } from "../core/index/style-examples";
import { isCanvasPath } from "../core/paths";
import { compileQuery } from "../core/query/query";
import { isRefusal } from "../core/refusal";
import { listingOf } from "../core/scripted-edits/listing";
import { finish } from "../core/steps";
import { setDialect } from "../core/syntax/dialect";
import { frontmatterRange, isUnlisted } from "../core/syntax/frontmatter";
import { ENGLISH_REASONS } from "../core/syntax/limits";
import { NoteSyntax } from "../core/syntax/note-syntax";
import { normalizeLineEnds } from "../core/text/lines";
import { errorMessage } from "../core/text/strings";
import { printable, printableJson } from "../core/text/terminal";
import { type Complain, notesBelow, readText } from "./files";
import { type CommandOutcome, EXIT } from "./outcome";
import { settingsFinder } from "./vault-settings";

const FENCE = "---";

function propertyTags(text: string): string[] {
  const range = frontmatterRange(text);
  try {
    const properties =
      range &&
      (parseYaml(text.slice(range.from + FENCE.length, range.to - FENCE.length), { logLevel: "error" }) as
        object | null);
    const values = Object.entries(properties ?? {}).flatMap(([key, value]: [key: string, value: unknown]) =>
      /^tags?$/i.test(key) ? value : [],
    );
    return values.flatMap((value) => (typeof value === "string" ? value.split(/[\s,]+/) : []));
  } catch {
    // Obsidian finds no tags in broken frontmatter either.
    return [];
  }
}

function tagsOf(syntax: NoteSyntax): string[] {
  const tokens = syntax.blocks.flatMap((block) => syntax.tokens(block)).filter((token) => token.type === "tag");
  return [...propertyTags(syntax.text), ...tokens.map(({ from, to }) => syntax.text.slice(from, to))];
}

function readCanvas(json: string, path: string, complain: (reason: string) => void): IndexedNote {
  const texts = cardTexts(json);
  if (!texts) complain("it is not a valid canvas file");
  const cards = (texts ?? []).map((text) => new NoteSyntax(text)).map((syntax) => ({ syntax, marks: syntax.marks }));
  const problem = cards.find(({ syntax }) => syntax.problem)?.syntax.problem;
  if (problem) complain(ENGLISH_REASONS[problem]);
  return finish(indexCanvas(path, 0, cards));
}

export interface ListingOptions {
  json: boolean;
  /** Leaves out the notes in their vault's excluded folders. */
  skipsExcluded: boolean;
  configDir: string;
}

export function listMarks(paths: readonly string[], source: string, options: ListingOptions): CommandOutcome {
  const { json, skipsExcluded, configDir } = options;
  const tags = new Map<string, string[]>();
  const environment = { tagsOf: (path: string): string[] => tags.get(path) ?? [] };
  const query = compileQuery(source, environment);
  if (isRefusal(query)) return query;
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined) return { refused: `${missing} does not exist.` };

  let status: number = EXIT.done;
  const complain: Complain = (path, reason) => {
    process.stderr.write(printable(`inkmark: ${path}: ${reason}`) + "\n");
    status = EXIT.someFilesUnread;
  };
  const settingsOf = settingsFinder(configDir, complain);
  /** Each vault's labels. Where two vaults label one colour, the first counts. */
  const palettes = new Set<ColorChoice[]>();
  const notes = new Map<string, IndexedNote>();
  /** A note can be named, and lie in a folder that is named too. */
  const done = new Set<string>();
  const read = (file: string, path: string, named: boolean): void => {
    if (done.has(resolve(file))) return;
    try {
      const { dialect, colors, isExcluded } = settingsOf(file);
      if (skipsExcluded && isExcluded(file)) return;
      setDialect(dialect);
      palettes.add(colors);
      const content = readText(file);
      if (isRefusal(content)) {
        complain(file, content.refused);
        return;
      }
      if (isCanvasPath(file)) {
        done.add(resolve(file));
        notes.set(
          path,
          readCanvas(content.text, path, (reason) => complain(file, reason)),
        );
        return;
      }
      const syntax = new NoteSyntax(normalizeLineEnds(content.text));
      if (!named && isUnlisted(syntax.text)) return;
      done.add(resolve(file));
      if (syntax.problem) complain(file, ENGLISH_REASONS[syntax.problem]);
      if (syntax.marks.length === 0) return;
      notes.set(path, indexNote(path, 0, syntax, withoutStyleExamples(syntax)));
      if (query.usesTags) tags.set(path, tagsOf(syntax));
    } catch (error) {
      complain(file, errorMessage(error));
    }
  };
  const slashed = (path: string): string => path.replaceAll(sep, "/");
  for (const path of paths) {
    if (statSync(path).isDirectory()) {
      // Below a single folder, paths read as they do in that vault.
      for (const note of notesBelow(path, complain))
        read(join(path, note), paths.length > 1 ? slashed(join(path, note)) : note, false);
    } else {
      read(path, slashed(path), true);
    }
  }

  setColorChoices([...palettes].flat());
  // A terminal has its own way to stop a slow regex.
  const marks = selectMarks(notes.values(), source, environment, Infinity);
  if (isRefusal(marks)) return marks;
  process.stdout.write(json ? printableJson(marks) + "\n" : marks.map((mark) => `${listingOf(mark)}\n`).join(""));
  return { status };
}
