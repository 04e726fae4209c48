// Obsidian finds a heading by its whole source, and takes the first that fits. `#Part two#Notes` tells it which Notes.
import { COMMENT_FORMS } from "../syntax/comment-forms";

export interface SourceHeading {
  /** Its Markdown. */
  heading: string;
  level: number;
}

/** A footnote's reference holds none of its text. */
const COMMENT_OPENERS = Object.values(COMMENT_FORMS).flatMap(({ opener, writer }) => (writer ? opener : []));
/** CriticMarkup can carry a name and a date: `{author="Cy"++…` or `{++{"author":"Cy"}@@…`. */
const CRITIC_SIGNATURE = /\{\s*[\w-]+="|\}@@/;

function isPrivate({ heading }: SourceHeading): boolean {
  return COMMENT_OPENERS.some((opener) => heading.includes(opener)) || CRITIC_SIGNATURE.test(heading);
}

/**
 * The ways to name a heading in a link, the shortest first: alone, and then after more and more of the headings that it
 * is under. A heading that holds a comment is never named, since its name would hold that comment.
 */
export function headingPaths(headings: readonly SourceHeading[], index: number): string[][] {
  const own = headings[index]!;
  if (isPrivate(own)) return [];
  const paths = [[own.heading]];
  let { level } = own;
  for (const above of headings.slice(0, index).reverse()) {
    if (above.level >= level) continue;
    level = above.level;
    if (!isPrivate(above)) paths.push([above.heading, ...paths.at(-1)!]);
  }
  return paths;
}
