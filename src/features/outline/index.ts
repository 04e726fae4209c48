import { Feature, type FeatureDefinition } from "../feature";

class Outline extends Feature {}

export const outline: FeatureDefinition = { switch: "outline", create: (core) => new Outline(core) };
