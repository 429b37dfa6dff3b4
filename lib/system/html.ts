/** Text as it must be written in an element or a quoted attribute to stay text. */
export function escapeHtml(text: unknown): string {
  return String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON that can stand inside a script element, whatever its strings hold. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** A script element round one of our own bundles. The two sequences can only occur in its strings and patterns. */
export function inlineScript(code: string, attributes: string = ""): string {
  return `<script${attributes && ` ${attributes}`}>${code.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>`;
}
