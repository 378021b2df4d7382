/** Where a text stops being JSON, and why. Each browser words that differently, and Safari gives no place at all. */
export interface JsonFault {
  offset: number;
  cause: string;
}

const SPACE = /[ \t\n\r]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what a JSON string may not hold
const PLAIN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** For a text that `JSON.parse` has refused. It keeps a stack of its own, since JSON may be nested to any depth. */
export function faultInJson(json: string): JsonFault {
  const closers: string[] = [];
  let offset = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = offset;
    if (!pattern.test(json)) return false;
    offset = pattern.lastIndex;
    return true;
  };
  const take = (sign: string): boolean => {
    skip(SPACE);
    if (json[offset] !== sign) return false;
    offset++;
    return true;
  };
  const expected = (what: string): JsonFault => {
    const found =
      offset < json.length ? `found ${JSON.stringify([...json.slice(offset, offset + 2)][0])}` : "the text ends";
    return { offset, cause: `Expected ${what}, but ${found}` };
  };
  const restOfString = (): JsonFault | undefined => {
    do skip(PLAIN);
    while (skip(ESCAPE));
    if (json[offset] !== '"') return expected(json[offset] === "\\" ? "\\\\ for a backslash" : "a closing quote");
    offset++;
    return undefined;
  };

  for (;;) {
    if (closers.at(-1) === "}") {
      const fault = take('"') ? restOfString() : expected("a name in double quotes");
      if (fault || !take(":")) return fault ?? expected("a colon");
    }
    const closer = take("{") ? "}" : take("[") ? "]" : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    const fault = closer || skip(SCALAR) ? undefined : take('"') ? restOfString() : expected("a value");
    if (fault) return fault;
    while (closers.length > 0 && take(closers[closers.length - 1])) closers.pop();
    skip(SPACE);
    if (closers.length === 0) return expected("no text after the end");
    if (!take(",")) return expected(`a comma or ${closers.at(-1)}`);
  }
}
