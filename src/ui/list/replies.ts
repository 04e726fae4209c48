import { followMarks } from "../../core/index/find-again";
import type { IndexedMark } from "../../core/index/indexed-note";
import type { IndexChange } from "../../core/index/mark-index";
import { replyTo } from "../actions/comment-actions";
import { listedTarget, type ActionServices } from "../actions/target";
import { ReplyBox, type ReplyHost } from "./reply-box";

/**
 * The replies that are being written in a list. Each stands in its mark's row. Rows come and go, through scrolling, a
 * search or a sync, so a reply whose row is not drawn waits below the list.
 */
export class Replies implements ReplyHost {
  #boxes: ReplyBox[] = [];

  constructor(
    private readonly services: ActionServices,
    private readonly listEl: HTMLElement,
    private readonly dock: HTMLElement,
    private readonly redraw: () => void,
  ) {}

  open(mark: IndexedMark): void {
    for (const other of this.#boxes) if (other.isEmpty && other.mark !== mark) this.close(other);
    let box = this.#boxes.find((each) => each.mark === mark);
    if (!box) {
      box = new ReplyBox(this.services.app, mark, this);
      this.#boxes.push(box);
    }
    this.redraw();
    box.input.focus({ preventScroll: true });
    box.el.scrollIntoView({ block: "nearest" });
  }

  follow({ after }: IndexChange): void {
    for (const box of this.#boxes)
      if (after && after.path === box.file?.path)
        box.mark = followMarks(box.mark.note, after).get(box.mark) ?? box.mark;
  }

  putInRow(row: HTMLElement, mark: IndexedMark): void {
    const boxes = this.#boxes.filter((box) => box.mark === mark);
    row.toggleClass("is-replying", boxes.length > 0);
    for (const { el } of boxes) if (el.parentElement !== row) row.append(el);
  }

  dockTheRest(): void {
    for (const { el } of this.#boxes)
      if (!this.listEl.contains(el) && el.parentElement !== this.dock) this.dock.append(el);
  }

  submit({ mark, file, input }: ReplyBox): Promise<boolean> {
    return replyTo(
      listedTarget(this.services, mark, () => {}, file?.path),
      input.value,
    );
  }

  close(box: ReplyBox): void {
    if (box.el.contains(box.el.doc.activeElement)) this.leave();
    this.#boxes = this.#boxes.filter((other) => other !== box);
    box.el.remove();
    this.redraw();
  }

  leave(): void {
    this.listEl.focus({ preventScroll: true });
  }
}
