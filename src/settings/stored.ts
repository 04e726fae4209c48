// Changes to `data.json` as it is stored. Features see only checked values, so what they hand back lacks the rest.
import { isRecord, SET_ASIDE, storedPlaces, type Path } from "./check";

export type StoredSettings = Record<string, unknown>;

export function isSameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function valueAt(stored: unknown, path: Path): unknown {
  let value = stored;
  for (const step of path) {
    if (!isRecord(value) && !Array.isArray(value)) return undefined;
    value = (value as StoredSettings)[step];
  }
  return value;
}

/** A copy with another value at an existing path. `undefined` removes the key or the list item. */
export function withValueAt(stored: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  const inner = withValueAt(valueAt(stored, [step]), rest, value);
  if (Array.isArray(stored)) {
    return stored.map((item: unknown, place) => (place === step ? inner : item)).filter((item) => item !== undefined);
  }
  const copy = { ...(stored as StoredSettings), [step]: inner };
  if (inner === undefined) delete copy[step];
  return copy;
}

/** A stored section with some values set. `checked` is what the caller saw of it. */
export function withValues(section: unknown, checked: StoredSettings, values: StoredSettings): StoredSettings {
  const result: StoredSettings = isRecord(section) ? { ...section } : {};
  if (section !== undefined && !isRecord(section)) result[SET_ASIDE] = section;
  for (const [key, value] of Object.entries(values)) result[key] = withChanges(result[key], checked[key], value);
  return result;
}

/** The stored value with only those changes that lead from `before`, its checked form, to `after`. */
function withChanges(stored: unknown, before: unknown, after: unknown): unknown {
  if (Array.isArray(before) && Array.isArray(after)) return listWithChanges(stored, before, after);
  if (!isRecord(stored) || !isRecord(before) || !isRecord(after)) return after;
  const result = { ...stored };
  for (const [key, value] of Object.entries(after)) {
    if (!isSameJson(before[key], value)) result[key] = withChanges(stored[key], before[key], value);
  }
  return result;
}

function listWithChanges(stored: unknown, before: unknown[], after: unknown[]): unknown[] {
  // Something that stands where a list belongs becomes its first item.
  const items: unknown[] = Array.isArray(stored) ? stored : [stored].filter((item) => item !== undefined);
  const places = storedPlaces(before);
  const result = originsOf(before, after).flatMap((origin, index) => {
    if (origin === undefined) return [after[index]];
    const place = places[origin];
    // An item without a place was added by `narrow.ts`, and is not the user's.
    if (place === undefined) return isSameJson(before[origin], after[index]) ? [] : [after[index]];
    return [withChanges(items[place], before[origin], after[index])];
  });
  // Items that are not valid were never in `before`. They go back where they stood.
  items.forEach((item, place) => {
    if (!places.includes(place)) result.splice(place, 0, item);
  });
  return result;
}

/** For each item of `after`, the index of the item of `before` that it is, or is an edit of. */
function originsOf(before: unknown[], after: unknown[]): (number | undefined)[] {
  const left = new Set(before.keys());
  const origins: (number | undefined)[] = after.map(() => undefined);
  // Two items can look alike and differ in what is stored, so identity goes first.
  for (const likeness of [Object.is, isSameJson, sharedFields]) {
    after.forEach((item, index) => {
      if (origins[index] !== undefined) return;
      const scores = [...left].map((origin) => ({ origin, score: Number(likeness(before[origin], item)) }));
      const [best] = scores.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
      if (!best) return;
      origins[index] = best.origin;
      left.delete(best.origin);
    });
  }
  return origins;
}

function sharedFields(a: unknown, b: unknown): number {
  return isRecord(a) && isRecord(b) ? Object.keys(a).filter((key) => isSameJson(a[key], b[key])).length : 0;
}
