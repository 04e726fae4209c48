import { Feature, type FeatureDefinition } from "../feature";

class Annotate extends Feature {}

export const annotate: FeatureDefinition = { create: (core) => new Annotate(core) };
