// Every test gets a home folder, a PATH and an environment of its own, so no real CLI can be found.
import * as childProcess from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import * as fs from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { askModel } from "../../../src/features/suggestions/ask-model";
import { cliProvider } from "../../../src/features/suggestions/cli-provider";
import { cli } from "../../support/service-shapes.js";

const current = vi.hoisted(() => ({ machine: null }));
vi.mock("../../../src/features/suggestions/node", () => ({ thisMachine: () => current.machine }));
vi.mock("../../../src/features/suggestions/http-provider", () => ({}));
vi.stubGlobal("window", globalThis);

const PROMPT = { system: "Be brief.", user: "Text with $(words) and @file", model: "" };
const PATIENT = { timeout: 15_000 };

const refusal = (message) => ({ refused: expect.stringMatching(message) });
const emitting = (...events) => `${JSON.stringify(events)}.forEach(emit);`;

/** `script` runs in the fake once it has read its input. */
function setUp(script, { at = "bin/claude", platform = process.platform, mode = 0o755 } = {}) {
  const home = mkdtempSync(path.join(tmpdir(), "inkmark-test-"));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const file = path.join(home, at);
  const log = path.join(home, "call.json");
  mkdirSync(path.dirname(file), { recursive: true });
  const source = `#!${process.execPath}
    const fs = require("node:fs");
    const emit = (event) => fs.writeSync(1, JSON.stringify(event) + "\\n");
    const succeed = (more) => emit({ type: "result", subtype: "success", is_error: false, result: "ok", ...more });
    const hang = () => setTimeout(() => {}, 60000);
    const input = fs.readFileSync(0, "utf8");
    const call = { args: process.argv.slice(2), env: process.env, cwd: process.cwd(), files: fs.readdirSync("."), input, pid: process.pid };
    const record = (more) => fs.writeFileSync(${JSON.stringify(log)}, JSON.stringify({ ...call, ...more }));
    ${script}`;
  writeFileSync(file, source, { mode });
  const machine = {
    childProcess,
    fs,
    path,
    os: { homedir: () => home, tmpdir: () => home },
    process: { env: { HOME: home, PATH: path.join(home, "empty") }, platform, kill: process.kill },
    sharedFolders: [],
  };
  current.machine = machine;
  const provider = (settings) =>
    cliProvider(machine, { cliPath: file, extraArguments: "", environment: "", ...settings });
  return {
    home,
    file,
    provider,
    call: () => JSON.parse(readFileSync(log, "utf8")),
    ask: async (prompt, settings, signal = new AbortController().signal) =>
      (await provider(settings)).complete({ ...PROMPT, ...prompt }, signal),
  };
}

function askWith(fake, { cancelled = new AbortController().signal, onWait = () => {} } = {}) {
  const texts = { model: "", systemPrompt: "", extraArguments: "", environment: "" };
  const options = { provider: "cli", cliPath: fake.file, timeout: 500, ...texts };
  return askModel({}, options, PROMPT, { cancelled, onWait });
}

/** A process that has ended but has not been reaped counts as ended. */
function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
  } catch {
    return false;
  }
}

