import { requestUrl, type App } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import { chatBody, chatReply, chatUrl } from "./model/chat";
import type { ServerRefusal } from "./model/chat-errors";
import { abortRefusal, excerpt, waitMessage, type Prompt, type Provider, type WaitListener } from "./model/provider";

const MAX_RETRIES = 2;
/** A longer wait is left to the user. */
const MAX_WAIT_SECONDS = 60;
const MS_PER_SECOND = 1000;

async function post(url: URL, key: string, prompt: Prompt): Promise<string | ServerRefusal> {
  try {
    const { status, text, headers } = await requestUrl({
      url: url.href,
      method: "POST",
      contentType: "application/json",
      headers: key ? { Authorization: `Bearer ${key}` } : {},
      body: chatBody(prompt),
      throw: false,
    });
    return chatReply(status, text, key, { headers, prompt });
  } catch (thrown) {
    const error = excerpt(errorMessage(thrown));
    return { refused: t("The server at {host} could not be reached: {error}", { host: url.host, error }) };
  }
}

/** It ends early if the signal aborts. */
function pause(seconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = window.setTimeout(resolve, seconds * MS_PER_SECOND);
    const stop = (): void => {
      window.clearTimeout(timer);
      resolve();
    };
    if (signal.aborted) stop();
    else signal.addEventListener("abort", stop, { once: true });
  });
}

/** Sends again only where the server has said how long to wait. */
async function withRetries(
  send: () => Promise<string | ServerRefusal>,
  signal: AbortSignal,
  onWait?: WaitListener,
): Promise<string | Refusal> {
  for (let retries = 0; !signal.aborted; retries++) {
    const outcome = await send();
    if (typeof outcome === "string" || outcome.retryAfter === undefined || signal.aborted) return outcome;
    const wait = { seconds: Math.max(1, outcome.retryAfter), cause: outcome.refused };
    if (retries === MAX_RETRIES || wait.seconds > MAX_WAIT_SECONDS) return { refused: waitMessage(wait) };
    onWait?.(wait);
    await pause(wait.seconds, signal);
  }
  return abortRefusal(signal);
}

export function httpProvider(app: App, { baseUrl, keyName }: { baseUrl: string; keyName: string }): Provider | Refusal {
  const url = chatUrl(baseUrl);
  if (isRefusal(url)) return url;
  const key = keyName ? app.secretStorage.getSecret(keyName)?.trim() : "";
  if (key === undefined) {
    return {
      refused: t("This device has no secret named “{name}”. Add the API key in the settings.", { name: keyName }),
    };
  }
  if (/[^ -~]/.test(key)) return { refused: t("The API key holds a character that cannot be sent. Enter it again.") };
  return {
    name: url.host,
    async complete(prompt, signal, onWait) {
      if (signal.aborted) return abortRefusal(signal);
      const aborted = new Promise<Refusal>((resolve) => {
        signal.addEventListener("abort", () => resolve(abortRefusal(signal)), { once: true });
      });
      // `requestUrl` cannot be stopped, so a reply that comes too late is dropped.
      return Promise.race([withRetries(() => post(url, key, prompt), signal, onWait), aborted]);
    },
  };
}
