import { Feature, type FeatureDefinition } from "../../services/feature";
import { varsPage } from "./settings-page";
import { VarsSpans } from "./span-source";

/** Wrappers, colours and sizes that a note defines for itself in a `:::vars` block. */
class Vars extends Feature {
  override onload(): void {
    let spans = this.addChild(new VarsSpans(this.core));
    this.watchSettings(
      (settings) => settings.vars,
      () => {
        this.removeChild(spans);
        spans = this.addChild(new VarsSpans(this.core));
      },
    );
  }
}

export const vars: FeatureDefinition = {
  switch: "rules",
  create: (core) => new Vars(core),
  settings: (core, redraw) => [varsPage(core, redraw)],
};
