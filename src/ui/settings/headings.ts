import { t } from "../../i18n";

/** The headings of the settings' first page, in the order of a review. Groups of several features that share one are shown as one. */
export const HEADINGS = {
  mark: t("Mark"),
  comment: t("Comment"),
  suggest: t("Suggest changes"),
  send: t("Send"),
  find: t("Find again"),
  optional: t("Optional features"),
};
