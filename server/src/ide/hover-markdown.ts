// Lays out a hover as Markdown, in which nothing from a config can become a link or an image.
import { clip } from "../dhall/semantics/explain/display";
import type { Span } from "../dhall/source";
import { codeBlock, escapeMarkdown, inlineCode, markdownLink } from "./escape";
import type { Hover } from "./hover";
import { placeName } from "./navigation/places";
import { type Shown, withEllipsis } from "./values/show";

export interface Links {
  /** Opens the whole value, in a client that can. */
  readonly wholeValue: string | undefined;
  to(span: Span): string;
}

const LONGEST_COMMENT = 2000;

export function hoverMarkdown(hover: Hover, links: Links): string {
  const sections = [
    hover.signature && codeBlock(hover.signature, "dhall"),
    valuesSection(hover, links),
    hover.default && labelled("Default", hover.default),
    hover.documentation && commentMarkdown(hover.documentation),
  ];
  return sections.filter(Boolean).join("\n\n---\n\n");
}

/** For a client that shows no Markdown. */
export function hoverText(hover: Hover): string {
  const values = hover.values.map(
    (shown) => (shown.call ? `In ${placeName(shown.call)}:\n` : "") + withEllipsis(shown),
  );
  const defaultValue = hover.default && `Default: ${withEllipsis(hover.default)}`;
  return [hover.signature, ...values, defaultValue, hover.documentation]
    .filter(Boolean)
    .join("\n\n");
}

function valuesSection({ values, moreCalls, costly }: Hover, links: Links): string {
  const parts = values.map(({ call, ...shown }) =>
    call ? labelled(`In ${markdownLink(placeName(call), links.to(call))}`, shown) : block(shown),
  );
  const notes: string[] = [];
  if (moreCalls) notes.push("There are more calls.");
  if (costly) notes.push("The value takes a while to compute.");
  const isPartial = moreCalls || costly || values.some(({ truncated }) => truncated);
  if (isPartial && links.wholeValue !== undefined) {
    const title = values.length > 1 ? "Open all the values" : "Open the whole value";
    notes.push(markdownLink(title, links.wholeValue));
  }
  return [...parts, notes.join(" ")].filter(Boolean).join("\n\n");
}

function labelled(label: string, shown: Shown): string {
  const isShort = !shown.truncated && !shown.text.includes("\n");
  return isShort ? `${label}: ${inlineCode(shown.text)}` : `${label}:\n${block(shown)}`;
}

function block(shown: Shown): string {
  return codeBlock(withEllipsis(shown), shown.language);
}

/** Comments are often written in Markdown. Only their code is kept as such. */
export function commentMarkdown(comment: string): string {
  const pieces = clip(comment, LONGEST_COMMENT).split(/^ *```.*\n([^]*?)^ *``` *$/m);
  return pieces
    .map((piece, index) => (index % 2 === 1 ? codeBlock(piece, "dhall") : prose(piece.trim())))
    .filter(Boolean)
    .join("\n\n");
}

function prose(text: string): string {
  return text
    .split(/(?<!`)`([^`\r\n]+)`(?!`)/)
    .map((piece, index) => {
      if (index % 2 === 1) return inlineCode(piece);
      // The space after a piece of code is no indentation.
      return index > 0 && piece.startsWith(" ")
        ? ` ${escapeMarkdown(piece.slice(1))}`
        : escapeMarkdown(piece);
    })
    .join("")
    .replace(/\n(?=&nbsp;|\\[-*] )/g, "  \n");
}
