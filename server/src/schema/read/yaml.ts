// Reads YAML into the data tree. The `yaml` package parses; aliases, merge keys and scalars are
// resolved here, to keep origins and both versions' readings, and to stay linear.
import { Composer, CST, isAlias, isMap, isScalar, Lexer, Parser } from "yaml";
import type { Alias, Document, ParsedNode, Scalar as ScalarNode, YAMLError, YAMLMap } from "yaml";
import { describeLimit, limits, step } from "../../dhall/limits";
import type { Source, Span } from "../../dhall/source";
import type { Data, Entry, ObjectData } from "../../output/data";
import { INVISIBLE } from "./causes";
import { duplicateKey, emptyReading, InputError, type Reading } from "./reading";
import { kubernetesReadsAsOld, readingsOf, readScalar, type YamlVersion } from "./scalars";

/** How many values the aliases of one file may stand for. */
const ALIAS_LIMIT = 1_000_000;

/** Where an indentation or a separator was probably meant. */
const MISTAKEN_SPACE = new RegExp(`(^-?|:)${INVISIBLE.source}|${INVISIBLE.source}$`, "u");

const STANDARD_TAG = "tag:yaml.org,2002:";
const TAGGED_KINDS = new Map([
  ["null", "null"],
  ["bool", "boolean"],
  ["int", "integer"],
  ["float", "double"],
]);

/** Without a `version`, a file is read as it declares, as Kubernetes would, or else as 1.2. */
export function readYaml(source: Source, version?: YamlVersion): Reading {
  const reading = emptyReading();
  const reader = new YamlReader(source, reading);
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false });
  for (const document of composer.compose(tokens(source, reading))) {
    reader.readDocument(document, version);
  }
  const [stray] = composer.streamInfo().errors;
  if (stray) throw syntaxError(source, stray);
  return reading;
}

/** Drives the parser a lexeme at a time, so that it can be polled and comments have positions. */
function* tokens(source: Source, reading: Reading): Generator<CST.Token> {
  const parser = new Parser();
  let previous = "";
  // YAML allows a lone CR as a line break, and the lexer does not.
  for (const lexeme of new Lexer().lex(source.text.replace(/\r(?!\n)/g, "\n"))) {
    step();
    const start = parser.offset;
    if (lexeme.startsWith("#") && previous !== CST.SCALAR) {
      reading.comments.push({ source, start, end: start + lexeme.length, text: lexeme.slice(1) });
    }
    // The stack also holds the document and the current scalar.
    if (parser.stack.length > limits.nesting + 2) {
      throw new InputError("data-limit", { source, start, end: start }, describeLimit("nesting"));
    }
    previous = lexeme;
    yield* parser.next(lexeme);
  }
  yield* parser.end();
}

/** The size of some data once its aliases are written out. */
interface Extent {
  values: number;
  characters: number;
}

class YamlReader {
  /** An anchor has no data while its own node is being read. */
  private anchors = new Map<string, (Extent & { data: Data }) | undefined>();
  private readonly total: Extent = { values: 0, characters: 0 };
  private aliasedValues = 0;
  private readsAsOld: (text: string) => boolean = () => false;

  constructor(
    private readonly source: Source,
    private readonly reading: Reading,
  ) {}

  readDocument(document: Document.Parsed, chosen: YamlVersion | undefined): void {
    const { contents, errors, directives } = document;
    if (errors.length > 0) throw syntaxError(this.source, errors[0]);
    // As between two `---` lines, or after a last one.
    if (!contents || (isScalar(contents) && contents.range[0] === contents.range[1])) return;
    const version = chosen ?? (directives.yaml.explicit ? directives.yaml.version : undefined);
    const kubernetes = isMap(contents) && contents.has("apiVersion") && contents.has("kind");
    this.readsAsOld = kubernetes && !version ? kubernetesReadsAsOld : () => version === "1.1";
    this.anchors = new Map();
    this.reading.documents.push(this.read(contents));
  }

  private read(node: ParsedNode): Data {
    step();
    if (isAlias(node)) return this.alias(node);
    const { values, characters } = this.total;
    this.total.values++;
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    const data = this.content(node);
    if (node.anchor) {
      this.reading.anchors.set(data, node.anchor);
      this.anchors.set(node.anchor, {
        data,
        values: this.total.values - values,
        characters: this.total.characters - characters,
      });
    }
    return data;
  }

  private content(node: Exclude<ParsedNode, Alias.Parsed>): Data {
    const tag = node.tag?.replace(STANDARD_TAG, "");
    if (isScalar(node)) return this.scalar(node, tag);
    if (tag && !["!", "map", "seq"].includes(tag)) throw this.unsupportedTag(node);
    if (isMap(node)) return this.mapping(node);
    const items = node.items.map((item) => this.read(item));
    return { kind: "array", items, origin: this.span(node) };
  }

