// What deciding and proposing a tracked change are for. A change is exact, so these judge the source, character by character.
import { isRemark } from "./mark-purposes.js";
import { blocksAt } from "./reach.js";
import { loss } from "./verdict.js";

const CHANGE = /\{\+\+([^]*?)\+\+\}|\{--([^]*?)--\}|\{~~([^]*?)~>([^]*?)~~\}/g;
const FOLLOWER = /^(?:remark|marker|footnote|inline footnote)$/;

/** A change may stand in someone else's insertion, so the one that opens last is decided first. */
function decided(text, decision) {
  const sideOf = (_, added, removed, old, now) => (decision === "accept" ? (added ?? now) : (removed ?? old)) ?? "";
  const atStart = new RegExp(`^(?:${CHANGE.source})`);
  const openers = [...text.matchAll(/\{(?:\+\+|--|~~)/g)].map(({ index }) => index);
  return openers.reduceRight((rest, at) => rest.slice(0, at) + rest.slice(at).replace(atStart, sideOf), text);
}

/** However the note then reads, its source has to pass this test. */
function bySource(before, isRight) {
  return {
    reach: { from: 0, to: before.text.length },
    inside: () => null,
    mayGo: () => true,
    mayCome: () => true,
    check: (after) => (isRight(after.text) ? null : loss("source", after.text)),
  };
}

/** The text after a change, without the remarks of its thread. Only a CriticMarkup comment is part of that after a space. */
function withoutThread(before, end) {
  const { text, things } = before;
  const follows = (at) => (thing) =>
    FOLLOWER.test(thing.kind) &&
    thing.from >= at &&
    /^[ \t]*$/.test(text.slice(at, thing.from)) &&
    (thing.from === at || text.startsWith("{>>", thing.from));
  let [at, kept] = [end, ""];
  for (let next = things.find(follows(at)); next; next = things.find(follows(at))) {
    if (!isRemark(next, before)) kept += text.slice(at, next.to);
    at = next.to;
  }
  return kept + text.slice(at);
}

/** `range` is the change without its thread. */
export function decide(before, range, { decision }) {
  const { text } = before;
  const side = decided(text.slice(range.from, range.to), decision);
  const [head, tail] = [text.slice(0, range.from), withoutThread(before, range.to)];
  // An accepted deletion may take along a line on which it leaves no letter.
  const [, above] = /^(?:([^]*)\n)?[^\p{L}\n]*(?:\[x\] )?$/u.exec(head) ?? [null, null];
  const [, below] = /^[\s|]*?(?:\n([^]*)|$)/.exec(tail) ?? [null, null];
  const mayLoseLine = decision === "accept" && side === "" && above !== null && below !== null;
  const withoutLine = [above, below].filter((part) => part !== undefined).join("\n");
  return bySource(before, (now) => now === head + side + tail || (mayLoseLine && now === withoutLine));
}

/** Rejecting everything gives the old text, and accepting everything gives it with `words` in place of `range`. */
export function propose(before, range, { words }) {
  const { text } = before;
  // A cell spells a line break as a tag.
  const spellings = blocksAt(before, range).some(({ type }) => /cell/i.test(type))
    ? [words, words.replaceAll("\n", "<br>")]
    : [words];
  const reworded = spellings.map((each) => decided(text.slice(0, range.from) + each + text.slice(range.to), "accept"));
  return bySource(
    before,
    (now) => decided(now, "reject") === decided(text, "reject") && reworded.includes(decided(now, "accept")),
  );
}

export function inChange({ text }, range) {
  const holds = ({ 0: source, index }) => index < range.to && range.from < index + source.length;
  return [...text.matchAll(CHANGE)].some(holds) ? "changes do not nest" : null;
}
