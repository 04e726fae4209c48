import type { MarkSource } from "../core/index/mark-source";
import { setDialect, type Dialect } from "../core/syntax/dialect";
import type { Settings } from "../settings/schema";
import type { Services } from "./services";

function dialectOf({ marks, features }: Settings): Dialect {
  return {
    markerPatterns: marks.markerPatterns.filter((pattern) => pattern.trim() !== ""),
    inlineFootnotesAreRemarks: marks.commentStyle === "inline-footnote",
    outline: features.outline,
  };
}

/** It changes no mark. The parser applies the patterns, and this makes the index and its cache depend on them. */
function sourceFor(patterns: readonly string[]): MarkSource {
  return { version: JSON.stringify(["markers", patterns]), refine: (marks) => marks };
}

/** Keeps the parser's dialect equal to the settings. Call it before anything parses or listens to the settings. */
export function applyDialect({ settings, indexer, spans, plugin }: Services): void {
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
