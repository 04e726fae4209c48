import { later } from "../base/leaks.js";

/** Prism is loaded on first use, so it comes well after the post-processors. */
const PRISM_MS = 40;

/** Builds each fenced block that names a language anew from its text, in tokens, and then says so with a class. */
export function highlightCodeLater(el) {
  for (const code of el.findAll("pre:not(.frontmatter) > code[class*='language-']:not(.is-loaded)")) {
    later(() => {
      const parts = code.textContent.split(/([^\w\s])/).filter(Boolean);
      code.replaceChildren(...parts.map((text) => (/[\w\s]/.test(text) ? text : createSpan({ cls: "token", text }))));
      code.addClass("is-loaded");
    }, PRISM_MS);
  }
}
