import { isSpace } from "../text/chars";
import { readAutolink, readBrackets, readHtmlTag, readUrl } from "./link-readers";
import { readCode, readEmphasis, readEscape, readMath, readStrikethrough, readTag } from "./pair-readers";
import type { InlineReader, InlineSyntax } from "./reader";
import { readTemplate } from "./templater";

const ANNOTATION_CLOSER = /=[>}]/g;

const readTagAfterSpace: InlineReader = (frame, at, { afterToken }) =>
  afterToken || isSpace(frame.text.charAt(at - 1)) ? readTag(frame, at) : null;

const readUrlUpToCloser: InlineReader = (frame, at, { inAnnotation }) => {
  const closer = inAnnotation ? frame.find(ANNOTATION_CLOSER, at) : -1;
  return readUrl(frame, at, closer === -1 ? Infinity : closer);
};

/** Obsidian's inline constructs other than marks and comments, and Templater's. Of two with one opener, the earlier is tried first. */
export const MARKDOWN_READERS: readonly InlineSyntax[] = [
  { openers: ["\\"], read: readEscape },
  { openers: ["*", "_"], read: readEmphasis },
  { openers: ["~~"], read: readStrikethrough },
  { openers: ["`"], read: readCode },
  { openers: ["$"], read: readMath },
  { openers: ["<%"], read: readTemplate },
  { openers: ["<"], read: readAutolink },
  { openers: ["<"], read: readHtmlTag },
  { openers: ["[", "!["], read: readBrackets },
  { openers: ["#"], read: readTagAfterSpace },
  { openers: ["www.", "http://", "https://"], read: readUrlUpToCloser },
];
