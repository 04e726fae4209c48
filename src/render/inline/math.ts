import { finishRenderMath, loadMathJax, renderMath } from "obsidian";

/** TeX that makes a link, sets raw CSS, loads an extension, or defines a macro for every other formula in the app. */
const ACTIVE_TEX =
  /\\(?:href|style|class|cssId|data|bbox|unicode|mmlToken|require|[gex]?def|let|(?:re)?new(?:command|environment)|DeclareMathOperator)(?![a-z])|(?:url|image-set)\s*\(/i;

/** Obsidian loads MathJax on demand. */
let loading: Promise<void> | null = null;
let isLoaded = false;
let isFinishDue = false;

/** Once for all the formulas that were drawn together. */
function finishSoon(): void {
  if (isFinishDue) return;
  isFinishDue = true;
  queueMicrotask(() => {
    isFinishDue = false;
    void finishRenderMath();
  });
}

function typeset(el: HTMLElement, tex: string): void {
  try {
    el.replaceChildren(renderMath(tex, false));
    finishSoon();
  } catch {
    // MathJax throws while it fetches a part of itself, and the source is already showing.
  }
}

/** Shows the source until MathJax is there, and for good if the formula would do more than show. */
export function appendMath(parent: HTMLElement, tex: string): void {
  const el = parent.createSpan({ cls: "inkmark-math", text: `$${tex}$` });
  if (ACTIVE_TEX.test(tex)) return;
  if (isLoaded) {
    typeset(el, tex);
    return;
  }
  loading ??= loadMathJax();
  loading.then(
    () => {
      isLoaded = true;
      typeset(el, tex);
    },
    () => {
      loading = null;
    },
  );
}
