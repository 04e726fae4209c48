import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stylesAreStale } from "../../../esbuild.config.mjs";
import { scratchProject } from "../../support/project.js";

test("styles.css is what the CSS in src/ gives", async () => {
  expect(await stylesAreStale(), 'styles.css is stale. Run "npm run build" and commit it').toBe(false);
});

test("an install leaves a stale styles.css for the test to find, packaging refuses it, and a build mends it", () => {
  const parts = ["src", "scripts", "bundled", "esbuild.config.mjs", "styles.css", "LICENSE"];
  const { dir, read, append } = scratchProject(...parts, "package.json", "manifest.json", "versions.json");
  const run = (script) =>
    spawnSync(`npm run ${script} --no-update-notifier`, { cwd: dir, encoding: "utf8", shell: true });
  const committed = read("styles.css");
  append("src/styles.css", ".added { color: red; }");
  expect(run("prepare").status).toBe(0);
  expect(read("styles.css")).toBe(committed);
  expect(run("package")).toMatchObject({ status: 1, stderr: expect.stringContaining("styles.css is stale") });
  expect(run("build").status).toBe(0);
  expect(read("styles.css")).toContain(".added");
  expect(run("package").status).toBe(0);
  expect(readdirSync(join(dir, "release")).sort()).toEqual(["main.js", "manifest.json", "styles.css"]);
});
