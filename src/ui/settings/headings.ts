import { t } from "../../i18n";

/** The headings of the settings' first page, in order. Groups of several features that share one are shown as one. */
export const HEADINGS = {
  main: t("Highlights and comments"),
  margin: t("Margin"),
  bar: t("Selection bar"),
  annotations: t("Annotations"),
  lists: t("Lists and exports"),
  optional: t("Optional features"),
};
