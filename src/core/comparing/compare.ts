// The engine's two ways in: for two versions that came from anywhere, and for a note that was edited with its markup in place.
import type { Voice } from "../edits/threads";
import { remarksOf } from "../edits/unmark";
import { whyUnreadable } from "../guard/unreadable";
import type { Refusal } from "../refusal";
import { finish, type Steps } from "../steps";
import { NoteSyntax } from "../syntax/note-syntax";
import { signableName } from "../syntax/thread";
import type { MarkNode } from "../syntax/types";
import { contains, nearIn, type Range, touches } from "../text/ranges";
import { changeParts, trackedChangesOf } from "../tracked-changes/parts";
import { type Hunk, lengthOf, type Side } from "./hunks";
import { differencesOf, track, type Tracked, type Tracking } from "./track";
import { changeTwins, editedProse, hasOnlyLightMarks, separateVersions } from "./versions";

const LONGEST_WORD = 40;

const sizeOf = (hunks: readonly Hunk[]): number =>
  hunks.reduce((sum, { old, now }) => sum + lengthOf(old) + lengthOf(now), 0);

export interface Comparing extends Pick<Tracking, "voice" | "keeps"> {
  /** Only the differences that touch this part of the old source are tracked. */
  within?: Range;
}

export function* compareNotes(
  old: NoteSyntax,
  now: NoteSyntax,
  { voice, keeps, within }: Comparing,
): Steps<Tracked | Refusal> {
  for (const syntax of [old, now]) {
    yield* syntax.findMarks();
    const unreadable = whyUnreadable(syntax);
    if (unreadable) return unreadable;
  }
  const twins = changeTwins(old, now);
  yield;
  let versions = separateVersions(old, now, twins, "accept");
  let differences = yield* differencesOf(versions);
  // A clean copy may as well have been made with the pending changes rejected.
  if (trackedChangesOf(old).length > 0 && hasOnlyLightMarks(now)) {
    const rejecting = separateVersions(old, now, twins, "reject");
    const others = yield* differencesOf(rejecting);
    if (sizeOf(others) < sizeOf(differences)) [versions, differences] = [rejecting, others];
  }
  const counts = ({ old }: Hunk): boolean => !within || touches(versions.old.inSource(old), within);
  return yield* track(versions, { voice, keeps, twins, counts, isDissolved: () => false }, differences);
}

export interface EditTracking extends Omit<Tracking, "twins" | "standIns" | "isInNote" | "isDissolved" | "revised"> {
  /** What was edited, in the old source. The author's own changes there are revised. */
  edited: readonly Range[];
  /** The whole note as it was, of which the versions may be a part. */
  noteText?: () => string;
  /** The editor pads a table's columns as it likes. */
  ignoresPadding: boolean;
}

/** Without a name, the changes that nobody has signed or answered are the author's own. */
export function isOwnChange({ thread }: MarkNode, { author }: Pick<Voice, "author">): boolean {
  return author ? thread[0]?.author === signableName(author) : thread.length === 0;
}

/**
 * An edit of one letter is a change of its word, and meets any change that is only a space away from that word. Of several
 * line breaks, any may be the one that a deletion beside them has taken.
 */
function reachOf(prose: string, { from, to }: Range): Range {
  const isLineBreak = /^\n+$/.test(prose.slice(from, to));
  const start = Math.max(0, from - LONGEST_WORD);
  const before = prose.slice(start, from).search(isLineBreak ? /\n*$/ : / ?[\p{L}\p{N}]* ?$/u);
  const [after] = (isLineBreak ? /^\n*/ : /^ ?[\p{L}\p{N}]* ?/u).exec(prose.slice(to, to + LONGEST_WORD))!;
  return { from: start + before, to: to + after.length };
}

/** A change whose new text holds someone else's is more than its author's now, and stays. */
function ownChangesAt(syntax: NoteSyntax, edited: readonly Range[], voice: Voice): MarkNode[] {
  const changes = trackedChangesOf(syntax);
  const own = changes.filter((mark) => isOwnChange(mark, voice));
  if (own.length === 0) return [];
  // Hidden markup does not part a change from the words beside it.
  const prose = editedProse(syntax, false);
  const inProse = ({ from, to }: Range): Range => ({ from: prose.toProse(from), to: prose.toProse(to) });
  const editedNear = nearIn(edited.map((range) => reachOf(prose.text, inProse(range))));
  const holdsAnother = (mark: MarkNode): boolean => {
    const { added } = changeParts(syntax.text, mark);
    return !!added && changes.some((inner) => contains(added, inner) && !isOwnChange(inner, voice));
  };
  return own.filter((mark) => editedNear(inProse({ from: mark.from, to: mark.end })).length > 0 && !holdsAnother(mark));
}

export function trackEdit(old: NoteSyntax, now: NoteSyntax, tracking: EditTracking): Tracked {
  return finish(trackEditInSteps(old, now, tracking));
}

export function* trackEditInSteps(old: NoteSyntax, now: NoteSyntax, tracking: EditTracking): Steps<Tracked> {
  for (const syntax of [old, now]) yield* syntax.findMarks();
  const { edited, voice, ignoresPadding } = tracking;
  const revised = ownChangesAt(old, edited, voice);
  const versions = { old: editedProse(old, ignoresPadding, revised), now: editedProse(now, ignoresPadding) };
  // The old version has every pending change whole, whatever the edit has done to it.
  // One that was pasted from elsewhere stays if someone has spoken on it.
  const isPasted = (change: MarkNode): boolean =>
    remarksOf(change).some(({ text, from, to }) => text !== "" && !old.text.includes(now.text.slice(from, to)));
  const isDissolved = (change: MarkNode, side: Side): boolean =>
    side === "now" ? !isPasted(change) : revised.includes(change);
  // Words that are cut stay in the note, struck through, and so their thread is not pasted along with them.
  const isInNote = (mark: MarkNode): boolean => {
    const [first] = remarksOf(mark);
    const note = (first && tracking.noteText?.()) ?? old.text;
    return !!first && note.includes(now.text.slice(first.from, mark.end)) && note.includes(mark.text);
  };
  // Someone else's change that is still there must not end up inside a change of the words around it.
  const standIns = changeTwins(old, now);
  return yield* track(versions, { ...tracking, revised, isDissolved, isInNote, standIns, twins: new Map() });
}
