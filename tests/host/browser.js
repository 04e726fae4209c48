import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { chromium } from "playwright-core";

/** The build without a window needs a quarter less processor time. */
const WINDOWLESS = process.env.HEADED ? [] : ["chromium-headless-shell"];
const NAMES = [
  ...WINDOWLESS,
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];

function findBrowser() {
  const { CHROME_PATH, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH names no file: ${CHROME_PATH}`);
  return [
    CHROME_PATH,
    ...NAMES.flatMap((name) => PATH.split(delimiter).map((dir) => join(dir, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...[PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA].map(
      (dir) => dir && join(dir, "Google/Chrome/Application/chrome.exe"),
    ),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

function installBrowser() {
  console.log("No Chromium or Chrome found. Installing Chromium.");
  const run = (command, ...args) =>
    execFileSync(command, args, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    run("apt-get", "update");
    run("apt-get", "install", "-y", "--no-install-recommends", NAMES[0], "fonts-noto-color-emoji");
  } else {
    const playwright = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
    run(process.execPath, join(playwright, "cli.js"), "install", "--no-shell", "chromium");
  }
}

/** Playwright's launch options for an installed browser, after installing one if there is none. */
export function launchOptions() {
  if (!findBrowser()) installBrowser();
  const executablePath = findBrowser();
  if (!executablePath) throw new Error("Could not find or install a browser. Set CHROME_PATH to Chromium or Chrome.");
  return { executablePath, headless: !process.env.HEADED, args: ["--disable-gpu", "--disable-quic"] };
}
