import moment from "moment";
import { App } from "./app.js";
import { trackLeaks } from "./base/leaks.js";
import { setVersion } from "./base/version.js";
import { adoptWindow } from "./base/windows.js";
import { addCoreCommands } from "./commands.js";
import { createControls, setMobile } from "./controls.js";
import { Plugins } from "./plugins.js";
import { addPagePreview } from "./ui/hover-popover.js";
import { iconButton } from "./ui/icons.js";
import { Disk } from "./vault/disk.js";

/** A vault up to this size has its metadata before the layout is ready; a larger one gets it in the background. */
const WARM_FILES = 500;
/** In a narrower window the demo starts as a phone. */
const PHONE_WIDTH = 600;

function addChrome(app) {
  const { actionsEl, settingsEl } = app.workspace.leftRibbon;
  const button = (parent, icon, id) =>
    iconButton(
      parent,
      icon,
      app.commands.findCommand(id).name,
      () => app.commands.executeCommandById(id),
      "side-dock-ribbon-action",
    );
  button(actionsEl, "file-search", "switcher:open");
  button(actionsEl, "terminal", "command-palette:open");
  button(settingsEl, "panel-left", "app:toggle-left-sidebar");
  button(settingsEl, "panel-right", "app:toggle-right-sidebar");
  button(settingsEl, "code-xml", "editor:toggle-source");
  button(settingsEl, "sun-moon", "theme:switch");
  button(settingsEl, "settings", "app:open-settings");
  app.statusBar.containerEl.createDiv({
    cls: "host-label",
    text: "Stand-in host, not Obsidian. Edits stay in memory.",
    prepend: true,
  });
}

/** The system would hand an `obsidian://` link back to the app. */
function followAppLinks() {
  document.body.on("click", 'a[href^="obsidian://"]', (event, link) => {
    event.preventDefault();
    window.host.openUrl(link.getAttr("href"));
  });
}

async function start() {
  const boot = await (await fetch("/boot")).json();
  document.documentElement.lang = boot.language ?? "en";
  adoptWindow(window);
  trackLeaks();
  setVersion(boot.version);
  const isPhoneSized = boot.fitsWindow && innerWidth < PHONE_WIDTH;
  setMobile(boot.mobile || isPhoneSized);
  document.body.toggleClass("host-centred-lines", Boolean(boot.centredLines));
  // A phone's drawers cover the note, so they start closed.
  if (isPhoneSized) for (const side of ["left", "right"]) boot.layout[side].collapsed = true;
  const disk = new Disk(boot);
  const app = new App(disk, boot);
  Object.assign(window, { app, moment, host: createControls(app, disk) });
  // Obsidian keeps CodeMirror 5's mode registry as a global, and Dataview calls it on load.
  window.CodeMirror = { defineMode() {}, getMode: () => ({}) };
  app.plugins = new Plugins(app, disk, boot);
  app.secretStorage.secrets = boot.secrets ?? {};
  app.setTheme(boot.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"));
  addCoreCommands(app);
  addPagePreview(app);
  addChrome(app);
  followAppLinks();

  // Plugins load into an empty vault, and then hear `create` for every file.
  for (const id of JSON.parse(await disk.raw(`${app.vault.configDir}/community-plugins.json`)))
    await app.plugins.enablePlugin(id);
  app.vault._scan();
  if (disk.files.size <= WARM_FILES && !boot.coldMetadata) await app.metadataCache._settled();
  await app.workspace._start(boot.layout);
  const note = app.vault.getFileByPath(boot.start);
  if (note) await app.workspace.getLeaf(false).openFile(note, { active: true });
}

window.hostReady = start();
