import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { build } from "../../../esbuild.config.mjs";
import { folder } from "../../support/command-line.js";

const root = join(import.meta.dirname, "../../..");
const inkmark = (...args) => spawnSync(process.execPath, [join(root, "dist/cli.js"), ...args], { encoding: "utf8" });
const listed = (...args) =>
  JSON.parse(inkmark("list", ...args, "--json").stdout).map(({ path, text }) => `${path}:${text}`);

beforeAll(build, 60_000);

test("the package exports `parse`", async () => {
  const { parse } = await import(join(root, "dist/index.js"));
  expect(parse("==a==")).toMatchObject([{ kind: "highlight", text: "a", line: 1 }]);
});

test("prints each mark with its place and comments, and no control characters", () => {
  const dir = folder({ "a.md": "\n==🔴x\u001b[2J==%%why%% {={a/b}y\nz=}" });
  expect(inkmark("list", dir)).toMatchObject({
    status: 0,
    stdout: "a.md:2: [highlight red] x [2J\n    // why\na.md:2: [annotation a/b] y z\n",
  });
});

test("lists the text cards of a canvas, and names a damaged one", () => {
  const dir = folder({ "a.canvas": JSON.stringify({ nodes: [{ type: "text", text: "\n==x==" }] }), "b.canvas": "{" });
  const { stdout, stderr } = inkmark("list", dir);
  expect(stdout).toBe("a.canvas:2: [highlight] x\n");
  expect(stderr).toContain("b.canvas: it is not a valid canvas file");
});

test("reads files as people save them, and names the one it cannot", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const dir = folder({
    "1.MD": "\uFEFFa\r==é==",
    "2.md": utf16("\uFEFF==é=="),
    "3.md": utf16("\uFEFF==é==").swap16(),
    "4.md": "a stray \0 in UTF-8 ==é==",
    "5.md": Buffer.from("==é==", "latin1"),
    "6/x.md": "==é==",
    ".trash/y.md": "==no==",
    "z.txt": "==no==",
    "export.md": "---\ninkmark-unlisted: true\n---\n==no==",
  });
  symlinkSync(dir, join(dir, "6/loop"));
  symlinkSync(join(dir, "self"), join(dir, "self"));
  expect(listed(dir)).toEqual(["1.MD:é", "2.md:é", "3.md:é", "4.md:é", "6/x.md:é"]);
  expect(inkmark("list", dir)).toMatchObject({
    status: 1,
    stderr: `inkmark: ${join(dir, "5.md")}: it is neither UTF-8 nor UTF-16 with a byte order mark. Save it as UTF-8.\n`,
  });
});

test("a note that is reached twice is listed once", () => {
  const dir = folder({ "a.md": "==a==" });
  expect(listed(dir, `${dir}/./a.md`)).toHaveLength(1);
});

test("an empty --config-dir, as from an unset variable, installs nothing", () => {
  const dir = folder({});
  expect(inkmark("install", dir, "--config-dir", "").status).toBe(2);
  expect(readdirSync(dir)).toEqual([]);
});

test("takes a query, with tags from properties and from the text", () => {
  const dir = folder({ "a.md": "---\ntags: [x/y]\n---\n==a==", "b.md": "#x ==b== `#z`", "c.md": "==c== d %%e%%" });
  expect(listed(dir, "--query", "tag:x -tag:z")).toEqual(["a.md:a", "b.md:b"]);
  expect(listed(dir, "--query", "-tag:x")).toEqual(["c.md:c"]);
  expect(listed(join(dir, "c.md"))).toHaveLength(2);
});

