// The shapes of repair that syntax errors offer.
import type { Fix } from "../diagnostic";

export function replace(title: string, start: number, end: number, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}

export function insert(title: string, offset: number, text: string): Fix {
  return replace(title, offset, offset, text);
}

export function remove(title: string, start: number, end: number): Fix {
  return replace(title, start, end, "");
}

export function wrap(title: string, start: number, end: number, open: string, close: string): Fix {
  return {
    title,
    edits: [
      { start, end: start, text: open },
      { start: end, end, text: close },
    ],
  };
}

export function safe(fix: Fix): Fix {
  return { ...fix, safe: true };
}
