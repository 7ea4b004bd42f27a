// How each suite of the standard's acceptance tests is run. A case passes by not throwing.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { decode, DecodeError } from "../../server/src/dhall/binary/decode";
import { encode } from "../../server/src/dhall/binary/encode";
import { isError, rootCause } from "../../server/src/dhall/diagnostic";
import { EMPTY_SCOPE, extend } from "../../server/src/dhall/semantics/environment";
import { evaluate } from "../../server/src/dhall/semantics/evaluate";
import { listItems } from "../../server/src/dhall/semantics/lists";
import { Lowering, lowerUnresolved } from "../../server/src/dhall/semantics/lower";
import { termToSyntax } from "../../server/src/dhall/semantics/print";
import { quote } from "../../server/src/dhall/semantics/quote";
import { freshVariable, UNKNOWN } from "../../server/src/dhall/semantics/value";
import { freeVariables } from "../../server/src/dhall/syntax/scope";
import { printExpression } from "../../server/src/dhall/format/print";
import { parse } from "../../server/src/dhall/syntax/parser";
import { pathToUri } from "../../server/src/host/files";
import { NodeHost } from "../../server/src/host/node-host";
import { decodeUtf8, EncodingError } from "../../server/src/workspace/encoding";
import { Workspace } from "../../server/src/workspace/workspace";
import { standInTransport } from "./servers";

/** `a` and `b` are the paths of a success case's two files. A failure case has only `a`. */
export const SUITES = {
  "parser/success": {
    files: ["A.dhall", "B.dhallb"],
    run: (a, b) => assert.equal(hex(encode(termOf(a))), hex(readFileSync(b))),
  },
  "parser/failure": {
    files: [".dhall"],
    run(a) {
      try {
        assert.ok(treeOf(a).diagnostics.some(isError), "It parsed.");
      } catch (error) {
        if (!(error instanceof EncodingError)) throw error;
      }
    },
  },
  "binary-decode/success": {
    files: ["A.dhallb", "B.dhall"],
    run: (a, b) => assertSame(decode(readFileSync(a)), termOf(b)),
  },
  "binary-decode/failure": {
    files: [".dhallb"],
    run: (a) => assert.throws(() => decode(readFileSync(a)), DecodeError),
  },
  "alpha-normalization/success": {
    files: ["A.dhall", "B.dhall"],
    run: (a, b) => assertSame(alphaNormal(a), termOf(b)),
  },
  "normalization/success": {
    files: ["A.dhall", "B.dhall"],
    async run(a, b, checkout) {
      // The cases without imports need not be well typed.
      const { module } = await load(a, checkout);
      const value =
        module.links.length > 0 ? whole(module).value() : evaluate(termOf(a), EMPTY_SCOPE);
      assertSame(quote(value), termOf(b));
    },
  },
  "type-inference/success": {
    files: ["A.dhall", "B.dhall"],
    run: async (a, b, checkout) =>
      assertSame(quote(whole((await load(a, checkout)).module).type), termOf(b)),
  },
  "type-inference/failure": {
    files: [".dhall"],
    run: async (a, _, checkout) => assertRefused((await load(a, checkout)).module),
  },
  "semantic-hash/success": {
    files: ["A.dhall", "B.hash"],
    async run(a, b, checkout) {
      const { workspace, module } = await load(a, checkout);
      assert.equal(
        `sha256:${workspace.hash(whole(module).value())}`,
        readFileSync(b, "utf8").trim(),
      );
    },
  },
  "import/success": {
    files: ["A.dhall", "B.dhall"],
    async run(a, b, checkout) {
      const variables = variablesFor(a.replace(/A\.dhall$/, "ENV.dhall"), checkout);
      const [actual, expected] = await Promise.all(
        [a, b].map((file) => load(file, checkout, variables)),
      );
      assertSame(quote(whole(actual.module).value()), quote(whole(expected.module).value()));
    },
  },
  "import/failure": {
    files: [".dhall"],
    async run(a, _, checkout) {
      const variables = variablesFor(a.replace(/\.dhall$/, "ENV.dhall"), checkout);
      assertRefused((await load(a, checkout, variables)).module);
    },
  },
};

/** The cases take the checkout to be `./dhall-lang`, and must leave its cache as it is. */
async function load(file, checkout, environment = {}) {
  const host = new NodeHost({
    directory: dirname(checkout),
    environment,
    transport: standInTransport(checkout),
  });
  host.semanticCache.write = () => undefined;
  const workspace = new Workspace(host);
  return { workspace, module: await workspace.load(pathToUri(file)) };
}

function variablesFor(file, checkout) {
  const entries = existsSync(file) ? listItems(evaluate(termOf(file), EMPTY_SCOPE)) : [];
  return {
    HOME: join(checkout, "tests/import/home"),
    XDG_CACHE_HOME: join(checkout, "tests/import/cache"),
    DHALL_TEST_VAR: "6 * 7",
    ...Object.fromEntries(entries.map(({ fields }) => fields.map(({ value }) => value))),
  };
}

/** The engine's own renaming, which works on normal forms. Free variables are bound around it. */
function alphaNormal(file) {
  const { root } = whole(treeOf(file));
  const lowering = new Lowering(undefined);
  const terms = new Map();
  let environment = EMPTY_SCOPE;
  for (const {
    variable: { name },
    index,
  } of freeVariables(root).sort((x, y) => y.index - x.index)) {
    const variable = freshVariable(name, UNKNOWN);
    terms.set(variable, { kind: "Variable", name, nameIndex: index });
    lowering.binders.push(name);
    environment = extend(environment, variable);
  }
  return quote(evaluate(lowering.term(root), environment), {
    alpha: true,
    replace: (value) => terms.get(value),
  });
}

function treeOf(file) {
  return parse({ uri: pathToUri(file), text: decodeUtf8(readFileSync(file)) });
}

function termOf(file) {
  return lowerUnresolved(whole(treeOf(file)).root);
}

function whole(result) {
  const error = result.diagnostics.find(isError);
  if (error) assert.fail(`${rootCause(error).code}: ${rootCause(error).message}`);
  return result;
}

function assertRefused(module) {
  assert.deepEqual(module.tree.diagnostics.filter(isError), [], "It did not even parse.");
  assert.ok(module.diagnostics.some(isError), "It was accepted.");
}

function assertSame(actual, expected) {
  if (hex(encode(actual)) === hex(encode(expected))) return;
  const [found, wanted] = [actual, expected].map((term) => printExpression(termToSyntax(term)));
  assert.fail(`Expected\n${wanted}\nFound\n${found}`);
}

function hex(bytes) {
  return Buffer.from(bytes).toString("hex");
}
