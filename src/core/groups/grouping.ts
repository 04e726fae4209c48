import { t } from "../../i18n";
import { meaningOf } from "../colors/palette";
import type { IndexedMark } from "../index/indexed-note";
import { noteName } from "../paths";
import { identifierKey, splitIdentifier } from "../syntax/identifier";
import { MARK_KINDS } from "../syntax/kinds";
import { allComments, isDoneSign } from "../syntax/thread";
import type { MarkKind } from "../syntax/types";
import { sourceGroupLabel } from "./labels";
import { naturalKey } from "./order";

export const GROUPINGS = {
  identifier: t("Identifier"),
  note: t("Note"),
  heading: t("Heading"),
  color: t("Colour"),
  author: t("Author"),
  state: t("Open or done"),
  none: t("Nothing"),
} as const;
export type Grouping = keyof typeof GROUPINGS;

export interface GroupName {
  /** Unique in the list. It is stored with the fold state, so it never changes and never depends on the language. */
  key: string;
  label: string;
  /** Sibling groups sort by this. Its first digit ranks the sorts of group, and the table of kinds gives some of those. */
  order: string;
  /** The identifier that it stands for. */
  id?: string;
  color?: string;
  path?: string;
}

/** The groups that a mark belongs in, outermost first. It returns the same array for as long as that stays right. */
export type Grouper = (mark: IndexedMark, noteKey: string) => readonly GroupName[];

const RANK = {
  identifier: "1",
  color: "1",
  noColor: "3",
  author: "1",
  noAuthor: "2",
  open: "1",
  done: "2",
  noComments: "3",
  ofSource: "5",
};
/** Added to a number, so that all have as many digits and sort as text. */
const NUMBER_PADDING = 1e9;
/** The id of the group of highlights without a colour. It is stored, and only happens to read like the English label. */
const NO_COLOR_ID = "No colour";
const TOP: GroupName[] = [];

function fixedGroup(id: string, label: string, order: string): GroupName[] {
  return [{ key: `:${id}`, label, order }];
}

function kindGroups(kind: MarkKind): GroupName[] {
  const { group } = MARK_KINDS[kind];
  return fixedGroup(group.id, group.label(t), group.order);
}

function memoized<Value>(make: (value: Value) => GroupName[]): (value: Value) => GroupName[] {
  const known = new Map<Value, GroupName[]>();
  return (value) => {
    let names = known.get(value);
    if (!names) {
      names = make(value);
      known.set(value, names);
    }
    return names;
  };
}

function identifierGroups(id: string): GroupName[] {
  const { parent, child } = splitIdentifier(id);
  const name = (whole: string, label: string): GroupName => ({
    key: `id:${identifierKey(whole)}`,
    label,
    order: `${RANK.identifier}${naturalKey(label)}\0${identifierKey(label)}`,
    id: whole,
  });
  return parent && child ? [name(parent, parent), name(id, child)] : [name(id, id)];
}

function colorGroups(color: string): GroupName[] {
  const { key, label, rank } = meaningOf(color);
  return [{ key: `color:${key}`, label, order: `${RANK.color}${NUMBER_PADDING + rank}${key}`, color: key }];
}

function authorGroups(author: string): GroupName[] {
  const key = author.toLowerCase();
  return [{ key: `author:${key}`, label: author, order: `${RANK.author}${naturalKey(author)}\0${key}` }];
}

function byNote(withHeadings: boolean): Grouper {
  let last: IndexedMark | undefined;
  let names: GroupName[] = [];
  return (mark, noteKey) => {
    const { note, heading, headingRepeat, line } = mark;
    const isSameHeading = heading === last?.heading && headingRepeat === last.headingRepeat;
    if (note === last?.note && (!withHeadings || isSameHeading)) return names;
    const { path } = note;
    names = [note === last?.note ? names[0]! : { key: `note:${path}`, label: noteName(path), order: noteKey, path }];
    if (withHeadings && heading !== null) {
      const key = `heading:${path}#${heading}${headingRepeat > 0 ? `\n${headingRepeat}` : ""}`;
      names.push({ key, label: heading, order: String(NUMBER_PADDING + line) });
    }
    last = mark;
    return names;
  };
}

function byIdentifier(): Grouper {
  const ofKind = memoized(kindGroups);
  const ofIdentifier = memoized(identifierGroups);
  return (mark) => (mark.kind === "annotation" ? ofIdentifier(mark.id) : ofKind(mark.kind));
}

function byColor(): Grouper {
  const ofKind = memoized(kindGroups);
  const ofColor = memoized(colorGroups);
  const uncolored = fixedGroup(NO_COLOR_ID, t("No colour"), RANK.noColor);
  return (mark) => {
    if (mark.kind !== "highlight") return ofKind(mark.kind);
    return mark.color === null ? uncolored : ofColor(mark.color);
  };
}

function byAuthor(): Grouper {
  const ofAuthor = memoized(authorGroups);
  const unsigned = fixedGroup("no-author", t("No author"), RANK.noAuthor);
  const uncommented = fixedGroup("no-comments", t("No comments"), RANK.noComments);
  return (mark) => {
    if (mark.state === null) return uncommented;
    // Whoever only marked the thread as done did not write in it.
    const author = allComments(mark).find((comment) => comment.author !== null && !isDoneSign(comment))?.author ?? null;
    return author === null ? unsigned : ofAuthor(author);
  };
}

function byState(): Grouper {
  const groups = {
    open: fixedGroup("open", t("Open threads"), RANK.open),
    done: fixedGroup("done", t("Done threads"), RANK.done),
    none: fixedGroup("no-comments", t("No comments"), RANK.noComments),
  };
  return (mark) => groups[mark.state ?? "none"];
}

const BY_FACT = { identifier: byIdentifier, color: byColor, author: byAuthor, state: byState };

export function grouperFor(grouping: Grouping): Grouper {
  if (grouping === "none") return () => TOP;
  if (grouping === "note" || grouping === "heading") return byNote(grouping === "heading");
  const ofSource = memoized((id: string) => fixedGroup(id, sourceGroupLabel(id), RANK.ofSource + id));
  const usual = BY_FACT[grouping]();
  return (mark, noteKey) => (mark.group === null ? usual(mark, noteKey) : ofSource(mark.group));
}
