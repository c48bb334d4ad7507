// Why a member that nothing is seen to reach may still have callers. Each rule errs on the side of doubt.
import { getOrAdd } from "../../model/collections";
import { isHeader } from "../preprocess/include-graph";
import { operandTextOf } from "../preprocess/outline";
import { type ClassEntity, type Entity, type FunctionEntity, isFunction, membersOf, qualifiedNameOf, siteOf } from "../resolve/entities";
import { offsetOf, type Site, type SourceFile } from "../source-file";
import { COROUTINE_MEMBERS, PROTOCOL_MEMBERS } from "../standard/names";
import type { Expr } from "../syntax/ir";
import { keepingAttributeOf } from "./attributes";
import { exposedTo } from "./exposure";
import type { GraphNode } from "./graph";
import type { Ledger, Reason } from "./ledger";
import { type Doubt, LeftOut } from "./left-out";
import { Outsiders } from "./outsiders";
import { type Deferred, NO_SUMMARY } from "./summary";
import type { Texts } from "./texts";

const doubtFrom = ({ reason, site }: Reason): Doubt => ({ reason, place: site && { file: site.chunk.file, offset: offsetOf(site) } });
const doubtAt = (site: Site, reason: string): Doubt => doubtFrom({ reason, site });

const PROTOCOL_MARKS = ["iterator_category", "iterator_concept", "allocate", "operator()"];
/** One or two may be leftovers. */
const FEWEST_ABSENT_METHODS = 3;

const needsDefinition = ({ decl }: FunctionEntity): boolean =>
  !decl.body && !decl.isPure && !decl.isDeleted && !decl.role && !decl.isFriend && !decl.templates && decl.access !== "reflected" && !decl.name.startsWith("operator");

export class Doubts {
  private readonly leftOut: LeftOut;
  private readonly outsiders: Outsiders;
  private readonly undefinedMethods = new Map<ClassEntity, { lacking: Entity[]; isWhole: boolean }>();
  private readonly filesWithAbsentPiece = new Map<ClassEntity, SourceFile | null>();
  private readonly deferred = new Map<string, Deferred>();
  private readonly unsettled = new Map<string, Deferred>();
  private readonly exposed: Record<"unseen" | "library", ReadonlyMap<ClassEntity, Reason>>;
  /** Classes that are template arguments somewhere, and their bases. */
  private readonly bound = new Set<ClassEntity>();
  /** Classes that code out of our sight may hand to a template, and their bases. */
  private readonly loose = new Set<ClassEntity>();
  /** Classes in instantiations that were not followed, and their bases. */
  private readonly passedOver: Set<ClassEntity>;
  /** The members of specialisations that are reached, by their template's name and their own. */
  private specialised: Map<string, Entity> | undefined;
  /** The bases of the classes that code which was left out names. */
  private readonly standIns = new Map<ClassEntity, Doubt>();
  private namesInUse: Set<string> | undefined;
  private behindUnread: Map<string, Doubt> | undefined;

  constructor(private readonly ledger: Ledger, private readonly texts: Texts, private readonly overridden: ReadonlyMap<Entity, readonly Entity[]>) {
    this.exposed = { unseen: exposedTo(ledger, "unseen"), library: exposedTo(ledger, "library") };
    this.leftOut = new LeftOut(texts);
    this.outsiders = new Outsiders(texts);
    for (const node of ledger.graph.roots.values()) {
      if (node.summary === NO_SUMMARY) continue;
      for (const deferred of node.summary.deferred.values()) {
        getOrAdd(this.deferred, deferred.name, () => deferred);
        if (!ledger.settled.has(deferred) && (deferred.isOfAnyClass || !this.unsettled.has(deferred.name))) this.unsettled.set(deferred.name, deferred);
      }
    }
    for (const { mentions } of ledger.graph.found) for (const entity of mentions) this.bound.add(entity);
    this.passedOver = new Set(ledger.graph.passedOver);
    for (const [heir, bases] of ledger.bases) {
      const doubt = this.unreadName(heir.decl.name);
      for (const base of bases) {
        if (this.bound.has(heir)) this.bound.add(base);
        if (doubt) this.loose.add(base);
        if (doubt && this.leftOut.names.has(heir.decl.name)) this.standIns.set(base, doubt);
        if (ledger.graph.passedOver.has(heir) || ledger.handed.get(heir)?.template) this.passedOver.add(base);
      }
    }
  }

