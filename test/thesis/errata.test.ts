import { expect, test } from "vitest";
import { errata, errataMarkdown } from "../../lib/thesis/errata.js";
import { compareWithPrinted } from "../../lib/thesis/ledger.js";
import { printedNumbers } from "../../lib/thesis/printed.js";

test("docs/errata.md holds the errata of data/thesis", async () => {
  await expect(errataMarkdown()).toMatchFileSnapshot("../../docs/errata.md");
});

test("every difference has an erratum, and every erratum of a number has a difference", () => {
  const differing = printedNumbers().filter(
    ({ item, entry, baseline }) => !compareWithPrinted(item, { [entry]: baseline })[0].agrees,
  );
  const explained = errata().filter(({ cause }) => cause);
  expect(new Set(differing.map(({ erratum }) => erratum))).toEqual(new Set(explained.map(({ id }) => id)));
  expect(printedNumbers().filter(({ erratum }) => erratum)).toEqual(differing);
});
