// The small sign that stands for a folded thread.
import type { Look } from "../../core/looks/span";
import { isDoneSign, isSettled } from "../../core/syntax/thread";
import type { MarkNode } from "../../core/syntax/types";
import { t } from "../../i18n";
import { authorHue } from "../../render/inline";
import { cardComments, proposerOf } from "./model/thread";

export const CHIP = ".inkmark-chip";

/** On the scroller of a view that has a margin, or will as soon as it has a card. CSS then hides the chips of changes. */
export const FITS_MARGIN = "inkmark-fits-margin";

/** CSS draws all of it, so that it adds no text to what a reader selects or copies. */
export function chipLook(mark: MarkNode): Look {
  const comments = cardComments(mark);
  const count = comments.filter((comment) => !isDoneSign(comment)).length;
  const isOpen = !isSettled(mark);
  const author = isOpen ? (proposerOf(mark) ?? comments[0])?.author : null;
  const isBareChange = mark.kind === "change" && count === 0;
  const label = isBareChange ? t("Accept or reject this change") : t("{count} comments", { count });
  return {
    classes: [
      "inkmark-chip",
      ...(mark.kind === "change" ? ["is-change"] : []),
      ...(isOpen ? [] : ["is-done"]),
      ...(author ? ["inkmark-authored"] : []),
    ],
    attributes: {
      role: "button",
      "aria-label": isOpen ? label : t("Thread that is done"),
      "data-count": isBareChange ? "±" : String(count),
    },
    css: author ? { "--inkmark-author-hue": String(authorHue(author)) } : {},
  };
}
