import type { Dialect } from "../core/syntax/dialect";

/** The settings that decide how a note is read. The command line reads only these. */
export interface DialectSettings {
  features: Pick<Dialect, "outline">;
  marks: { commentStyle: string; markerPatterns: readonly string[] };
}

export function dialectOf({ marks, features }: DialectSettings): Dialect {
  return {
    markerPatterns: marks.markerPatterns.filter((pattern) => pattern.trim() !== ""),
    inlineFootnotesAreRemarks: marks.commentStyle === "inline-footnote",
    outline: features.outline,
  };
}
