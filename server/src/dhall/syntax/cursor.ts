// The parser's place in the text. It always rests on a token, with whitespace and comments behind it.
import type { Diagnostic, Fix } from "../diagnostic";
import { step } from "../limits";
import { positionAt, type Source, type Span } from "../source";
import { Char, continuesLabel, isBlank, startsLabel } from "./characters";
import type { SyntaxCode } from "./codes";
import { KEYWORDS } from "./names";
import type { Comment, Expression, Invalid } from "./tree";
import { skipTrivia } from "./trivia";

/** A construct that has begun, and the token that it waits for. */
export interface Opening {
  readonly start: number;
  readonly closer: ")" | "]" | "}" | ">" | "then" | "else" | "in" | "=";
  readonly separator?: Char.Comma | Char.Bar;
}

/** A place to come back to. */
export interface Mark {
  readonly position: number;
  readonly end: number;
  readonly comments: number;
  readonly diagnostics: number;
  readonly stumbledAt: number;
}

export class Cursor {
  readonly text: string;
  /** Where the next token starts. */
  position = 0;
  /** Where the last token ended. */
  end = 0;
  /** The first character of the next token. */
  code = Char.End;
  /** The next token if it is an unquoted label or a keyword, and otherwise empty. */
  word = "";
  depth = 0;
  /** Whether indentation may overrule the grammar, which only text known to be broken allows. */
  trustsLayout = false;
  /** The token at which the parser last lost its way. A second complaint there would follow on. */
  stumbledAt = -1;
  readonly openings: Opening[] = [];
  readonly comments: Comment[] = [];
  readonly diagnostics: Diagnostic[] = [];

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

  codeAt(offset: number): Char {
    return offset < this.text.length ? this.text.charCodeAt(offset) : Char.End;
  }

  peek(distance: number): Char {
    return this.codeAt(this.position + distance);
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.position);
  }

  /** What a sticky pattern matches at an offset. */
  match(pattern: RegExp, offset = this.position): RegExpExecArray | null {
    pattern.lastIndex = offset;
    return pattern.exec(this.text);
  }

  /** Where the match of a sticky pattern at an offset ends, or that offset if there is none. */
  matchEnd(pattern: RegExp, offset = this.position): number {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : offset;
  }

  advance(length: number): void {
    this.advanceTo(this.position + length);
  }

  advanceTo(end: number): void {
    step();
    this.end = end;
    this.restAt(skipTrivia(this, end));
  }

  /** Takes the next token if it is this one character. */
  accept(code: Char): boolean {
    if (this.code !== code) return false;
    this.advanceTo(this.position + 1);
    return true;
  }

  at(code: Char): boolean {
    return this.code === code;
  }

  atWord(word: string): boolean {
    return this.word === word;
  }

  restAt(position: number): void {
    this.position = position;
    this.code = this.codeAt(position);
    if (startsLabel(this.code)) {
      let end = position + 1;
      while (continuesLabel(this.codeAt(end))) end++;
      this.word = this.text.slice(position, end);
    } else {
      this.word = "";
    }
  }

  mark(): Mark {
    const { position, end, comments, diagnostics, stumbledAt } = this;
    return {
      position,
      end,
      comments: comments.length,
      diagnostics: diagnostics.length,
      stumbledAt,
    };
  }

  reset(mark: Mark): void {
    this.end = mark.end;
    this.comments.length = mark.comments;
    this.diagnostics.length = mark.diagnostics;
    this.stumbledAt = mark.stumbledAt;
    this.restAt(mark.position);
  }

  span(start: number, end: number): Span {
    return { source: this.source, start, end };
  }

  /** What has been read since `start`, or an empty node there. */
  invalid(start: number, parts: readonly Expression[] = []): Invalid {
    return { kind: "Invalid", source: this.source, start, end: Math.max(start, this.end), parts };
  }

  report(code: SyntaxCode, start: number, end: number, message: string, fix?: Fix): void {
    const diagnostic = { code, severity: "error", message, span: this.span(start, end) } as const;
    this.diagnostics.push(fix ? { ...diagnostic, fixes: [fix] } : diagnostic);
  }

  /** Reports that the next token is not the one needed, unless that is already known. */
  stumble(code: SyntaxCode, start: number, end: number, message: string, fix?: Fix): void {
    if (this.stumbledAt !== this.position) this.report(code, start, end, message, fix);
    this.stumbledAt = this.position;
  }

  column(offset: number): number {
    return positionAt(this.source, offset).character;
  }

  /** Whether only blanks precede an offset on its line. */
  startsLine(offset = this.position): boolean {
    let before = offset - 1;
    while (before >= 0 && isBlank(this.codeAt(before))) before--;
    return before < 0 || this.codeAt(before) === Char.LineFeed;
  }
}
