import { join } from "node:path";
import esbuild from "esbuild";

/** Imports a module under src/ from a script that vitest does not run. */
export async function importSource(path) {
  const entryPoints = [join(import.meta.dirname, "../../src", path)];
  const { outputFiles } = await esbuild.build({
    entryPoints,
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
}
