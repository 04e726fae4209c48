/** The languages that have a column in the table, by the code that Obsidian's `getLanguage()` gives. English is the key. */
export const TRANSLATIONS = ["zh"] as const;

export type Translation = (typeof TRANSLATIONS)[number];

/** The wordings of a sentence with a `{count}`, by the categories of `Intl.PluralRules`. */
export type PluralForms = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** A row of the table. An English sentence with a `{count}` is keyed by its plural, and `one` is its singular. */
export type Entry = Record<Translation, string | PluralForms> & { one?: string };

export type Strings = Record<string, Entry>;
