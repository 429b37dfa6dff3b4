/** Runs in the page. Lists a chart's labels that overlap each other or leave its frame. */
export function labelFaults(chart: Element) {
  const frame = chart.getBoundingClientRect();
  const labels = [...chart.querySelectorAll(".main-svg text")]
    .map((text) => ({ text: text.textContent!.trim(), box: text.getBoundingClientRect() }))
    .filter(({ text, box }) => text && box.width > 0);
  // A line's box is taller than its letters.
  const slack = 3;
  const faults = labels
    .filter(
      ({ box }) =>
        box.left < frame.left - 1 ||
        box.right > frame.right + 1 ||
        box.top < frame.top - slack ||
        box.bottom > frame.bottom + slack,
    )
    .map(({ text }) => `"${text}" is clipped`);
  labels.forEach((a, i) => {
    for (const b of labels.slice(i + 1)) {
      const across = Math.min(a.box.right, b.box.right) - Math.max(a.box.left, b.box.left);
      const down = Math.min(a.box.bottom, b.box.bottom) - Math.max(a.box.top, b.box.top);
      if (across > 1 && down > slack) faults.push(`"${a.text}" overlaps "${b.text}"`);
    }
  });
  return faults;
}
