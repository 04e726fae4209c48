// The one engine that turns two versions of a note into tracked changes.
//
//   old:  The ==ferry==%%Which?%% leaves at dawn.        new:  The ferry sails at dawn, always.
//
// 1. Each version is reduced to its prose, and its markup is set aside (versions.ts, prose.ts).
// 2. The two are compared word by word (word-diff.ts): "leaves" became "sails", and ", always" is new.
// 3. The hunks are shaped (shape.ts): a rewritten sentence becomes one, and none cuts a link, code or a list's marker.
// 4. The marks of both versions are paired (carried-marks.ts), laid out among the hunks (layout.ts) and written (weave.ts):
//    The ==ferry==%%Which?%% {~~leaves~>sails~~} at dawn{++, always++}.
// 5. The result is parsed (read-back.ts). A hunk that is not read as it was meant is widened and written again (attempts.ts).
//    If even its whole paragraph will not do, it is left untracked, and reported.
import type { Steps } from "../steps";
import { frontmatterRange } from "../syntax/frontmatter";
import { contains, type Range } from "../text/ranges";
import type { TextChange } from "../text/text-change";
import { Attempts } from "./attempts";
import { CarriedMarks, type Carrying } from "./carried-marks";
import { ChangeThreads, type Signing } from "./change-threads";
import { type HunkAttempt, grown, type Hunk, type Side, SIDES, spanning } from "./hunks";
import { layOut } from "./layout";
import type { ReadText, Versions } from "./prose";
import { readBack } from "./read-back";
import { Shaper } from "./shape";
import { Woven } from "./weave";
import { hunksBetween } from "./word-diff";

export interface Tracking extends Carrying, Signing {
  /** A hunk that fails this is no change. The text of the version that is kept stands there, and nobody is told. */
  counts?: (hunk: Hunk) => boolean;
  /** A deletion of all that a line says takes the line along, although the new version still has it. */
  takesLines?: boolean;
  /** The line of a heading that links name, in the old version's source. */
  linkedHeading?: Range;
}

/** A difference that no change can hold. The result has the text of the version that is kept. */
export interface Untracked {
  cause: "properties" | "markup";
  /** In the version that is kept, from 1. */
  line: number;
  old: string;
  now: string;
}

export interface Tracked extends Pick<CarriedMarks, "newMarks" | "keptMarks"> {
  text: string;
  /** What turns the source of a version into `text`. */
  changesFrom: (side: Side) => TextChange[];
  /** The changes that were written. */
  count: number;
  untracked: Untracked[];
}

function bodyOf({ text, source }: ReadText): Range {
  const end = source.atNoteStart ? frontmatterRange(text)?.to : undefined;
  const lineEnd = end === undefined ? -1 : text.indexOf("\n", end);
  return { from: end !== undefined && lineEnd === -1 ? text.length : lineEnd + 1, to: text.length };
}

const bodiesOf = ({ old, now }: Versions): Hunk => ({ old: bodyOf(old), now: bodyOf(now) });

/** Where the two versions' prose differs below their properties, word by word. */
export function differencesOf(versions: Versions): Steps<Hunk[]> {
  return hunksBetween({ old: versions.old.text, now: versions.now.text }, bodiesOf(versions));
}

function untrackedOf(versions: Versions, keeps: Side, cause: Untracked["cause"], hunk: Hunk): Untracked {
  const kept = versions[keeps];
  const textOf = (side: Side): string => versions[side].text.slice(hunk[side].from, hunk[side].to);
  const line = kept.source.lines.lineAt(kept.toSource(hunk[keeps].from, 1)) + 1;
  return { cause, line, old: textOf("old"), now: textOf("now") };
}

/** A change to a heading that links name holds its whole line, so that the old line can stay a heading meanwhile. */
function framing(hunks: readonly Hunk[], heading: Range | undefined): HunkAttempt[] {
  const inside = heading ? hunks.filter(({ old }) => contains(heading, old)) : [];
  if (!heading || inside.length === 0 || inside.length < hunks.length)
    return hunks.map(({ old, now }) => ({ old, now, widenings: 0 }));
  const all = spanning(inside[0]!, inside.at(-1)!);
  return [{ ...grown(all, [all.old.from - heading.from, heading.to - all.old.to]), widenings: 0, isFramed: true }];
}

/** The hunks that become changes. */
export function* shapedHunks(versions: Versions, differences?: readonly Hunk[]): Steps<Hunk[]> {
  for (const side of SIDES) yield* versions[side].syntax.findStructure();
  return yield* new Shaper(versions, bodiesOf(versions)).shaped(differences ?? (yield* differencesOf(versions)));
}

/** @param differences What `differencesOf` gives, if the caller has that already. */
export function* track(versions: Versions, tracking: Tracking, differences?: readonly Hunk[]): Steps<Tracked> {
  const { keeps, linkedHeading, counts = () => true } = tracking;
  const bodies = bodiesOf(versions);
  const heading = linkedHeading && {
    from: versions.old.toProse(linkedHeading.from),
    to: versions.old.toProse(linkedHeading.to),
  };
  const hunks = framing(yield* shapedHunks(versions, differences), heading);
  const attempts = new Attempts(
    versions,
    new Shaper(versions, bodies),
    hunks.map((hunk) => (counts(hunk) ? hunk : { ...hunk, plain: keeps })),
    tracking,
  );
  const heads = { old: { from: 0, to: bodies.old.from }, now: { from: 0, to: bodies.now.from } };
  const [oldHead, newHead] = SIDES.map((side) => versions[side].text.slice(0, heads[side].to));
  const properties: HunkAttempt[] = oldHead === newHead ? [] : [{ ...heads, widenings: 0, plain: keeps }];
  const carried = new CarriedMarks(versions, [...properties, ...hunks], tracking);

  for (;;) {
    yield;
    const all = [...properties, ...attempts.list];
    const threads = new ChangeThreads(versions, all, tracking);
    const items = layOut(versions, all, carried, threads.pins);
    yield;
    const woven = new Woven(versions, items, (slice) => threads.takeFor(slice));
    if (yield* attempts.mend(woven, yield* readBack(woven, versions, carried), carried)) continue;
    return {
      ...{ text: woven.text, count: woven.changes.length, newMarks: carried.newMarks, keptMarks: carried.keptMarks },
      changesFrom: (side) => woven.changesFrom(side),
      untracked: [
        ...properties.map((hunk) => untrackedOf(versions, keeps, "properties", hunk)),
        ...attempts.givenUp.map((hunk) => untrackedOf(versions, keeps, "markup", hunk)),
      ],
    };
  }
}
