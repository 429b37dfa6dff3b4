import { expect, test } from "vitest";
import { toShownTable } from "../../lib/notebook/table-forms.js";
import { tableLatex } from "../../lib/report/latex.js";

test("a table becomes plain LaTeX, in which text stays text", () => {
  const table = toShownTable({ columns: ["Case", "ξ₁ (%)"], rows: [["\\input{a_b} & c", -0.5]] });
  expect(tableLatex({ id: "table-3.1", title: "η = 0.1" }, table)).toBe(String.raw`\begin{table}
  \centering
  \caption{$\eta$ = 0.1}
  \label{table-3.1}
  \begin{tabular}{lr}
    \hline
    Case & $\xi_{1}$ (\%) \\
    \hline
    \textbackslash{}input\{a\_b\} \& c & $-$0.5 \\
    \hline
  \end{tabular}
\end{table}
`);
});
