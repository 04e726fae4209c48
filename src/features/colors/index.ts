import { setColorChoices } from "../../core/colors/palette";
import { storedChoices } from "../../core/colors/stored";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { colorSettings } from "./settings";

/** Keeps the palette equal to the settings. */
class Colors extends Feature<"stylesChanged"> {
  override onload(): void {
    const apply = (): void => {
      setColorChoices(storedChoices(this.settings.colors));
      this.services.stylesChanged.emit();
    };
    apply();
    this.watchSettings(({ colors }) => colors, apply);
  }
}

export const colors: FeatureDefinition = { create: (services) => new Colors(services), settings: colorSettings };
