import type { MarkSource } from "../core/index/mark-source";
import { setDialect } from "../core/syntax/dialect";
import { dialectOf } from "../settings/dialect";
import type { Needs } from "./services";

/** A source that changes no mark. Its version makes the index and its cache start again when the patterns change. */
function sourceFor(patterns: readonly string[]): MarkSource {
  return { version: JSON.stringify(["markers", patterns]), refine: (marks) => marks };
}

/** Keeps the parser's dialect equal to the settings. Call it before anything parses or listens to the settings. */
export function applyDialect({
  settings,
  indexer,
  spans,
  plugin,
}: Needs<"settings" | "indexer" | "spans" | "plugin">): void {
  let removeSource: (() => void) | null = null;
  const apply = (): void => {
    setDialect(dialectOf(settings.value));
    spans.repaint();
  };
  const versionIndex = (): void => {
    const { markerPatterns } = dialectOf(settings.value);
    removeSource?.();
    removeSource = markerPatterns.length > 0 ? indexer.addSource(sourceFor(markerPatterns)) : null;
  };
  apply();
  versionIndex();
  plugin.register(settings.watch(dialectOf, apply));
  plugin.register(settings.watch((value) => dialectOf(value).markerPatterns, versionIndex));
}
