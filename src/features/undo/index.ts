import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { undoJob } from "../../ui/job-undo";

class UndoCommand extends Feature<"jobs"> {
  override onload(): void {
    this.addCommand({
      id: "undo-job",
      name: t("Undo last change to many notes"),
      icon: "undo-2",
      checkCallback: (checking) => {
        const job = this.services.jobs.newest;
        if (job && !checking) void undoJob(this.services, job);
        return job !== null;
      },
    });
  }
}

export const undo: FeatureDefinition = { create: (services) => new UndoCommand(services) };
