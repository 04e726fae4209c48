// The row of buttons that both the selection bar and the highlighter's sign are.
import { setIcon, setTooltip } from "obsidian";
import { highlightPalette } from "../../core/colors/palette";
import { t } from "../../i18n";

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function createToolbar(parent: HTMLElement, cls: string, label: string): HTMLElement {
  const el = parent.createDiv({ cls: ["inkmark-marking-tools", cls], attr: { role: "toolbar" } });
  // An `aria-label` would show as a tooltip between the buttons.
  el.setAttr("aria-description", label);
  // A press would otherwise take the selection and the focus.
  el.addEventListener("mousedown", (event) => event.preventDefault());
  el.addEventListener("keydown", (event) => {
    const buttons = el.findAll("button");
    const step = (STEPS[event.key] ?? 0) * (el.matches(":dir(rtl)") ? -1 : 1);
    const ends: Record<string, number> = { Home: 0, End: -1 };
    const next = step ? (buttons.indexOf(event.target as HTMLElement) + step) % buttons.length : ends[event.key];
    if (next === undefined) return;
    event.preventDefault();
    buttons.at(next)?.focus({ preventScroll: true });
  });
  return el;
}

/** @param icon Null for a button that is filled in afterwards. */
export function addToolButton(
  toolbar: HTMLElement,
  label: string,
  icon: string | null,
  press: () => void,
): HTMLElement {
  const button = toolbar.createEl("button", { cls: "clickable-icon", attr: { type: "button" } });
  setTooltip(button, label, { placement: "top" });
  if (icon) setIcon(button, icon);
  button.addEventListener("click", press);
  return button;
}

/**
 * A button for a plain highlight, and one for each colour of the palette.
 * @param chosen The colour that shows as pressed: null for a plain highlight, undefined for none.
 */
export function addColorButtons(
  toolbar: HTMLElement,
  chosen: string | null | undefined,
  choose: (color: string | null) => void,
): void {
  const add = (color: string | null, label: string, icon: string | null): HTMLElement => {
    const button = addToolButton(toolbar, label, icon, () => choose(color));
    button.toggleClass("is-active", color === chosen);
    if (chosen !== undefined) button.setAttr("aria-pressed", String(color === chosen));
    return button;
  };
  add(null, t("Highlight"), "highlighter");
  for (const { value, label, swatch } of highlightPalette()) {
    const button = add(value, label, null);
    button.dataset.color = value;
    button.createSpan("inkmark-marking-swatch").setCssProps({ "--inkmark-swatch": swatch });
  }
}
