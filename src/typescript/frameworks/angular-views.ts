// What an Angular component or directive says in its decorator: its template, host bindings, inputs and selector.
import { angular } from "../../frameworks/angular";
import { exportedAs, handleOfPipe, handlesOfSelector } from "../../frameworks/markup/angular-handles";
import { angularParser } from "../../frameworks/markup/parsers";
import type { Template } from "../../frameworks/markup/template";
import { doubtsOfNames } from "../../frameworks/markup/unparsed";
import { partsBy } from "../../frameworks/roles";
import { isTest } from "../../model/file-kinds";
import { ts } from "../compiler";
import { loseType } from "../extract/handover";
import type { Scope } from "../extract/scope";
import { isOwner } from "../extract/types";
import { textOfName, visitAll } from "../syntax/nodes";
import { readAngularField } from "./angular-fields";
import { type Decoration, decorationsOf } from "./imports";
import { isInjectedClass } from "./injection";
import { linkNamed } from "./links";
import { asObject, itemsOf, optionOf, textOf, valueOf } from "./literals";
import { markupOfFile, markupOfValue, reportFault } from "./markup";
import { templateUrlsOf } from "./markup-files";
import { reportMissing } from "./missing";
import { type Markup, TemplateReader, type Use, type View } from "./template-reader";

export function readAngularView(scope: Scope, node: ts.ClassLikeDeclaration, instance: ts.Type): void {
  const decorations = decorationsOf(scope.checker, node);
  const pipe = decorations.find(({ module, name }) => angular.modules.test(module) && name === "Pipe");
  const pipeName = textOf(optionOf(asObject(pipe?.values[0]), "name"));
  if (pipe && pipeName) scope.facts.bindings.push({ from: scope.ids.of(node), to: handleOfPipe(pipeName), how: "converted", at: scope.at(pipe.node), isUnchecked: true });
  const decoration = decorations.find((candidate) =>
    partsBy("decorators", candidate).some(({ framework, role }) => framework === angular && role.isView));
  if (decoration) return new AngularView(scope, node, instance, decoration).read();
  for (const { file } of templateUrlsOf(node, scope.places.file)) {
    scope.facts.doubts.push(...doubtsOfNames(file, scope.semantics.layout.files.sources.read(file) ?? "", "the template of a decorator that we do not know"));
  }
}

class AngularView implements View {
  // Angular's compiler checks templates, though the editor's TypeScript does not.
  readonly deletion = "breaks-build";
  private readonly settings: ts.ObjectLiteralExpression | undefined;

  constructor(private readonly scope: Scope, private readonly node: ts.ClassLikeDeclaration, readonly instance: ts.Type, private readonly decoration: Decoration) {
    this.settings = asObject(decoration.values[0]);
  }

  read(): void {
    const { settings, decoration } = this;
    if (decoration.values.length > 0 && (!settings || settings.properties.some(ts.isSpreadAssignment))) this.lose("its decorator's settings are made elsewhere");
    this.readTemplate();
    this.readHost();
    this.readListenerArguments();
    this.readPropertyLists();
    this.readHandles();
    for (const member of this.node.members) readAngularField(this.scope, member);
  }

  lacks(use: Use, holder: ts.Type | undefined): void {
    const { scope } = this;
    // Data often has more fields than its class declares, but a service does not.
    const isService = holder?.symbol !== undefined && isInjectedClass(scope.checker, scope.checker.getTypeOfSymbol(holder.symbol));
    // A test's host often leaves a value undefined on purpose.
    if (use.isCalled || ((!holder || isService) && !isTest(scope.places.file))) reportMissing(scope, use, holder ?? this.instance);
  }

  private readTemplate(): void {
    const { scope } = this;
    const urls = templateUrlsOf(this.node, scope.places.file);
    for (const { file, node } of urls) {
      const text = scope.semantics.layout.files.sources.read(file);
      if (!/\.(html?|svg)$/i.test(file)) {
        scope.facts.doubts.push(...doubtsOfNames(file, text ?? "", "which we do not parse"));
        this.lose(`we do not parse its template ${file}`);
      } else if (text !== undefined) this.readMarkup(markupOfFile(file, text), angularParser().parseTemplate(text));
      else {
        scope.facts.notices.push({ file: scope.places.file, line: scope.at(node).line, message: `The template ${file} cannot be read. Its component's members count as unknown.` });
        this.lose(`its template ${file} cannot be read`);
      }
    }
    if (urls.length === 0 && optionOf(this.settings, "templateUrl")) this.lose("the path of its template is computed");
    const inline = optionOf(this.settings, "template");
    if (inline) this.readCode(inline, (text) => angularParser().parseTemplate(text));
  }

