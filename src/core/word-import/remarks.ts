// The comments that an import writes by itself: for what clashes, for what Markdown cannot track, and for a reviewer's decisions.
import { t } from "../../i18n";
import type { Range } from "../text/ranges";
import { type Reviser, textOfRuns } from "../word/flow";
import type { ChangeMark } from "../word/painting";
import type { ArrivingThread } from "./place-threads";
import { quotable } from "./plain-markdown";
import type { OtherChange, ReturnedLink } from "./read-story";
import { type ProposedEdit, Reviewed } from "./reviewed";
import { reshapedParagraphs } from "./untracked-extras";

function proposalInWords(old: string, { slices, restyling }: ProposedEdit): string {
  const [words, added] = [quotable(old), quotable(textOfRuns(slices))];
  if (restyling) return t("Change the emphasis of “{words}”", { words });
  if (old === "") return t("Insert “{added}”", { added });
  return added === ""
    ? t("Delete “{old}”", { old: words })
    : t("Replace “{old}” with “{added}”", { old: words, added });
}

function remark({ author, date }: Reviser, text: string, range: Range | null): ArrivingThread {
  return { comments: [{ author, date, text }], isDone: false, range, quote: "", inserted: "", quotesItself: true };
}

/** An insertion is told by the words before it. */
export function clashRemark({ baseText }: Reviewed, edit: ProposedEdit, by: Reviser): ArrivingThread {
  const { from, to } = edit.range;
  const proposal = proposalInWords(baseText.slice(from, to), edit);
  const before =
    from === to
      ? quotable(
          baseText
            .slice(Math.max(0, from - 40), from)
            .trimEnd()
            .replace(/^[^]*\n|^\S*\s/, ""),
        )
      : "";
  const text = before
    ? t("Proposed in Word, after “{before}”: {proposal}", { before, proposal })
    : t("Proposed in Word: {proposal}", { proposal });
  return remark(by, text, edit.range);
}

function otherInWords({ what, kind }: OtherChange): string {
  if (what === "cell") return t("Add, remove or merge this cell");
  if (kind.heading) return t("Make this a heading of level {level}", { level: kind.heading });
  return kind.list ? t("Make this an item of a list") : t("Make this a plain paragraph");
}

/** Changes of font, size, colour or spacing are only counted, since a note has none of those. */
export function otherRemarks(reviewed: Reviewed): ArrivingThread[] {
  const others = [...reviewed.file.others.filter(({ what }) => what !== "formatting"), ...reshapedParagraphs(reviewed)];
  return [
    ...others.map((other) =>
      remark(other.by, t("Proposed in Word: {proposal}", { proposal: otherInWords(other) }), reviewed.inBase(other)),
    ),
    ...reviewed.withdrawn.map(({ run, at }) =>
      remark(
        run.inserted!,
        t("Inserted “{added}” in Word, which {author} then deleted.", {
          added: quotable(run.text),
          author: run.deleted!.author,
        }),
        at,
      ),
    ),
  ];
}

export function linkRemark(reviewed: Reviewed, link: ReturnedLink): ArrivingThread {
  const proposal = t("Link to {address}", { address: link.address });
  return remark(reviewed.reviewer, t("Proposed in Word: {proposal}", { proposal }), reviewed.inBase(link));
}

/** The change stays pending, so that the writer has the last word. */
export function verdictRemarks({ verdicts, partlyDecided, verdictPlaces, reviewer }: Reviewed): ArrivingThread[] {
  const answer = (change: ChangeMark, text: string): ArrivingThread => ({
    ...remark(reviewer, text, verdictPlaces.get(change) ?? null),
    answers: change,
  });
  return [
    ...[...verdicts].map(([change, decision]) =>
      answer(change, decision === "accept" ? t("Accepted this change in Word.") : t("Rejected this change in Word.")),
    ),
    ...[...partlyDecided].map((change) => answer(change, t("Decided only a part of this change in Word."))),
  ];
}
