import { memoized } from "../model/collections";
import type { Config } from "../model/config";
import { ANONYMOUS, type Evidence, type Link, type Member, type Missing, type Registration, type TypeId, type Use } from "../model/facts";
import { isTest } from "../model/file-kinds";
import { compareLocations, compareText, type Location, sortedUnique } from "../model/location";
import type { CallSite, Verdict } from "../model/results";
import { tagNames } from "../model/tags";
import type { Deletion, Status } from "../model/words";
import { Callees } from "./callees";
import { ComputedKeys } from "./computed-keys";
import { Doubter } from "./doubts";
import { Witness } from "./evidence";
import { type FactStore, keyOf } from "./fact-store";
import { Families } from "./families";
import { Flows } from "./flows";
import { doubtOfMakers, type Standing } from "./makers";
import { MultiMap } from "./multi-map";
import { merged, Registrar } from "./registrations";
import { declares, type Route, Routes } from "./routes";

/** Gives each member its status. It works on demand and remembers, so make a new one whenever the facts change. */
export class Solver {
  readonly families: Families;
  private readonly routes: Routes;
  private readonly registrar: Registrar;
  private readonly keys: ComputedKeys;
  private readonly callees: Callees;
  private readonly doubter: Doubter;
  private readonly witness: Witness;

  constructor(private readonly store: FactStore, config: Config, private readonly history: (member: Member) => Evidence[] = () => []) {
    this.families = new Families(store);
    this.routes = new Routes(store, this.families, new Flows(store));
    this.registrar = new Registrar(store, this.families, this.routes);
    this.keys = new ComputedKeys(store, this.families, this.routes, this.registrar);
    this.callees = new Callees(store, this.families, this.routes);
    this.doubter = new Doubter(store, this.families, this.routes);
    this.witness = new Witness(store, this.families, this.routes, new RegExp(config.handlerPattern));
  }

  /** The members whose name stands in the file, out-of-line definitions included. */
  membersIn(file: string): Verdict[] {
    return this.verdicts(this.store.membersByFile.get(file));
  }

  declaredIn(file: string): Verdict[] {
    return this.membersIn(file).filter(({ member }) => member.location.file === file);
  }

  missingIn(file: string): Missing[] {
    const stated = this.store.missingByFile.get(file).filter(({ unless }) => !unless || this.store.doubts.get(keyOf("name", unless)).length === 0);
    const isInHeir = ({ owner, name, unlessInHeir }: Missing): boolean =>
      unlessInHeir === true && this.families.descendants(owner!).some((heir) => this.families.names(heir).has(name));
    return [...stated.filter((missing) => !isInHeir(missing)), ...this.keys.missingIn(file)];
  }

  readonly callSitesIn = memoized((file: string): CallSite[] => {
    const inFile = memoized((places: readonly Location[]) => places.filter((at) => at.file === file));
    const sites = new MultiMap<{ at: Location; target: Verdict }>();
    const isCalledHere = (member: Member): boolean => this.reachOf(member).registrations.some(({ calledAt }) => inFile(calledAt).length > 0);
    for (const target of this.verdicts(this.callees.candidatesIn(file).filter(isCalledHere))) {
      const here = target.registrations.flatMap((registration) => inFile(registration.calledAt));
      for (const at of sortedUnique(here)) sites.add(`${at.line}:${at.column}`, { at, target });
    }
    return [...sites.entries()]
      .map(([, site]) => ({ at: site[0]!.at, targets: site.map(({ target }) => target) }))
      .sort((a, b) => compareLocations(a.at, b.at));
  });

  /** Nothing for a data field that no type reads. */
  readonly verdictOf = memoized((member: Member): Verdict | undefined => {
    const owner = this.families.owner(member.owner);
    if (!owner) return undefined;
    const uses = this.store.uses.get(member.id);
    const reach = this.reachOf(member);
    const { links } = reach;
    const registrations = merged(reach.registrations);
    if (member.isData && registrations.length === 0) return undefined;
    if (member.protocol && uses.length + registrations.length === 0) {
      registrations.push({ for: member.protocol, kind: "protocol", confidence: "possible", boundAt: [], calledAt: [] });
    }

    const isReached = uses.length + registrations.length > 0;
    const doubt = isReached ? undefined : (this.standing.doubtOf(member) ?? doubtOfMakers(member, this.store, this.families, this.standing));
    const evidence = isReached || doubt ? [] : this.witness.evidenceOf(member, this.history(member));
    const status: Status = uses.length > 0 ? "direct" : isReached ? "callback" : doubt ? "unknown" : evidence.length > 0 ? "orphaned" : "unused";
    const usedAt = sortedUnique(uses.map((use) => use.at));
    const staleTags = doubt ? [] : member.tags.filter((tag) => !registrations.some((registration) => isTagFor(tag, registration)));
    return {
      member, owner, status, registrations, usedAt, evidence, staleTags,
      ...(doubt && { doubt }),
      deletion: this.deletionOf(member, status, uses, links),
      saysWhy: member.tags.length > staleTags.length || this.saysWhy(member, registrations),
      onlyFromTests: isReached && isOnlyFromTests(member, usedAt, registrations),
    };
  });

