import { Feature, type FeatureDefinition } from "../feature";

class NoteIds extends Feature {}

export const noteIds: FeatureDefinition = { switch: "noteIds", create: (core) => new NoteIds(core) };
