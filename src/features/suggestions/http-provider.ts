import { requestUrl, type App } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import { chatBody, chatReply, chatUrl } from "./model/chat";
import { abortRefusal, excerpt, type Prompt, type Provider } from "./model/provider";

async function post(url: URL, key: string, prompt: Prompt): Promise<string | Refusal> {
  try {
    const { status, text } = await requestUrl({
      url: url.href,
      method: "POST",
      contentType: "application/json",
      headers: key ? { Authorization: `Bearer ${key}` } : {},
      body: chatBody(prompt),
      throw: false,
    });
    return chatReply(status, text, key);
  } catch (thrown) {
    const error = excerpt(errorMessage(thrown));
    return { refused: t("The server at {host} could not be reached: {error}", { host: url.host, error }) };
  }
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
    async complete(prompt, signal) {
      if (signal.aborted) return abortRefusal(signal);
      const aborted = new Promise<Refusal>((resolve) => {
        signal.addEventListener("abort", () => resolve(abortRefusal(signal)), { once: true });
      });
      // `requestUrl` cannot be stopped, so a reply that comes too late is dropped.
      return Promise.race([post(url, key, prompt), aborted]);
    },
  };
}
