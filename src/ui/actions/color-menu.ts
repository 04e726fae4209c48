import { Menu } from "obsidian";
import { highlightPalette, meaningOf } from "../../core/colors/palette";
import { recolor } from "../../core/edits/recolor";
import type { ColorName } from "../../core/syntax/colors";
import { t } from "../../i18n";
import type { MarkEdit } from "./target";

/** @param current The colour to tick, as it is written. Null ticks "No colour". */
export function colorMenu(choose: (edit: MarkEdit) => unknown, current?: string | null): Menu {
  const menu = new Menu();
  const ticked = current && meaningOf(current).key;
  const add = (color: string | null, title: string): void => {
    const onClick = (): unknown => choose((syntax, mark) => recolor(syntax, mark, color as ColorName | null));
    menu.addItem((item) =>
      item
        .setTitle(title)
        .setChecked(ticked === color)
        .onClick(onClick),
    );
  };
  for (const { value, label, emoji } of highlightPalette()) if (emoji) add(value, `${emoji} ${label}`);
  add(null, t("No colour"));
  return menu;
}
