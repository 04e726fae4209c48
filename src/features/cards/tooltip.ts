import { Component } from "obsidian";
import { COMMENTS_ATTRIBUTE } from "../../core/looks/mark-looks";
import type { ThreadEntry } from "../../core/syntax/mark";
import { renderComment } from "../../render/inline/comment";
import { addIdentifierName } from "../../ui/identifier-picker";
import { placeUnder } from "../../ui/popup";
import * as v from "valibot";
import type { CardServices } from "./card";
import { annotationsAround } from "./drawn-annotations";

const COMMENTS = v.array(v.object({ author: v.nullable(v.string()), date: v.nullable(v.string()), text: v.string() }));

/** Null for an attribute that a note's own HTML supplied with something else in it. */
function commentsOf(el: HTMLElement): ThreadEntry[] | null {
  try {
    return v.parse(COMMENTS, JSON.parse(el.getAttribute(COMMENTS_ATTRIBUTE) ?? ""));
  } catch {
    return null;
  }
}

/** A pointer that only passes over an annotation shows nothing. */
const REST_MS = 350;
/** On the pane in which a tap has brought up the names. */
const NAMING = "inkmark-is-naming";

interface Subject {
  anchor: HTMLElement;
  ids: string[];
  comments: ThreadEntry[];
  /** Of the anchor's lines, the one that is pointed at, and how far along it. */
  point: { line: number; along: number } | null;
}

function pointIn(anchor: HTMLElement, { clientX, clientY }: MouseEvent): Subject["point"] {
  const lines = Array.from(anchor.getClientRects());
  const line = lines.findIndex(({ bottom }) => clientY <= bottom);
  return line === -1 ? null : { line, along: clientX - lines[line]!.left };
}

/** Names every identifier at a place, and shows a rendered mark's comments, footnotes too, for reading only. */
export class MarkTooltip extends Component {
  #shown: (Subject & { el: HTMLElement; pane: HTMLElement | null }) | null = null;
  #timer = 0;
  #wasTouched = false;

  constructor(private readonly services: CardServices) {
    super();
  }

  override onload(): void {
    this.registerEvent(
      this.services.app.workspace.on("active-leaf-change", (leaf) => {
        if (!leaf?.view.containerEl.contains(this.#shown?.anchor ?? null)) this.hide();
      }),
    );
  }

  override onunload(): void {
    this.hide();
  }

  /** A press puts the names away. After a finger's, they show again with the click. */
  followPointer({ type, pointerType }: PointerEvent): void {
    this.#wasTouched = pointerType === "touch" || (type === "pointerdown" && pointerType === "pen");
    if (type === "pointerdown") this.hideNames();
  }

  /** @param commented The mark whose comments to show. */
  pointAt(event: Event, commented: HTMLElement | null): void {
    // A mouse that only lies somewhere must not undo a tap.
    if (event.type === "mouseover" && this.#wasTouched) return;
    const annotations = annotationsAround(event.target);
    const anchor = annotations.at(-1) ?? commented;
    const comments = (commented && commentsOf(commented)) ?? [];
    const ids = [...new Set(annotations.map(({ dataset }) => dataset.id!))];
    if (anchor && anchor === this.#shown?.anchor && comments.length === this.#shown.comments.length) return;
    this.hide();
    if (!anchor) return;
    if (comments.length > 0) return this.#show({ anchor, ids, comments, point: null });
    const pointer = event as MouseEvent;
    const show = (): void => this.#show({ anchor, ids, comments, point: pointIn(anchor, pointer) });
    if (ids.length === 0) return;
    if (event.type === "click" && this.#wasTouched) show();
    else if (event.type === "mouseover" && pointer.buttons === 0) this.#timer = window.setTimeout(show, REST_MS);
  }

  place(): void {
    if (!this.#shown) return;
    const { anchor, el, point } = this.#shown;
    const box = (point && anchor.getClientRects()[point.line]) ?? anchor.getBoundingClientRect();
    if (!anchor.isShown() || box.bottom < 0 || box.top > anchor.win.innerHeight) return this.hide();
    placeUnder(el, { left: box.left + (point?.along ?? 0), top: box.top, bottom: box.bottom });
  }

  /** Comments stay, since their text can be selected. */
  hideNames(): void {
    if (!this.#shown?.comments.length) this.hide();
  }

  hide(): void {
    window.clearTimeout(this.#timer);
    this.#shown?.el.remove();
    this.#shown?.pane?.removeClass(NAMING);
    this.#shown = null;
  }

  #show(subject: Subject): void {
    const { anchor, ids, comments } = subject;
    const el = anchor.doc.body.createDiv({ cls: "inkmark-popover", attr: { role: "tooltip" } });
    el.toggleClass("is-only-names", comments.length === 0);
    const names = ids.length > 0 ? el.createDiv("inkmark-popover-identifiers") : el;
    for (const id of ids) addIdentifierName(names, id, this.services.styles.styleSheet).setText(id);
    const inline = { app: this.services.app, sourcePath: this.services.app.workspace.getActiveFile()?.path ?? "" };
    for (const comment of comments) renderComment(el.createDiv("inkmark-popover-comment"), comment, "card", inline);
    const pane = this.#wasTouched && ids.length > 0 ? anchor.closest<HTMLElement>(".view-content") : null;
    pane?.addClass(NAMING);
    this.#shown = { ...subject, el, pane };
    this.place();
  }
}
