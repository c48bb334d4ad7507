// What a front end says about one file. Facts are JSON, and name other files' declarations by id alone, so that
// an edit which only moves lines leaves every other file's facts as they are.
import type { Location, Range } from "./location";
import type { Confidence, Deletion, Kind, Language } from "./words";

/** A class, a class's static side, an object literal, an interface or a type parameter. */
export type TypeId = string;
export type MemberId = string;
/** A place that holds values: a variable, a parameter, a field or a function's result. */
export type SlotId = string;

/** The type of values that the compiler no longer follows (`any`, `unknown`). */
export const UNTYPED: TypeId = "<untyped>";
/** The type of values that reach code which we cannot read. */
export const UNSEEN: TypeId = "<unseen>";
/** The type of every table of functions that has no declaration of its own, such as `Record<string, () => void>`. */
export const FUNCTION_TABLE: TypeId = "<functions>";
/** The slot of values whose flow we cannot follow. */
export const LOST: SlotId = "<lost>";
/** The slot of untyped values that may be anything, since we cannot follow where they come from. */
export const OPEN: SlotId = "<open>";
/** The slot of values that are handed to code which we cannot read. It follows those that have lost their type. */
export const OUTSIDE: SlotId = "<outside>";
/** The slot of objects that code which we cannot read has made. */
export const FOREIGN: SlotId = "<foreign>";
/** The slot of what is stored in, or handed to, the untyped objects of another slot. */
export const insideSlot = (holder: SlotId): SlotId => `<inside>${holder}`;
/** The slot of `value.constructor`, which may be any class. */
export const ANY_CLASS: SlotId = "<constructor>";
/** The name of a call on a function value itself: `handler()`. */
export const INVOKED = "()";

/** The name of an owner that has none. */
export const ANONYMOUS = "(anonymous)";

/** What holds members. */
export interface Owner {
  id: TypeId;
  name: string;
  location: Location;
  /** The whole declaration, without its doc comment. */
  extent: Range;
  shape: "class" | "static" | "object";
  /** The owners that it inherits members from. */
  bases: TypeId[];
  /** The names of its data fields, which are not members but help it to fit a contract. */
  fields: string[];
  /** Each X of a `@callbackFor X` in its doc comment. */
  tags: string[];
  /** Written where its contract is in plain sight, as an object literal in a call is. */
  saysWhy?: boolean;
  /** Whoever is handed it leaves the calling to a framework, whose calls are all known. */
  isManaged?: boolean;
  /** A framework makes its instances, and gives them to untyped code through refs, queries or the document. */
  isMadeOutside?: boolean;
}

export interface Member {
  id: MemberId;
  owner: TypeId;
  name: string;
  /** `User.func`, or `User::func`. */
  qualifiedName: string;
  language: Language;
  location: Location;
  /** Further places of its name that get the lens, such as an out-of-line definition. */
  alsoAt?: Location[];
  /** The whole declaration, overloads included, without its doc comment. */
  extent: Range;
  tags: string[];
  /** `override`, a traits specialisation, a tagged friend. */
  saysWhy?: boolean;
  isPrivate?: boolean;
  /** A call through a base class that has this name lands here, and the reverse. */
  isVirtual?: boolean;
  /** No compiler checks the code around it, as in plain JavaScript. */
  isUnchecked?: boolean;
  /** A data field: it counts as a member only where a type reads it (`T["Row"]`). */
  isData?: boolean;
  /** Listing an object's keys does not show it. */
  isUnlisted?: boolean;
  /** Its workspace is read without inferred types or flows. */
  isShallow?: boolean;
  /** A getter or setter, whose name says nothing of handlers. */
  isAccessor?: boolean;
  /** The language construct that calls members of this name. */
  protocol?: string;
}

/** A call or read through the member's own type. */
export interface Use {
  member: MemberId;
  at: Location;
  /** No compiler would notice the member's absence here. */
  isUnchecked?: boolean;
}

/** A member that a contract declares. */
export interface Hook {
  type: TypeId;
  name: string;
  at: Location;
  doc?: string;
  /** It is declared as a number, a string or a boolean, which no method is. */
  isData?: true;
}

/** What a type asks of the classes that are bound to it. */
export interface Contract {
  name: string;
  required: string[];
  optional: string[];
  /** Its callers are known only by their declarations, so every member of it counts as called. */
  isExternal?: boolean;
}

export interface ComputedKey {
  /** Its fixed ends. */
  prefix: string;
  suffix: string;
  /** The slots that hold the part between them. */
  slots: SlotId[];
  isCalled: boolean;
  /** It comes from listing the object's keys, which leaves out a class's methods. */
  isEnumerated?: boolean;
  /** The class or function that it stands in. */
  in: string;
}

