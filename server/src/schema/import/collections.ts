// Fits sequences to lists, mappings to maps, and anything at all to the JSON type.
import * as make from "../../dhall/format/synthetic";
import { step } from "../../dhall/limits";
import { fieldOf, isBuiltin, type RecordType, type Value } from "../../dhall/semantics/value";
import type { Expression } from "../../dhall/syntax/tree";
import type { ArrayData, Data, Entry, ObjectData } from "../../output/data";
import { STANDARD_MAP } from "../../output/encodings";
import { isLabel, singular } from "../spelling";
import { fits, siteOfField, together, within, type Context, type Fit, type Site } from "./fit";
import { fitEntry, isLeftOut, noteNull } from "./nulls";
import { noteReading } from "./scalars";
import { valueHint } from "./vocabulary";

export function fitList(context: Context, data: ArrayData, element: Value, site: Site): Fit {
  const hint = singular(site.hint);
  const parts = data.items.map((item, index) =>
    within(index, context.fit(item, element, { ...site, hint })),
  );
  return together(parts, () =>
    parts.length === 0
      ? make.emptyList(context.vocabulary.typeSyntax(element, hint))
      : make.list(
          data.items.map((item, index) => writeItem(context, item, () => parts[index].write())),
        ),
  );
}

export function fitMap(context: Context, data: ObjectData, pair: RecordType, site: Site): Fit {
  const { mapFields, vocabulary } = context;
  const keyType = fieldOf(pair, mapFields.key)!;
  const valueType = fieldOf(pair, mapFields.value)!;
  const hint = valueHint(site.hint);
  const parts = data.entries.map((entry) => ({
    entry,
    key: within(
      entry.key,
      context.fit({ kind: "string", value: entry.key, origin: entry.keyOrigin }, keyType, site),
    ),
    value: within(
      entry.key,
      fitEntry(context, entry, valueType, siteOfField(site, entry.key, hint)),
    ),
  }));
  return together(
    parts.flatMap(({ key, value }) => [key, value]),
    () => {
      const kept = parts.filter(({ entry, value }) => !isLeftOut(context, entry, value));
      if (kept.length === 0)
        return make.emptyList(vocabulary.typeSyntax(pair, singular(site.hint)));
      const isStandard = mapFields.key === STANDARD_MAP.key && isBuiltin(keyType, "Text");
      return writeMap(context, kept, isStandard, mapFields);
    },
  );
}

export function fitJson(context: Context, data: Data): Fit {
  // It fits anything, so any other alternative that fits is a better one.
  return fits(() => writeJson(context, data), 4);
}

function writeJson(context: Context, data: Data): Expression {
  step();
  const { vocabulary } = context;
  const call = (member: string, argument: Expression) =>
    make.apply(vocabulary.json(member), argument);
  const ambiguity = context.reading.ambiguities.get(data);
  if (ambiguity) noteReading(context, data, ambiguity, ambiguity.taken);
  switch (data.kind) {
    case "null":
      return vocabulary.json("null");
    case "boolean":
      return call("bool", make.bool(data.value));
    case "integer":
      return data.value < 0n
        ? call("integer", make.integer(data.value))
        : call("natural", make.natural(data.value));
    case "double":
      return call("double", make.double(data.value));
    case "string":
      return call("string", make.text(data.value));
    case "array": {
      const items = data.items.map((item) =>
        writeItem(context, item, () => writeJson(context, item)),
      );
      return call(
        "array",
        items.length > 0 ? make.list(items) : make.emptyList(vocabulary.json("Type")),
      );
    }
    case "object": {
      const parts = data.entries.map((entry) => {
        if (entry.value.kind === "null" && !context.keepsNull) noteNull(context, entry);
        return {
          entry,
          key: fits(() => make.text(entry.key)),
          value: fitJson(context, entry.value),
        };
      });
      if (parts.length > 0) return call("object", writeMap(context, parts, true, STANDARD_MAP));
      const pair = [
        make.fieldType("mapKey", make.builtin("Text")),
        make.fieldType("mapValue", vocabulary.json("Type")),
      ];
      return call("object", make.emptyList(make.recordType(pair)));
    }
  }
}

interface MapPart {
  readonly entry: Entry;
  readonly key: Fit;
  readonly value: Fit;
}

function writeMap(
  { comments }: Context,
  parts: readonly MapPart[],
  allowsToMap: boolean,
  fields: Context["mapFields"],
): Expression {
  if (allowsToMap && parts.every(({ entry }) => isLabel(entry.key))) {
    const written = parts.map(({ entry, value }) => {
      const comment = comments.around(entry.keyOrigin, entry.value);
      return make.commented(make.fieldValue(entry.key, value.write()), comment);
    });
    return make.toMap(make.record(written));
  }
  return make.list(
    parts.map(({ entry, key, value }) => {
      const comment = comments.around(entry.keyOrigin, entry.value);
      const pair = [
        make.fieldValue(fields.key, key.write()),
        make.fieldValue(fields.value, value.write()),
      ];
      return make.commented(make.record(pair), comment);
    }),
  );
}

/** A comment on the first line of a mapping belongs to its first field. */
function writeItem({ comments }: Context, item: Data, write: () => Expression): Expression {
  const comment =
    item.kind === "object" ? comments.above(item.origin) : comments.around(item.origin, item);
  return make.commented(write(), comment);
}
