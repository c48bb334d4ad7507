import { gathered, memoized } from "../model/collections";
import { ANY_CLASS, type Binding, type Call, type Doubt, type Member, OUTSIDE, type TypeId, UNTYPED } from "../model/facts";
import { isTest } from "../model/file-kinds";
import { compareLocations, compareText } from "../model/location";
import { foldersOf } from "../workspace/paths";
import { callFinder, type Calls, compareCalls } from "./call-lists";
import { type FactStore, keyOf } from "./fact-store";
import type { Families } from "./families";
import { hasAny } from "./flows";
import { MultiMap } from "./multi-map";
import { type Bundle, type Closure, type Route, type Routes } from "./routes";
import { shallowReasons } from "./shallow-doubts";
import { Twins } from "./twins";

export type Reason = Pick<Doubt, "reason" | "at">;

/** Finds why a member that nothing is seen to reach may yet have callers. */
export class Doubter {
  private readonly twins: Twins;

  constructor(private readonly store: FactStore, private readonly families: Families, private readonly routes: Routes) {
    this.twins = new Twins(store);
  }

  doubtOf(member: Member, fromKeys: readonly Reason[]): Reason | undefined {
    const family = [member, ...this.families.overridden(member)];
    const holders = this.families.holders(member);
    const types = this.families.lineageOfHolders(member);
    const bundles = gathered(types, this.routes.bundlesFrom);
    return (
      first(family.flatMap(({ id }) => this.about("member", id))) ??
      first(fromKeys) ??
      (member.isPrivate ? undefined : this.fromOutside(member, holders, bundles)) ??
      this.untypedAccess(member, bundles) ??
      this.retyped(member, bundles) ??
      this.takenForClass(member, bundles) ??
      this.throughConstructor(member) ??
      this.openAccess(member) ??
      this.namingString(member, bundles) ??
      first(this.about("name", member.name)) ??
      this.lostInJavaScript(member, bundles) ??
      first(this.twins.doubtsOf(member)) ??
      (member.isShallow ? first(shallowReasons(this.store, member, this.routes.askingFrom(types, member.name).length > 0)) : undefined)
    );
  }

  private fromOutside(member: Member, holders: TypeId[], bundles: Bundle[]): Reason | undefined {
    const ownDoubts = holders.flatMap((holder) => [...this.about("owner", holder), ...this.about("owner-name", this.families.owner(holder)?.name ?? "")]);
    const isManaged = this.families.owner(member.owner)?.isManaged;
    return first(ownDoubts.filter((doubt) => this.stands(doubt, doubt.subject))) ??
      (isManaged ? undefined : (first(gathered(bundles, this.unseenTakerOf)) ?? first(gathered(bundles, this.untypedExitOf)))) ??
      this.throughDoubtedTypes(member, bundles);
  }

  private readonly unseenTakerOf = memoized(({ routes, closure }: Bundle): Reason[] => {
    const reason = first([...routes.map(({ binding }) => binding), ...closure.outbound].filter((binding): binding is Binding & Reason => Boolean(binding.reason)));
    return reason ? [reason] : [];
  });

  /** The routes are in order, so the first will do. */
  private readonly untypedExitOf = memoized((bundle: Bundle): Reason[] => {
    const leaves = ({ binding }: Route): boolean => !binding.isCargo && (binding.slots ?? []).some((slot) => this.routes.flows.leadsOutside(slot));
    const exit = losesType(bundle) ? bundle.routes.find(leaves) : undefined;
    return exit ? [{ reason: "it loses its type, and is then handed to code that we cannot read", at: exit.binding.at }] : [];
  });

  /** No type keeps such an object apart from the untyped values that do leave the workspace. */
  private lostInJavaScript(member: Member, bundles: Bundle[]): Reason | undefined {
    const mayLeave = member.language === "javascript" && !member.isPrivate && !this.families.owner(member.owner)?.isManaged && this.store.flowsTo.get(OUTSIDE).length > 0;
    return mayLeave ? first(gathered(bundles, this.lossOf)) : undefined;
  }

  private readonly lossOf = memoized(({ to, routes }: Bundle): Reason[] => {
    const loss = to === UNTYPED ? routes.find((route) => !route.binding.isCargo && this.routes.isLost(route)) : undefined;
    return loss ? [{ reason: "it loses its type and we lose its trail, so it may be among what goes to code that we cannot read", at: loss.binding.at }] : [];
  });

