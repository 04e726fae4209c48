import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dayOf } from "../../../src/core/syntax/thread";
import { replaceFile } from "../../../src/cli/replace-file";
import { draftPathOf, waitForTurn } from "../../../src/cli/turn";
import { folder, useCommandLine } from "../../support/command-line.js";

const { cli, inkmarkIn } = useCommandLine();
const COMMENT = ["comment", "a.md", "--on", "sea", "--text", "why"];
const DATA = ".obsidian/plugins/inkmark/data.json";
const read = (dir, path = "a.md") => fs.readFileSync(join(dir, path), "utf8");

test("the examples of docs/agents.md give what the page shows", () => {
  const page = read(import.meta.dirname, "../../../docs/agents.md").replaceAll("2026-12-24", dayOf(new Date()));
  const blocks = (language) =>
    [...page.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"))].map(([, body]) => body);
  const lines = blocks("console")
    .join("")
    .split(/(?<=\n)/);
  const commands = lines.filter((line) => line.startsWith("$ ")).map((line) => line.slice(2));
  expect(commands.length).toBeGreaterThan(5);
  const { stdout } = spawnSync("sh", ["-c", `inkmark() { "$NODE" "$CLI" "$@" 2>&1; }\n${commands.join("")}`], {
    cwd: folder({ "Ferry.md": blocks("markdown")[0], "review.jsonl": blocks("jsonl")[0] }),
    env: { ...process.env, NODE: process.execPath, CLI: cli },
    encoding: "utf8",
  });
  expect(stdout).toBe(lines.filter((line) => !line.startsWith("$ ")).join(""));
});

test("a write keeps the BOM, each line's end, the permissions and a link, and leaves nothing behind", () => {
  const dir = folder({ "real/b.md": "\uFEFFone\r\ntwo\rthe sea\nfour\r\n" });
  const real = join(dir, "real/b.md");
  fs.chmodSync(real, 0o664);
  fs.symlinkSync("real/b.md", join(dir, "a.md"));
  const before = fs.statSync(real);
  expect(inkmarkIn(dir, ...COMMENT, "--line", "3")).toMatchObject({ status: 0, stderr: "" });
  expect(read(dir, "real/b.md")).toBe("\uFEFFone\r\ntwo\rthe ==sea==%%why%%\nfour\r\n");
  expect(fs.lstatSync(join(dir, "a.md")).isSymbolicLink()).toBe(true);
  expect(fs.statSync(real).mode).toBe(before.mode);
  // Another inode: the file was replaced, and not written in place.
  expect(fs.statSync(real).ino).not.toBe(before.ino);
  expect(fs.readdirSync(join(dir, "real"))).toEqual(["b.md"]);
});

test.each([
  ["no match", "the lake", 3, "no-match", /not found/],
  ["several matches", "sea\nsea", 4, "several-matches", /2 places/],
  ["a drawing", "---\nexcalidraw-plugin: parsed\n---\nsea", 5, "refused", /drawing/],
  ["Latin-1", Buffer.from("sea café", "latin1"), 5, "refused", /not UTF-8/],
  ["UTF-16", Buffer.from("\uFEFFsea", "utf16le"), 5, "refused", /not UTF-8/],
  ["UTF-16 without a BOM", Buffer.from("sea café", "utf16le"), 5, "refused", /not UTF-8/],
])("%s writes nothing, and the status says so", (_, content, status, outcome, reason) => {
  const dir = folder({ "a.md": content });
  expect(inkmarkIn(dir, ...COMMENT)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(reason) });
  const json = inkmarkIn(dir, ...COMMENT, "--json");
  expect([json.status, JSON.parse(json.stdout)]).toMatchObject([status, { outcome, written: false }]);
  expect(fs.readFileSync(join(dir, "a.md"))).toEqual(Buffer.from(content));
});

test("list shows both sides of a change", () => {
  const { stdout } = inkmarkIn(folder({ "a.md": "{~~a~>b~~} c{++ d++}" }), "list", "a.md");
  expect(stdout).toBe('a.md:1: [change] "a" → "b"\na.md:1: [change] "" → " d"\n');
});

test("a dry run and a read-only file stay as they are", () => {
  const dir = folder({ "a.md": "sea" });
  const report = JSON.parse(inkmarkIn(dir, ...COMMENT, "--dry-run", "--json").stdout);
  expect(report).toMatchObject({ outcome: "commented", written: false, preview: "==sea==%%why%%" });
  fs.chmodSync(join(dir, "a.md"), 0o444);
  expect(inkmarkIn(dir, ...COMMENT).status).toBe(5);
  expect(read(dir)).toBe("sea");
});

test("a file that another program changed after it was read keeps that change", async () => {
  const dir = folder({ "a.md": "now" });
  const file = join(dir, "a.md");
  expect(replaceFile(file, await waitForTurn(file), Buffer.from("old"), "edited")).toMatchObject({ isConflict: true });
  expect(read(dir)).toBe("now");
});

