import { Menu } from "obsidian";
import { highlightPalette, meaningOf, type PaletteColor } from "../../core/colors/palette";
import { recolor } from "../../core/edits/recolor";
import { t } from "../../i18n";
import { swatchIn } from "../swatch";
import type { MarkEdit } from "./target";

function titleOf({ emoji, label, swatch }: PaletteColor): string | DocumentFragment {
  if (emoji) return `${emoji} ${label}`;
  const title = createFragment();
  swatchIn(title, swatch);
  title.appendText(label);
  return title;
}

/** @param current The colour to tick, as it is written. Null ticks "No colour". */
export function colorMenu(choose: (edit: MarkEdit) => unknown, current?: string | null): Menu {
  const menu = new Menu();
  const ticked = current && meaningOf(current).key;
  const add = (color: string | null, title: string | DocumentFragment): void => {
    const onClick = (): unknown => choose((syntax, mark) => recolor(syntax, mark, color));
    menu.addItem((item) =>
      item
        .setTitle(title)
        .setChecked(ticked === color)
        .onClick(onClick),
    );
  };
  for (const color of highlightPalette()) add(color.value, titleOf(color));
  add(null, t("No colour"));
  return menu;
}
