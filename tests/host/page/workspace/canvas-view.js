import { TextFileView } from "./views.js";

/** A tab that holds a canvas. It draws no cards and has no editor. */
export class CanvasView extends TextFileView {
  icon = "layout-dashboard";
  getViewType() {
    return "canvas";
  }
}
