// The shapes of repair that syntax errors offer.
import type { Edit, Fix } from "../diagnostic";

export function edit(start: number, end: number, text: string): Edit {
  return { start, end, text };
}

export function rewrite(title: string, ...edits: Edit[]): Fix {
  return { title, edits };
}

export function replace(title: string, start: number, end: number, text: string): Fix {
  return rewrite(title, edit(start, end, text));
}

export function insert(title: string, offset: number, text: string): Fix {
  return replace(title, offset, offset, text);
}

export function remove(title: string, start: number, end: number): Fix {
  return replace(title, start, end, "");
}

export function wrap(title: string, start: number, end: number, open: string, close: string): Fix {
  return rewrite(title, edit(start, start, open), edit(end, end, close));
}

export function safe(fix: Fix): Fix {
  return { ...fix, safe: true };
}
