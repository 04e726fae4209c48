import { t } from "../../../i18n";
import type { CompiledRule } from "./compile";

/** Why nobody would see that a valid rule matches, or null if its matches show somewhere. */
export function whyNoEffect({ rule, pattern, css }: CompiledRule): string | null {
  if (rule.identifier !== "") return null;
  if (!rule.reading && !rule.live && !rule.source) return t("This rule draws nothing: it is off in every view.");
  // A named group's name is its class.
  const hasDrawnGroup = pattern.groups.some(({ name, isPart }) => name !== undefined || (isPart && rule.hide));
  if (hasDrawnGroup || rule.className.trim() !== "" || Object.keys(css).length > 0) return null;
  return t("This rule draws nothing. Give it a colour, a CSS class or an identifier.");
}
