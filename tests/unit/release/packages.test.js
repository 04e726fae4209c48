import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import esbuild from "esbuild";
import { expect, test } from "vitest";
import { librariesOf, nodePackage, plugin } from "../../../esbuild.config.mjs";
import { root } from "../../support/project.js";

const read = (path) => readFileSync(join(root, path), "utf8");
const own = JSON.parse(read("package.json"));
const locked = JSON.parse(read("package-lock.json")).packages;

test("the libraries that are declared, and that an audit sees, are those that ship", async () => {
  const builds = [plugin, nodePackage].map((options) => esbuild.build({ ...options, write: false, metafile: true }));
  const shipped = librariesOf(await Promise.all(builds));
  const declared = Object.keys(JSON.parse(read("bundled/package.json")).dependencies);
  expect(declared.map((name) => `node_modules/${name}`).sort()).toEqual(shipped);

  // `npm audit --omit=dev` goes by this flag. It also sees TypeScript, which valibot names as an optional peer.
  const audited = Object.entries(locked).filter(
    ([path, { dev, link }]) => path.includes("node_modules/") && !dev && !link,
  );
  expect(audited.map(([path]) => path).sort()).toEqual([...shipped, "node_modules/typescript"].sort());
});

test("package.json, where the directory's scanner looks, lists them too", () => {
  expect(own.devDependencies).toMatchObject(JSON.parse(read("bundled/package.json")).dependencies);
});

test("installing the package installs nothing else", () => {
  expect(Object.keys(own).filter((key) => /dependencies$/i.test(key))).toEqual(["devDependencies"]);
});

test("each development package is imported or run", () => {
  const programs = {
    concurrently: "concurrently",
    "dependency-cruiser": "depcruise",
    prettier: "prettier",
    stylelint: "stylelint",
  };
  const paths = ["src", "tests", "scripts"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path)),
  );
  const code = [...paths, ...readdirSync(root)].filter((path) => /\.(ts|m?js)$/.test(path)).map(read);
  const isImported = (name) => code.some((text) => new RegExp(`(from |\\(|plugins: \\[)"${name}["/:]`).test(text));
  const isRun = (name) => Object.values(own.scripts).some((script) => script.split(" ").includes(programs[name]));
  const unused = Object.keys(own.devDependencies).filter(
    (name) => !isImported(name.replace("@types/", "")) && !isRun(name),
  );
  expect(unused).toEqual([]);
});

test("the lockfile names no registry", () => {
  expect(Object.values(locked).filter(({ resolved, link }) => resolved && !link)).toEqual([]);
});
