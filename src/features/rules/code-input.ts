/** Names a field whose letter case matters, and keeps a phone's keyboard from changing it. */
export function labelCodeInput(el: HTMLElement, name: string): void {
  el.setAttrs({ "aria-label": name, spellcheck: "false", autocapitalize: "off" });
}
