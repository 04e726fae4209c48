import { isRefusal, type Refusal } from "../../core/refusal";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { cliProvider } from "./cli-provider";
import { httpProvider } from "./http-provider";
import { DEFAULT_SYSTEM_PROMPT } from "./model/prompt";
import { abortRefusal, type Provider } from "./model/provider";
import { thisMachine } from "./node";

const MS_PER_SECOND = 1000;

async function chosenProvider({ app, settings }: Needs<"app" | "settings">): Promise<Provider | Refusal> {
  const { suggestions } = settings.value;
  if (suggestions.provider === "http") return httpProvider(app, suggestions);
  const machine = thisMachine();
  return isRefusal(machine) ? machine : cliProvider(machine, suggestions);
}

/** Sends one message to the provider in the settings. It gives up at the timeout, or when `cancelled` aborts. */
export async function askModel(
  services: Needs<"app" | "settings">,
  user: string,
  model: string | null,
  cancelled: AbortSignal,
): Promise<{ reply: string; from: string } | Refusal> {
  if (cancelled.aborted) return abortRefusal(cancelled);
  const settings = services.settings.value.suggestions;
  const request = new AbortController();
  const late = t("No reply came within {count} seconds. The timeout can be raised in the settings.", {
    count: settings.timeout,
  });
  const timer = window.setTimeout(() => request.abort(late), settings.timeout * MS_PER_SECOND);
  cancelled.addEventListener("abort", () => request.abort(cancelled.reason), { once: true });
  try {
    const provider = await chosenProvider(services);
    if (isRefusal(provider)) return provider;
    const system = settings.systemPrompt.trim() || DEFAULT_SYSTEM_PROMPT;
    const reply = await provider.complete({ system, user, model: model ?? settings.model.trim() }, request.signal);
    return typeof reply === "string" ? { reply, from: provider.name } : reply;
  } finally {
    window.clearTimeout(timer);
  }
}
