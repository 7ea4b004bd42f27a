// Writes data as a Dhall expression of a given type.
import type { Diagnostic } from "../../dhall/diagnostic";
import * as make from "../../dhall/format/synthetic";
import { step } from "../../dhall/limits";
import { equivalent } from "../../dhall/semantics/equivalence";
import { showValue } from "../../dhall/semantics/print";
import type { Value } from "../../dhall/semantics/value";
import type { Span } from "../../dhall/source";
import type { Data } from "../../output/data";
import { isMapType, type MapFields } from "../../output/encodings";
import type { Reading } from "../read/reading";
import { fitJson, fitList, fitMap } from "./collections";
import { CommentQueue } from "./comments";
import { fits, wrongType, type Context, type Fit, type Site } from "./fit";
import type { Conventions } from "./infer";
import { fitRecord } from "./records";
import { fitScalar } from "./scalars";
import { fitUnion } from "./unions";
import { isJsonType, type Vocabulary } from "./vocabulary";

export class Writer implements Context {
  readonly keepsNull: boolean;
  readonly mapFields: MapFields;
  readonly comments: CommentQueue;
  /** By place and message, since an alias is written more than once. */
  readonly notes = new Map<string, Diagnostic>();
  /** Without it, unions within unions take exponential time. */
  private readonly tried = new Map<Value, Map<Data, Fit>>();
  private readonly anchored = new Map<Data, { type: Value; name: string }[]>();

  constructor(
    readonly reading: Reading,
    readonly vocabulary: Vocabulary,
    conventions: Conventions,
  ) {
    this.keepsNull = conventions.keepsNull;
    this.mapFields = conventions.mapFields;
    this.comments = new CommentQueue(reading.comments);
  }

  fit(data: Data, type: Value, site: Site): Fit {
    step();
    if (type.kind === "OptionalType") {
      if (data.kind === "null")
        return fits(() => make.none(this.vocabulary.typeSyntax(type.element, site.hint)));
      const inner = this.fit(data, type.element, site);
      return { ...inner, write: () => make.some(inner.write()) };
    }
    if (type.kind !== "Union") return this.withAnchor(data, type, this.fitPlain(data, type, site));
    const tried = this.tried.get(type) ?? new Map<Data, Fit>();
    const fit = tried.get(data) ?? fitUnion(this, data, type, site);
    this.tried.set(type, tried.set(data, fit));
    return fit;
  }

  note(code: string, span: Span | undefined, message: string): void {
    if (span)
      this.notes.set(`${span.start} ${message}`, { code, severity: "warning", span, message });
  }

  private fitPlain(data: Data, type: Value, site: Site): Fit {
    switch (type.kind) {
      case "Builtin":
        return fitScalar(this, data, type, site);
      case "RecordType":
        return data.kind === "object"
          ? fitRecord(this, data, type, site)
          : wrongType(data, "a record");
      case "ListType":
        if (type.element.kind === "RecordType" && isMapType(type, this.mapFields)) {
          return data.kind === "object"
            ? fitMap(this, data, type.element, site)
            : wrongType(data, "a map");
        }
        return data.kind === "array"
          ? fitList(this, data, type.element, site)
          : wrongType(data, "a list");
      default:
        return isJsonType(type)
          ? fitJson(this, data)
          : wrongType(data, showValue(type, { budget: 12, width: Infinity }));
    }
  }

  /** An anchor becomes a `let`, once for each type at which it is used. */
  private withAnchor(data: Data, type: Value, fit: Fit): Fit {
    const anchor = this.reading.anchors.get(data);
    if (anchor === undefined || fit.failures.length > 0) return fit;
    return fits(() => {
      const bound = this.anchored.get(data) ?? [];
      let name = bound.find((each) => equivalent(each.type, type))?.name;
      if (name === undefined) {
        name = this.vocabulary.declare(anchor, fit.write());
        this.anchored.set(data, [...bound, { type, name }]);
      }
      return make.variable(name);
    }, fit.cost);
  }
}
