// The data tree: JSON's shapes, with exact integers and the origin of every value.
import type { Span } from "../dhall/source";

export type Data = Scalar | ArrayData | ObjectData;

export type Scalar =
  | (Located & { readonly kind: "null" })
  | (Located & { readonly kind: "boolean"; readonly value: boolean })
  | (Located & { readonly kind: "integer"; readonly value: bigint })
  | (Located & { readonly kind: "double"; readonly value: number })
  | (Located & { readonly kind: "string"; readonly value: string });

export interface ArrayData extends Located {
  readonly kind: "array";
  readonly items: readonly Data[];
}

export interface ObjectData extends Located {
  readonly kind: "object";
  /** In output order, with no key twice. */
  readonly entries: readonly Entry[];
}

export interface Entry {
  readonly key: string;
  readonly keyOrigin: Span | undefined;
  readonly value: Data;
}

interface Located {
  /** The source that produced the value. A value read from the cache has none. */
  readonly origin: Span | undefined;
}

/** Keys and indices, from the root down. */
export type DataPath = readonly (string | number)[];

/** As in `spec.containers[0].name`, with odd keys in quotes. Empty for the root. */
export function showPath(path: DataPath): string {
  const parts = path.map((step, index) => {
    if (typeof step === "number") return `[${step}]`;
    if (!/^[A-Za-z_$][\w$-]*$/.test(step)) return `[${JSON.stringify(step)}]`;
    return index === 0 ? step : `.${step}`;
  });
  return parts.join("");
}
