// Builds release/: the three files that Obsidian downloads. The community directory cautions against any other.
// An argument, such as a tag, must equal the version.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, stylesAreStale } from "../esbuild.config.mjs";

const root = join(import.meta.dirname, "..");
const read = (name) => readFileSync(join(root, name));
const { version, minAppVersion } = JSON.parse(read("manifest.json"));

const problems = [
  JSON.parse(read("package.json")).version !== version && "package.json has another version",
  JSON.parse(read("versions.json"))[version] !== minAppVersion &&
    "versions.json does not list it with its minAppVersion",
  (process.argv[2] ?? version) !== version && `the tag is ${process.argv[2]}`,
].filter(Boolean);
if (problems.length > 0) {
  console.error(`manifest.json says ${version}, but ${problems.join(", and ")}. Set versions with "npm version".`);
  process.exit(1);
}

if (await stylesAreStale()) {
  console.error('styles.css is stale. Run "npm run build" and commit it.');
  process.exit(1);
}

await build();
const release = join(root, "release");
rmSync(release, { recursive: true, force: true });
mkdirSync(release);
for (const name of ["main.js", "manifest.json", "styles.css"]) {
  const bytes = read(name);
  writeFileSync(join(release, name), bytes);
  console.log(`release/${name}: ${(bytes.length / 1000).toFixed(1)} kB`);
}
