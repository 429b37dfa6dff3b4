import fc from "fast-check";
import { expect, test } from "vitest";
import { compareWithPrinted } from "../../lib/thesis/ledger.js";
import { printedNumbers, printedValue } from "../../lib/thesis/printed.js";

test("agreement is one unit of the last printed digit", () => {
  const [nominal, eta] = compareWithPrinted("table-2.1", { "eta=0.2": 22.629, nominal: 26.3892 });
  expect(nominal).toMatchObject({ printed: 26.4, decimals: 1, agrees: true, cause: null });
  expect(eta).toMatchObject({ printed: 22.8, agrees: false, cause: "unknown" });
  // Printed as 0.70 and not 0.7, so a difference of 0.027 counts.
  expect(compareWithPrinted("table-3.4", { "xi2 classic edge": 0.673393 })[0].agrees).toBe(false);
});

test("a value from other parameters is neither an erratum nor an agreement", () => {
  const factor = fc.oneof(
    fc.double({ min: 1.0001, max: 1e6, noNaN: true }),
    fc.constantFrom(0, 0.9999, NaN, Infinity),
  );
  fc.assert(
    fc.property(fc.constantFrom(...printedNumbers()), factor, ({ item, entry, baseline }, times) => {
      const [row] = compareWithPrinted(item, { [entry]: baseline * times });
      expect(row).toMatchObject({ agrees: null, cause: "parameters changed" });
    }),
  );
});

test("an entry that the thesis lacks is left out", () => {
  expect(compareWithPrinted("table-2.1", { "eta=0.3": 19 })).toEqual([]);
});

test("bad input names what is valid", () => {
  expect(() => compareWithPrinted("table-9.9", {})).toThrow(/item must be one of .*table-2\.1/);
  expect(() => compareWithPrinted("table-2.1", { nominal: "26" as never })).toThrow(/must be a number/);
  expect(() => printedValue("table-4.1", "curve 8")).toThrow(/one of curve 1/);
});
