// Keeps text from a config as text, in Markdown and in snippets.

/** Prose that renders as written: no link, image, HTML, icon, emphasis or block can come of it. */
export function escapeMarkdown(text: string): string {
  return (
    text
      .replace(/[\\`*_{}[\]()<>#+\-!|~&$=@]/g, "\\$&")
      // Renderers turn bare addresses into links, and `1.` into a list.
      .replace(/:(?=\S)|(?<=www|^[ \t]*\d+)\./gim, "\\$&")
      // Indentation would start a code block, in which the backslashes show.
      .replace(/^[ \t]+/gm, (indentation) => "&nbsp;".repeat(indentation.length))
  );
}

export function codeBlock(text: string, language: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text.replace(/\n$/, "")}\n${fence}`;
}

export function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  const line = text.replace(/[\r\n]+/g, " ");
  const padding = /^$|^[` ]|[` ]$/.test(line) ? " " : "";
  return fence + padding + line + padding + fence;
}

/** `target` is a URI of the server's own making, and `text` may be anything. */
export function markdownLink(text: string, target: string): string {
  const encode = (character: string) =>
    `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  const label = escapeMarkdown(text.replace(/[\r\n]+/g, " "));
  return `[${label}](${target.replace(/[ \t\r\n()<>\\]/g, encode)})`;
}

export function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, "\\$&");
}

/** More backticks than any run in `text`, which therefore cannot close it. */
function fenceFor(text: string, shortest: number): string {
  let length = shortest;
  for (const [run] of text.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return "`".repeat(length);
}
