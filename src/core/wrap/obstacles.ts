// The places in which a command cannot work, and what the user is told of them.
import { t } from "../../i18n";
import type { Refusal } from "../refusal";
import type { BlockType } from "../syntax/types";

export type Obstacle = Exclude<BlockType, "paragraph"> | "table-rule" | "block-id" | "outline" | "multi-line-markup";

const PLACES: Record<Obstacle, () => string> = {
  code: () => t("a code block"),
  fence: () => t("a code block"),
  math: () => t("a math block"),
  comment: () => t("a comment"),
  html: () => t("an HTML block"),
  frontmatter: () => t("the properties"),
  definition: () => t("a link definition"),
  rule: () => t("a rule"),
  heading: () => t("a heading"),
  cell: () => t("a table"),
  "table-rule": () => t("a table's row of dashes"),
  "block-id": () => t("a block id"),
  outline: () => t("an outline"),
  "multi-line-markup": () => t("markup that runs over several lines"),
};

export function noText(): Refusal {
  return { refused: t("There is no text at the cursor or in the selection.") };
}

/** @param markup A noun phrase, such as "a highlight". */
export function cannotAdd(markup: string, obstacle: Obstacle | undefined): Refusal {
  return obstacle
    ? { refused: t("Inkmark cannot add {markup} in {place}.", { markup, place: PLACES[obstacle]() }) }
    : noText();
}

export function doesNotWorkIn(obstacle: Obstacle): Refusal {
  return { refused: t("This command does not work in {place}.", { place: PLACES[obstacle]() }) };
}
