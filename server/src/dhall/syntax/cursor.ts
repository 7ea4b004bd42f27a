// The parser's place in the text. It always rests on a token, with whitespace and comments behind it.
import type { Diagnostic, Fix } from "../diagnostic";
import { step } from "../limits";
import type { Source } from "../source";
import { Char, continuesLabel, startsLabel } from "./characters";
import type { SyntaxCode } from "./codes";
import { KEYWORDS } from "./names";
import { splitArrowFromWord } from "./recovery/names";
import type { Comment, Expression, Invalid } from "./tree";
import { skipTrivia } from "./trivia";

/** A construct that has begun and waits for a token. A binding's type waits for `=`. */
export interface Opening {
  readonly kind:
    "record" | "labels" | "list" | "union" | "parentheses" | "interpolation" | "let" | "if";
  readonly start: number;
  closer: ")" | "]" | "}" | ">" | "then" | "else" | "in" | "=";
  /** Where the first and the current entry start. */
  firstEntry?: number;
  entry?: number;
  /** The first separator that starts a line. */
  leader?: number;
  /** The current field has `:`, not `=`. */
  typed?: boolean;
  damaged?: boolean;
}

/** A place to come back to. */
export interface Mark {
  readonly position: number;
  readonly start: number;
  readonly end: number;
  readonly comments: number;
  readonly diagnostics: number;
}

/** Ends a reading that has cost more than its tolerance. One instance, since a stack trace is slow. */
export const OVERSPENT = new Error("The reading has too many errors.");

/** Ends the whole parse. */
export class Refusal extends Error {
  constructor(
    readonly code: SyntaxCode,
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

const MOST_ERRORS = 1000;
const KEYWORD_THEN_COMMENT = /(?:let|in|if|then|else)--\s(?![ \t]*[:=])/y;

export class Cursor {
  readonly text: string;
  /** Where the next token starts. */
  position = 0;
  /** Where the last token started and ended. */
  start = 0;
  end = 0;
  /** The first character of the next token. */
  code = Char.End;
  /** The next token if it is an unquoted label or a keyword, and otherwise empty. */
  word = "";
  /** Where the innermost whole expression began. */
  expressionStart = 0;
  depth = 0;
  readonly openings: Opening[] = [];
  readonly comments: Comment[] = [];
  readonly diagnostics: Diagnostic[] = [];

  /** The text is known to be wrong, so guessing is allowed. See readings.ts. */
  recovering = false;
  /** Indentation may overrule the grammar. */
  trustsLayout = false;
  /** How much this reading has had to repair or skip, and how much it may. */
  cost = 0;
  tolerance = Infinity;
  /** Characters that were read by readings that lost. */
  wasted = 0;
  /** The token at which the parser last lost its way. A second complaint there would follow on. */
  stumbledAt = -1;

  constructor(readonly source: Source) {
    this.text = source.text;
  }

  /** Whether whitespace or a comment precedes the next token. */
  get spaced(): boolean {
    return this.position > this.end;
  }

  get atKeyword(): boolean {
    return KEYWORDS.has(this.word);
  }

  get innermost(): Opening | undefined {
    return this.openings.at(-1);
  }

  at(code: Char): boolean {
    return this.code === code;
  }

  atWord(word: string): boolean {
    return this.word === word;
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.position);
  }

  peek(distance: number): Char {
    return this.codeAt(this.position + distance);
  }

  codeAt(offset: number): Char {
    return offset >= 0 && offset < this.text.length ? this.text.charCodeAt(offset) : Char.End;
  }

  /** What a sticky pattern matches at an offset. */
  match(pattern: RegExp, offset = this.position): RegExpExecArray | null {
    pattern.lastIndex = offset;
    return pattern.exec(this.text);
  }

  matches(pattern: RegExp, offset = this.position): boolean {
    pattern.lastIndex = offset;
    return pattern.test(this.text);
  }

  /** Where the match of a sticky pattern at an offset ends, or that offset if there is none. */
  matchEnd(pattern: RegExp, offset = this.position): number {
    return this.matches(pattern, offset) ? pattern.lastIndex : offset;
  }

  /** Takes the next token if it is this one character. */
  accept(code: Char): boolean {
    if (this.code !== code) return false;
    this.advanceTo(this.position + 1);
    return true;
  }

  advance(length: number): void {
    this.advanceTo(this.position + length);
  }

  advanceTo(end: number): void {
    step();
    this.start = this.position;
    this.end = end;
    this.findToken(end);
  }

  findToken(offset: number): void {
    this.restAt(skipTrivia(this, offset));
    if (this.recovering) splitArrowFromWord(this);
  }

  open(kind: Opening["kind"], closer: Opening["closer"], start = this.position): Opening {
    const opening = { kind, start, closer, firstEntry: undefined, entry: undefined };
    this.openings.push(opening);
    return opening;
  }

  mark(): Mark {
    const { position, start, end, comments, diagnostics } = this;
    return { position, start, end, comments: comments.length, diagnostics: diagnostics.length };
  }

  reset(mark: Mark): void {
    this.comments.length = mark.comments;
    this.diagnostics.length = mark.diagnostics;
    this.jumpTo(mark);
  }

  jumpTo(mark: Mark): void {
    this.start = mark.start;
    this.end = mark.end;
    this.restAt(mark.position);
  }

  /** Stands for what has been read since `start`. */
  invalid(start: number, parts: readonly Expression[] = []): Invalid {
    const { source, end } = this;
    return { kind: "Invalid", source, start: Math.min(start, end), end, parts };
  }

  report(code: SyntaxCode, start: number, end: number, message: string, ...fixes: Fix[]): void {
    if (this.diagnostics.length >= MOST_ERRORS) {
      const refusal = `There are more than ${MOST_ERRORS} syntax errors. Is this a Dhall file?`;
      throw new Refusal("too-many-errors", start, refusal);
    }
    const span = { source: this.source, start, end: Math.min(end, this.text.length) };
    const diagnostic = { code, severity: "error", message, span } as const;
    this.diagnostics.push(fixes.length > 0 ? { ...diagnostic, fixes } : diagnostic);
    this.spend(1);
  }

  /** Reports that the next token is not the one needed, unless that is already known. */
  stumble(code: SyntaxCode, start: number, end: number, message: string, ...fixes: Fix[]): void {
    if (this.stumbledAt !== this.position || !this.recovering) {
      this.stumbledAt = this.position;
      this.report(code, start, end, message, ...fixes);
    } else if (code === "missing-in" || code === "unclosed-bracket") {
      // Unreported, but still one more repair that this reading needs.
      this.spend(1);
    }
  }

  spend(cost: number): void {
    this.cost += cost;
    if (this.cost > this.tolerance) throw OVERSPENT;
  }

  private restAt(position: number): void {
    this.position = position;
    this.code = this.codeAt(position);
    if (startsLabel(this.code)) {
      let end = position + 1;
      while (continuesLabel(this.codeAt(end))) end++;
      // The grammar allows both readings of `else-- why`, and a comment is the one that is meant.
      const dashes =
        this.codeAt(end - 1) === Char.Minus && this.matches(KEYWORD_THEN_COMMENT, position);
      this.word = this.text.slice(position, dashes ? end - 2 : end);
    } else {
      this.word = "";
    }
  }
}
