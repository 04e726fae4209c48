import { SettingsFormat } from "../../src/settings/format";

// `features/index.ts` needs Obsidian, so the features' schemas are gathered from their files.
const modules = Object.values(import.meta.glob("../../src/features/*/schema.ts", { eager: true }));
const schemas = modules.flatMap((module) => Object.entries(module).filter(([name]) => name.endsWith("Schema")));

/** The format of `data.json`, with every feature's section. */
export const format = new SettingsFormat(schemas.map(([, schema]) => schema));
