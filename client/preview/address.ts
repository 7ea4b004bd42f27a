// The URI of a preview, which says all that is needed to compute it again after a window reload.
import { Uri } from "vscode";
import type { Format } from "../../server/src/lsp/protocol";
import { stem } from "../places";

export const PREVIEW_SCHEME = "tadka-preview";

export const FORMATS: Record<Format, { label: string; extension: string; comment: string }> = {
  yaml: { label: "YAML", extension: "yaml", comment: "# " },
  json: { label: "JSON", extension: "json", comment: "// " },
  toml: { label: "TOML", extension: "toml", comment: "# " },
  text: { label: "Text", extension: "txt", comment: "" },
};

export interface Address {
  source: string;
  format: Format;
  /** Each side of a comparison has its own. Other previews use the remembered ones. */
  arguments?: string[];
}

/** The path is the tab's title, and its extension chooses the language. */
export function previewUri({ source, format, arguments: given }: Address): Uri {
  return Uri.from({
    scheme: PREVIEW_SCHEME,
    path: `/Preview ${stem(Uri.parse(source))}.${FORMATS[format].extension}`,
    query: Buffer.from(JSON.stringify({ source, format, arguments: given })).toString("base64url"),
  });
}

export function isPreview(uri: Uri): boolean {
  return uri.scheme === PREVIEW_SCHEME && uri.query !== "";
}

export function addressOf(preview: Uri): Address {
  return JSON.parse(Buffer.from(preview.query, "base64url").toString()) as Address;
}

/** The file that a preview shows. Any other document is its own source. */
export function sourceOf(uri: Uri): Uri {
  return isPreview(uri) ? Uri.parse(addressOf(uri).source) : uri;
}
