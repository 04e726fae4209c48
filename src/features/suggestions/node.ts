import { Platform } from "obsidian";
import type { Refusal } from "../../core/refusal";
import { t } from "../../i18n";
import type { Machine } from "./cli-process";

/** Loads Node's modules, which exist on desktop only. Obsidian cannot resolve them through `import()`. */
export function thisMachine(): Machine | Refusal {
  if (Platform.isDesktop && Platform.isDesktopApp) {
    /* eslint-disable @typescript-eslint/no-require-imports -- a static import would break loading on mobile */
    return {
      childProcess: require("node:child_process") as Machine["childProcess"],
      fs: require("node:fs/promises") as Machine["fs"],
      os: require("node:os") as Machine["os"],
      path: require("node:path") as Machine["path"],
      process: require("node:process") as Machine["process"],
      sharedFolders: Platform.isWin ? [] : ["/opt/homebrew/bin", "/usr/local/bin"],
    };
    /* eslint-enable @typescript-eslint/no-require-imports -- see above */
  }
  return { refused: t("The Claude CLI runs on desktop only. On this device, choose a server in the settings.") };
}
