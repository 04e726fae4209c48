import * as v from "valibot";

export const formatting = v.object({});
