import { existsSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { parse as parseYaml } from "yaml";
import type { VaultMark } from "../core/export/formats";
import { selectMarks } from "../core/export/select";
import { indexNote, type IndexedNote } from "../core/index/indexed-note";
import { compileQuery } from "../core/query/query";
import { isRefusal } from "../core/refusal";
import { setDialect } from "../core/syntax/dialect";
import { frontmatterRange, isUnlisted } from "../core/syntax/frontmatter";
import { ENGLISH_REASONS } from "../core/syntax/limits";
import { NoteSyntax } from "../core/syntax/note-syntax";
import { normalizeLineEnds } from "../core/text/lines";
import { errorMessage } from "../core/text/strings";
import { notesIn, readText, type Complain } from "./files";
import { printable, printableJson } from "./terminal";
import { dialectFinder } from "./vault-dialect";

function propertyTags(text: string): string[] {
  const range = frontmatterRange(text);
  try {
    const properties =
      range && (parseYaml(text.slice(range.from + 3, range.to - 3), { logLevel: "error" }) as object | null);
    const values = Object.entries(properties ?? {}).flatMap(([key, value]: [string, unknown]) =>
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

function describe({ path, line, kind, id, color, text, comments }: VaultMark): string {
  const label = [kind, id ?? color].filter(Boolean).join(" ");
  return (
    [`${path}:${line}: [${label}] ${text}`, ...comments.map((comment) => `    // ${comment}`)]
      .map(printable)
      .join("\n") + "\n"
  );
}

export function list(paths: readonly string[], source: string, json: boolean, configDir: string): number {
  const tags = new Map<string, string[]>();
  const environment = { tagsOf: (path: string): string[] => tags.get(path) ?? [] };
  const query = compileQuery(source, environment);
  if (isRefusal(query)) throw new Error(query.refused);
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined) throw new Error(`${missing} does not exist.`);

  let status = 0;
  const complain: Complain = (path, reason) => {
    process.stderr.write(printable(`inkmark: ${path}: ${reason}`) + "\n");
    status = 1;
  };
  const dialectOf = dialectFinder(configDir, complain);
  const notes = new Map<string, IndexedNote>();
  /** A note can be named, and lie in a folder that is named too. */
  const done = new Set<string>();
  const read = (file: string, path: string, named: boolean): void => {
    if (done.has(resolve(file))) return;
    try {
      setDialect(dialectOf(file));
      const syntax = new NoteSyntax(normalizeLineEnds(readText(file)));
      if (!named && isUnlisted(syntax.text)) return;
      done.add(resolve(file));
      if (syntax.problem) complain(file, ENGLISH_REASONS[syntax.problem]);
      if (syntax.marks.length === 0) return;
      notes.set(path, indexNote(path, 0, syntax, syntax.marks));
      if (query.usesTags) tags.set(path, tagsOf(syntax));
    } catch (error) {
      complain(file, errorMessage(error));
    }
  };
  const slashed = (path: string): string => path.replaceAll(sep, "/");
  for (const path of paths) {
    if (!statSync(path).isDirectory()) read(path, slashed(path), true);
    // Below a single folder, paths read as they do in that vault.
    else
      for (const note of notesIn(path, complain))
        read(join(path, note), paths.length > 1 ? slashed(join(path, note)) : note, false);
  }

  const marks = selectMarks(notes.values(), source, environment);
  if (isRefusal(marks)) throw new Error(marks.refused);
  process.stdout.write(json ? printableJson(marks) + "\n" : marks.map(describe).join(""));
  return status;
}
