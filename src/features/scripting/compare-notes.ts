// The API's `compare`.
import { type App, normalizePath, type TFile } from "obsidian";
import { CHECKPOINTS_FOLDER } from "../../core/checkpoints";
import type { Side } from "../../core/comparing/hunks";
import { trackingEdit } from "../../core/comparing/outcome";
import { isNotePath } from "../../core/paths";
import { isRefusal, type Refusal } from "../../core/refusal";
import { compareFailure, type CompareReport, comparisonSteps } from "../../core/scripted-edits/comparison";
import { authorProblem } from "../../core/scripted-edits/request-problem";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { normalizeLineEnds } from "../../core/text/lines";
import { errorMessage } from "../../core/text/strings";
import { applyToFile } from "../../core/text/text-change";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { readStored } from "../../vault/disk";
import { readNote } from "../../vault/notes";
import { paced } from "../../vault/pacer";
import { notUtf8 } from "../../vault/refusals";
import { editInSlices, noteAt, scriptContext } from "./edit-by-script";

export interface CompareOptions {
  author?: string;
  /** The new version itself, in place of a second note. */
  newText?: string;
  /** The note to write the result to: one of the two, or a path that is still free. */
  output?: string;
  dryRun?: boolean;
}

type CompareServices = Needs<"app" | "settings" | "plugin">;

/** A version is a note, or just a text. */
type NoteVersions = Record<Side, TFile | string>;

async function versionsOf(
  { app, plugin }: CompareServices,
  first: TFile,
  second: string | undefined,
  newText: unknown,
): Promise<NoteVersions | Refusal> {
  if (newText !== undefined) {
    if (second !== undefined) return { refused: t("Give a second note or newText, and not both.") };
    if (typeof newText === "string") return { old: first, now: newText };
    return { refused: t("{option} needs the new text, which may be empty.", { option: "newText" }) };
  }
  if (second !== undefined) {
    const now = noteAt(app, second);
    return isRefusal(now) ? now : { old: first, now };
  }
  const { path } = first;
  const checkpoint = normalizePath(`${plugin.manifest.dir}/${CHECKPOINTS_FOLDER}/${path}`);
  if (await app.vault.adapter.exists(checkpoint)) return { old: await app.vault.adapter.read(checkpoint), now: first };
  return { refused: t("{path} has no checkpoint. Set one in Obsidian, or name a second note.", { path }) };
}

/** Obsidian reads any note as UTF-8, and what it garbles would be taken for changes. */
async function textOf(app: App, version: TFile | string): Promise<string> {
  if (typeof version === "string") return normalizeLineEnds(version);
  if (!(await readStored(app, version)).isUtf8) throw new Error(notUtf8(version).refused);
  return readNote(app, version);
}

async function compared(
  services: CompareServices,
  path: string,
  second: string | undefined,
  { author, newText, output, dryRun }: CompareOptions,
): Promise<CompareReport | Refusal> {
  const { app } = services;
  const first = authorProblem(author) ?? noteAt(app, path);
  if (isRefusal(first)) return first;
  if (output !== undefined && !(typeof output === "string" && isNotePath(output)))
    return { refused: t("{option} needs the path of a note, ending in .md.", { option: "output" }) };
  const versions = await versionsOf(services, first, second, newText);
  if (isRefusal(versions)) return versions;
  const texts = { old: await textOf(app, versions.old), now: await textOf(app, versions.now) };
  const context = scriptContext(services, output === undefined ? first.path : normalizePath(output));

  const target = output === undefined ? null : app.vault.getFileByPath(context.path);
  if (target) {
    const side = (["old", "now"] as const).find((each) => versions[each] === target);
    if (!side) return { refused: t("{path} exists, and is neither of the two versions.", { path: target.path }) };
    return editInSlices(app, target, dryRun, function* (text) {
      const { tracked, report } = yield* comparisonSteps({ ...texts, [side]: text }, side, author, context);
      const result = tracked
        ? trackingEdit(NoteSyntax.of(text), tracked.changesFrom(side))
        : { refused: report.reason! };
      return { result, report };
    });
  }

  const side = versions.old === first ? "old" : "now";
  const { tracked, report } = await paced(comparisonSteps(texts, side, author, context));
  if (!tracked || output === undefined || dryRun) return report;
  const { raw } = await readStored(app, first);
  const isSaved = normalizeLineEnds(raw) === texts[side];
  await app.vault.create(context.path, isSaved ? applyToFile(raw, tracked.changesFrom(side)) : tracked.text);
  return { ...report, written: true };
}

/** @param second Without it and `newText`, the first note is compared with its checkpoint. */
export async function compareByScript(
  services: CompareServices,
  path: string,
  second: string | undefined,
  options: CompareOptions,
): Promise<CompareReport> {
  const report = await compared(services, path, second, options).catch((error: unknown) => ({
    refused: errorMessage(error),
  }));
  return isRefusal(report) ? compareFailure(path, "refused", report.refused) : report;
}
