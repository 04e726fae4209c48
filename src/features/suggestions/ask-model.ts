import type { App } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { sentences, t } from "../../i18n";
import { cliProvider } from "./cli-provider";
import { httpProvider } from "./http-provider";
import { abortRefusal, waitMessage, type Prompt, type Provider, type Wait } from "./model/provider";
import { thisMachine } from "./node";
import type { SuggestionOptions } from "./schema";

const MS_PER_SECOND = 1000;

/** Whoever waits for a reply. */
export interface Asker {
  cancelled: AbortSignal;
  /** Is told why the reply is delayed, when the service has asked for a wait. */
  onWait(message: string): void;
}

async function chosenProvider(app: App, options: SuggestionOptions): Promise<Provider | Refusal> {
  if (options.provider === "http") return httpProvider(app, options);
  const machine = thisMachine();
  return isRefusal(machine) ? machine : cliProvider(machine, options);
}

/** Sends one prompt. It gives up at the timeout, at a wait that would outlast it, or when it is cancelled. */
export async function askModel(
  app: App,
  options: SuggestionOptions,
  prompt: Prompt,
  asker: Asker,
): Promise<{ reply: string; from: string } | Refusal> {
  const { cancelled } = asker;
  if (cancelled.aborted) return abortRefusal(cancelled);
  const request = new AbortController();
  const count = options.timeout;
  const deadline = Date.now() + count * MS_PER_SECOND;
  let late = t("No reply came within {count} seconds. The timeout can be raised in the settings.", { count });
  const timer = window.setTimeout(() => request.abort(late), count * MS_PER_SECOND);
  cancelled.addEventListener("abort", () => request.abort(cancelled.reason), { once: true });
  const onWait = (wait: Wait): void => {
    late = sentences(t("No reply came within {count} seconds.", { count }), wait.cause);
    if (Date.now() + wait.seconds * MS_PER_SECOND >= deadline) request.abort(waitMessage(wait));
    else
      asker.onWait(sentences(wait.cause, t("Trying again after {count} seconds.", { count: Math.ceil(wait.seconds) })));
  };
  try {
    const provider = await chosenProvider(app, options);
    if (isRefusal(provider)) return provider;
    const reply = await provider.complete(prompt, request.signal, onWait);
    return typeof reply === "string" ? { reply, from: provider.name } : reply;
  } finally {
    window.clearTimeout(timer);
  }
}
