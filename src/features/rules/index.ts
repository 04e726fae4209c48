import { Feature, type FeatureDefinition } from "../feature";

class Rules extends Feature {}

export const rules: FeatureDefinition = { switch: "rules", create: (core) => new Rules(core) };
