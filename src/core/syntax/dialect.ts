/** The settings that decide how a note is read. */
export interface Dialect {
  /** The user's own patterns for markers. */
  markerPatterns: readonly string[];
  /** The user writes comments as inline footnotes, so these are remarks and not citations. */
  inlineFootnotesAreRemarks: boolean;
  /** Dashes at the start of a line are the outliner's. */
  outline: boolean;
}

export const DEFAULT_DIALECT: Dialect = { markerPatterns: [], inlineFootnotesAreRemarks: false, outline: false };

// The index, the painters and every edit must read a note alike, so there is one dialect and no caller chooses it.
let current = DEFAULT_DIALECT;

export function currentDialect(): Dialect {
  return current;
}

/** Holds for every note that is parsed from now on. */
export function setDialect(dialect: Partial<Dialect>): void {
  current = { ...DEFAULT_DIALECT, ...dialect };
}
