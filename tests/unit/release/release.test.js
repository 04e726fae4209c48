import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import esbuild from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { librariesOf, nodePackage, plugin } from "../../../esbuild.config.mjs";

const root = join(import.meta.dirname, "../../..");
const json = (folder, name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
const script = (name, cwd, ...args) =>
  spawnSync(process.execPath, [join(root, "scripts", name), ...args], { cwd, encoding: "utf8" });

test("the manifest meets the community directory's rules, and the versions agree", () => {
  const manifest = json(root, "manifest.json");
  expect(manifest).toMatchObject({ id: "inkmark", isDesktopOnly: false, version: json(root, "package.json").version });
  expect(manifest.description).toMatch(/^(?!.*Obsidian).{1,249}\.$/);
  expect(json(root, "versions.json")[manifest.version]).toBe(manifest.minAppVersion);
});

test("the version script keeps manifest.json and versions.json in step", () => {
  const folder = mkdtempSync(join(tmpdir(), "inkmark-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["manifest.json", "versions.json"]) copyFileSync(join(root, name), join(folder, name));
  writeFileSync(join(folder, "package.json"), '{"version": "9.8.7"}');
  expect(script("version.mjs", folder).status).toBe(0);
  const manifest = json(root, "manifest.json");
  expect(json(folder, "manifest.json")).toEqual({ ...manifest, version: "9.8.7" });
  expect(json(folder, "versions.json")).toEqual({ ...json(root, "versions.json"), "9.8.7": manifest.minAppVersion });
});

test("npm version refuses a pre-release before it changes anything", () => {
  const folder = mkdtempSync(join(tmpdir(), "inkmark-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["package.json", "scripts/version.mjs"]) cpSync(join(root, name), join(folder, name));
  const result = spawnSync("npm version 9.8.7-beta --no-update-notifier", {
    cwd: folder,
    encoding: "utf8",
    shell: true,
  });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("x.y.z, not 9.8.7-beta") });
  expect(json(folder, "package.json")).toEqual(json(root, "package.json"));
});

test("packaging refuses a tag that is not the version", () => {
  expect(script("package.mjs", root, "v0.0.0")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("the tag is v0.0.0"),
  });
});

test("main.js holds no CodeMirror of its own", async () => {
  const { metafile } = await esbuild.build({ ...plugin, write: false, metafile: true });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes("node_modules/@codemirror"))).toEqual([]);
});

test("main.js opens with the licence of every library in it", async () => {
  const result = await esbuild.build({ ...plugin, write: false, metafile: true });
  const [comment] = result.outputFiles[0].text.split("*/");
  const folders = librariesOf([result]);
  expect(folders).not.toEqual([]);
  for (const folder of [".", ...folders]) {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    expect(comment, folder).toContain(readFileSync(join(root, folder, file), "utf8").trim());
  }
});

test("the package's parser carries no string table", async () => {
  const { metafile } = await esbuild.build({ ...nodePackage, write: false, metafile: true });
  const stringsIn = (file) => Object.keys(metafile.outputs[file].inputs).filter((path) => path.startsWith("src/i18n/"));
  expect(stringsIn("dist/index.js")).toEqual([]);
  expect(stringsIn("dist/cli.js")).not.toEqual([]);
});
