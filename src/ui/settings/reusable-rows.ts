// Obsidian tells a page's rows apart by name. When it draws the page again it reuses them, and clears only their controls.
import type { SettingDefinitionItem, SettingGroupItem } from "obsidian";

const ZERO_WIDTH_SPACE = "\u200b";

/**
 * One page's definitions, made fit for that. A name that repeats, as two rules' may, gets an ending that does not show,
 * and a row that draws itself starts from its declared name and description.
 */
export function withReusableRows(items: readonly SettingDefinitionItem[]): SettingDefinitionItem[] {
  const taken = new Set<string>();
  const fit = (item: SettingGroupItem): SettingGroupItem => {
    let { name } = item;
    while (taken.has(name)) name += ZERO_WIDTH_SPACE;
    taken.add(name);
    if ("type" in item) return item.items ? { ...item, name, items: withReusableRows(item.items) } : { ...item, name };
    const { desc = "", render } = item;
    if (!render) return { ...item, name };
    return {
      ...item,
      name,
      render: (row, group) => render(row.setName(name).setDesc(typeof desc === "string" ? desc : copyOf(desc)), group),
    };
  };
  return items.map((item) => ("name" in item ? fit(item) : { ...item, items: item.items?.map(fit) }));
}

/** Showing a fragment empties it. */
function copyOf(fragment: DocumentFragment): DocumentFragment {
  return fragment.cloneNode(true) as DocumentFragment;
}
