import type { IndexedMark } from "../index/indexed-note";
import { noteName } from "../paths";
import { COLOR_NAMES } from "../syntax/colors";
import { identifierKey, splitIdentifier } from "../syntax/identifier";
import { naturalKey } from "./order";

export const GROUPINGS = {
  identifier: "Identifier",
  note: "Note",
  heading: "Heading",
  color: "Colour",
  none: "Nothing",
} as const;
export type Grouping = keyof typeof GROUPINGS;

export interface GroupName {
  /** Unique in the list, and the same after a restart. */
  key: string;
  label: string;
  /** Sibling groups sort by this. */
  order: string;
  /** The identifier that it stands for. */
  id?: string;
  color?: string;
  path?: string;
}

/** The groups that a mark belongs in, outermost first. It returns the same array for as long as that stays right. */
export type Grouper = (mark: IndexedMark, noteKey: string) => readonly GroupName[];

const fixed = (label: string, order: string): GroupName[] => [{ key: `:${label}`, label, order }];
const HIGHLIGHTS = fixed("Highlights", "2");
const UNCOLORED = fixed("No colour", "3");
const ANNOTATIONS = fixed("Annotations", "4");
const COMMENTS = fixed("Comments", "6");
const TOP: GroupName[] = [];

function memoized(make: (value: string) => GroupName[]): (value: string) => GroupName[] {
  const known = new Map<string, GroupName[]>();
  return (value) => {
    let names = known.get(value);
    if (!names) known.set(value, (names = make(value)));
    return names;
  };
}

function identifierGroups(id: string): GroupName[] {
  const { parent, child } = splitIdentifier(id);
  const name = (whole: string, label: string): GroupName => ({
    key: `id:${identifierKey(whole)}`,
    label,
    order: `1${naturalKey(label)}\0${identifierKey(label)}`,
    id: whole,
  });
  return parent && child ? [name(parent, parent), name(id, child)] : [name(id, id)];
}

function colorGroups(color: string): GroupName[] {
  const key = color.toLowerCase();
  const place = (COLOR_NAMES as string[]).indexOf(key);
  return [
    {
      key: `color:${key}`,
      label: key.replace(/^[a-z]+$/, (name) => name[0]!.toUpperCase() + name.slice(1)),
      order: place === -1 ? `2${key}` : `1${place}`,
      color,
    },
  ];
}

function byNote(withHeadings: boolean): Grouper {
  let last: IndexedMark | undefined;
  let names: GroupName[] = [];
  return (mark, noteKey) => {
    const { note, heading, line } = mark;
    if (note === last?.note && (!withHeadings || heading === last.heading)) return names;
    const { path } = note;
    names = [note === last?.note ? names[0]! : { key: `note:${path}`, label: noteName(path), order: noteKey, path }];
    if (withHeadings && heading !== null)
      names.push({ key: `heading:${path}#${heading}`, label: heading, order: String(1e9 + line) });
    last = mark;
    return names;
  };
}

export function grouperFor(grouping: Grouping): Grouper {
  if (grouping === "none") return () => TOP;
  if (grouping === "note" || grouping === "heading") return byNote(grouping === "heading");
  const own = memoized((label) => fixed(label, `5${label}`));
  const byValue = memoized(grouping === "color" ? colorGroups : identifierGroups);
  return ({ group, kind, id, color }) => {
    if (group !== null) return own(group);
    if (kind === "comment") return COMMENTS;
    if (grouping === "identifier") return id === null ? HIGHLIGHTS : byValue(id);
    return id !== null ? ANNOTATIONS : color === null ? UNCOLORED : byValue(color);
  };
}