  unreadName(name: string): Doubt | undefined {
    const parsed = this.ledger.doubtedNames.get(name);
    return this.leftOut.names.get(name) ?? (parsed && doubtFrom(parsed));
  }

  of(member: Entity): Doubt | undefined {
    for (const each of [member, ...(this.overridden.get(member) ?? [])]) {
      const doubt = this.own(each);
      if (doubt) return doubt;
    }
    const heir = [...(this.ledger.overriders.get(member) ?? [])].find((other) => this.ledger.isReached(other) || this.own(other));
    return heir && doubtAt(siteOf(heir), `${qualifiedNameOf(heir)} overrides it, and is in use`);
  }

  private own(member: Entity): Doubt | undefined {
    const { name } = member.decl;
    const stated = this.ledger.doubtedMembers.get(member);
    return byDeclaration(member) ?? this.byHandOver(member) ?? (stated && doubtFrom(stated)) ?? this.unreadName(name) ?? this.byPasting(name) ?? this.byLostTemplate(member) ??
      this.byOtherBuild(member) ?? this.bySpecialisation(member) ?? this.byAbsentSource(member) ?? this.byAbsentPiece(member) ?? this.outsiders.doubtOf(member);
  }

  /** `#define EVENT(name) on##name()`, and `EVENT(Start)` in a file that is included where the macro is in force. */
  private byPasting(name: string): Doubt | undefined {
    for (const doubt of this.leftOut.pasted.values()) {
      const { prefix, suffix } = doubt;
      if (name.startsWith(prefix) && name.endsWith(suffix) && this.unreadName(name.slice(prefix.length, name.length - suffix.length))) return doubt;
    }
    return undefined;
  }

  private byHandOver({ owner, decl }: Entity): Doubt | undefined {
    for (let holder = owner; holder; holder = holder.owner) {
      const [unseen, library] = [this.exposed.unseen.get(holder), this.exposed.library.get(holder)];
      if (unseen && (decl.access !== "private" || holder.decl.hasFriends)) return doubtFrom(unseen);
      if (library && PROTOCOL_MEMBERS.has(decl.name)) return doubtFrom(library);
    }
    return undefined;
  }

  /** A template uses the name, and we may have missed the way by which the class gets there. */
  private byLostTemplate({ owner, decl: { name } }: Entity): Doubt | undefined {
    const deferred = this.deferred.get(name);
    if (!deferred) return undefined;
    const unsettled = this.unsettled.get(name);
    for (let holder = owner; holder; holder = holder.owner) {
      const handed = this.ledger.handed.get(holder);
      if (handed?.template) return doubtAt(deferred.site, `${handed.template.reason}, and a template uses ${name}`);
      if (this.loose.has(holder) || this.unreadName(holder.decl.name)) return doubtAt(deferred.site, `a template uses ${name}, and code that was not read names its class`);
      if (this.passedOver.has(holder)) return doubtAt(deferred.site, `a template uses ${name}, and not every instantiation with its class was followed`);
      if (unsettled && (unsettled.isOfAnyClass || this.bound.has(holder) || handed)) return doubtAt(unsettled.site, `a template uses ${name}, and we saw no instantiation of that use`);
    }
    return (this.behindUnread ??= this.namesBehindUnreadCalls()).get(name);
  }

  /** Code that was left out names a function template, so it may hand any class to that and to the templates behind it. */
  private namesBehindUnreadCalls(): Map<string, Doubt> {
    const names = new Map<string, Doubt>();
    const reached = new Map<GraphNode, Doubt>();
    for (const node of this.ledger.graph.found) {
      const doubt = node.generic === undefined ? undefined : this.leftOut.names.get(node.generic);
      if (doubt) reached.set(node, doubt);
    }
    for (const [{ findings, links, mentions }, doubt] of reached) {
      for (const effect of findings.effects) {
        if (effect.kind !== "access" || effect.isInside || !effect.holders.some((holder) => mentions.includes(holder))) continue;
        const { name } = effect.member.decl;
        if (!names.has(name)) names.set(name, { ...doubt, reason: `${doubt.reason}, and leads to a template that uses ${name}` });
      }
      for (const { child } of links) if (child && !reached.has(child)) reached.set(child, doubt);
    }
    return names;
  }