/** An access by name to whatever is bound to one of the types `on`. */
export interface Call {
  /** Absent when the key is computed. */
  name?: string;
  key?: ComputedKey;
  at: Location;
  /** The receiver's types. */
  on: TypeId[];
  /** Where the name is declared, if not in `on`: it reaches the classes that name these types. */
  declaredIn?: TypeId[];
  /** Where the receiver comes from. */
  slots: SlotId[];
  /** `type` is a read in a type, such as `T["Row"]`. `string` is a string beside the object, which may name the member. */
  via: "class" | "contract" | "parameter" | "type" | "untyped" | "string";
  /** The language construct that makes the call, such as `JSON.stringify`. */
  protocol?: string;
  /** The place in a template that makes the call, such as `(click) in cart.html`. */
  markup?: string;
  /** The member that the call stands in: calling itself keeps no member alive. */
  within?: MemberId;
}

/** A string that travels beside a bound object, as in `later(cache, "sweep")`. */
export interface Key {
  text: string;
  slot: SlotId;
  at: Location;
  isChecked: boolean;
}

/** Values of the type `from` are used as the type `to`. Bindings chain. */
export interface Binding {
  from: TypeId;
  to: TypeId;
  /** `declared` is a heritage clause; a `cast` is not checked, so it carries only the classes that fit. */
  how: "declared" | "parameter" | "converted" | "cast";
  at: Location;
  /** The class or function that receives the value, if it is handed to one. */
  for?: string;
  contract?: Contract;
  /** Where the value goes. */
  slots?: SlotId[];
  keys?: Key[];
  /** Why the callers are out of sight, when `to` is `UNSEEN`. */
  reason?: string;
  /** No compiler checks this binding. */
  isUnchecked?: boolean;
  /** It travels as a type argument, so beyond the first few slots it is mixed up with what other users put in. */
  isCargo?: boolean;
  /** The one optional member that `from` shares with a contract of optional members: the compiler wants one. */
  onlyMatch?: string;
}

/** Values move between slots. */
export interface Flow {
  from: SlotId;
  to: SlotId;
  /** The function or class that takes them. */
  via?: string;
  /** As in a binding. */
  isCargo?: boolean;
}

export interface Registration {
  for: string;
  kind: Kind;
  confidence: Confidence;
  boundAt: Location[];
  calledAt: Location[];
  /** The contract's own declaration of the member. */
  contract?: { name: string; at?: Location; doc?: string };
}

/** A registration that the front end settled by itself. */
export interface Link {
  member: MemberId;
  registration: Registration;
  deletion: Deletion;
  /** Where the member goes as a function value. The calls that it comes to join the registration's. */
  slots?: SlotId[];
}

/**
 * Why not all callers are in sight. It covers one member, an owner's members, every member of a name, or the
 * members of every owner of a name.
 */
export interface Doubt {
  /** What a `folder` declares may get anywhere without its type, though only a use of its name there can reach a member. */
  about: "member" | "owner" | "name" | "owner-name" | "folder" | "substitute";
  /** The id, the name, the folder with its closing `/`, or the name of a file that a tool puts in a module's place. */
  subject: string;
  /** A clause that completes "Its callers are out of sight: …". */
  reason: string;
  at?: Location;
  /** The doubt falls if the workspace makes an instance of the class or touches the literal. With `used`, another file must use one of its members too. */
  unless?: "constructed" | "used";
}

/** A member makes objects of an owner for its callers. If those are out of sight, so are the objects' callers. */
export interface Product {
  owner: TypeId;
  maker: MemberId;
}

/** A sign that a member was meant as a callback. It counts only if nothing reaches the member. */
export interface Evidence {
  member: MemberId;
  /** A clause that completes "Nothing calls User.func: …". */
  text: string;
  at?: Location;
  /** The hook that its name nearly matches. */
  rename?: string;
  /** The tag that no longer holds. */
  staleTag?: string;
  breaksBuild?: boolean;
}

/** A member that a library needs, which the bound class lacks. */
export interface Missing {
  name: string;
  owner?: TypeId;
  ownerName: string;
  for: string;
  at: Location;
  calledAt: Location[];
  /** What happens without it, where that is not plain. */
  consequence?: string;
  /** A declaration that would satisfy the call, in the owner's language, on one line. */
  stub?: string;
  /** It falls if there is a doubt about this name. */
  unless?: string;
  /** It falls if a subclass of the owner has the name, since the value may be one. */
  unlessInHeir?: boolean;
}

/** Hooks that a library would call on this owner if it had them, and does without if not. */
export interface Offer {
  owner: TypeId;
  for: string;
  hooks: string[];
  at: Location;
}

export interface Notice {
  message: string;
  file?: string;
  line?: number;
}

export interface FileFacts {
  file: string;
  owners: Owner[];
  members: Member[];
  uses: Use[];
  hooks: Hook[];
  calls: Call[];
  bindings: Binding[];
  flows: Flow[];
  links: Link[];
  doubts: Doubt[];
  products: Product[];
  evidence: Evidence[];
  missing: Missing[];
  offers: Offer[];
  notices: Notice[];
  /** The classes that it makes instances of. */
  constructs?: TypeId[];
  /** Why the file was not read whole. */
  skipped?: string;
}

export function emptyFacts(file: string): FileFacts {
  return {
    file, owners: [], members: [], uses: [], hooks: [], calls: [], bindings: [], flows: [],
    links: [], doubts: [], products: [], evidence: [], missing: [], offers: [], notices: [],
  };
}
