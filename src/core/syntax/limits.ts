/** How deep quotes and lists may nest, and likewise inline markup and marks. It keeps parsing linear. */
export const MAX_NESTING = 40;

/** The longest note that is parsed, in UTF-16 units. */
export const MAX_NOTE_LENGTH = 20_000_000;

export const TOO_DEEP = "too-deep";
export const TOO_LONG = "too-long";

/** Why some or all of a note's marks were left out. */
export type NoteProblem = typeof TOO_DEEP | typeof TOO_LONG;

/** As the end of an English sentence, for the command line. */
export const ENGLISH_REASONS: Record<NoteProblem, string> = {
  [TOO_DEEP]: `it nests quotes, lists or marks more than ${MAX_NESTING} levels deep`,
  [TOO_LONG]: `it is longer than ${MAX_NOTE_LENGTH / 1_000_000} million characters`,
};
