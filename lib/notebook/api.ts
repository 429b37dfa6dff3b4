export { showFigure, showLedger, showTable } from "./show.js";
export type { DataFrameLike, TableOptions } from "./table-forms.js";
