// What the compiler exports, and leaves out of its declarations.
import { ts } from "./compiler";

interface Internals {
  bindSourceFile(source: ts.SourceFile, options: ts.CompilerOptions): void;
}

/** Gives a file its symbols, as the first checker to use it would. */
export function bindSourceFile(source: ts.SourceFile): void {
  (ts as unknown as Internals).bindSourceFile(source, { target: ts.ScriptTarget.ESNext });
}

/** Unlike the type of `a ? b : c`, it keeps a part that is a subtype of another. */
export function unionOf(checker: ts.TypeChecker, parts: ts.Type[]): ts.Type {
  return (checker as ts.TypeChecker & { getUnionType(parts: ts.Type[]): ts.Type }).getUnionType(parts);
}

/** The `T` of `{ [K in keyof T]: … }` or `Pick<T, K>`, once the type's members have been asked for. */
export function modelOfMappedType(type: ts.Type): ts.Type | undefined {
  return (type as { modifiersType?: ts.Type }).modifiersType;
}

/** Without a program, which the public way needs. */
export function syntaxErrorsOf(source: ts.SourceFile): readonly ts.Diagnostic[] {
  return (source as { parseDiagnostics?: readonly ts.Diagnostic[] }).parseDiagnostics ?? [];
}