  private readHost(): void {
    const host = optionOf(this.settings, "host");
    if (host && !asObject(host)) this.lose("its host bindings are made elsewhere");
    for (const property of asObject(host)?.properties ?? []) {
      const [key, value] = [textOfName(property.name), valueOf(property)];
      if (key === undefined || !value) this.lose("its host bindings are made elsewhere");
      else if (/^[[(]/.test(key)) this.readCode(value, (text) => angularParser().parseHostBinding(key, text));
    }
  }

  /** `@HostListener("scroll", ["offset()"])`. */
  private readListenerArguments(): void {
    const decorations = this.node.members.flatMap((member) => (ts.canHaveDecorators(member) ? decorationsOf(this.scope.checker, member) : []));
    for (const { values } of decorations.filter(({ name }) => name === "HostListener")) {
      for (const value of itemsOf(values[1])) this.readCode(value, (text) => angularParser().parseHostBinding(`(${textOf(values[0]) ?? "event"})`, text));
    }
  }

  /** `inputs: ["size", "colour: color", { name: "shape" }]`, and the same for outputs and queries. */
  private readPropertyLists(): void {
    const { scope, settings } = this;
    const listed = ["inputs", "outputs"].flatMap((list) => itemsOf(optionOf(settings, list))).map((item) => optionOf(asObject(item), "name") ?? item);
    const queried = asObject(optionOf(settings, "queries"))?.properties.flatMap(({ name }) => name ?? []) ?? [];
    if (!listed.every(ts.isStringLiteralLike)) this.lose("its inputs or outputs are listed elsewhere");
    for (const place of [...listed, ...queried]) {
      const name = textOfName(place)?.split(":")[0]!.trim() ?? "";
      linkNamed(scope, this.instance, name, { for: angular.name, at: scope.at(place), isCall: true });
      const output = itemsOf(optionOf(settings, "outputs")).some((item) => item === place) && this.instance.getProperty(name);
      if (output) loseType(scope, scope.checker.getTypeOfSymbol(output), place);
    }
  }

  private readHandles(): void {
    const { scope, settings, decoration } = this;
    const [selector, exported] = [optionOf(settings, "selector"), optionOf(settings, "exportAs")];
    if (exported && textOf(exported) === undefined) this.lose("the name that it is exported under is computed");
    const handles = [...(decoration.name === "Component" && selector ? handlesOfSelector(textOf(selector)) : []), ...(textOf(exported)?.split(",").map(exportedAs) ?? [])];
    for (const to of handles) scope.facts.bindings.push({ from: scope.ids.of(this.node), to, how: "converted", at: scope.at(selector ?? decoration.node), isUnchecked: true });
  }

  private readCode(value: ts.Expression, parse: (text: string) => Template): void {
    const { scope } = this;
    const markup = markupOfValue(scope, value);
    if (markup) return this.readMarkup(markup, parse(markup.text));
    const texts = [value.getText()];
    visitAll(value, (part) => {
      const type = ts.isIdentifier(part) ? scope.types.of(part) : undefined;
      if (type?.isStringLiteral()) texts.push(type.value);
    });
    for (const doubt of doubtsOfNames(scope.places.file, texts.join(" "), "in a template that is computed")) scope.facts.doubts.push({ ...doubt, at: scope.at(value) });
    this.lose("its template is computed");
  }

  private readMarkup(markup: Markup, { root, fault }: Template): void {
    if (fault) this.lose(reportFault(this.scope, markup, fault));
    else new TemplateReader(this.scope, markup, this).read(root);
  }

  /** A template that we cannot read may call any of the component's members, and those of what it holds. */
  private lose(reason: string): void {
    const { scope, decoration } = this;
    for (const property of this.instance.getProperties()) {
      for (const { id } of scope.membersOf(property)) scope.doubt("member", id, reason, decoration.node);
      const held = scope.types.headsOf(scope.checker.getTypeOfSymbol(property).getNonNullableType()).filter(isOwner);
      for (const { id } of held) scope.doubt("owner", id, `${scope.types.nameOf(this.instance)} holds it, and ${reason}`, decoration.node);
    }
  }
}
