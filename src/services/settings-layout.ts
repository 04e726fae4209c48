// Arranges what the features declare into the first page of the settings.
import type { SettingDefinitionGroup, SettingDefinitionItem, SettingGroupItem } from "obsidian";
import { t } from "../i18n";
import type { FeatureSwitch } from "../settings/schema";
import { HEADINGS } from "../ui/settings/headings";
import type { FeatureDefinition, FeatureLabel } from "./feature";

type ItemsOf = (feature: FeatureDefinition) => SettingDefinitionItem[];

/** Joins the groups that share one of the known headings. Anything else follows them. */
function underHeadings(items: readonly SettingDefinitionItem[]): SettingDefinitionItem[] {
  const known = new Map<string | undefined, SettingGroupItem[]>(Object.values(HEADINGS).map((text) => [text, []]));
  const others: SettingDefinitionItem[] = [];
  for (const item of items) {
    if ("heading" in item && known.has(item.heading)) known.get(item.heading)!.push(...(item.items ?? []));
    else others.push(item);
  }
  const groups = [...known].map(([heading, items]): SettingDefinitionGroup => ({ type: "group", heading, items }));
  return [...groups, ...others];
}

function needsAttention(item: SettingDefinitionItem): boolean {
  if (!("status" in item)) return false;
  return (typeof item.status === "function" ? item.status() : item.status) === "warning";
}

/** @param items What is on its page below the switch, or null if it has nothing but the switch, and so no page. */
function optionalRow(
  key: FeatureSwitch,
  { name, desc, switchName, switchDesc }: FeatureLabel,
  isOn: boolean,
  items: SettingDefinitionItem[] | null,
): SettingGroupItem {
  const control = { type: "toggle" as const, key: `features.${key}` };
  if (!items) return { name, desc, control };
  const whileOff = { name: t("Its settings show here once it is on."), searchable: false };
  return {
    type: "page",
    name,
    desc,
    displayValue: isOn ? t("On") : t("Off"),
    status: () => (items.some(needsAttention) ? "warning" : null),
    items: [{ name: switchName ?? t("Turn on"), desc: switchDesc ?? desc, control }, ...(isOn ? items : [whileOff])],
  };
}

/** The main job first, and then one row for each feature that can be switched off. */
export function arrangeSettings(
  features: readonly FeatureDefinition[],
  on: Record<FeatureSwitch, boolean>,
  itemsOf: ItemsOf,
): SettingDefinitionItem[] {
  const always = features.filter((feature) => !feature.switch).flatMap(itemsOf);
  const optional = features.flatMap(({ switch: key, label }): SettingDefinitionGroup | [] => {
    if (!key || !label) return [];
    const parts = features.filter((feature) => feature.switch === key && feature.settings !== undefined);
    const items = on[key] ? parts.flatMap(itemsOf) : [];
    const row = optionalRow(key, label, on[key], parts.length > 0 ? items : null);
    return { type: "group", heading: label.heading ?? HEADINGS.optional, items: [row] };
  });
  return underHeadings([...always, ...optional]);
}
