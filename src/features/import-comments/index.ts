import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";

/** Only the command is there from the start. The rest is evaluated, and other plugins' files are read, when it is run. */
class ImportComments extends Feature<"jobs"> {
  override onload(): void {
    this.addCommand({
      id: "import-comments",
      name: t("Import comments from other plugins"),
      icon: "import",
      callback: () => void import("./run").then(({ importComments }) => importComments(this.services)),
    });
  }
}

export const importedComments: FeatureDefinition = { create: (services) => new ImportComments(services) };