test("a writer that has died or stalled loses its turn, and then cannot write", async () => {
  const dir = folder({ "a.md": "sea" });
  const file = join(dir, "a.md");
  const stalled = await waitForTurn(file);
  fs.utimesSync(stalled, 0, 0);
  fs.writeFileSync(draftPathOf(file, spawnSync("true").pid), "half");
  fs.rmSync(await waitForTurn(file));
  expect(replaceFile(file, stalled, Buffer.from("sea"), "late")).toMatchObject({ isConflict: true });
  expect([read(dir), fs.readdirSync(dir)]).toEqual(["sea", ["a.md"]]);
});

test("runs at the same time wait their turn, and read the note only then", async () => {
  const words = ["one", "two", "three", "four", "five", "six"];
  const dir = folder({ "a.md": "not yet" });
  const draft = await waitForTurn(join(dir, "a.md"));
  const start = (word) =>
    spawn(process.execPath, [cli, "comment", "a.md", "--on", word, "--text", "x"], { cwd: dir, stdio: "ignore" });
  const exits = Promise.all(words.map((word) => once(start(word), "exit")));
  // A dry run takes as long to start, and does not wait.
  expect(inkmarkIn(dir, ...COMMENT, "--dry-run").status).toBe(3);
  expect(replaceFile(join(dir, "a.md"), draft, Buffer.from("not yet"), words.join(" "))).toBeNull();
  expect((await exits).map(([status]) => status)).toEqual(words.map(() => 0));
  expect([read(dir), fs.readdirSync(dir)]).toEqual([words.map((word) => `==${word}==%%x%%`).join(" "), ["a.md"]]);
});

test("the vault's comment style and marker patterns apply", () => {
  const data = JSON.stringify({ marks: { commentStyle: "html", markerPatterns: ["sync *"] } });
  const dir = folder({ [DATA]: data, "d/a.md": "==sea==%%sync 1%%" });
  inkmarkIn(join(dir, "d"), ...COMMENT);
  expect(read(dir, "d/a.md")).toBe("==sea==<!-- why -->%%sync 1%%");
});

test("text may start with a dash, and output cannot steer the terminal", () => {
  const dir = folder({ "a.md": "\u001b[2J\u202e\u009b at -5 sea sea" });
  const outputs = [
    inkmarkIn(dir, "comment", "a.md", "--on", "-5", "--text", "--cold").stdout,
    inkmarkIn(dir, ...COMMENT).stderr,
    inkmarkIn(dir, ...COMMENT, "--json").stdout,
  ];
  for (const output of outputs) {
    expect(output).toContain("%%--cold%%");
    expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  }
});

test.each([
  ["comment a.md --on sea", /--text needs some text/],
  ["done a.md", /--on needs some text/],
  ["suggest a.md --on sea", /suggest needs --with/],
  ["suggest a.md --on sea --with --dry-run", /--with/],
  ["done a.md --on sea --line 1e0", /--line needs a whole number/],
  ["done a.md --on sea --text x", /done does not take --text/],
  ["done a.md --on sea --on lake", /--on is given twice/],
  ["done a.md --on the sea", /done needs one file/],
  ["done b.md --on sea", /b.md does not exist/],
  ["done c.canvas --on sea", /c.canvas is not a note/],
  ["accept a.md", /--on needs some text, unless you give --all/],
  ["done a.md --on sea --whole-note", /--on and --whole-note cannot be given together/],
  ["list . --on sea", /list does not take --on/],
])("`%s` cannot run", (command, message) => {
  const dir = folder({ "a.md": "==sea==", "c.canvas": "{}" });
  const expected = { status: 2, stdout: "", stderr: expect.stringMatching(message) };
  const { status, stdout, stderr } = inkmarkIn(dir, ...command.split(" "));
  expect({ status, stdout, stderr: stderr.split("\n")[0] }).toEqual(expected);
  expect(read(dir)).toBe("==sea==");
});

test.each([[["Old/", " "]], ["Old"]])(
  "list leaves out the excluded folders %j only when asked to",
  (excludedFolders) => {
    const notes = { "Old/x/a.md": "==a==", "Older/b.md": "==b==", "d/Old/c.md": "==c==" };
    const dir = folder({ [DATA]: JSON.stringify({ index: { excludedFolders } }), ...notes });
    const listed = (cwd, ...flags) =>
      JSON.parse(inkmarkIn(cwd, "list", ".", "--json", ...flags).stdout)
        .map(({ text }) => text)
        .sort();
    expect(listed(dir)).toEqual(["a", "b", "c"]);
    expect(listed(dir, "--skip-excluded")).toEqual(["b", "c"]);
    expect(listed(join(dir, "Old"), "--skip-excluded")).toEqual([]);
  },
);

test("clean prints the note's words, asks about pending changes, and leaves the file alone", () => {
  const note = "\uFEFFThe ==sea==%%why%% is {~~grey~>blue~~}.\r\n";
  const dir = folder({ "a.md": note });
  const clean = (...flags) => inkmarkIn(dir, "clean", "a.md", ...flags);
  expect(clean()).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("pending changes") });
  expect(clean("--changes", "both")).toMatchObject({ status: 2, stdout: "" });
  expect(clean("--changes", "accept")).toMatchObject({ status: 0, stdout: "The sea is blue.\n" });
  expect(clean("--changes", "reject", "--keep-highlights").stdout).toBe("The ==sea== is grey.\n");
  expect(read(dir)).toBe(note);
});