test.each([
  [[], /Name a command/],
  [["lsit", "."], /“lsit” is not a command/],
  [["constructor"], /“constructor” is not a command/],
  [["list", "no-such"], /no-such does not exist/],
  [["list", ".", "--jsno"], /--jsno'\.\s+Usage/],
  [["list", ".", "--query", "(a"], /missing its/],
  [["install", "no-such"], /no-such is not a folder/],
  [["install", "no-such", "--query", "a"], /install does not take --query/],
  [["install", "no-such", "--json"], /install does not take --json/],
])("%j is refused with the cause", (args, message) => {
  expect(inkmark(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("installing copies the plugin and keeps its settings", () => {
  const dir = folder({ ".obsidian/plugins/inkmark/data.json": "{ }", ".obsidian/plugins/inkmark/main.js": "old" });
  const installed = (name) => readFileSync(join(dir, ".obsidian/plugins/inkmark", name), "utf8");
  expect(inkmark("install", dir).status).toBe(0);
  for (const name of ["main.js", "manifest.json", "styles.css"])
    expect(installed(name)).toBe(readFileSync(join(root, name), "utf8"));
  expect(installed("data.json")).toBe("{ }");
});

const STEERING = "\u001b[2J\u009b2J\u0085\u007f\u202e\u2066\u200f\u2028";
const STEERS = /(?!\n)[\p{Cc}\p{Bidi_Control}\u2028]/u;
const JOINED = "👩‍💻 می‌خواهم";

test("nothing in a note or its name steers the terminal, and joiners stay", () => {
  const text = `a${STEERING}b ${JOINED}`;
  const dir = folder({
    [`n${STEERING}.md`]: `{={i\u202e}${text}=}%%${text}%%`,
    [`x${STEERING}.md`]: Buffer.from([0xe9]),
  });
  const plain = inkmark("list", dir);
  const json = inkmark("list", dir, "--json");
  for (const output of [plain.stdout, plain.stderr, json.stdout]) expect(output).not.toMatch(STEERS);
  expect(plain.stdout).toContain(`// a [2J 2J b ${JOINED}\n`);
  expect(plain.stderr).toContain("it is neither UTF-8 nor UTF-16");
  expect(JSON.parse(json.stdout)).toMatchObject([{ path: `n${STEERING}.md`, text, comments: [text] }]);
});

test.each([
  [["list", `no${STEERING}`]],
  [[`no${STEERING}`]],
  [["list", ".", `--no${STEERING}`]],
  [["list", ".", "--query", `kind:no${STEERING}`]],
  [["install", `no${STEERING}`]],
])("an error message does not steer the terminal: %j", (args) => {
  const { status, stderr } = inkmark(...args);
  expect(status).toBe(2);
  expect(stderr).not.toMatch(STEERS);
});

test("installing does not print a folder's control characters", () => {
  const { status, stdout } = inkmark("install", join(folder({ [`v${STEERING}/a.md`]: "" }), `v${STEERING}`));
  expect(status).toBe(0);
  expect(stdout).not.toMatch(STEERS);
});

test("settings that cannot be read are named, and the notes are still listed", () => {
  for (const [data, cause] of [
    ["{", /JSON/],
    ['{"marks":{"markerPatterns":"x"}}', /marks.markerPatterns has the wrong type/],
  ]) {
    const { status, stdout, stderr } = inkmark(
      "list",
      folder({ ".obsidian/plugins/inkmark/data.json": data, "a.md": "==a==" }),
    );
    expect([status, stdout]).toEqual([1, "a.md:1: [highlight] a\n"]);
    expect(stderr).toMatch(cause);
  }
});

test("each note is read with its own vault's patterns for markers", () => {
  const data = "\uFEFF" + JSON.stringify({ marks: { markerPatterns: ["sync *"] } });
  const dir = folder({
    "one/.obsidian/plugins/inkmark/data.json": data,
    "one/d/a.md": "%%sync 1%% and %%why%%",
    "two/.config/plugins/inkmark/data.json": data,
    "two/b.md": "%%sync 2%%",
  });
  expect(listed(dir)).toEqual(["one/d/a.md:why", "two/b.md:sync 2"]);
  expect(listed(join(dir, "one/d/a.md"))).toHaveLength(1);
  expect(listed(join(dir, "two"), "--config-dir", ".config")).toEqual([]);
});

test("threads, regexes and the vault's labels for colours reach the command line", () => {
  const dir = folder({
    ".obsidian/plugins/inkmark/data.json": JSON.stringify({ colors: { red: "Disagree" } }),
    "Hyalite.md": "==🔴a==%%Ana (2026-12-21): ✓%% ==b==",
    "Hyalite 2.md": "==🔴c==",
  });
  const query = ["--query", "file:/^Hyalite$/ color:disagree"];
  expect(inkmark("list", dir, ...query).stdout).toBe(
    "Hyalite.md:1: [highlight Disagree done] a\n    // Ana (2026-12-21): ✓\n",
  );
  expect(JSON.parse(inkmark("list", dir, "--json", ...query).stdout)).toMatchObject([
    { color: "red", colorLabel: "Disagree", done: true, thread: [{ author: "Ana", date: "2026-12-21", text: "✓" }] },
  ]);
  expect(inkmark("list", dir, "--query", "/a(/")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/not a valid regex/),
  });
});
