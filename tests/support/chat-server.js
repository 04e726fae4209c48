import { createServer } from "node:http";
import { expect, onTestFinished } from "vitest";
import { openApp } from "../host/harness.js";
import { completion } from "./service-shapes.js";

export { completion };

/** A chat server on loopback. It holds each request until the test answers it. */
async function chatServer() {
  const requests = [];
  let answered = 0;
  const server = createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
    requests.push({ url: request.url, headers: request.headers, body, response });
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const chat = {
    requests,
    baseUrl: `http://127.0.0.1:${server.address().port}/v1`,
    /** Waits for the oldest request that has no answer. */
    async next() {
      await expect.poll(() => requests.length).toBeGreaterThan(answered);
      return requests[answered];
    },
    async respond(status, body, headers) {
      const request = await chat.next();
      answered++;
      request.response.writeHead(status, headers).end(typeof body === "string" ? body : JSON.stringify(body));
      return request;
    },
    reply: (text) => chat.respond(200, completion(text)),
  };
  return chat;
}

/** The app with suggested edits on, a chat server of its own, and the first of `files` open. */
export async function openWithChat(files, { settings, ...options } = {}) {
  const chat = await chatServer();
  const suggestions = { provider: "http", baseUrl: chat.baseUrl, model: "small", ...settings };
  const app = await openApp({ files, data: { features: { suggestions: true }, suggestions }, ...options });
  await app.open(Object.keys(files)[0]);
  return {
    app,
    chat,
    status: () => app.page.locator(".inkmark-suggestion-status").textContent(),
    button: (name) => app.page.locator(".inkmark-suggestion").getByRole("button", { name }),
    noticed: (pattern) => expect.poll(async () => (await app.notices()).join("\n")).toMatch(pattern),
    async ask(cursor) {
      await app.select(cursor);
      await app.command("suggest-at-cursor");
      // A comment waits in the dialog.
      const suggest = app.page.locator(".modal:has(.inkmark-sent) .mod-cta");
      if ((await suggest.count()) > 0) await suggest.click();
      return chat.next();
    },
  };
}
