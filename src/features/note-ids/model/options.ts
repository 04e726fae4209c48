// What each setting may hold. The settings tab, `data.json` and the importer all ask here.
import * as v from "valibot";
import { t } from "../../../i18n";

export const MIN_LENGTH = 4;
export const MAX_LENGTH = 128;
export const MAX_NODE_ID = 1023;
const MIN_ALPHABET = 2;
/** NanoID draws one byte for each character. */
const MAX_ALPHABET = 256;
const INVISIBLE = /[\s\p{Cc}\p{Cf}\p{Cs}\p{Noncharacter_Code_Point}]/u;
const RESERVED = ["tags", "aliases", "cssclasses", "__proto__", "<<"];

const text = v.string(t("It must be text."));
const wholeNumber = (min: number, max: number): v.GenericSchema<number> =>
  v.custom<number>(
    (value) => typeof value === "number" && Number.isInteger(value) && value >= min && value <= max,
    t("It must be a whole number from {min} to {max}.", { min, max }),
  );

export function distinctCharacters(alphabet: string): string[] {
  return [...new Set(alphabet)];
}

export const property = v.pipe(
  text,
  v.trim(),
  v.nonEmpty(t("The property needs a name.")),
  v.check((name) => !INVISIBLE.test(name.replaceAll(" ", "")), t("The name cannot have invisible characters.")),
  v.check((name) => !RESERVED.includes(name.toLowerCase()), t("This name already has a meaning in Obsidian.")),
);

export const generator = v.picklist(
  ["uuid", "nanoid", "ulid", "snowflake"],
  t("It must be uuid, nanoid, ulid or snowflake."),
);

export const nanoidLength = wholeNumber(MIN_LENGTH, MAX_LENGTH);

export const nanoidAlphabet = v.pipe(
  text,
  v.check((alphabet) => !INVISIBLE.test(alphabet), t("The alphabet cannot have spaces or invisible characters.")),
  v.check(
    (alphabet) => {
      const size = distinctCharacters(alphabet).length;
      return size >= MIN_ALPHABET && size <= MAX_ALPHABET;
    },
    t("The alphabet needs {min} to {max} different characters.", { min: MIN_ALPHABET, max: MAX_ALPHABET }),
  ),
);

export const separator = v.object(
  {
    char: v.pipe(
      text,
      v.check((char) => [...char].length === 1 && !INVISIBLE.test(char), t("A separator is one visible character.")),
    ),
    position: wholeNumber(-MAX_LENGTH, MAX_LENGTH),
  },
  t("A separator needs a character and a position."),
);

export const nodeId = wholeNumber(0, MAX_NODE_ID);

export const scope = v.picklist(["vault", "folder"], t("It must be vault or folder."));

export type Separator = v.InferOutput<typeof separator>;

export interface GeneratorOptions {
  generator: v.InferOutput<typeof generator>;
  nanoidLength: number;
  nanoidAlphabet: string;
  nanoidSeparators: Separator[];
}

export interface ScopeOptions {
  scope: v.InferOutput<typeof scope>;
  folders: string[];
  excludedFolders: string[];
}

export interface CopyOptions {
  property: string;
  copyTemplate: string;
  copyTemplateWithoutId: string;
}

/** Why a value is not allowed, in the form that the `validate` of Obsidian's controls returns: a sentence, or nothing. */
export function problemWith(schema: v.GenericSchema, value: unknown): string | undefined {
  return v.safeParse(schema, value).issues?.[0].message;
}
