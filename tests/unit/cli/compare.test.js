import * as fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { runCompare } from "../../../src/cli/compare";
import { runReview } from "../../../src/cli/review";
import { folder } from "../../support/command-line.js";

const OLD = "\uFEFF---\r\nday: 1\r\n---\r\nThe ==ferry==%%Which?%% leaves.\r\n";
const NEW = "---\nday: 2\n---\nHi.\n\nThe ferry sails.\n";
const TRACKED = OLD.replace("leaves", "{~~leaves~>sails~~}").replace("The", "{++Hi.\r\n\r\n++}The");
const FLAGS = { configDir: ".obsidian", dryRun: false, json: false };

/** Runs the command in this process. */
function comparing(files) {
  const dir = folder({ "old.md": OLD, "new.md": NEW, ...files });
  const at = (name) => name && join(dir, name);
  const [stdout, stderr] = [process.stdout, process.stderr].map((each) =>
    vi.spyOn(each, "write").mockReturnValue(true),
  );
  onTestFinished(() => vi.restoreAllMocks());
  const printed = ({ mock }) => mock.calls.splice(0).join("").replaceAll(`${dir}/`, "");
  const compare = async (first, second, flags = {}) => ({
    ...(await runCompare(at(first), at(second), { ...FLAGS, ...flags, output: at(flags.output) })),
    stdout: printed(stdout),
    stderr: printed(stderr),
  });
  return { compare, at, read: (name) => fs.readFileSync(at(name), "utf8"), names: () => fs.readdirSync(dir) };
}

test("compare prints the old file's bytes with changes, and names what it cannot track", async () => {
  const { compare } = comparing({ "same.bak": Buffer.from(OLD.replaceAll("\r", ""), "utf16le") });
  expect(await compare("old.md", "new.md")).toEqual({
    status: 0,
    stdout: TRACKED,
    stderr: expect.stringMatching(/properties cannot be tracked: day\. The result has the old text/),
  });
  expect(await compare("old.md", "same.bak")).toEqual({ status: 0, stdout: OLD, stderr: "" });
  const { stdout } = await compare("old.md", "new.md", { json: true });
  expect(JSON.parse(stdout)).toMatchObject({ outcome: "compared", count: 2, untracked: [{ line: 1, kept: "old" }] });
});

test.each([
  ["old.md", "day: 1"],
  ["out.md", "day: 1"],
  ["new.md", "day: 2"],
  ["link.md", "day: 2"],
])("--output %s has %s, and rejecting all gives the old bytes", async (output, day) => {
  const { compare, at, read, names } = comparing();
  fs.symlinkSync("new.md", at("link.md"));
  await compare("old.md", "new.md", { output, dryRun: true });
  expect([read("old.md"), read("new.md"), names().length]).toEqual([OLD, NEW, 3]);
  expect((await compare("old.md", "new.md", { output })).stdout).toBe(`${output}: tracked 2 changes\n`);
  expect(read(output)).toBe(TRACKED.replace("day: 1", day));
  await runReview(at(output), { action: "reject", all: true }, FLAGS);
  expect(read(output)).toBe(OLD.replace("day: 1", day));
});

test("one note is compared with its checkpoint, keeps its own line ends, and can be compared again", async () => {
  const checkpoint = ".obsidian/plugins/inkmark/checkpoints/d/a.md";
  const { compare, read } = comparing({ [checkpoint]: "a b\n", "d/a.md": "a c\r\n" });
  expect((await compare("d/a.md")).stdout).toBe("a {~~b~>c~~}\r\n");
  for (const count of ["1 change", "0 changes"]) {
    expect((await compare("d/a.md", undefined, { output: "d/a.md" })).stdout).toContain(count);
    expect([read("d/a.md"), read(checkpoint)]).toEqual(["a {~~b~>c~~}\r\n", "a b\n"]);
  }
});

test.each([
  ["old.md", undefined, undefined, /has no checkpoint/],
  ["old.md", "none.md", "old.md", /none.md does not exist/],
  ["old.md", "latin.md", "old.md", /latin.md was not read.*UTF-8/],
  ["old.md", ".", undefined, /is a folder/],
  ["old.md", "new.md", "out.docx", /not a note/],
  ["old.md", "new.md", "none/out.md", /folder .*none does not exist/],
])("compare %s %s --output %s cannot run", async (first, second, output, message) => {
  const { compare, read } = comparing({ "latin.md": Buffer.from("é", "latin1") });
  expect((await compare(first, second, { output })).refused).toMatch(message);
  expect(read("old.md")).toBe(OLD);
});
