import { ts } from "../compiler";
import { hasModifier, memberAt, nameOf, type Source } from "./syntax";

export interface PinTarget {
  /** The class, or the variable that holds the object. */
  name: string;
  /** A type that exists only while the member does, such as `User["func"]`. */
  type: string;
  /** A name for that type. */
  alias: string;
  statementEnd: number;
  isTopLevel: boolean;
  exportedAs?: "named" | "default";
}

/** Nothing for a member that no type can name: a `#private` one, or one of an owner without a name. */
export function pinTarget(source: Source, offset: number): PinTarget | undefined {
  const member = memberAt(source, offset);
  if (!member?.name || ts.isPrivateIdentifier(member.name)) return undefined;
  const owner = member.parent;
  // With a written type, the variable would have the member whether the object does or not.
  const declaration = ts.isClassDeclaration(owner) ? owner : ts.isVariableDeclaration(owner.parent) && !owner.parent.type ? owner.parent : undefined;
  const name = declaration && nameOf(declaration);
  if (!declaration || name === undefined) return undefined;
  const statement = ts.isClassDeclaration(declaration) ? declaration : declaration.parent.parent;
  if (!ts.isClassDeclaration(statement) && !ts.isVariableStatement(statement)) return undefined;

  const key = nameOf(member)!;
  const isStatic = hasModifier(member, ts.SyntaxKind.StaticKeyword);
  const alias = `_Pin_${name}_${isStatic ? "static_" : ""}${key.replace(/[^\p{L}\p{N}_$]/gu, "_")}`;
  if (new RegExp(`type ${alias.replaceAll("$", "\\$")} =`).test(source.text)) return undefined;
  const isTopLevel = ts.isSourceFile(statement.parent);
  const isExported = isTopLevel && hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  return {
    name, alias, isTopLevel,
    type: `${isStatic || !ts.isClassLike(owner) ? `(typeof ${name})` : instanceType(owner, name)}[${JSON.stringify(key)}]`,
    statementEnd: statement.end,
    exportedAs: isExported ? (hasModifier(statement, ts.SyntaxKind.DefaultKeyword) ? "default" : "named") : undefined,
  };
}

/** `never` meets every constraint. */
function instanceType(owner: ts.ClassLikeDeclaration, name: string): string {
  if (ts.isClassExpression(owner)) return `InstanceType<typeof ${name}>`;
  return owner.typeParameters ? `${name}<${owner.typeParameters.map(() => "never").join(", ")}>` : name;
}
