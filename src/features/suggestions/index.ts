import { Feature, type FeatureDefinition } from "../feature";

class Suggestions extends Feature {}

export const suggestions: FeatureDefinition = { switch: "suggestions", create: (core) => new Suggestions(core) };
