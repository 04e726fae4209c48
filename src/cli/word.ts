// `inkmark export` and `inkmark import`.
import * as fs from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { differingWords } from "../core/comparing/word-diff";
import { whyUnreadable } from "../core/guard/unreadable";
import { isRefusal } from "../core/refusal";
import type { ReviewFailure, ScriptReport } from "../core/scripted-edits/request";
import { scriptVoice } from "../core/scripted-edits/review";
import { finish } from "../core/steps";
import { NoteSyntax } from "../core/syntax/note-syntax";
import { normalizeLineEnds } from "../core/text/lines";
import { applyToFile } from "../core/text/text-change";
import { outgoingOf } from "../core/word-export/outgoing";
import { writeDocx } from "../core/word-export/write-docx";
import { sentCopyByText } from "../core/word-import/find-sent";
import { type ImportedReview, importReview } from "../core/word-import/import-review";
import { readDocx, type ReturnedFile } from "../core/word-import/read-docx";
import { importLines } from "../core/word/import-summary";
import { flowOf, threadsToSend } from "../core/word/note-flow";
import { MOST_SENT_COPIES, newExportId, readSentCopy, type SentCopy } from "../core/word/sent-copy";
import { readText, whyNotNote } from "./files";
import { type CommandOutcome, EXIT, statusOf } from "./outcome";
import { DRY_RUN, printErrors, printJson, printLines } from "./print";
import { rewriteNote, type WriteOptions } from "./rewrite-note";
import { reviewContextOf, sentFolderOf, useSettingsOf } from "./vault-settings";

const EXTRAS = ["properties", "standalone", "done"] as const;

/** The newest first. */
function sentFiles(folder: string): string[] {
  const paths = fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => join(folder, name)) : [];
  return paths.sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
}

/** As Obsidian does: from the note's folder, from the vault's, and then by name. Nothing outside the vault is read. */
function pictureReader(note: string, root: string): (href: string) => Promise<Uint8Array | null> {
  let all: string[] | undefined;
  const isUsable = (path: string): boolean =>
    !!fs.statSync(path, { throwIfNoEntry: false })?.isFile() &&
    !relative(root, path)
      .split(sep)
      .some((name) => name.startsWith("."));
  return (href) => {
    const byName = (): string | undefined => {
      all ??= fs.readdirSync(root, { recursive: true, encoding: "utf8" }).map((path) => join(root, path));
      return all
        .filter((path) => path.endsWith(sep + join(href)) && isUsable(path))
        .sort((a, b) => a.length - b.length)[0];
    };
    const found = [join(dirname(resolve(note)), href), join(root, href)].find(isUsable) ?? byName();
    return Promise.resolve(found ? fs.readFileSync(found) : null);
  };
}

/** @param include What goes too, as a list with commas. */
export async function exportWord(
  path: string,
  to: string | undefined,
  include: string,
  configDir: string,
): Promise<CommandOutcome> {
  if (!to?.toLowerCase().endsWith(".docx"))
    return { refused: "export needs --to, with a name that ends in .docx.", showsUsage: true };
  if (fs.existsSync(to)) return { refused: `${to} exists, and may hold a review. Give another name.` };
  const asked = include
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
  const unknown = asked.find((name) => !EXTRAS.some((extra) => extra === name));
  if (unknown) return { refused: `--include takes some of ${EXTRAS.join(", ")}, and not “${unknown}”.` };
  const file = whyNotNote(path) ?? readText(path);
  if (isRefusal(file)) return { refused: `${path} was not read: ${file.refused}` };
  useSettingsOf(path, configDir);
  const syntax = new NoteSyntax(normalizeLineEnds(file.text));
  const unreadable = whyUnreadable(syntax);
  if (unreadable) return unreadable;

  const sent = sentFolderOf(path, configDir);
  const outgoing = await outgoingOf(
    syntax,
    finish(flowOf(syntax)),
    pictureReader(path, sent?.vault ?? dirname(resolve(path))),
  );
  const [properties, standalone, done] = EXTRAS.map((name) => asked.includes(name)) as [
    properties: boolean,
    standalone: boolean,
    done: boolean,
  ];
  const options = { properties, standalone, done, pictures: [...outgoing.pictures.keys()] };
  const id = newExportId();
  fs.writeFileSync(to, finish(writeDocx(syntax, options, outgoing.pictures, id)));
  if (sent) {
    const copy: SentCopy = { path: relative(sent.vault, path).replaceAll(sep, "/"), text: syntax.text, options };
    fs.mkdirSync(sent.folder, { recursive: true });
    fs.writeFileSync(join(sent.folder, `${id}.json`), JSON.stringify(copy));
    for (const old of sentFiles(sent.folder).slice(MOST_SENT_COPIES)) fs.rmSync(old);
  } else
    printErrors([
      `inkmark: ${path} is in no vault, so no copy of it is kept, and edits with tracking off will not be found.`,
    ]);
  const threads = threadsToSend(syntax, options).length;
  printLines([
    `${to}: threads ${threads}, changes ${outgoing.changes}, pictures ${outgoing.pictures.size}, embeds by name alone ${outgoing.namedOnly}`,
  ]);
  return { status: EXIT.done };
}

function sentCopyOf(file: ReturnedFile, note: string, configDir: string): SentCopy | null {
  const folder = sentFolderOf(note, configDir)?.folder;
  const paths = folder
    ? sentFiles(folder).filter((path) => !file.exportId || basename(path) === `${file.exportId}.json`)
    : [];
  const copies = paths.flatMap((path) => readSentCopy(fs.readFileSync(path, "utf8")) ?? []);
  return file.exportId ? (copies[0] ?? null) : finish(sentCopyByText(file, copies));
}

type ImportReport = ScriptReport<"imported" | "unchanged"> & Partial<Omit<ImportedReview, "text">>;

export async function importWord(
  path: string,
  from: string | undefined,
  { dryRun, json, configDir }: WriteOptions,
): Promise<CommandOutcome> {
  if (!from) return { refused: "import needs --from, with the file that has come back.", showsUsage: true };
  const notNote = whyNotNote(path);
  if (notNote) return notNote;
  if (!fs.statSync(from, { throwIfNoEntry: false })?.isFile()) return { refused: `${from} is not a file.` };
  const file = finish(readDocx(fs.readFileSync(from)));
  const voice = scriptVoice(undefined, reviewContextOf(path, configDir));
  const failure = (outcome: ReviewFailure, reason: string): ImportReport => ({ path, outcome, written: false, reason });
  const report = isRefusal(file)
    ? failure("refused", file.refused)
    : await rewriteNote<ImportReport>(path, {
        ...{ dryRun, failure },
        *work(raw) {
          const text = normalizeLineEnds(raw);
          const review = yield* importReview(text, file, sentCopyOf(file, path, configDir), voice);
          if (isRefusal(review)) return { report: failure("refused", review.refused), content: null };
          const { counts, lost } = review;
          const outcome = review.text === text ? "unchanged" : "imported";
          const content = applyToFile(raw, differingWords(text, review.text));
          return { report: { path, outcome, written: false, reason: null, counts, lost }, content };
        },
      });
  if (json) printJson(report);
  else if (report.counts) {
    const heading = report.outcome === "unchanged" ? "nothing new" : `imported${dryRun ? DRY_RUN : ""}`;
    printLines([`${path}: ${heading}`, ...importLines(report.counts, report.lost ?? []).map((line) => `    ${line}`)]);
  } else printErrors([`inkmark: ${from}: ${report.reason}`]);
  return { status: statusOf(report) };
}