  private readonly standing: Standing = {
    registrationsOf: (member) => this.reachOf(member).registrations,
    doubtOf: memoized((member: Member) => this.doubter.doubtOf(member, this.keys.doubtsOf(member))),
  };

  /** The registrations are not merged yet. */
  private readonly reachOf = memoized((member: Member): { links: Link[]; registrations: Registration[] } => {
    const inherited = this.families.overridden(member).flatMap((base) => this.store.links.get(base.id));
    const links = [...this.store.links.get(member.id), ...this.keys.linksOf(member), ...inherited.map((link): Link => ({ ...link, deletion: "silent" }))];
    return { links, registrations: [...links.map((link) => this.registrar.withInvocations(link)), ...this.registrar.registrationsOf(member)] };
  });

  private verdicts(members: readonly Member[]): Verdict[] {
    return [...members]
      .sort((a, b) => compareLocations(a.location, b.location) || compareText(a.id, b.id))
      .flatMap((member) => this.verdictOf(member) ?? []);
  }

  private deletionOf(member: Member, status: Status, uses: readonly Use[], links: readonly Link[]): Deletion {
    if (this.store.evidence.get(member.id).some((evidence) => evidence.breaksBuild)) return "breaks-build";
    // The inherited version would take its place.
    const hasFallback = this.families.overridden(member).length > 0 && member.language !== "cpp";
    if (!hasFallback && this.isNeededToBuild(member, uses, links)) return "breaks-build";
    return status === "unknown" || (member.isShallow && (status === "callback" || status === "direct")) || links.some((link) => link.deletion === "unknown") ? "unknown" : "silent";
  }

  private isNeededToBuild(member: Member, uses: readonly Use[], links: readonly Link[]): boolean {
    if (uses.some((use) => !use.isUnchecked) || links.some((link) => link.deletion === "breaks-build")) return true;
    // `for…of` and `using` do not compile without their method, unlike `JSON.stringify` or a template string.
    const isApplied = (holder: TypeId): boolean => this.store.callsByType.get(keyOf(holder, member.name)).some((call) => call.protocol);
    if (member.name.startsWith("[Symbol.") && !member.isUnchecked && this.families.holders(member).some(isApplied)) return true;
    const isLastBase = this.families.overridden(member).length === 0;
    if (isLastBase && !member.isUnchecked && this.families.overriders(member).some((heir) => heir.saysWhy)) return true;
    return this.families.holders(member).flatMap((holder) => this.store.bindings.get(holder)).some((binding) =>
      !binding.isUnchecked && binding.how !== "cast" && binding.to !== member.owner &&
      (binding.onlyMatch === member.name || binding.contract?.required.includes(member.name)));
  }

  private saysWhy(member: Member, registrations: readonly Registration[]): boolean {
    if (member.saysWhy || this.families.overridden(member).length > 0 || registrations.some(({ kind }) => kind === "framework")) return true;
    const owner = this.families.owner(member.owner);
    if (owner?.saysWhy || owner?.tags.some((tag) => registrations.some((registration) => isTagFor(tag, registration)))) return true;
    // A test's stand-in, or one row of a table of like literals, looks unused to nobody.
    const isAmongLiterals = ({ binding }: Route): boolean => this.families.owner(binding.to)?.shape === "object";
    if (owner?.shape === "object" && (isTest(member.location.file) || (owner.name === ANONYMOUS && this.routes.askingFrom(this.families.lineage(owner.id), member.name).some(isAmongLiterals)))) return true;
    return this.families.holders(member).some((holder) => this.routes.declaredBy(holder).some(({ binding }) =>
      declares(binding, member.name) && !this.families.lineage(binding.to).includes(member.owner)));
  }
}

function isTagFor(tag: string, registration: Registration): boolean {
  return tagNames(tag, registration.for) || (registration.contract !== undefined && tagNames(tag, registration.contract.name));
}

function isOnlyFromTests(member: Member, usedAt: readonly Location[], registrations: readonly Registration[]): boolean {
  const allInTests = (places: readonly Location[]): boolean => places.length > 0 && places.every(({ file }) => isTest(file));
  return !isTest(member.location.file) && usedAt.every(({ file }) => isTest(file)) &&
    registrations.every(({ boundAt, calledAt }) => allInTests(boundAt) || allInTests(calledAt));
}
