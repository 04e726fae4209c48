import type { Component } from "obsidian";

const LOADED = "is-loaded";

/** Prism builds a fenced block anew from its text, after the post-processors. This says when it has. */
export function onCodeRebuilt(el: HTMLElement, owner: Component, listener: () => void): void {
  const waiting = new Set(el.findAll(`pre:not(.frontmatter) > code:not(.${LOADED})`));
  if (waiting.size === 0) return;
  const observer = new MutationObserver(() => {
    const loaded = [...waiting].filter((code) => code.hasClass(LOADED));
    for (const code of loaded) waiting.delete(code);
    if (waiting.size === 0) observer.disconnect();
    if (loaded.length > 0) listener();
  });
  for (const code of waiting) observer.observe(code, { attributeFilter: ["class"] });
  owner.register(() => observer.disconnect());
}
