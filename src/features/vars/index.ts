import { Feature, type FeatureDefinition } from "../feature";

class Vars extends Feature {}

export const vars: FeatureDefinition = { switch: "rules", create: (core) => new Vars(core) };
