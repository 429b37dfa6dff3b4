/** A probability to three digits, such as "0.337 %". One far in the tail is written as 2.1e-9. */
export function formatProbability(probability: number): string {
  if (probability > 0 && probability < 1e-5) return Number(probability.toPrecision(2)).toExponential();
  return `${Number((100 * probability).toPrecision(3))} %`;
}

/** Text on one line, and with nothing that a terminal would obey. */
export function oneLine(text: string): string {
  return text.replaceAll(/[\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, " ");
}
