import { findNodeAtLocation, getNodeValue, type JSONPath, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { LinedText } from "../model/lined-text";
import { Problem } from "../model/problem";

export interface JsonFile {
  /** `undefined` if the file holds only comments and spaces. */
  value: unknown;
  lineOf(path: JSONPath): number;
}

/** Reads JSON that may have comments and trailing commas. A syntax error is a `Problem` that names the line. */
export function parseJsonFile(file: string, text: string): JsonFile {
  const lines = new LinedText(text);
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [error] = errors;
    if (error) {
      const fault = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&").toLowerCase();
      throw new Problem(`${file}:${lines.lineOf(error.offset)}: this is not valid JSON (${fault}).`);
    }
    return { value: tree && getNodeValue(tree), lineOf: (path) => lines.lineOf((tree && findNodeAtLocation(tree, path))?.offset ?? 0) };
  } catch (error) {
    throw error instanceof RangeError ? new Problem(`${file}: the JSON is nested too deeply.`) : error;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
