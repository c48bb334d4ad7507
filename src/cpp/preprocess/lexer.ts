export interface Token {
  text: string;
  /** Its offset in the file. What a macro's body produces has the offset of the macro's use. */
  at: number;
}

const [TAB, LF, CR, SPACE] = [9, 10, 13, 32];
const [QUOTE, APOSTROPHE, STAR, PLUS, MINUS, DOT, SLASH, BACKSLASH] = [34, 39, 42, 43, 45, 46, 47, 92];
const WIDE_SPACES = new Set([0xa0, 0x2028, 0x2029, 0x3000, 0xfeff]);
const PUNCTUATOR = /<=>|->\*|\.\.\.|<<=|>>=|::|->|\+\+|--|<<|>>|&&|\|\||##|\.\*|[-+*/%&|^!=<>]=|[^]/y;
const LITERAL_PREFIX = /^(?:u8|[uUL])?R?$/;
const RAW_OPENING = /"([^\s()\\]{0,16})\(/y;

const IN_LINE = /[^\\\r\n]*/y;
/** Nothing here starts a comment or a literal, or joins two lines. */
const PLAIN_CODE = /[^"'/\\\r\n]*/y;

function endOfRun(run: RegExp, text: string, from: number): number {
  run.lastIndex = from;
  run.test(text);
  return run.lastIndex;
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLineEnd = (code: number): boolean => code === LF || code === CR;
/** `( ) , ; [ ] { }` never start a longer token. */
const isSingle = (code: number): boolean =>
  code === 40 || code === 41 || code === 44 || code === 59 || code === 91 || code === 93 || code === 123 || code === 125;

function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36 || (code > 127 && !WIDE_SPACES.has(code));
}

const IS_IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(isLetter(code) || isDigit(code)));

export function isWord(text: string): boolean {
  return isLetter(text.charCodeAt(0)) && !isQuoted(text);
}

export function isQuoted(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return last === QUOTE || last === APOSTROPHE;
}

export function isNumber(text: string): boolean {
  return isDigit(text.charCodeAt(text.charCodeAt(0) === DOT ? 1 : 0));
}

const MOST_SPELLINGS = 200_000;
const spellings = new Map<string, string>();

/** One string for each name saves memory, and every later lookup or comparison with a literal is one of identity. */
export function interned(text: string): string {
  if (text.length === 1) return text;
  const known = spellings.get(text);
  if (known !== undefined) return known;
  if (spellings.size >= MOST_SPELLINGS) spellings.clear();
  // A key is V8's own single copy of its text, whereas a slice would keep its whole file's text alive.
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  const copy = Object.keys(holder)[0]!;
  spellings.set(copy, copy);
  return copy;
}

export function tokenize(text: string, from = 0, to = text.length): Token[] {
  const tokens: Token[] = [];
  const lexer = new Lexer(text, from);
  while (lexer.next() && lexer.start < to) tokens.push(lexer.token());
  return tokens;
}

/** Steps over preprocessing tokens without allocating. */
export class Lexer {
  start = 0;
  startsLine = false;
  onComment?: (start: number, end: number) => void;

  constructor(private readonly text: string, public end = 0) {}

  token(): Token {
    return { text: interned(this.text.slice(this.start, this.end)), at: this.start };
  }

  next(): boolean {
    this.startsLine = this.end === 0;
    this.start = this.skipBlanks(this.end);
    this.end = this.start < this.text.length ? this.tokenEnd(this.start) : this.start;
    return this.start < this.text.length;
  }

  /** Steps to the first token of the next line that has one. */
  nextLine(): boolean {
    for (;;) {
      const end = endOfRun(PLAIN_CODE, this.text, this.end);
      if (isLineEnd(this.text.charCodeAt(end))) this.end = end;
      do if (!this.next()) return false;
      while (!this.startsLine && this.end <= end);
      if (this.startsLine) return true;
    }
  }

  private skipBlanks(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB) at++;
      else if (isLineEnd(code)) {
        this.startsLine = true;
        at++;
      } else if (code === SLASH) {
        const end = this.commentEnd(at);
        if (end === at) break;
        this.onComment?.(at, end);
        at = end;
      } else if (code === BACKSLASH) at = this.escapeEnd(at);
      else if (code < SPACE || (code > 127 && WIDE_SPACES.has(code))) at++;
      else break;
    }
    return at;
  }

  /** Past a backslash, and past the line end that it splices. */
  private escapeEnd(at: number): number {
    if (this.text.startsWith("\r\n", at + 1)) return at + 3;
    return isLineEnd(this.text.charCodeAt(at + 1)) ? at + 2 : at + 1;
  }

  private commentEnd(start: number): number {
    const { text } = this;
    const second = text.charCodeAt(start + 1);
    if (second === STAR) return this.after("*/", start + 2);
    if (second !== SLASH) return start;
    let at = start;
    while (at < text.length) {
      at = endOfRun(IN_LINE, text, at);
      if (text.charCodeAt(at) !== BACKSLASH) break;
      at = this.escapeEnd(at);
    }
    return at;
  }

  private tokenEnd(start: number): number {
    const code = this.text.charCodeAt(start);
    if (isLetter(code)) return this.wordEnd(start);
    if (isSingle(code)) return start + 1;
    if (isDigit(code) || (code === DOT && isDigit(this.text.charCodeAt(start + 1)))) return this.numberEnd(start);
    if (code === QUOTE || code === APOSTROPHE) return this.quotedEnd(start);
    PUNCTUATOR.lastIndex = start;
    PUNCTUATOR.test(this.text);
    return PUNCTUATOR.lastIndex;
  }

  private wordEnd(start: number): number {
    const { text } = this;
    let at = start;
    let code = text.charCodeAt(at);
    while (code < 128 ? IS_IN_WORD[code] === 1 : isLetter(code)) code = ++at < text.length ? text.charCodeAt(at) : 0;
    if ((code !== QUOTE && code !== APOSTROPHE) || !LITERAL_PREFIX.test(text.slice(start, at))) return at;
    RAW_OPENING.lastIndex = at;
    const raw = text[at - 1] === "R" ? RAW_OPENING.exec(text) : null;
    return raw ? this.after(`)${raw[1]}"`, at) : this.quotedEnd(at);
  }

  private numberEnd(start: number): number {
    const { text } = this;
    for (let at = start + 1; ; at++) {
      const code = text.charCodeAt(at);
      const isExponentSign = (code === PLUS || code === MINUS) && "eEpP".includes(text[at - 1]!);
      const isSeparator = code === APOSTROPHE && /\w/.test(text[at + 1] ?? "");
      if (!isDigit(code) && !isLetter(code) && code !== DOT && !isExponentSign && !isSeparator) return at;
    }
  }

  /** A quote that its line does not close stands alone, so that it hides no code. */
  private quotedEnd(start: number): number {
    const { text } = this;
    const quote = text.charCodeAt(start);
    for (let at = start + 1; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (code === quote) return at + 1;
      if (isLineEnd(code)) break;
      at = code === BACKSLASH ? Math.max(this.escapeEnd(at), at + 2) : at + 1;
    }
    return start + 1;
  }

  private after(closing: string, from: number): number {
    const found = this.text.indexOf(closing, from);
    return found < 0 ? this.text.length : found + closing.length;
  }
}