  private alias(node: Alias.Parsed): Data {
    const anchor = this.anchors.get(node.source);
    if (!anchor) {
      const message = this.anchors.has(node.source)
        ? `The alias *${node.source} is inside its own anchor, so the data would never end.`
        : `There is no anchor &${node.source} before this alias, in this document.`;
      throw new InputError("data-alias", this.span(node), message);
    }
    this.total.values += anchor.values;
    this.total.characters += anchor.characters;
    this.aliasedValues += anchor.values;
    if (this.aliasedValues > ALIAS_LIMIT) {
      const message = `The aliases expand past the alias limit of ${ALIAS_LIMIT.toLocaleString("en")} values.`;
      throw new InputError("data-limit", this.span(node), message);
    }
    if (this.total.characters > limits.outputSize) {
      throw new InputError("data-limit", this.span(node), describeLimit("outputSize"));
    }
    return anchor.data;
  }

  private scalar(node: ScalarNode.Parsed, tag: string | undefined): Data {
    const origin = this.span(node);
    const text = node.source;
    this.total.characters += text.length;
    if (tag ? ["!", "str", "timestamp"].includes(tag) : node.type !== "PLAIN") {
      return { kind: "string", value: text, origin };
    }
    if (tag) return this.taggedScalar(node, tag);
    if (MISTAKEN_SPACE.test(text)) this.reading.invisibles.push(origin);
    const readings = readingsOf(text, origin);
    if (!readings) return readScalar(text, origin);
    const old = this.readsAsOld(text) ? readings["1.1"] : undefined;
    const data = old ?? readings["1.2"];
    this.reading.ambiguities.set(data, { text, readings, taken: old ? "1.1" : "1.2" });
    return data;
  }

  private taggedScalar(node: ScalarNode.Parsed, tag: string): Data {
    const kind = TAGGED_KINDS.get(tag);
    if (!kind) throw this.unsupportedTag(node);
    const data = this.scalar(Object.assign(node, { type: "PLAIN" }), undefined);
    if (data.kind === kind) return data;
    if (kind === "double" && data.kind === "integer") {
      return { kind, value: Number(data.value), origin: data.origin };
    }
    const old = this.reading.ambiguities.get(data)?.readings["1.1"];
    if (old?.kind === kind) return old;
    throw new InputError("data-syntax", this.span(node), `This is not a valid !!${tag}.`);
  }

  private mapping(node: YAMLMap.Parsed): Data {
    const entries = new Map<string, Entry>();
    const written = new Set<string>();
    const bases: ObjectData[] = [];
    for (const pair of node.items) {
      const keyOrigin = this.span(pair.key);
      const key = this.key(pair.key);
      const value: Data = pair.value ? this.read(pair.value) : { kind: "null", origin: keyOrigin };
      const plain = isScalar(pair.key) && pair.key.type === "PLAIN" && pair.key.tag === undefined;
      if (plain && key === "<<") {
        for (const base of mergedMappings(value, keyOrigin)) {
          bases.push(base);
          for (const entry of base.entries)
            if (!entries.has(entry.key)) entries.set(entry.key, entry);
        }
        continue;
      }
      if (written.has(key)) throw duplicateKey(key, keyOrigin);
      const entry = { key, keyOrigin, value };
      written.add(key);
      entries.set(key, entry);
      if (plain && (readScalar(key, keyOrigin).kind !== "string" || readingsOf(key, keyOrigin))) {
        this.reading.unusualKeys.push(entry);
      }
    }
    const data: Data = { kind: "object", entries: [...entries.values()], origin: this.span(node) };
    if (bases.length > 0) this.reading.merges.set(data, bases);
    return data;
  }

  /** A key is its text as written, so that `3.10` does not turn into `3.1`. */
  private key(node: ParsedNode): string {
    const data = this.read(node);
    if (data.kind === "array" || data.kind === "object") {
      const message = `A key must be text, but this is a ${data.kind === "array" ? "list" : "mapping"}.`;
      const template = this.source.text.startsWith("{{", node.range[0] - 1);
      const advice = template
        ? "\nIf this is a template, render it first, or put it in quotes."
        : "";
      throw new InputError("data-unsupported", this.span(node), message + advice);
    }
    this.reading.ambiguities.delete(data);
    if (data.kind === "string") return data.value;
    return this.source.text.slice(data.origin?.start, data.origin?.end);
  }

  private unsupportedTag(node: ParsedNode): InputError {
    const tag = node.tag?.replace(STANDARD_TAG, "!!");
    const message = `The tag ${tag} has no counterpart in Dhall. Write the value without a tag first.`;
    return new InputError("data-unsupported", this.span(node), message);
  }

  private span({ range }: ParsedNode): Span {
    return { source: this.source, start: range[0], end: range[1] };
  }
}

function mergedMappings(value: Data, key: Span): readonly ObjectData[] {
  const mappings = value.kind === "array" ? value.items : [value];
  if (mappings.every((mapping) => mapping.kind === "object")) return mappings;
  throw new InputError("data-syntax", key, "A merge key takes a mapping, or a list of mappings.");
}

function syntaxError(source: Source, { code, message, pos }: YAMLError): Error {
  // The parser catches a stack overflow, which the caller may cure with a larger stack.
  if (code === "RESOURCE_EXHAUSTION") return new RangeError(message);
  const span = { source, start: pos[0], end: Math.min(pos[1], source.text.length) };
  return new InputError("data-syntax", span, `This is not valid YAML. ${message}.`);
}