// The fake is a script with a #! line.
describe.skipIf(process.platform === "win32")("the CLI provider", () => {
  test("runs without tools, MCP servers, hooks or a shell, in an empty folder", async () => {
    const fake = setUp("record(); succeed();");
    expect(await fake.ask({ model: "haiku" }, { extraArguments: "--max-turns 5 '$HOME'", environment: "A=1" })).toBe(
      "ok",
    );
    const { args, env, input, files, cwd } = fake.call();
    expect(args).toEqual([
      ...["-p", "--output-format", "stream-json", "--verbose", "--tools", "", "--disallowedTools", "mcp__*"],
      ...[
        "--strict-mcp-config",
        "--disable-slash-commands",
        "--no-session-persistence",
        "--system-prompt",
        "Be brief.",
      ],
      ...["--max-turns", "5", "$HOME", "--model", "haiku"],
    ]);
    expect(env).toMatchObject({
      A: "1",
      HOME: fake.home,
      CLAUDE_CODE_SAFE_MODE: "1",
      CLAUDE_CODE_DISABLE_ATTACHMENTS: "1",
    });
    expect({ input, files }).toEqual({ input: PROMPT.user, files: [] });
    await expect.poll(() => existsSync(cwd), PATIENT).toBe(false);
  });

  test("a variable may be named like a refusal's field", async () => {
    const fake = setUp("record(); succeed();");
    expect(await fake.ask({}, { environment: "refused=no" })).toBe("ok");
    expect(fake.call().env.refused).toBe("no");
  });

  test("reads characters that are split between writes, among noise", async () => {
    const fake = setUp(`
      console.log("Update available\\n{broken");
      emit({ type: "system", subtype: "init", tools: [], mcp_servers: [] });
      const bytes = Buffer.from(JSON.stringify({ type: "result", subtype: "success", result: "数学 é 😀" }));
      bytes.forEach((byte, at) => setTimeout(() => fs.writeSync(1, Buffer.of(byte)), at * 3));`);
    expect(await fake.ask()).toBe("数学 é 😀");
  });

  test.each([
    ['succeed({ is_error: true, result: "Not logged in · Please run /login" })', /not signed in/],
    [`succeed({ is_error: true, result: "You've hit your limit · resets 3pm" })`, /rate limit.*resets 3pm/],
    ['emit({ type: "result", subtype: "error_during_execution", errors: ["It broke"] })', /failed: It broke/],
    ['emit({ type: "result", subtype: "error_max_turns" })', /error_max_turns/],
    ['succeed({ stop_reason: "max_tokens" })', /cut off/],
    [emitting(cli.text("a", "The head"), cli.text("b", "the tail."), cli.result("the tail.")), /cut off/],
    ['succeed({ stop_reason: "refusal" })', /declined/],
    ['console.error("error: unknown option --x"); process.exitCode = 1', /unknown option --x/],
    ["process.exitCode = 3", /exited with code 3/],
    [`console.log('{"type":"result","subtype":"succ')`, /could not be read/],
    ['emit({ type: "system", subtype: "init", tools: ["Bash"] }); hang()', /tools switched on/],
  ])("fails plainly: %s", (script, message) => expect(setUp(script).ask()).resolves.toMatchObject(refusal(message)));

  test("an abort ends a process that ignores SIGTERM, and its child", async () => {
    const fake = setUp(`
      process.on("SIGTERM", () => {});
      const child = require("node:child_process").spawn(process.execPath, ["-e", "setTimeout(() => {}, 60000)"], { stdio: "inherit" });
      record({ child: child.pid });
      hang();`);
    const request = new AbortController();
    const asked = fake.ask({}, {}, request.signal);
    const { pid, child } = await vi.waitFor(fake.call, PATIENT);
    expect([pid, child].map(isRunning)).toEqual([true, true]);
    request.abort(new Error("Too late"));
    await expect(asked).resolves.toMatchObject(refusal("Too late"));
    await expect.poll(() => [pid, child].map(isRunning), PATIENT).toEqual([false, false]);
  });

  test.each(["timeout", "cancel"])("a hang ends at the %s, and so does the process", async (how) => {
    const fake = setUp("record(); hang();");
    const timers = vi.spyOn(window, "setTimeout");
    onTestFinished(() => timers.mockRestore());
    const request = new AbortController();
    const asked = askWith(fake, { cancelled: request.signal });
    const { pid } = await vi.waitFor(fake.call, PATIENT);
    if (how === "cancel") request.abort(new Error("Cancelled"));
    else timers.mock.calls.find(([, delay]) => delay === 500_000)[0]();
    await expect(asked).resolves.toMatchObject(
      refusal(how === "cancel" ? "Cancelled" : "No reply came within 500 seconds"),
    );
    await expect.poll(() => isRunning(pid), PATIENT).toBe(false);
  });

  test("a process that hangs after its result is ended, and the result is used", async () => {
    const fake = setUp("record(); succeed(); hang();");
    expect(await fake.ask()).toBe("ok");
    await expect.poll(() => isRunning(fake.call().pid), PATIENT).toBe(false);
  });

  test("nothing starts once the request is cancelled", async () => {
    const fake = setUp("record(); succeed();");
    await expect(fake.ask({}, {}, AbortSignal.abort(new Error("Cancelled")))).resolves.toMatchObject(
      refusal("Cancelled"),
    );
    expect(fake.call).toThrow(/ENOENT/);
  });

  test("is found in the home folder, on the PATH, and through ~", async () => {
    const usual = setUp("", { at: ".local/bin/claude" });
    expect((await usual.provider({ cliPath: "" })).name).toBe(usual.file);
    const other = setUp("");
    expect((await other.provider({ cliPath: "", environment: `PATH=${other.home}/bin` })).name).toBe(other.file);
    expect((await other.provider({ cliPath: "~/bin/claude" })).name).toBe(other.file);
    await expect(other.provider({ cliPath: "" })).resolves.toMatchObject(refusal(/was not found\. Install it/));
    await expect(other.provider({ cliPath: "~/nowhere" })).resolves.toMatchObject(refusal(/not found at .*nowhere/));
  });

  test("on Windows it is claude.exe, never a script for a shell", async () => {
    const fake = setUp("", { at: ".local/bin/claude.exe", platform: "win32" });
    expect((await fake.provider({ cliPath: "" })).name).toBe(fake.file);
    await expect(fake.provider({ cliPath: "claude.cmd" })).resolves.toMatchObject(refusal(/Use claude\.exe/));
  });

  test("on Windows it is found where npm puts it, also from npm's own claude.cmd", async () => {
    const inNpm = "npm/node_modules/@anthropic-ai/claude-code/bin/claude.exe";
    const usual = setUp("", { at: `AppData/Roaming/${inNpm}`, platform: "win32" });
    expect((await usual.provider({ cliPath: "" })).name).toBe(usual.file);
    const { home, file, provider } = setUp("", { at: `moved/${inNpm}`, platform: "win32" });
    for (const settings of [
      { cliPath: "", environment: `AppData=${home}/moved` },
      { cliPath: "", environment: `Path=${home}/moved/npm` },
      { cliPath: `${home}/moved/npm/claude.cmd` },
      { cliPath: `${home}/moved/npm/claude` },
    ])
      expect((await provider(settings)).name).toBe(file);
  });

  test("while the CLI tries again the cause is shown, and a timeout names it", async () => {
    const fake = setUp(`${emitting(cli.retry("authentication_failed", 401, 1500))} hang();`);
    const timers = vi.spyOn(window, "setTimeout");
    onTestFinished(() => timers.mockRestore());
    const onWait = vi.fn();
    const asked = askWith(fake, { onWait });
    await vi.waitFor(() => expect(onWait).toHaveBeenCalled(), PATIENT);
    expect(onWait.mock.calls[0][0]).toMatch(/authentication_failed, HTTP 401.*2 seconds/);
    timers.mock.calls.find(([, delay]) => delay === 500_000)[0]();
    expect((await asked).refused).toMatch(/500 seconds.*authentication_failed/);
    expect((await asked).refused).not.toMatch(/can be raised/);
  });

  test("a wait that would outlast the timeout is told at once, and a short one is sat out", async () => {
    const long = setUp(`${emitting(cli.retry("rate_limit", 429, 3_600_000))} hang();`);
    expect((await askWith(long)).refused).toMatch(/rate_limit.*60 minutes/);
    const short = setUp(emitting(cli.retry("overloaded", 529, 500), cli.text("a", "ok"), cli.result("ok")));
    expect((await askWith(short)).reply).toBe("ok");
  });

  test("a file that cannot be run is named", () =>
    expect(setUp("", { mode: 0o644 }).ask()).resolves.toMatchObject(refusal(/bin\/claude could not be started/)));
});
