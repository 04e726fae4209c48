export const isSpace = (char: string): boolean => /\s/.test(char);

/** What may lie between a mark and its comment: a tab, or a space of any width. */
export const isSpaceInLine = (char: string): boolean => /[\t\p{Zs}]/u.test(char);
