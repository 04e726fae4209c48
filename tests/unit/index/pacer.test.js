import { afterEach, expect, test, vi } from "vitest";
import { Pacer } from "../../../src/vault/pacer";

afterEach(() => vi.restoreAllMocks());

test("jobs that wait together do not all run in one slice", async () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const pacer = new Pacer();
  const pause = vi.spyOn(pacer, "pause");
  const stepsBySlice = new Map();
  function* job(name) {
    for (let step = 0; step < 3; step++) {
      const slice = pause.mock.results.at(-1)?.value;
      stepsBySlice.set(slice, (stepsBySlice.get(slice) ?? 0) + 1);
      now += 3;
      if (step < 2) yield;
    }
    return name;
  }
  const names = Array.from({ length: 20 }, (_, name) => name);
  expect(await Promise.all(names.map((name) => pacer.run(job(name), () => true)))).toEqual(names);
  expect([...stepsBySlice.values()]).toEqual(new Array(30).fill(2));
});

test("a job that is no longer wanted after a pause takes no further step", async () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  let steps = 0;
  let wanted = true;
  function* job() {
    for (;;) {
      steps++;
      now += 10;
      yield;
    }
  }
  const result = new Pacer().run(job(), () => wanted);
  wanted = false;
  expect([await result, steps]).toEqual([undefined, 1]);
});
