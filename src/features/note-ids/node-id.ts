// Snowflake ids are unique only while each device has a node id of its own, so neither value is in the synced settings.
import type { App } from "obsidian";
import * as v from "valibot";
import { MAX_NODE_ID, nodeId } from "./model/options";

const DRAWN_KEY = "inkmark-snowflake-node";
const OVERRIDE_KEY = "inkmark-snowflake-node-override";

/** Stored in an object, as a bare 0 could be taken for "clear this entry". */
function load(app: App, key: string): number | null {
  const stored = v.safeParse(v.object({ nodeId }), app.loadLocalStorage(key));
  return stored.success ? stored.output.nodeId : null;
}

/** Drawn at random when first needed. */
export function deviceNodeId(app: App): number {
  const stored = load(app, DRAWN_KEY);
  if (stored !== null) return stored;
  const drawn = Math.floor(Math.random() * (MAX_NODE_ID + 1));
  app.saveLocalStorage(DRAWN_KEY, { nodeId: drawn });
  return drawn;
}

export function nodeIdOverride(app: App): number | null {
  return load(app, OVERRIDE_KEY);
}

export function setNodeIdOverride(app: App, value: number | null): void {
  app.saveLocalStorage(OVERRIDE_KEY, value === null ? null : { nodeId: value });
}
