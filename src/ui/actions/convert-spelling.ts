import { Notice, type TFile } from "obsidian";
import { respell, type Respelling } from "../../core/edits/respell";
import { type Spelling } from "../../core/syntax/identifier";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { t } from "../../i18n";
import { readNote } from "../../vault/notes";
import { runBulk } from "../bulk";
import { confirm } from "../confirm";
import {
  annotatedNotes,
  catchUp,
  countsOf,
  respellNotes,
  type AffectedNotes,
  type RewriteServices,
} from "./vault-wide";

export const SPELLINGS: Record<Spelling, string> = { angle: "<=<id>text=>", brace: "{={id}text=}" };

/** Rewrites every annotation in one spelling. Converting to angles also escapes identifiers that look like HTML tags. */
export async function convertSpelling(services: RewriteServices, spelling: Spelling): Promise<void> {
  if (!(await catchUp(services))) return;
  const respelling: Respelling = () => ({ spelling });
  // The index does not know spellings, so the notes are read to count.
  const affected: AffectedNotes = { files: [], count: 0 };
  const count = async (file: TFile): Promise<null> => {
    const text = await readNote(services.app, file).catch(() => null);
    const { changed, skipped } = respell(new NoteSyntax(text ?? ""), respelling);
    if (text === null || changed + skipped.length > 0) affected.files.push(file);
    affected.count += changed + skipped.length;
    return null;
  };
  const { files } = annotatedNotes(services, () => true);
  const { cancelled } = await runBulk(services.app, {
    title: t("Counting annotations"),
    files,
    step: count,
    owner: services.plugin,
  });
  if (cancelled) return;
  const example = SPELLINGS[spelling];
  if (affected.files.length === 0) {
    new Notice(t("Every annotation is already written as {example}.", { example }));
    return;
  }
  const title = t("Convert annotations");
  const body = t("This rewrites {annotations} in {notes} as {example}. Their text stays as it is.", {
    ...countsOf(affected),
    example,
  });
  if (await confirm(services.app, { title, body, action: t("Convert"), destructive: true }))
    await respellNotes(services, services.jobs.start(title), affected.files, (syntax) => respell(syntax, respelling));
}
