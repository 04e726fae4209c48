// A plugin that loads before Inkmark and keeps every text that appears in any window, however briefly.

function record() {
  const ATTRIBUTES = ["aria-label", "aria-description", "aria-roledescription", "placeholder", "title", "alt"];
  const texts = new Map();
  const keep = (text, el) => {
    if (!/\p{L}/u.test(text ?? "") || !el || el.closest("style, script, title")) return;
    const where = `${el.parentElement?.className ?? ""} > ${el.localName} ${el.className}`;
    texts.set(`${where}\n${text}`, { text: text.trim(), where });
  };
  /** In an editor, only widgets hold the plugin's words. The rest is the note. */
  const keepText = (text, el) => {
    if (!el?.closest("[contenteditable], .cm-line")?.matches(":not([contenteditable=false])")) keep(text, el);
  };
  /** An annotation's description is its identifier, which is the note's too. */
  const isIdentifier = (text, el) => el.matches("[data-id]") && text === el.dataset.id;
  const keepAttributes = (el) => {
    for (const text of ATTRIBUTES.map((name) => el.getAttribute(name))) if (!isIdentifier(text, el)) keep(text, el);
  };
  const keepAll = (node, parent) => {
    if (node.nodeType === Node.TEXT_NODE) keepText(node.data, parent);
    if (node.nodeType === Node.ELEMENT_NODE) keepAttributes(node);
    for (const child of node.childNodes) keepAll(child, node);
  };
  const observer = new MutationObserver((changes) => {
    for (const { type, target, addedNodes } of changes) {
      if (type === "attributes") keepAttributes(target);
      if (type === "characterData") keepText(target.data, target.parentElement);
      for (const node of addedNodes) keepAll(node, target.closest ? target : null);
    }
  });
  const watch = (doc) =>
    observer.observe(doc, { subtree: true, childList: true, characterData: true, attributeFilter: ATTRIBUTES });
  watch(document);
  const open = window.open.bind(window);
  window.open = (...args) => {
    const opened = open(...args);
    watch(opened.document);
    return opened;
  };
  window.recordedTexts = () => [...texts.values()];
}

export const recorder = {
  id: "recorder",
  first: true,
  source: `(${record})(); module.exports = class extends require("obsidian").Plugin {};`,
};
