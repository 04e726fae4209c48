import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { basename, extname } from "node:path";
import { buffer } from "node:stream/consumers";
import { buildHost, buildInkmark } from "./bundle.js";
import { VaultSource } from "./vault-source.js";

const LOOPBACK = new Set(["127.0.0.1", "localhost", "[::1]"]);
const IMAGES = {
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
};
const POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";

const pageHtml = ({ css, version }) => `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Inkmark (stand-in host)</title><link rel="icon" href="data:,"><style data-host>${css}</style>
<body><script src="/host.js?${version}"></script></body></html>`;

/** What the server answers for one app, by method and path. */
async function routesFor({ vault, files = {}, data, plugins = [], inkmark = true, config, built, ...boot }) {
  const [host, inkmarkFiles] = await Promise.all([
    built?.host ?? buildHost(),
    inkmark && (built?.inkmark ?? buildInkmark()),
  ]);
  const source = new VaultSource(vault);
  for (const [path, content] of Object.entries(files)) source.add(path, content);
  source.addListedPlugins();
  for (const plugin of plugins.filter(({ first }) => first)) source.addPlugin(plugin);
  source.addPlugin({ id: "inkmark", files: inkmarkFiles || {}, data, enabled: inkmark === true });
  for (const plugin of plugins.filter(({ first }) => !first)) source.addPlugin(plugin);

  const basePath = vault ?? "/vaults/Test vault";
  const first = {
    name: basename(basePath),
    basePath,
    appId: createHash("sha256").update(basePath).digest("hex").slice(0, 16),
    config: { ...source.readJson(".obsidian/app.json"), ...config },
    ...boot,
    ...source.listing(),
  };
  /** What the page handed over for its next start. A plain reload starts afresh. */
  let kept = null;

  return {
    "GET /": () => ({
      body: pageHtml(host),
      headers: { "content-type": "text/html", "content-security-policy": POLICY },
    }),
    // A cached script is not compiled again, which halves the work of each later load.
    "GET /host.js": () => ({
      body: host.script,
      headers: { "content-type": "text/javascript; charset=utf-8", "cache-control": "max-age=3600" },
    }),
    "GET /boot"() {
      const body = JSON.stringify({ ...first, ...kept });
      kept = null;
      return { body };
    },
    "GET /file"(request) {
      const path = decodeURIComponent(request.url.slice("/file/".length));
      const type = IMAGES[extname(path).toLowerCase()] ?? "application/octet-stream";
      const body = source.read(path);
      return body ? { body, headers: { "content-type": type, "content-security-policy": "sandbox" } } : { status: 404 };
    },
    "POST /read"(request, body) {
      const contents = JSON.parse(body).map((path) => source.read(path));
      return {
        body: Buffer.concat(contents.filter(Boolean)),
        headers: { "x-lengths": JSON.stringify(contents.map((bytes) => bytes?.length ?? null)) },
      };
    },
    "POST /restart"(request, body) {
      kept = JSON.parse(body);
      return {};
    },
    "POST /request": relay,
  };
}

/** Serves the stand-in host on loopback. README.md lists the options. */
export async function startServer({ port = 0, ...options } = {}) {
  let routes = await routesFor(options);
  const server = createServer(async (request, response) => {
    let reply;
    try {
      const route = routes[`${request.method} ${/^\/[^/?]*/.exec(request.url)[0]}`];
      reply = !isOwnPage(request)
        ? { status: 403 }
        : route
          ? await route(request, await buffer(request))
          : { status: 404 };
    } catch (error) {
      reply = {
        status: 502,
        body: error.cause?.code === "ECONNREFUSED" ? "net::ERR_CONNECTION_REFUSED" : error.message,
      };
    }
    response.writeHead(reply.status ?? 200, { "cache-control": "no-store", ...reply.headers }).end(reply.body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    /** Serves another app at the same address. */
    async replaceApp(options) {
      routes = await routesFor(options);
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Another site open in the same browser must not read the vault or use the relay. */
function isOwnPage({ headers: { host, origin } }) {
  return LOOPBACK.has(new URL(`http://${host}`).hostname) && (!origin || origin === `http://${host}`);
}

/** Makes a `requestUrl` call for the page. */
async function relay(request, body) {
  const { url, method, headers } = JSON.parse(decodeURIComponent(request.headers["x-target"]));
  if (!LOOPBACK.has(new URL(url).hostname)) throw new Error("The stand-in host reaches loopback addresses only");
  const reply = await fetch(url, { method, headers, body: body.length ? body : undefined, redirect: "manual" });
  const head = { status: reply.status, headers: Object.fromEntries(reply.headers) };
  return {
    body: Buffer.from(await reply.arrayBuffer()),
    headers: { "x-response": encodeURIComponent(JSON.stringify(head)) },
  };
}
