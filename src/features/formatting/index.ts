import { Feature, type FeatureDefinition } from "../feature";

class Formatting extends Feature {}

export const formatting: FeatureDefinition = { switch: "formatting", create: (core) => new Formatting(core) };