  /** Whoever may call a type's members may call those that stand in for them. */
  private throughDoubtedTypes(member: Member, bundles: Bundle[]): Reason | undefined {
    const firsts = new Set(bundles.map(({ closure }) => closure));
    const closures = new Set([...firsts].flatMap((closure) => this.routes.closuresFor(member.owner, closure, member.name)));
    const declaring = (type: TypeId): boolean => this.store.hooks.get(keyOf(type, member.name)).length > 0 || !!this.families.declared(type, member.name);
    return first([...closures].flatMap((closure) => this.doubtsIn(closure).filter((doubt) => declaring(doubt.subject))));
  }

  private readonly doubtsIn = memoized(({ types }: Closure): Doubt[] =>
    [...types].flatMap((type) => this.about("owner", type)).filter((doubt) => !doubt.unless));

  private untypedAccess(member: Member, bundles: Bundle[]): Reason | undefined {
    const owner = this.families.owner(member.owner);
    const escapes = bundles.some(losesType);
    // Untyped code can get an instance from anywhere when we do not see where instances are made.
    const isMadeElsewhere = owner?.shape === "class" && !member.isPrivate && ((member.language === "javascript" && !this.isConstructed(owner.id)) || this.isMadeOutside(member));
    const loaded = escapes || isMadeElsewhere ? undefined : this.loaderOf(member);
    if (!escapes && !isMadeElsewhere && !loaded) return undefined;
    // An object literal that has lost its type can pass for any other.
    const calls = owner?.shape === "object" && escapes ? this.store.callsByName.get(member.name) : this.store.callsByType.get(keyOf(UNTYPED, member.name));
    const how = escapes ? "the object loses its type" : (loaded?.reason ?? "nothing here constructs the class");
    const toReason = (call: Call): Reason => ({ reason: `${how}, and an access to ${member.name} may be to it`, at: call.at });
    return first(calls.filter((call) => call.within !== member.id).map(toReason));
  }

  /** An object that has lost its type can get another unseen: from an untyped call, a write to a field, or a `get<T>()`. */
  private retyped(member: Member, bundles: Bundle[]): Reason | undefined {
    const escapes = bundles.some(losesType);
    const how = escapes ? "the object loses its type" : this.isMadeOutside(member) ? "a framework makes the object" : this.loaderOf(member)?.reason;
    if (member.isPrivate || !how) return undefined;
    const mayBeIt = (type: TypeId): boolean =>
      this.store.hooks.get(keyOf(type, member.name)).some(({ isData }) => !isData || member.isAccessor) &&
      this.families.holders(member).some((holder) => this.routes.mayPassFor(holder, type));
    const calls = [...this.callsByContract(member.name).entries()].flatMap(([type, all]) => (mayBeIt(type) ? (all.find(({ within }) => within !== member.id) ?? []) : []));
    return first(calls.map(({ at }) => ({ reason: `${how}, and it fits a contract through which ${member.name} is used`, at })));
  }

  /** A stand-in, such as a test's mock, gets to where a class is expected by way of `any`. */
  private takenForClass(member: Member, bundles: Bundle[]): Reason | undefined {
    // A test's component takes the place of the one whose selector it has.
    const isStub = isTest(member.location.file) && this.isMadeOutside(member);
    if (member.isPrivate || !(isStub || bundles.some(losesType))) return undefined;
    const { all, byClass } = this.callsOnClasses(member.name);
    const lists = isStub ? [all] : [
      ...bundles.filter(({ to }) => to === UNTYPED).map((bundle) => this.callsNearLoss(bundle)(all)),
      ...[...byClass.entries()].flatMap(([type, calls]) => (this.families.imitates(member.owner, type) ? [calls] : [])),
    ];
    const reached = lists.flatMap((calls) => calls.find(({ within }) => within !== member.id) ?? []);
    return first(reached.map(({ at }) => ({ reason: `the object loses its type, and may pass for another class on which ${member.name} is used`, at })));
  }

  /** The calls of a name through a class, in order. */
  private readonly callsOnClasses = memoized((name: string): { all: Calls; byClass: MultiMap<Call> } => {
    const all = this.store.callsByName.get(name).filter(({ via }) => via === "class").sort(compareCalls);
    const byClass = new MultiMap<Call>();
    for (const call of all) for (const type of call.on) byClass.add(type, call);
    return { all, byClass };
  });

  private readonly atSlots = callFinder(({ slots }) => slots);

