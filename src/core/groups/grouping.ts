import { t } from "../../i18n";
import type { IndexedMark } from "../index/indexed-note";
import { noteName } from "../paths";
import { COLOR_NAMES } from "../syntax/colors";
import { identifierKey, splitIdentifier } from "../syntax/identifier";
import { MARK_KINDS } from "../syntax/kinds";
import type { MarkKind } from "../syntax/types";
import { colorLabel, sourceGroupLabel } from "./labels";
import { naturalKey } from "./order";

export const GROUPINGS = {
  identifier: t("Identifier"),
  note: t("Note"),
  heading: t("Heading"),
  color: t("Colour"),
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

const RANK = { identifier: "1", namedColor: "1", otherColor: "2", noColor: "3", ofSource: "5" };
/** Added to a line's number, so that all have as many digits and sort as text. */
const LINE_PADDING = 1e9;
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
  const key = color.toLowerCase();
  const place = (COLOR_NAMES as string[]).indexOf(key);
  return [
    {
      key: `color:${key}`,
      label: colorLabel(key),
      order: place === -1 ? `${RANK.otherColor}${key}` : `${RANK.namedColor}${place}`,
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
      names.push({ key: `heading:${path}#${heading}`, label: heading, order: String(LINE_PADDING + line) });
    last = mark;
    return names;
  };
}

function byIdentifier(): Grouper {
  const ofKind = memoized(kindGroups);
  const ofIdentifier = memoized(identifierGroups);
  return ({ kind, id }) => (id === null ? ofKind(kind) : ofIdentifier(id));
}

function byColor(): Grouper {
  const ofKind = memoized(kindGroups);
  const ofColor = memoized(colorGroups);
  const uncolored = fixedGroup(NO_COLOR_ID, t("No colour"), RANK.noColor);
  return ({ kind, color }) => {
    if (MARK_KINDS[kind].look !== "by-color") return ofKind(kind);
    return color === null ? uncolored : ofColor(color);
  };
}

export function grouperFor(grouping: Grouping): Grouper {
  if (grouping === "none") return () => TOP;
  if (grouping === "note" || grouping === "heading") return byNote(grouping === "heading");
  const ofSource = memoized((id: string) => fixedGroup(id, sourceGroupLabel(id), RANK.ofSource + id));
  const usual = grouping === "color" ? byColor() : byIdentifier();
  return (mark, noteKey) => (mark.group === null ? usual(mark, noteKey) : ofSource(mark.group));
}
