/* global LUCIDE_JSON -- Lucide's icons, which bundle.js supplies as text because that loads faster than code. */
const icons = JSON.parse(LUCIDE_JSON);
const custom = new Map();
const pascal = (id) => id.replace(/^lucide-/, "").replace(/(?:^|-)(.)/g, (_, letter) => letter.toUpperCase());

export function addIcon(id, svg) {
  custom.set(id, svg);
}
export function removeIcon(id) {
  custom.delete(id);
}
export const getIconIds = () => [
  ...Object.keys(icons).map((name) => `lucide${name.replace(/[A-Z]|\d+/g, "-$&").toLowerCase()}`),
  ...custom.keys(),
];

export function getIcon(id) {
  if (custom.has(id)) {
    return createSvg(
      "svg",
      { cls: ["svg-icon", id], attr: { viewBox: "0 0 100 100" } },
      (svg) => (svg.innerHTML = custom.get(id)),
    );
  }
  const shapes = id === "right-triangle" ? icons.ChevronDown : icons[pascal(id ?? "")];
  if (!shapes) return null;
  const svg = createSvg("svg", {
    cls: ["svg-icon", id === "right-triangle" ? id : id.replace(/^(lucide-)?/, "lucide-")],
    attr: {
      viewBox: "0 0 24 24",
      width: 24,
      height: 24,
      fill: "none",
      stroke: "currentColor",
      "stroke-linecap": "round",
      "stroke-linejoin": "round",
    },
  });
  for (const [tag, attr] of shapes) svg.createSvg(tag, { attr });
  return svg;
}

/** Replaces the element's first child, whatever it is. An unknown icon draws nothing. */
export function setIcon(el, id) {
  el.firstChild?.remove();
  const icon = getIcon(id);
  if (icon) el.append(icon);
}

export function iconButton(parent, icon, label, onClick, cls = "") {
  const el = parent.createDiv({ cls: `clickable-icon ${cls}`, attr: { "aria-label": label } });
  setIcon(el, icon);
  el.addEventListener("click", onClick);
  return el;
}
