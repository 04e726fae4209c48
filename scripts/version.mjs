// Run by `npm version`: with --check before it changes package.json, and again after.
import { readFileSync, writeFileSync } from "node:fs";

const read = (name) => JSON.parse(readFileSync(name, "utf8"));
const write = (name, value) => writeFileSync(name, JSON.stringify(value, null, 2) + "\n");

const isCheck = process.argv.includes("--check");
const version = isCheck ? process.env.npm_new_version : read("package.json").version;
if (!/^\d+\.\d+\.\d+$/.test(version)) {
  console.error(`Obsidian takes only versions of the form x.y.z, not ${version}.`);
  process.exit(1);
}
if (isCheck) process.exit(0);
const manifest = { ...read("manifest.json"), version };
write("manifest.json", manifest);
write("versions.json", { ...read("versions.json"), [version]: manifest.minAppVersion });
