// Run by `npm version`, after it has changed package.json.
import { readFileSync, writeFileSync } from "node:fs";

const read = (name) => JSON.parse(readFileSync(name, "utf8"));
const write = (name, value) => writeFileSync(name, JSON.stringify(value, null, 2) + "\n");

const { version } = read("package.json");
if (!/^\d+\.\d+\.\d+$/.test(version)) {
  console.error(`Obsidian takes only versions of the form x.y.z, not ${version}.`);
  process.exit(1);
}
const manifest = { ...read("manifest.json"), version };
write("manifest.json", manifest);
write("versions.json", { ...read("versions.json"), [version]: manifest.minAppVersion });
