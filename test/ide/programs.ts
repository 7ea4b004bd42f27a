// Random well-typed programs that bind the same few names again and again, to test rewrites on.
import fc from "fast-check";
import { formatTree } from "../../server/src/dhall/format/format";
import { parse } from "../../server/src/dhall/syntax/parser";
import { memoryWorkspace } from "../memory";

export function hashOf(text: string, files = {}): string {
  const { workspace, uri } = memoryWorkspace({ ...files, "main.dhall": text });
  const module = workspace.module(uri("main.dhall"));
  const [problem] = module.diagnostics;
  if (problem) throw new Error(`${problem.message} At ${problem.span.start} of:\n${text}`);
  return workspace.hash(module.value());
}

/** Functions of `Natural`s, so that a variable that changes its binder changes the hash. */
export function tangledPrograms(count: number): string[] {
  const choices = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), {
    seed: 7,
    numRuns: count,
  });
  return choices.map((stream, index) => {
    const pick = (options) => options[stream.next().value % options.length];
    const body = natural(pick, ["x", "y"], 3);
    const text = `\\(y : Natural) -> \\(x : Natural) -> ${body}`;
    return index % 2 ? text : formatTree(parse({ uri: "", text }));
  });
}

/** `scope` has the innermost name first. */
function natural(pick, scope: string[], depth: number): string {
  const position = pick([...scope.keys()]);
  const index = scope.slice(0, position).filter((name) => name === scope[position]).length;
  const variable = index === 0 ? scope[position] : `${scope[position]}@${index}`;
  if (depth === 0) return pick([variable, variable, variable, "2", "(./lib.dhall).port.number"]);

  const [first, second] = [pick(["x", "y", "z"]), pick(["x", "y", "z"])];
  const inner = (...names) => natural(pick, [...names, ...scope], depth - 1);
  return pick([
    () => `(${inner()}) + (${inner()})`,
    () => `(${inner()})*${variable}`,
    () => `let ${first}${pick(["", " : Natural"])} = ${inner()} in ${inner(first)}`,
    () =>
      `let ${first} = ${inner()} -- first\n${pick(["", "in "])}` +
      `let ${second} = ${inner(first)} in ${inner(second, first)}`,
    () => `(\\(${first} : Natural) -> ${inner(first)}) (${inner()})`,
    () => `{ ${scope[0]}, other = ${inner()} }.${pick([scope[0], "other"])}`,
    () => `if Natural/even (${inner()}) then ${inner()} else ${variable}`,
    () => `merge { None = 0, Some = \\(${first} : Natural) -> ${inner(first)} } (Some ${variable})`,
    () => `({ a = 1 } with a = (${inner()})).a`,
  ])();
}
