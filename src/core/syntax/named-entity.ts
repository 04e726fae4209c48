// The plugin is built with named-entity.browser.ts in place of this, since a browser has the same table already.
import { characterEntities } from "character-entities";

/** What `&name;` stands for, or null if HTML has no such name. */
export function namedEntity(name: string): string | null {
  return Object.hasOwn(characterEntities, name) ? characterEntities[name]! : null;
}
