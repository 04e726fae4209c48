import { Feature, type FeatureDefinition } from "../../services/feature";
import { varsPage } from "./settings-page";
import { VarsSpans } from "./span-source";

/** Wrappers, colours and sizes that a note defines for itself in a `:::vars` block. */
class Vars extends Feature<"spans"> {
  override onload(): void {
    let spans = this.addChild(new VarsSpans(this.services));
    // Everything that the source has cached depends on the settings, so a new one takes its place.
    this.watchSettings(
      (settings) => settings.vars,
      () => {
        this.removeChild(spans);
        spans = this.addChild(new VarsSpans(this.services));
      },
    );
  }
}

export const vars: FeatureDefinition = {
  switch: "rules",
  create: (services) => new Vars(services),
  settings: (services, redraw) => [varsPage(services, redraw)],
};
