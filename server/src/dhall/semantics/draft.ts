// A record, or a record type, in the middle of a chain of `with`s: copied once, at the end.
import { Shape } from "./shape";
import type { Name } from "./term";
import {
  fieldOf,
  type Origin,
  type RecordType,
  type RecordValue,
  type Value,
  withFields,
} from "./value";

export class Draft {
  readonly kind = "Draft";
  private readonly changes = new Map<string, { label: Name; value: Value | Draft }>();

  constructor(private readonly base: RecordValue | RecordType) {}

  get(name: string): Value | Draft | undefined {
    return this.changes.get(name)?.value ?? fieldOf(this.base, name);
  }

  set(label: Name, value: Value | Draft): this {
    this.changes.set(label.name, { label, value });
    return this;
  }

  static finish(draft: Value | Draft, origin: Origin): Value {
    if (draft.kind !== "Draft") return draft;
    const { base } = draft;
    const changes = [...draft.changes.values()];
    const changed = Shape.of(
      changes.map(({ label }) => label.name),
      changes.map(({ label }) => label.site),
    );
    const { shape, fromLeft, fromRight } = Shape.merge(base.shape, changed);
    const fields = fromRight.map((right, index) =>
      right < 0
        ? base.fields[fromLeft[index]]
        : Draft.finish(changes[changed.ranks[right]].value, origin),
    );
    return withFields(base.kind, shape, fields, origin);
  }
}
