import type { Setting, SettingDefinitionItem, SettingDefinitionList, SettingDefinitionPage } from "obsidian";
import { highlightPalette, plainColorName, type ColorChoice } from "../../core/colors/palette";
import { COLOR_EMOJI, COLOR_NAMES } from "../../core/syntax/colors";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { HEADINGS } from "../../ui/settings/headings";
import { swatchIn } from "../../ui/swatch";
import { offerUndo } from "../../vault/undo-notice";
import { askForColor } from "./add-color";

type ColorServices = Needs<"app" | "settings">;

/** A colour's value cannot be edited, since the highlights that were written with it would lose their label. */
function renderOwnColor(row: Setting, { value, label }: ColorChoice, save: (label: string) => void): void {
  const swatch = highlightPalette().find((color) => color.value === value)?.swatch;
  if (swatch) row.nameEl.prepend(swatchIn(row.nameEl, swatch));
  else
    row.setErrorMessage(t("“{value}” is not a colour. Use hex digits or a name, such as #2bb3a3 or teal.", { value }));
  row.addText((text) => {
    text.inputEl.ariaLabel = t("Label of {color}", { color: value });
    text.setPlaceholder(t("Label")).setValue(label).onChange(save);
  });
}

function ownColors({ app, settings }: ColorServices, redraw: () => void): SettingDefinitionList {
  const current = (): ColorChoice[] => settings.value.colors.own;
  const save = (own: ColorChoice[]): void => void settings.update("colors", { own });
  const replace = (own: ColorChoice[]): void => {
    save(own);
    redraw();
  };
  return {
    type: "list",
    heading: t("Your own colours"),
    emptyState: t("A colour that you add joins the menus. Highlights in it are written as {tag}.", { tag: "<mark>" }),
    addItem: { name: t("Add colour"), action: () => askForColor(app, (color) => replace([...current(), color])) },
    onDelete(index) {
      const color = current()[index]!;
      replace(current().filter((other) => other !== color));
      offerUndo(t("Removed {color} from the menus. Its highlights stay.", { color: color.label || color.value }), () =>
        replace([...current().slice(0, index), color, ...current().slice(index)]),
      );
    },
    items: current().map((color, index) => ({
      name: plainColorName(color.value),
      render: (row) =>
        renderOwnColor(row, current()[index] ?? color, (label) =>
          save(current().map((old, at) => (at === index ? { ...old, label } : old))),
        ),
    })),
  };
}

export function colorSettings(services: ColorServices, redraw: () => void): SettingDefinitionItem[] {
  const labels = COLOR_NAMES.map((name) => ({
    name: `${COLOR_EMOJI[name]} ${plainColorName(name)}`,
    control: { type: "text" as const, key: `colors.${name}`, placeholder: t("Label") },
  }));
  const page: SettingDefinitionPage = {
    type: "page",
    name: t("Highlight colours"),
    desc: t("Say what each colour means, such as “Disagree”, and add colours of your own."),
    items: [
      { type: "group", heading: t("Labels in menus, lists and exports"), items: labels },
      ownColors(services, redraw),
    ],
  };
  return [{ type: "group", heading: HEADINGS.mark, items: [page] }];
}
