import { installTooltips } from "../ui/tooltip.js";
import { installDom } from "./dom.js";

export const windows = new Set();

export function activateWindow(active) {
  for (const win of windows) Object.assign(win, { activeWindow: active, activeDocument: active.document });
}

export function adoptWindow(win) {
  windows.add(win);
  installDom(win);
  installTooltips(win);
  activateWindow(win);
  for (const type of ["pointerdown", "keydown", "click", "contextmenu"]) {
    win.addEventListener(
      type,
      (event) => {
        activateWindow(win);
        window.app.lastEvent = event;
      },
      true,
    );
  }
  win.addEventListener("keydown", (event) => window.app.keymap.onKeyDown(event, win), true);
}

/** Gives the other windows the main one's theme and the style sheets that the host manages. */
export function shareStyles() {
  for (const { document: doc } of windows) {
    if (doc === document) continue;
    doc.head.replaceChildren(
      ...document.head.findAll("style[data-host]").map((style) => style.cloneNode(true)),
      ...doc.head.findAll(":not([data-host])"),
    );
    doc.body.className = `${document.body.className} is-popout-window`;
  }
}

/** Opens a window with globals of its own, or returns null if the browser blocks it. */
export function openWindow(title, onClose, { width = 900, height = 700 } = {}) {
  const win = window.open("", "", `popup,width=${width},height=${height}`);
  if (!win) return null;
  win.document.write("<!doctype html><body>");
  win.document.close();
  win.document.title = `${title} (stand-in host)`;
  win.app = window.app;
  adoptWindow(win);
  shareStyles();
  const closed = () => {
    if (!windows.delete(win)) return;
    activateWindow(window);
    onClose();
  };
  win.addEventListener("pagehide", closed);
  return {
    win,
    close() {
      closed();
      win.close();
    },
  };
}
