import type { Captioned, ShownTable } from "../notebook/item.js";
import { numericColumns } from "../notebook/table-forms.js";

const GREEK = {
  α: "alpha",
  β: "beta",
  γ: "gamma",
  Δ: "Delta",
  ε: "varepsilon",
  η: "eta",
  θ: "theta",
  κ: "kappa",
  λ: "lambda",
  μ: "mu",
  ν: "nu",
  ξ: "xi",
  σ: "sigma",
  τ: "tau",
  ω: "omega",
};
const SIGNS = {
  "∞": "infty",
  "×": "times",
  "≤": "leq",
  "≥": "geq",
  "±": "pm",
  "≈": "approx",
  "→": "to",
  "·": "cdot",
  "…": "ldots",
};

/** What pdfLaTeX needs in place of each character, with no package loaded. */
const REPLACEMENTS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    Object.entries({ ...GREEK, ...SIGNS }).map(([symbol, name]) => [symbol, `$\\${name}$`]),
  ),
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((symbol, digit) => [symbol, `$_{${digit}}$`])),
  ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((symbol, digit) => [symbol, `$^{${digit}}$`])),
  ...Object.fromEntries([..."&%$#_{}"].map((symbol) => [symbol, `\\${symbol}`])),
  ...Object.fromEntries([..."<>|"].map((symbol) => [symbol, `$${symbol}$`])),
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  // At the start of a row, these two would be read as arguments of the line break before it.
  "[": "{[}",
  "*": "{*}",
  "−": "$-$",
  "⁻": "$^{-}$",
  "′": "$'$",
  "\n": " ",
};

function latexText(text: string): string {
  const pieces = [...text].map((character) => REPLACEMENTS[character] ?? character);
  // Neighbouring symbols share one formula, and neighbouring indices one brace.
  return pieces
    .join("")
    .replace(/(?<!\\)\$\$/g, "")
    .replace(
      /([_^])\{[\d-]\}(?:\1\{\d\})+/g,
      (run, mark: string) => `${mark}{${run.replace(/[_^{}]/g, "")}}`,
    );
}

export function tableLatex({ id, title }: Captioned, table: ShownTable): string {
  const line = (cells: readonly string[]): string => `    ${cells.map(latexText).join(" & ")} \\\\`;
  const lines = [
    "\\begin{table}",
    "  \\centering",
    `  \\caption{${latexText(title)}}`,
    `  \\label{${id}}`,
    `  \\begin{tabular}{${numericColumns(table)
      .map((numeric) => (numeric ? "r" : "l"))
      .join("")}}`,
    ...["    \\hline", line(table.columns), "    \\hline", ...table.shown.map(line), "    \\hline"],
    "  \\end{tabular}",
    "\\end{table}",
  ];
  return `${lines.join("\n")}\n`;
}
