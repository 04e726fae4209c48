import { copyFileSync, existsSync, mkdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../manifest.json";
import { errorMessage } from "../core/text/strings";
import { printable } from "../core/text/terminal";
import { EXIT, type CommandOutcome } from "./outcome";

const RELEASE_FILES = ["main.js", "manifest.json", "styles.css"];

export function install(vault: string, configDir: string): CommandOutcome {
  // This file runs as dist/cli.js.
  const root = fileURLToPath(new URL("..", import.meta.url));
  if (!statSync(vault, { throwIfNoEntry: false })?.isDirectory()) return { refused: `${vault} is not a folder.` };
  if (["", ".", ".."].includes(basename(configDir)))
    return { refused: "--config-dir takes the name of the vault's settings folder, such as .obsidian." };
  const missing = RELEASE_FILES.find((file) => !existsSync(join(root, file)));
  if (missing) return { refused: `${missing} has not been built. Run “npm run build” first.` };

  const isNew = !existsSync(join(vault, configDir));
  const target = join(vault, configDir, "plugins", manifest.id);
  try {
    mkdirSync(target, { recursive: true });
    for (const file of RELEASE_FILES) copyFileSync(join(root, file), join(target, file));
  } catch (error) {
    return { refused: errorMessage(error) };
  }
  if (isNew)
    process.stdout.write(
      `${printable(vault)} had no ${printable(configDir)} folder. If it is not the vault's top folder, remove the new one.\n`,
    );
  process.stdout.write(
    `Installed Inkmark ${manifest.version} in ${printable(target)}.\nIn Obsidian, switch it on under Settings → Community plugins.\n`,
  );
  return { status: EXIT.done };
}