  /** `#define Impl Windows`, in a branch that is not taken, puts a class in the place of one whose members are in use. */
  private byOtherBuild({ owner, decl: { name } }: Entity): Doubt | undefined {
    const doubt = this.standIns.get(owner!) ?? this.leftOut.names.get(owner!.decl.name);
    if (!doubt) return undefined;
    this.namesInUse ??= new Set([...this.ledger.used].map(({ decl }) => decl.name));
    return this.namesInUse.has(name) ? { ...doubt, reason: `${doubt.reason}, and may take the place of a class whose ${name} is used` } : undefined;
  }

  /**
   * Types do not keep `const`, `&` and array bounds, so we may take a specialisation where a compiler takes the primary template.
   * One that is for a number, as `Mixer<32>` is, or for a name in code that was left out, may be another build's choice.
   */
  private bySpecialisation({ owner, decl }: Entity): Doubt | undefined {
    const mayBeChosen = (argument: Expr): boolean => argument.kind === "number" || (argument.kind === "name" && this.leftOut.names.has(argument.path.at(-1)!.name));
    if (!owner?.decl.templates || owner.decl.pattern?.some(mayBeChosen) === false) return undefined;
    this.specialised ??= new Map([...this.ledger.used, ...this.ledger.reaches.keys()].filter((other) => other.owner?.decl.pattern)
      .map((other) => [`${other.owner!.decl.name}::${other.decl.name}`, other]));
    const other = this.specialised.get(`${owner.decl.name}::${decl.name}`);
    return other && doubtAt(siteOf(other), `a use of ${qualifiedNameOf(other)} may be a use of this one`);
  }

  /** The header is here and its source file is not, as with a library that comes built. */
  private byAbsentSource(member: Entity): Doubt | undefined {
    const owner = member.owner!;
    const absent = getOrAdd(this.undefinedMethods, owner, () => {
      const methods = isHeader(owner.chunk.file.path) ? membersOf(owner).filter(isFunction).filter(needsDefinition) : [];
      const lacking = methods.filter((method) => !this.ledger.definitions.has(method));
      return { lacking, isWhole: lacking.length === methods.length };
    });
    const isVirtual = ({ decl }: Entity): boolean => decl.kind === "function" && (decl.isVirtual === true || decl.isOverride === true);
    const sign = absent.lacking.find((method) => isVirtual(method) || (isVirtual(member) && this.ledger.isReached(method))) ??
      (absent.isWhole ? absent.lacking[FEWEST_ABSENT_METHODS - 1] : undefined);
    return sign && doubtAt(siteOf(sign), `the source file that defines ${qualifiedNameOf(sign)} is not here`);
  }

  /** Such a piece goes with the classes that its file declares, or defines methods of. */
  private byAbsentPiece({ owner }: Entity): Doubt | undefined {
    const { absentPieces } = this.texts.includes;
    if (absentPieces.size === 0) return undefined;
    const file = getOrAdd(this.filesWithAbsentPiece, owner!, () => {
      const places = [siteOf(owner!), ...membersOf(owner!).flatMap((member) => this.ledger.definitions.get(member) ?? [])];
      return places.find(({ chunk }) => absentPieces.has(chunk.file.path))?.chunk.file ?? null;
    });
    if (!file) return undefined;
    const directive = file.outline.directives[absentPieces.get(file.path)!];
    return directive && { reason: `${file.path} includes ${operandTextOf(directive)}, which is not here`, place: { file, offset: directive.start } };
  }
}

function byDeclaration(member: Entity): Doubt | undefined {
  const { decl, chunk } = member;
  const { file } = chunk;
  if (decl.access === "reflected") return { reason: "Qt may call it by name" };
  if (isHeader(file.path) && /(^|\/)include\//.test(file.path) && decl.access !== "private") return { reason: "it is public in a header under include/" };
  if (/^operator(?![\w$])/.test(decl.name)) return { reason: "an operator may be called without being named" };
  const isOfProtocolClass = decl.kind === "alias" && PROTOCOL_MARKS.some((name) => member.owner?.members.has(name));
  if (isOfProtocolClass && PROTOCOL_MEMBERS.has(decl.name)) return { reason: "the standard library reads it from iterators, allocators and functors" };
  if (COROUTINE_MEMBERS.has(decl.name)) return { reason: "a coroutine calls it without naming it" };
  const attribute = keepingAttributeOf(member);
  if (attribute) return { reason: `it has the attribute ${attribute}` };
  // What a macro's body adds after the name stands at the macro's use, which comes first.
  const offset = offsetOf(siteOf(member));
  if (!file.text.startsWith(decl.name, offset) || offsetOf({ chunk, at: decl.at + 1 }) < offset) return { reason: "a macro declares it" };
  return undefined;
}
