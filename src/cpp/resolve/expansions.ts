// Alias templates, variable templates and concepts.
import type { Site } from "../source-file";
import { conceptHolds } from "./constraints";
import { isEventful, type Job, jobKey, type Probe } from "./effects";
import { type Entity, templateOf } from "./entities";
import { evaluate } from "./evaluate";
import { attempt, blur, fail, type Frame, inScope, instantiate } from "./frame";
import { handToTemplate } from "./hand-over";
import { type Key, keyWithText } from "./keys";
import { type Found, instanceKey } from "./scope";
import { chooseSpecialisations } from "./specialisations";
import { KEYS } from "./symbol-index";
import { bindParameters, groupArguments } from "./templates";
import { BOOL, DEPENDENT, either, pack, truth, type Type, UNKNOWN } from "./types";
import { valueOfVariable } from "./variables";

interface Expansion {
  type: Type;
  /** `undefined` if we cannot tell. */
  isValid: boolean | undefined;
}

export function expandTemplate(found: Found, args: readonly Type[], site: Site, frame: Frame): Type {
  const { kind, name } = found.entity.decl;
  const job = new ExpansionJob(found, args, kind === "variable" ? undefined : frame.trial?.probe);
  if (job.bound.isDependent) handToTemplate(args, name, site, frame);
  if (job.bound.isDependent && kind === "concept") return BOOL;
  const outcome = frame.program.run(job);
  if (isEventful(outcome)) instantiate(frame, job, site);
  if (outcome?.value?.isValid === false) return fail(frame);
  if (!outcome?.value?.isValid) blur(frame);
  return outcome?.value?.type ?? UNKNOWN;
}

class ExpansionJob implements Job<Expansion> {
  readonly key: Key;
  readonly purpose = "expansion";
  readonly template: Entity;
  readonly bound: Type;
  readonly isShorthand = true;

  constructor(private readonly found: Found, private readonly args: readonly Type[], private readonly probe: Probe | undefined) {
    const { entity, scope } = found;
    this.bound = pack([scope.bound].concat(args));
    this.template = entity;
    this.key = jobKey(this.purpose, keyWithText(instanceKey(entity, scope, this.bound), probe ?? ""));
  }

  label(): string {
    return this.template.decl.name;
  }

  run(start: Frame): Expansion {
    const { found, args, probe, template } = this;
    const parameters = templateOf(template.decl) ?? [];
    const frame = inScope(start, bindParameters(found.scope, parameters, groupArguments(parameters, args), template.chunk));
    if (!probe) return { type: expand(found, args, frame), isValid: true };
    let type = UNKNOWN;
    const isValid = attempt(frame, probe, (trying) => (type = expand(found, args, trying)));
    return { type, isValid };
  }
}

function expand({ entity }: Found, args: readonly Type[], frame: Frame): Type {
  const { program, scope } = frame;
  const { decl } = entity;
  if (decl.kind === "alias") return evaluate(decl.type, frame);
  if (decl.kind === "concept") return truth(conceptHolds(decl.value, frame));

  const specialisations = program.index.everywhere(KEYS.specialisation(decl.name)).filter((other) => other.decl.kind === "variable");
  if (scope.bound.isDependent && specialisations.length > 0) return DEPENDENT;
  const { chosen, keepsPrimary } = chooseSpecialisations(specialisations.map((other) => ({ entity: other, scope: program.scopeOf(other.chunk) })), args, frame, templateOf(decl));
  return either([...chosen, ...(keepsPrimary ? [{ entity, scope }] : [])].map((each) =>
    each.entity.decl.kind === "variable" ? valueOfVariable(each.entity.decl, inScope(frame, each.scope)) : UNKNOWN));
}
