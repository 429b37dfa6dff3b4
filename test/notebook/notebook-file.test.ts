import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readNotebook } from "../../lib/notebook/notebook-file.js";
import { scratchFolder } from "../support/command.js";

const cell = { cell_type: "markdown", source: ["é\n", "b"], id: "one", metadata: { mine: 1 } };
const json = JSON.stringify({ cells: [cell], metadata: { authors: ["x"] }, nbformat: 4, nbformat_minor: 5 });

function read(bytes) {
  const path = join(scratchFolder(), "a.ipynb");
  writeFileSync(path, bytes);
  return readNotebook(path);
}

test.each([
  ["UTF-8", Buffer.from(json)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${json}`)],
  ["UTF-16", Buffer.from(`\ufeff${json}`, "utf16le")],
])("a notebook in %s opens whole", (_, bytes) => {
  expect(read(bytes)).toEqual({ ...JSON.parse(json), cells: [{ ...cell, source: "é\nb" }] });
});

test("a legacy code page is refused, not misread", () => {
  expect(() => read(Buffer.from(json, "latin1"))).toThrow(/not UTF-8/);
});
