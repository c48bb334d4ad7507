// What the names in a Vue template stand for.
import { vueParser } from "../../frameworks/markup/parsers";
import { doubtsOfNames } from "../../frameworks/markup/unparsed";
import type { SingleFile } from "../../frameworks/markup/vue-template.bundle";
import { VUE_AUTO_IMPORTERS, VUE_GLOBALS, VUE_PLUGINS, VUE_TEMPLATE_GLOBALS } from "../../frameworks/vue";
import type { FileFacts } from "../../model/facts";
import { isVue } from "../../model/file-kinds";
import { compareLocations, type Location } from "../../model/location";
import { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { isOwner } from "../extract/types";
import { memberNameOf } from "../syntax/members";
import { hasModifier, isAssignment, textOfName, uncast, visitAll } from "../syntax/nodes";
import { isKnownWhole } from "./ancestry";
import { asObject, optionOf, propertyOf } from "./literals";
import { markupOfFile, reportFault } from "./markup";
import { reportMissing } from "./missing";
import { type Markup, type Meaning, TemplateReader, type Use, type View } from "./template-reader";
import { TemplateTypes, type Typing, UNKNOWN } from "./template-types";
import { componentName } from "./vue-files";
import { inherits, memberOfGroup, optionMember } from "./vue-options";

/** The facts of a .vue file's template. */
export function readVueFile(scope: Scope): FileFacts {
  const { file } = scope.places;
  const text = scope.semantics.layout.files.sources.read(file) ?? "";
  readVueTemplate(scope, markupOfFile(file, text), vueParser().parseSingleFile(text), exportedOptions(scope));
  scope.typer.forget();
  return scope.facts;
}

export function readVueTemplate(scope: Scope, markup: Markup, parsed: SingleFile, options: ts.ObjectLiteralExpression | undefined): void {
  for (const { text, line } of parsed.foreign) scope.facts.doubts.push(...doubtsOfNames(markup.file, text, "in a part that we do not parse", line));
  const reason = parsed.fault ? reportFault(scope, markup, parsed.fault) : parsed.isTemplateHidden && "we do not parse its template";
  if (reason && options) {
    visitAll(options, (node) => {
      if (memberNameOf(node) !== undefined) scope.doubt("member", scope.ids.of(node), reason, options);
    });
  }
  if (!parsed.fault) new TemplateReader(scope, markup, new VueView(scope, options, !parsed.hasScriptElsewhere)).read(parsed.root);
}

/** A watcher names a method that its component lacks. */
export function reportMissingHandler(scope: Scope, options: ts.ObjectLiteralExpression, name: ts.StringLiteralLike, library: string): void {
  new VueView(scope, options, true).lacks({ name: name.text, for: library, at: scope.at(name), isCalled: true, isHandler: true }, undefined);
}

function exportedOptions({ source, ids }: Scope): ts.ObjectLiteralExpression | undefined {
  const exported = source.statements.find(ts.isExportAssignment)?.expression;
  const named = exported && ts.isIdentifier(uncast(exported)) ? ids.declarationOf(uncast(exported)) : undefined;
  const value = named && ts.isVariableDeclaration(named) && named.getSourceFile() === source ? named.initializer : exported;
  const call = value && uncast(value);
  return asObject(call && ts.isCallExpression(call) ? call.arguments[0] : value);
}

class VueView implements View {
  // Only vue-tsc would notice, and the build need not run it.
  readonly deletion = "silent";
  private readonly types: TemplateTypes;
  private readonly hasSetupScript: boolean;
  /** The objects whose properties the template sees: props, and what `data` and `setup` return. */
  private readonly states: Typing;

  constructor(private readonly scope: Scope, private readonly options: ts.ObjectLiteralExpression | undefined, private readonly isScriptHere: boolean) {
    const types = (this.types = new TemplateTypes(scope));
    const { file } = scope.places;
    this.hasSetupScript = isVue(file) && /<script\b[^]*?\ssetup[\s>=]/.test(scope.semantics.layout.files.sources.read(file) ?? "");
    const made = ["setup", "data"].flatMap((name) => propertyOf(options, name)?.name ?? []).flatMap((name) => types.result(scope.types.of(name)));
    this.states = [...made, ...this.declaredProps()];
  }

  lookUp(name: string): Meaning | undefined {
    const { scope, options, types } = this;
    const { checker } = scope;
    const variable = this.hasSetupScript ? checker.resolveName(name, scope.source, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true) : undefined;
    if (variable) return { symbol: variable, typing: this.unwrapped(checker.getTypeOfSymbol(variable)) };
    const member = options && optionMember(scope, options, name);
    if (member) {
      const typing = types.of(checker.getTypeOfSymbol(member));
      return { symbol: member, typing: memberOfGroup(scope, optionOf(options, "computed"), name) ? types.map(typing, (type) => types.result(type)) : typing };
    }
    const property = this.states.map((type) => type?.getProperty(name)).find(Boolean);
    return property && { symbol: property, typing: this.unwrapped(checker.getTypeOfSymbol(property)) };
  }

  /** A name is missing only if nothing that we cannot read may supply it. */
  lacks(use: Use, holder: ts.Type | undefined): void {
    const { scope, options } = this;
    const { name, for: library, at, isCalled, isHandler } = use;
    if (holder) return isCalled && !scope.isUnchecked ? reportMissing(scope, use, holder) : undefined;
    if (/^[$_]/.test(name) || VUE_TEMPLATE_GLOBALS.includes(name) || !this.isWhole() || this.isMentioned(name, at)) return;
    if (scope.checker.resolveName(name, undefined, ts.SymbolFlags.Value, false)?.declarations?.some((node) => scope.ids.originOf(node) !== "lib")) return;
    const methods = this.hasSetupScript || !isCalled ? undefined : optionOf(options, "methods");
    const owner = methods && scope.types.headsOf(scope.types.of(methods)).find(isOwner)?.id;
    const unless = isCalled && isHandler ? VUE_GLOBALS : VUE_PLUGINS;
    scope.facts.missing.push({ name, ownerName: componentName(scope.places.file), for: library, at, calledAt: [at], unless, ...(owner && { owner, stub: `${name}() {}` }) });
  }

  private isWhole(): boolean {
    const { scope, options } = this;
    const isSpelledOut = (group: string): boolean => {
      const value = optionOf(options, group);
      const isPlain = (part: ts.Node): boolean => !ts.isSpreadAssignment(part) && !ts.isSpreadElement(part) && !textOfName((part as ts.NamedDeclaration).name)?.startsWith("[");
      return !value || (ts.isObjectLiteralExpression(value) ? value.properties.every(isPlain) : ts.isArrayLiteralExpression(value) && value.elements.every(ts.isStringLiteralLike));
    };
    const isPlainExport = !isVue(scope.places.file) || (options ? this.isDefinedPlainly(options) : !scope.source.statements.some(isDefaultExport));
    return this.isScriptHere && isPlainExport && !(options && inherits(options)) && ["methods", "computed", "props", "inject"].every(isSpelledOut) &&
      this.states.every((type) => type && !type.getStringIndexType()) && !VUE_AUTO_IMPORTERS.some((name) => scope.semantics.layout.packages.isDependency(name));
  }

  /** `Base.extend({…})` and `mixins(…).extend({…})` bring members along. */
  private isDefinedPlainly({ parent }: ts.ObjectLiteralExpression): boolean {
    return !ts.isCallExpression(parent) || /^(defineComponent|Vue\.extend)$/.test(parent.expression.getText());
  }

  /** Props, injections and whatever else a script declares by a name that we do not follow. */
  private isMentioned(name: string, except: Location): boolean {
    let isFound = false;
    visitAll(this.scope.source, (node) => {
      // `this.name = …` makes one too.
      const isUse = ts.isIdentifier(node) && ts.isPropertyAccessExpression(node.parent) && !(isAssignment(node.parent.parent) && node.parent.parent.left === node.parent);
      isFound ||= !isUse && textOfName(node)?.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()) === name &&
        compareLocations(this.scope.at(node), except) !== 0;
    });
    return isFound;
  }

  /** A prop that is declared at run time is a constructor there, which tells nothing of its value. */
  private declaredProps(): Typing {
    const found: (ts.Type | undefined)[] = [];
    if (!this.hasSetupScript) return found;
    visitAll(this.scope.source, (node) => {
      if (!ts.isCallExpression(node) || textOfName(node.expression) !== "defineProps") return;
      const [written] = node.typeArguments ?? [];
      const [value] = node.arguments;
      const isListed = value && (ts.isArrayLiteralExpression(value) || asObject(value)?.properties.every((property) => !ts.isSpreadAssignment(property)));
      const type = written && this.scope.types.of(written);
      if (type) found.push(...this.types.of(type), ...(type.isClassOrInterface() && !isKnownWhole(this.scope.checker, type) ? UNKNOWN : []));
      else if (!isListed) found.push(undefined);
    });
    return found;
  }

  /** A template sees through a ref. */
  private unwrapped(type: ts.Type): Typing {
    const { types, scope } = this;
    const isRef = (part: ts.Type): boolean => (part.isIntersection() ? part.types.some(isRef) : /Ref$/.test(part.symbol?.name ?? "") &&
      scope.types.headsOf(part).every(({ origin }) => origin !== "own") && part.getProperty("value") !== undefined);
    return types.map(types.of(type), (part) => (isRef(part) ? types.property(part, "value") : [part]));
  }
}

function isDefaultExport(statement: ts.Statement): boolean {
  return ts.isExportAssignment(statement) || ts.isExportDeclaration(statement) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
}
