// For Node. By `browser` in package.json, the plugin gets render/browser-entities.ts instead, as a browser has this table.
import { characterEntities } from "character-entities";

/** What `&name;` stands for, or null if HTML has no such name. */
export function namedEntity(name: string): string | null {
  return Object.hasOwn(characterEntities, name) ? characterEntities[name]! : null;
}
