import * as v from "valibot";

export const noteIds = v.object({});
