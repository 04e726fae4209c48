import * as v from "valibot";
import { DEFAULT_PROPERTY, DEFAULT_TAGS, NEW_RULE } from "./model/rule";

const text = v.optional(v.string(), "");
const on = v.optional(v.boolean(), true);

const scope = v.object({
  type: v.picklist(["path", "property"]),
  value: v.string(),
  exclude: v.optional(v.boolean(), false),
});

const rule = v.object({
  name: text,
  enabled: on,
  pattern: v.string(),
  flags: v.optional(v.string(), NEW_RULE.flags),
  className: text,
  hide: on,
  color: text,
  background: text,
  identifier: text,
  reading: on,
  live: on,
  source: on,
  code: on,
  scopes: v.optional(v.array(scope), []),
});

export const rules = v.object({
  list: v.optional(v.array(rule), []),
  openTag: v.optional(v.string(), DEFAULT_TAGS.openTag),
  closeTag: v.optional(v.string(), DEFAULT_TAGS.closeTag),
  property: v.optional(v.string(), DEFAULT_PROPERTY),
});
