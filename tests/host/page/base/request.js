/** Obsidian's requests ignore CORS, so the host's server makes them. It reaches loopback addresses only. */
export function requestUrl(options) {
  const response = send(typeof options === "string" ? { url: options } : options);
  for (const name of ["arrayBuffer", "json", "text"]) {
    Object.defineProperty(response, name, { get: () => response.then((value) => value[name]) });
  }
  return response;
}

export const request = (options) => requestUrl(options).text;

async function send({ url, method = "GET", contentType, body, headers, throw: throws = true }) {
  const target = { url, method, headers: { ...(contentType && { "Content-Type": contentType }), ...headers } };
  const reply = await fetch("/request", {
    method: "POST",
    headers: { "x-target": encodeURIComponent(JSON.stringify(target)) },
    body,
  });
  if (!reply.ok) throw new Error(await reply.text());
  const head = JSON.parse(decodeURIComponent(reply.headers.get("x-response")));
  if (throws && head.status >= 400) throw Object.assign(new Error(`Request failed, status ${head.status}`), head);
  const arrayBuffer = await reply.arrayBuffer();
  return {
    ...head,
    arrayBuffer,
    get text() {
      return new TextDecoder().decode(arrayBuffer);
    },
    get json() {
      return JSON.parse(this.text);
    },
  };
}
