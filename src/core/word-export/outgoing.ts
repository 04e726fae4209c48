// What a note has to send, for the dialog that says what will go.
import { frontmatterRange } from "../syntax/frontmatter";
import { NoteSyntax } from "../syntax/note-syntax";
import { trackedChangesOf } from "../tracked-changes/parts";
import { type NoteRun, threadsToSend } from "../word/note-flow";
import { pictureOf, type WordPicture } from "./pictures";
import { writeDocx } from "./write-docx";

export { writeDocx };

export interface Outgoing {
  /** By the address that embeds each. */
  pictures: Map<string, WordPicture>;
  /** Embeds that go by their names alone: notes, and files that are missing or that Word cannot show. */
  namedOnly: number;
  changes: number;
  threads: number;
  done: number;
  standalone: number;
  hasProperties: boolean;
}

/**
 * @param runs The note's flow, in which whatever has a picture's extension counts as one.
 * @param read Gives the file that an embed's address leads to.
 */
export async function outgoingOf(
  syntax: NoteSyntax,
  runs: readonly NoteRun[],
  read: (href: string) => Promise<Uint8Array | null>,
): Promise<Outgoing> {
  const pictures = new Map<string, WordPicture>();
  for (const href of new Set(runs.flatMap(({ picture }) => picture?.href ?? []))) {
    const bytes = await read(href);
    const picture = bytes && pictureOf(bytes);
    if (picture) pictures.set(href, picture);
  }
  const count = (standalone: boolean, done: boolean): number => threadsToSend(syntax, { standalone, done }).length;
  const threads = count(false, false);
  return {
    ...{ pictures, threads, done: count(false, true) - threads, standalone: count(true, false) - threads },
    namedOnly: runs.filter(({ isNamedOnly, picture }) => isNamedOnly ?? (picture && !pictures.has(picture.href)))
      .length,
    changes: trackedChangesOf(syntax).length,
    hasProperties: frontmatterRange(syntax.text) !== null,
  };
}
