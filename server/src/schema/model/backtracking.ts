// Matches the patterns that a linear engine cannot, and gives up after a fixed number of steps.
import { RegExpParser, type AST } from "@eslint-community/regexpp";
import { isStackOverflow, step } from "../../dhall/limits";

export const MATCH_STEP_LIMIT = 1_000_000;

/** Undefined for a malformed pattern. The function gives undefined when it runs out of steps. */
export function backtrackingMatcher(
  pattern: string,
): ((text: string) => boolean | undefined) | undefined {
  // Published schemas have escapes such as `\-` that only the older syntax allows.
  for (const unicode of [true, false]) {
    const tree = parse(pattern, unicode);
    if (!tree) continue;
    const atoms = new Map<AST.Node, RegExp>();
    return (text) => new Search(text, unicode, atoms).finds(tree);
  }
  return undefined;
}

function parse(pattern: string, unicode: boolean): AST.Pattern | undefined {
  try {
    return new RegExpParser({ ecmaVersion: 2023 }).parsePattern(pattern, 0, undefined, { unicode });
  } catch {
    return undefined;
  }
}

class OutOfSteps extends Error {}

/** Tries the rest of the pattern from a position. */
type Rest = (position: number) => boolean;

class Search {
  private steps = 0;
  private readonly captures = new Map<AST.Node, string | undefined>();

  constructor(
    private readonly text: string,
    private readonly unicode: boolean,
    private readonly atoms: Map<AST.Node, RegExp>,
  ) {}

  finds(pattern: AST.Pattern): boolean | undefined {
    try {
      return this.fromAnyStart(pattern, this.text.length, () => true);
    } catch (error) {
      if (error instanceof OutOfSteps || isStackOverflow(error)) return undefined;
      throw error;
    }
  }

  private fromAnyStart(
    node: AST.Pattern | AST.LookaroundAssertion,
    last: number,
    rest: Rest,
  ): boolean {
    for (let start = 0; start <= last; start++) if (this.either(node, start, rest)) return true;
    return false;
  }

  private either(node: { alternatives: AST.Alternative[] }, at: number, rest: Rest): boolean {
    return node.alternatives.some(({ elements }) => this.sequence(elements, 0, at, rest));
  }

  private sequence(elements: AST.Element[], index: number, at: number, rest: Rest): boolean {
    this.count();
    if (index === elements.length) return rest(at);
    return this.element(elements[index], at, (end) =>
      this.sequence(elements, index + 1, end, rest),
    );
  }

  private element(node: AST.Element, at: number, rest: Rest): boolean {
    switch (node.type) {
      case "Group":
        return this.either(node, at, rest);
      case "CapturingGroup":
        return this.either(node, at, (end) => {
          const earlier = this.captures.get(node);
          this.captures.set(node, this.text.slice(at, end));
          if (rest(end)) return true;
          this.captures.set(node, earlier);
          return false;
        });
      case "Backreference": {
        const captured = this.captures.get([node.resolved].flat()[0]) ?? "";
        return this.text.startsWith(captured, at) && rest(at + captured.length);
      }
      case "Quantifier":
        return node.element.type.startsWith("Character")
          ? this.run(node, at, rest)
          : this.repeat(node, 0, at, rest);
      default: {
        const end = "alternatives" in node ? this.lookaround(node, at) : this.atom(node, at);
        return end !== undefined && rest(end);
      }
    }
  }

  private lookaround(node: AST.LookaroundAssertion, at: number): number | undefined {
    const found =
      node.kind === "lookahead"
        ? this.either(node, at, () => true)
        : this.fromAnyStart(node, at, (end) => end === at);
    return found === node.negate ? undefined : at;
  }

  /** Repeats one character in a loop, so that `.*` over a long text needs no stack. */
  private run(node: AST.Quantifier, at: number, rest: Rest): boolean {
    const ends = [at];
    while (ends.length <= node.max) {
      const end = this.atom(node.element, ends[ends.length - 1]);
      if (end === undefined) break;
      ends.push(end);
    }
    const allowed = ends.slice(node.min);
    return (node.greedy ? allowed.reverse() : allowed).some((end) => rest(end));
  }

  private repeat(node: AST.Quantifier, count: number, at: number, rest: Rest): boolean {
    const again = () =>
      count < node.max &&
      this.element(
        node.element,
        at,
        (end) => (end > at || count < node.min) && this.repeat(node, count + 1, end, rest),
      );
    if (count < node.min) return again();
    return node.greedy ? again() || rest(at) : rest(at) || again();
  }

  /** One character or a boundary cannot backtrack, so the native engine is safe for it. */
  private atom(node: AST.Element, at: number): number | undefined {
    this.count();
    let atom = this.atoms.get(node);
    if (!atom) this.atoms.set(node, (atom = new RegExp(node.raw, this.unicode ? "uy" : "y")));
    atom.lastIndex = at;
    return atom.test(this.text) ? atom.lastIndex : undefined;
  }

  private count(): void {
    step();
    if (++this.steps > MATCH_STEP_LIMIT) throw new OutOfSteps();
  }
}
