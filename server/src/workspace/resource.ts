// The content of one file, download or variable, with its text and syntax tree memoised.
import type { Source } from "../dhall/source";
import { parse } from "../dhall/syntax/parser";
import type { SyntaxTree } from "../dhall/syntax/tree";
import { Dependency } from "./dependency";
import { decodeText, decodeUtf8, type Encoding, EncodingError, encodeText } from "./encoding";
import { broken, type Failure, type Pending } from "./failure";

export interface Content {
  readonly kind: "content";
  /** Text when it comes from a buffer or a variable. */
  readonly data: Uint8Array | string;
}

export interface Document {
  readonly kind: "text";
  readonly text: string;
  readonly source: Source;
  readonly encoding: Encoding;
}

export class Resource extends Dependency {
  readonly source: Source;
  private content: Content | Failure | Pending | undefined;
  private decoded: Document | Failure | undefined;
  private parsed: SyntaxTree | undefined;

  constructor(
    readonly uri: string,
    private readonly load: () => Content | Failure | Pending,
  ) {
    super();
    this.source = { uri, text: "" };
  }

  read(): Content | Failure | Pending {
    return (this.content ??= this.load());
  }

  /** What was read, if anything was, without reading. */
  get known(): Content | Failure | Pending | undefined {
    return this.content;
  }

  /** As an editor would show it. */
  document(): Document | Failure | Pending {
    const content = this.read();
    if (content.kind !== "content") return content;
    return (this.decoded ??= orEncodingFailure(() => {
      const { data } = content;
      const { text, encoding } = typeof data === "string" ? fromBuffer(data) : decodeText(data);
      this.source.text = text;
      return { kind: "text", text, source: this.source, encoding };
    }));
  }

  /** Of the last document, or of no text when there is none. */
  tree(): SyntaxTree {
    if (this.decoded?.kind !== "text") this.source.text = "";
    if (this.parsed?.text !== this.source.text) this.parsed = parse(this.source, this.parsed);
    return this.parsed;
  }

  protected override discard(): void {
    this.content = this.decoded = undefined;
  }
}

/** For `as Text`, which takes the file exactly as it is. */
export function exactText({ data }: Content): string | Failure {
  return typeof data === "string" ? data : orEncodingFailure(() => decodeUtf8(data));
}

export function exactBytes({ data }: Content): Uint8Array {
  return typeof data === "string" ? encodeText(data, "utf-8") : data;
}

function fromBuffer(text: string): { text: string; encoding: Encoding } {
  // A space keeps the offsets that the editor counts.
  return text.startsWith("\ufeff")
    ? { text: ` ${text.slice(1)}`, encoding: "utf-8-bom" }
    : { text, encoding: "utf-8" };
}

function orEncodingFailure<Result>(decode: () => Result): Result | Failure {
  try {
    return decode();
  } catch (error) {
    if (error instanceof EncodingError) return broken("bad-encoding", error.message);
    throw error;
  }
}
