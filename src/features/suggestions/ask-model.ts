import { counted } from "../../core/text/strings";
import type { Services } from "../../services/services";
import { cliProvider } from "./cli-provider";
import { httpProvider } from "./http-provider";
import { DEFAULT_SYSTEM_PROMPT } from "./model/prompt";
import { Failure } from "./model/provider";
import { thisMachine } from "./node";

/** Sends one message to the provider in the settings. It gives up at the timeout, or when `cancelled` aborts. */
export async function askModel(
  services: Services,
  user: string,
  model: string | null,
  cancelled: AbortSignal,
): Promise<{ reply: string; from: string }> {
  cancelled.throwIfAborted();
  const settings = services.settings.value.suggestions;
  const request = new AbortController();
  const late = `No reply came within ${counted(settings.timeout, "second")}. The timeout can be raised in the settings.`;
  const timer = window.setTimeout(() => request.abort(new Failure(late)), settings.timeout * 1000);
  cancelled.addEventListener("abort", () => request.abort(cancelled.reason), { once: true });
  try {
    const provider =
      settings.provider === "http" ? httpProvider(services.app, settings) : await cliProvider(thisMachine(), settings);
    const system = settings.systemPrompt.trim() || DEFAULT_SYSTEM_PROMPT;
    const reply = await provider.complete({ system, user, model: model ?? settings.model.trim() }, request.signal);
    return { reply, from: provider.name };
  } finally {
    window.clearTimeout(timer);
  }
}
