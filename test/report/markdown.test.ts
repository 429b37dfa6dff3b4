import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { renderMarkdown } from "../../lib/report/markdown.js";
import { scratchFolder } from "../support/command.js";

const folder = scratchFolder();
const render = (source) =>
  renderMarkdown(source, {
    folder,
    addHeading: (level, text) => `${level}-${text}`,
    link: (href) => `#${href}`,
    attachments: { "a.png": { "image/png": "QUJD" } },
  });

test("headings get anchors, links are redirected, and maths is typeset", () => {
  expect(render("## One `two`")).toContain('<h2 id="2-One two">');
  expect(render("[x](b.ipynb)")).toContain('href="#b.ipynb"');
  expect(render("$$a_1 * b_2 * c \\tag{2.1}$$")).toMatch(/katex-display.*class="tag"/s);
});

test("HTML stays text, but for a few plain tags", () => {
  expect(render('x<sub>1</sub><br><b onclick="f()"><script>')).toBe(
    "<p>x<sub>1</sub><br>&lt;b onclick=&quot;f()&quot;&gt;&lt;script&gt;</p>\n",
  );
});

test("an image is put into the page, or becomes a link", () => {
  writeFileSync(join(folder, "my map.png"), "ABC");
  expect(render("![m](my%20map.png)")).toContain('src="data:image/png;base64,QUJD"');
  expect(render("![m](attachment:a.png)")).toContain('src="data:image/png;base64,QUJD"');
  expect(render("![m](https://example.org/a.png)")).toBe(
    '<p><a href="https://example.org/a.png">m</a></p>\n',
  );
});
