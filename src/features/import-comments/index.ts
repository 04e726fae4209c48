import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { importComments } from "./run";

/** Other plugins' files are read only when the command is run. */
class ImportComments extends Feature<"jobs"> {
  override onload(): void {
    this.addCommand({
      id: "import-comments",
      name: t("Import comments from other plugins"),
      icon: "import",
      callback: () => void importComments(this.services),
    });
  }
}

export const importedComments: FeatureDefinition = { create: (services) => new ImportComments(services) };
