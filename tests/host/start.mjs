import { spawn } from "node:child_process";
import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { root } from "./bundle.js";
import { startServer } from "./server.js";

const USAGE = "Usage: npm start [-- --vault DIR --port N --language CODE --no-open]";
const DEFAULT_PORT = 4680;
/** The demo starts as a user's saved workspace would, with the files on the left and the marks on the right. */
const LAYOUT = {
  left: { collapsed: false, groups: [[{ view: { type: "file-explorer", icon: "folder-closed", title: "Files" } }]] },
  right: { collapsed: false, groups: [[{ view: { type: "inkmark-sidebar", icon: "message-square", state: {} } }]] },
};

function fail(message) {
  console.error(message);
  process.exit(1);
}

function readFlags() {
  const options = {
    vault: { type: "string" },
    port: { type: "string" },
    language: { type: "string" },
    "no-open": { type: "boolean" },
    help: { type: "boolean", short: "h" },
  };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    fail(`${error.message}\n${USAGE}`);
  }
}

function openInBrowser(url) {
  const [command, ...args] = { darwin: ["open"], win32: ["cmd", "/c", "start", ""] }[process.platform] ?? ["xdg-open"];
  spawn(command, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => console.log("Open that address in a browser."))
    .unref();
}

const flags = readFlags();
if (flags.help) {
  console.log(USAGE);
  process.exit(0);
}
if (flags.port !== undefined && !(/^\d+$/.test(flags.port) && Number(flags.port) <= 65535))
  fail(`--port takes a number from 0 to 65535, not "${flags.port}".`);
if (flags.language !== undefined && !/^[a-z]{2,3}(-[A-Za-z]{2,4})?$/.test(flags.language))
  fail(`--language takes one of Obsidian's language codes, such as zh or pt-BR, not "${flags.language}".`);

// npm runs scripts in the package's folder; INIT_CWD is where the user typed the command.
const vault = flags.vault === undefined ? join(root, "tests/vault") : resolve(process.env.INIT_CWD ?? ".", flags.vault);
if (!statSync(vault, { throwIfNoEntry: false })?.isDirectory()) fail(`There is no folder at ${vault}.`);

const serve = (port) =>
  startServer({
    vault,
    port,
    language: flags.language,
    layout: LAYOUT,
    fitsWindow: true,
    start: ["Start here.md", "README.md", "Home.md"].find((name) =>
      statSync(join(vault, name), { throwIfNoEntry: false }),
    ),
  });
const server = await serve(Number(flags.port ?? DEFAULT_PORT))
  .catch((error) => (error.code === "EADDRINUSE" && flags.port === undefined ? serve(0) : Promise.reject(error)))
  .catch((error) =>
    fail(
      error.code === "EADDRINUSE"
        ? `Port ${flags.port} is in use. Choose another with --port, or leave it out.`
        : `Could not start: ${error.message}`,
    ),
  );

console.log(`Inkmark is running at ${server.url}`);
console.log(
  `This is a stand-in for Obsidian. Edits stay in memory, and ${vault} is never changed. Press Ctrl+C to stop.`,
);
if (!flags["no-open"]) openInBrowser(server.url);
