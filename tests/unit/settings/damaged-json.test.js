import { expect, test } from "vitest";
import { readJson } from "../../../src/core/text/json";

test.each(['{"apiKey": sk-SECRET}', "SECRET", '{"apiKey": "SECRET", oops}', '{"a": "SECRET",\n"b": ]}'])(
  "the refusal of %j does not quote the file",
  (text) => {
    expect(readJson(Buffer.from(text)).refused).toMatch(/^The file is not valid JSON( at line \d)?\.$/);
  },
);
