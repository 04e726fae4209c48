import { Keymap, setTooltip, type App, type HoverParent } from "obsidian";
import type { LinkTarget } from "../../core/syntax/link-targets";
import { closest } from "../closest";
import { vaultSearch } from "./vault-search";

/** The name under which the Page preview plugin lists Inkmark's links. */
export const HOVER_SOURCE = "inkmark";

/** These open a page, a message or a reference. Others can run code, open a local file or change the vault. */
const SAFE_ADDRESS = /^(?:https?:\/\/|mailto:|tel:|zotero:\/\/(?:select|open-pdf)\/|obsidian:\/\/inkmark\?)/i;
const MIDDLE_BUTTON = 1;
const LINK_CLASS = "inkmark-link";

export interface LinkContext {
  app: App;
  /** The note that the text stands in, from which its links are resolved. */
  sourcePath: string;
  /** Owns the preview of a link that is hovered. */
  hoverParent?: HoverParent;
}

const SHARED_HOVER_PARENT: HoverParent = { hoverPopover: null };

/** Whether an event is on a link that `renderInline` made, and so is not for the row or card around it. */
export function isLinkEvent({ target }: Event): boolean {
  return closest(target, `.${LINK_CLASS}`) !== null;
}

/** The click goes no further, since Reading view would follow the link a second time. */
function onFollow(link: HTMLElement, follow: (event: MouseEvent) => void): void {
  const listener = (event: MouseEvent): void => {
    if (event.button > MIDDLE_BUTTON) return;
    event.preventDefault();
    event.stopPropagation();
    follow(event);
  };
  link.addClass(LINK_CLASS);
  link.addEventListener("click", listener);
  link.addEventListener("auxclick", listener);
}

function internalLink(parent: HTMLElement, linktext: string, context: LinkContext): HTMLElement {
  const { app, sourcePath, hoverParent = SHARED_HOVER_PARENT } = context;
  const link = parent.createEl("a", { cls: "internal-link", href: "#", attr: { "data-href": linktext } });
  const path = linktext.split("#", 1)[0];
  if (path && !app.metadataCache.getFirstLinkpathDest(path, sourcePath)) link.addClass("is-unresolved");
  onFollow(link, (event) => void app.workspace.openLinkText(linktext, sourcePath, Keymap.isModEvent(event)));
  link.addEventListener("mouseover", (event) => {
    event.stopPropagation();
    const hover = { event, source: HOVER_SOURCE, hoverParent, targetEl: link, linktext, sourcePath };
    app.workspace.trigger("hover-link", hover);
  });
  return link;
}

/** Returns the element to put the link's text in. An address that is not safe gets no link, only its text. */
export function createLink(parent: HTMLElement, { external, href }: LinkTarget, context: LinkContext): HTMLElement {
  if (!external) return href ? internalLink(parent, href, context) : parent;
  if (!SAFE_ADDRESS.test(href)) return parent;
  const attr = { target: "_blank", rel: "noopener nofollow noreferrer" };
  const link = parent.createEl("a", { cls: "external-link", href, attr });
  setTooltip(link, href);
  onFollow(link, () => link.win.open(href, "_blank", "noopener,noreferrer"));
  return link;
}

/** A click searches the vault for the tag, as it does in a note. */
export function createTag(parent: HTMLElement, tag: string, app: App): HTMLElement {
  const el = parent.createEl("a", "tag");
  const search = vaultSearch(app);
  if (search) onFollow(el, () => search(`tag:${tag}`));
  return el;
}
