// Brings a review from Word into a note. The file is never turned into Markdown: the note is patched.
//
// 1. The file is read as a flow of text with tracked changes (read-docx.ts), and so is the note as it was sent.
// 2. Comparing the two tells the reviewer's edits, tracked or not, and their decisions on our changes (reviewed.ts).
// 3. Each edit is carried by its words to the note as it is now (note-now.ts), made in the source (source-edit.ts), and
//    written as a tracked change by the engine, for one reviewer at a time (place-edits.ts).
// 4. Comments are written on their words (place-threads.ts). An edit that clashes becomes a comment that quotes it (remarks.ts).
import { t } from "../../i18n";
import { lengthOf } from "../comparing/hunks";
import type { Voice } from "../edits/threads";
import { groupedBy } from "../grouped-by";
import { whyUnreadable } from "../guard/unreadable";
import type { Refusal } from "../refusal";
import type { Steps } from "../steps";
import { NoteSyntax } from "../syntax/note-syntax";
import { signableName } from "../syntax/thread";
import { trackedChangesOf } from "../tracked-changes/parts";
import { type Reviser, textOfRuns } from "../word/flow";
import type { ImportCounts } from "../word/import-summary";
import { flowOf, type NoteRun, reviserOf } from "../word/note-flow";
import type { SentCopy } from "../word/sent-copy";
import { sentCopyByText } from "./find-sent";
import { LEAST_LIKENESS, likenessTo } from "./likeness";
import { changeKey, NoteNow, type Sent } from "./note-now";
import { placeEdits } from "./place-edits";
import { type ArrivingThread, ThreadPlacer } from "./place-threads";
import { readDocx, type ReturnedComment, type ReturnedFile } from "./read-docx";
import { clashRemark, linkRemark, otherRemarks, verdictRemarks } from "./remarks";
import { type ProposedEdit, Reviewed, signatureKey } from "./reviewed";
import { newLinks } from "./untracked-extras";

export { LEAST_LIKENESS, likenessTo, readDocx, sentCopyByText };

export interface ImportedReview {
  text: string;
  counts: ImportCounts;
  /** Comments that could not be written anywhere. */
  lost: ReturnedComment[];
}

function* sentOf(copy: SentCopy): Steps<{ sent: Sent; runs: NoteRun[] }> {
  const syntax = new NoteSyntax(copy.text);
  const runs = yield* flowOf(syntax, copy.options);
  return { runs, sent: { syntax, options: copy.options, changes: new Set(trackedChangesOf(syntax).map(changeKey)) } };
}

function threadsOf(reviewed: Reviewed): ArrivingThread[] {
  const { runs, threads } = reviewed.file;
  return threads.map(({ comments, isDone, anchor }) => {
    const on = anchor ? runs.slice(anchor.from, anchor.to) : [];
    const inserted = on.filter(
      (run) => run.inserted && !run.deleted && !reviewed.keptSignatures.has(signatureKey(run.inserted)),
    );
    return {
      comments,
      isDone,
      range: anchor && reviewed.inBase(anchor),
      quote: textOfRuns(on),
      inserted: textOfRuns(inserted),
    };
  });
}

/** @param copy What was sent, if that is still known. */
export function* importReview(
  text: string,
  file: ReturnedFile,
  copy: SentCopy | null,
  voice: Pick<Voice, "date" | "style">,
): Steps<ImportedReview | Refusal> {
  const note = new NoteSyntax(text);
  yield* note.findMarks();
  const unreadable = whyUnreadable(note);
  if (unreadable) return unreadable;
  const { sent = null, runs = null } = copy ? yield* sentOf(copy) : {};
  const own = trackedChangesOf(sent?.syntax ?? note).map((change) => signatureKey(reviserOf(change)));
  const reviewed = new Reviewed(file, new Set(own), voice.date);
  yield* reviewed.compareWith(runs);
  let now = yield* NoteNow.of(text, reviewed, sent);
  const differing = now.compared.hunks.filter((hunk) => now.compared.isEdit(hunk));
  const sharedLength = reviewed.baseText.length - differing.reduce((sum, { old }) => sum + lengthOf(old), 0);
  const isAnother = likenessTo(file)(now.view.text) < LEAST_LIKENESS && sharedLength < reviewed.baseText.length * 0.7;
  if (isAnother && copy?.text !== text)
    return { refused: t("The file is another document: its text is not this note’s.") };

  const counts: ImportCounts = {
    ...{ changes: 0, untracked: 0, comments: 0, resolved: 0, decided: 0, clashed: 0, known: 0 },
    formatting: file.others.filter(({ what }) => what === "formatting").length,
    unexplained: sent ? 0 : differing.length,
  };
  const links = newLinks(reviewed, text, runs ?? []).map((link) => linkRemark(reviewed, link));
  const remarks = [...otherRemarks(reviewed), ...links, ...verdictRemarks(reviewed)];
  const signerOf = ({ by, isTracked }: ProposedEdit): Reviser =>
    isTracked ? by : { ...by, author: signableName(t("{author}, tracking off", { author: by.author })) };
  for (const edits of groupedBy(reviewed.edits, (edit) => signatureKey(signerOf(edit))).values()) {
    const signer = signerOf(edits[0]!);
    const placed = yield* placeEdits(now, edits, file, {
      ...voice,
      author: signer.author,
      date: signer.date ?? voice.date,
    });
    counts[edits[0]!.isTracked ? "changes" : "untracked"] += placed.count;
    counts.known += placed.known;
    remarks.push(...placed.clashing.map((edit) => clashRemark(reviewed, edit, signer)));
    if (placed.text !== now.syntax.text) now = yield* NoteNow.of(placed.text, reviewed, sent);
  }
  const placed = yield* new ThreadPlacer(now, sent, reviewed.reviewer, voice).place([
    ...threadsOf(reviewed),
    ...remarks,
  ]);
  const { comments, resolved, decided, clashed, lost } = placed;
  return { text: placed.text, counts: { ...counts, comments, resolved, decided, clashed }, lost };
}