  private readonly callsNearLoss = memoized(({ routes }: Bundle) => {
    const starts = [...new Set(gathered(routes, ({ binding }) => (binding.isCargo ? [] : (binding.slots ?? []))))];
    return memoized((calls: Calls): Calls => (calls.length === 0 ? calls : [...new Set(gathered(starts, (start) => this.atSlots(calls, this.routes.flows.nearby(start))))].sort(compareCalls)));
  });

  private throughConstructor(member: Member): Reason | undefined {
    if (member.isPrivate || this.families.owner(member.owner)?.shape !== "static") return undefined;
    const calls = this.store.callsByName.get(member.name).filter(({ via, slots }) => via !== "class" && hasAny(this.routes.flows.downstream(ANY_CLASS), slots));
    return first(calls.map(({ at }) => ({ reason: `${member.name} is used on an object's constructor, which may be its class`, at })));
  }

  /** Each contract's calls of a name, in order. */
  private readonly callsByContract = memoized((name: string): MultiMap<Call> => {
    const byContract = new MultiMap<Call>();
    const calls = this.store.callsByName.get(name).filter(({ via }) => via === "contract" || via === "parameter");
    for (const call of calls.sort(compareCalls)) for (const type of [...call.on, ...(call.declaredIn ?? [])]) byContract.add(type, call);
    return byContract;
  });

  private namingString(member: Member, bundles: Bundle[]): Reason | undefined {
    const strings = this.store.callsByName.get(member.name).filter(({ via }) => via === "string");
    const isBeside = (call: Call): boolean => bundles.some(({ closure }) =>
      this.routes.closuresFor(member.owner, closure, member.name).some(({ types }) => hasAny(types, call.on)));
    return first(strings.filter(isBeside).map(({ at }) => ({ reason: "its name is handed on as a string, beside a value that may be its object", at })));
  }

  private openAccess(member: Member): Reason | undefined {
    const calls = this.store.callsByType.get(keyOf(UNTYPED, member.name)).filter((call) => call.within !== member.id);
    const open = calls.filter((call) => call.slots.some((slot) => this.routes.flows.isOpen(slot)));
    return first(open.map(({ at }) => ({ reason: `${member.name} is used on an untyped value that may be anything`, at })));
  }

  private readonly loaderOf = memoized((member: Member): Reason | undefined => {
    if (member.isPrivate || member.language === "cpp") return undefined;
    return first(this.families.holders(member).flatMap((holder) =>
      this.loadersOf(this.families.owner(holder)?.location.file ?? "").filter((doubt) => this.stands(doubt, holder))));
  });

  private readonly loadersOf = memoized((file: string): Doubt[] => ["", ...foldersOf(file)].flatMap((folder) => this.about("folder", folder)));

  private isMadeOutside(member: Member): boolean {
    return this.families.holders(member).some((id) => this.families.owner(id)?.isMadeOutside);
  }

  private stands({ unless, at }: Doubt, owner: TypeId): boolean {
    if (!unless || !this.isConstructed(owner)) return true;
    if (unless === "constructed") return false;
    const members = this.families.lineage(owner).flatMap((type) => this.store.membersByOwner.get(type));
    return !members.some(({ id }) => this.store.uses.get(id).some((use) => use.at.file !== at?.file));
  }

  private isConstructed(owner: TypeId): boolean {
    if (this.families.owner(owner)?.shape === "object") {
      return this.store.bindings.get(owner).length > 0 || this.store.membersByOwner.get(owner).some(({ id }) => this.store.uses.get(id).length > 0);
    }
    return [owner, ...this.families.descendants(owner)].some((type) => this.store.constructed.get(type).length > 0);
  }

  private about(about: Doubt["about"], subject: string): readonly Doubt[] {
    return this.store.doubts.get(keyOf(about, subject));
  }
}

const losesType = ({ closure }: Bundle): boolean => closure.types.has(UNTYPED);

/** The same one whatever the order in which files were read. */
function first(reasons: readonly Reason[]): Reason | undefined {
  let best: Reason | undefined;
  for (const candidate of reasons) if (!best || compareReasons(candidate, best) < 0) best = candidate;
  return best && { reason: best.reason, ...(best.at && { at: best.at }) };
}

function compareReasons(a: Reason, b: Reason): number {
  return Number(!a.at) - Number(!b.at) || (a.at && b.at ? compareLocations(a.at, b.at) : 0) || compareText(a.reason, b.reason);
}
