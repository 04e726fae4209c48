import { later } from "../base/leaks.js";

/** Every notice since start-up, hidden ones too. */
export const notices = [];

export class Notice {
  constructor(message, duration = 5000) {
    const stack = activeDocument.body.find(".notice-container") ?? activeDocument.body.createDiv("notice-container");
    this.containerEl = stack.createDiv("notice");
    this.noticeEl = this.messageEl = this.containerEl.createDiv({ cls: "notice-message", text: message });
    this.containerEl.addEventListener("click", () => this.hide());
    if (duration) later(() => this.hide(), duration);
    notices.push(this);
  }
  setMessage(message) {
    this.messageEl.setText(message);
    return this;
  }
  hide() {
    const stack = this.containerEl.parentElement;
    this.containerEl.remove();
    if (stack && !stack.firstChild) stack.remove();
  }
}
