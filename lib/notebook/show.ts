import type { Figure, Table } from "../charts/figure.js";
import { InputError, quote } from "../numerics/checks.js";
import { compareWithPrinted } from "../thesis/ledger.js";
import { captionHtml, figureHtml } from "./figure-forms.js";
import { captionText, checkCaption, ITEM_MIME, PLOTLY_MIME, type Shown } from "./item.js";
import { ledgerHeading, ledgerHtml, ledgerTable } from "./ledger-forms.js";
import { PLOTLY_CONFIG } from "./plotly-page.js";
import { type DataFrameLike, tableHtml, type TableOptions, tableText, toShownTable } from "./table-forms.js";
import { type Bundle, displayBundle } from "./tslab/display.js";

/** Outside a notebook, the plain text goes to standard output. */
function show(text: string, forms: Bundle, shown?: Shown): void {
  if (!displayBundle({ "text/plain": text, ...forms, ...(shown && { [ITEM_MIME]: shown }) }))
    console.log(text);
}

/**
 * Shows a chart under its caption. `id` names its anchor and files in a report. Any Plotly `{ data, layout }`
 * will do as a figure.
 */
export function showFigure(id: string, title: string, figure: Figure): void {
  checkCaption(id, title);
  if (!Array.isArray(figure?.data)) {
    throw new InputError(
      `${id} must be a figure, such as lineChart returns or Plotly's { data, layout }, got ${quote(figure)}`,
    );
  }
  const typedAsLists = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  const plain: Figure = JSON.parse(
    JSON.stringify({ data: figure.data, layout: figure.layout ?? {} }, typedAsLists),
  );
  // The caption is an output of its own, since a viewer that takes the Plotly form shows nothing else of a bundle.
  const heading = captionText({ id, title });
  if (
    displayBundle({
      "text/plain": heading,
      "text/html": captionHtml({ id, title }),
      [ITEM_MIME]: { kind: "caption" },
    })
  ) {
    show(
      `[chart ${id}]`,
      { [PLOTLY_MIME]: { ...plain, config: PLOTLY_CONFIG }, "text/html": figureHtml(plain) },
      { kind: "figure", id, title },
    );
  } else {
    console.log(`${heading} [a chart, which only a notebook can show]`);
  }
}

/** Shows a danfojs DataFrame, or `{ columns, rows }`, under its caption. */
export function showTable(
  id: string,
  title: string,
  source: DataFrameLike | Table,
  options: TableOptions = {},
): void {
  checkCaption(id, title);
  const item = { kind: "table", id, title, table: toShownTable(source, options) } as const;
  show(
    `${captionText(item)}\n${tableText(item.table)}`,
    { "text/html": captionHtml(item) + tableHtml(item.table) },
    item,
  );
}

/**
 * Shows the numbers that the thesis prints for `item` beside those computed, given by entry. An entry computed
 * with other parameters than the thesis's is not compared, and one that the thesis lacks is left out.
 */
export function showLedger(item: string, computed: Readonly<Record<string, number>>): void {
  const rows = compareWithPrinted(item, computed);
  if (rows.length === 0)
    show(`The thesis prints none of these entries of ${item}, so there is nothing to compare.`, {});
  else
    show(
      `${ledgerHeading(rows)}\n${tableText(ledgerTable(rows))}`,
      { "text/html": ledgerHtml(rows) },
      { kind: "ledger", rows },
    );
}
