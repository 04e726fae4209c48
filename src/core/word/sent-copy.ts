// What a note was when it went to Word. It tells a reviewer's untracked edits from what the writer has done since.
// It stays in the plugin's folder, since in the file it would give away what was left behind. The file holds only its id.
import * as v from "valibot";

export const SENT_FOLDER = "sent";

/** Beyond this many, the oldest go. */
export const MOST_SENT_COPIES = 50;

/** The name of the custom property that holds the id, and the start of a bookmark's name that holds it too. */
export const ID_NAME = "_Inkmark";

const sentCopySchema = v.object({
  /** Where the note was. It is only a hint. */
  path: v.string(),
  text: v.string(),
  options: v.object({
    properties: v.boolean(),
    standalone: v.boolean(),
    done: v.boolean(),
    pictures: v.array(v.string()),
  }),
});

export type SentCopy = v.InferOutput<typeof sentCopySchema>;

/** Null if it is damaged. The review is then matched by its text. */
export function readSentCopy(json: string): SentCopy | null {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), sentCopySchema), json);
  return parsed.success ? parsed.output : null;
}

/** Random, so that it says nothing about the note. */
export function newExportId(): string {
  return crypto.randomUUID().replaceAll("-", "").slice(0, 24);
}

export const isExportId = (text: string): boolean => /^[\da-f]{24}$/.test(text);
