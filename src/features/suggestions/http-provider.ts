import { requestUrl, type App } from "obsidian";
import { errorMessage } from "../../core/text/strings";
import { chatBody, chatReply, chatUrl } from "./model/chat";
import { excerpt, Failure, type Prompt, type Provider } from "./model/provider";

export function httpProvider(app: App, { baseUrl, keyName }: { baseUrl: string; keyName: string }): Provider {
  const url = chatUrl(baseUrl);
  const key = keyName ? app.secretStorage.getSecret(keyName)?.trim() : "";
  if (key === undefined)
    throw new Failure(`This device has no secret named “${keyName}”. Add the API key in the settings.`);
  if (/[^ -~]/.test(key)) throw new Failure("The API key holds a character that cannot be sent. Enter it again.");

  const post = async (prompt: Prompt): Promise<string> => {
    const { status, text } = await requestUrl({
      url: url.href,
      method: "POST",
      contentType: "application/json",
      headers: key ? { Authorization: `Bearer ${key}` } : {},
      body: chatBody(prompt),
      throw: false,
    }).catch((error: unknown) => {
      throw new Failure(`The server at ${url.host} could not be reached: ${excerpt(errorMessage(error))}`);
    });
    return chatReply(status, text, key);
  };
  return {
    name: url.host,
    // `requestUrl` cannot be stopped, so a reply that comes too late is dropped.
    complete: (prompt, signal) =>
      new Promise((resolve, reject) => {
        signal.throwIfAborted();
        signal.addEventListener("abort", () => reject(signal.reason as Error), { once: true });
        post(prompt).then(resolve, reject);
      }),
  };
}
