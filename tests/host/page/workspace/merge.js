import { ChangeSet, Text } from "@codemirror/state";
import { diffWordsWithSpace } from "diff";

function changesBetween(before, after) {
  const changes = [];
  let from = 0;
  for (const { value, added, removed } of diffWordsWithSpace(before, after)) {
    if (added) changes.push({ from, insert: value });
    else if (removed) changes.push({ from, to: from + value.length });
    if (!added) from += value.length;
  }
  return ChangeSet.of(changes, before.length);
}

/** Keeps unsaved typing when the note also changed on disk. */
export function merge(base, typed, onDisk) {
  if (typed === base || typed === onDisk) return onDisk;
  return changesBetween(base, typed)
    .map(changesBetween(base, onDisk))
    .apply(Text.of(onDisk.split("\n")))
    .toString();
}
