// How a framework is described: by tables of names, which the TypeScript front end matches against the code.

/** A name as its package exports it. A global has the module `""`. */
export interface Imported {
  module: string;
  name: string;
}

/** One kind of class that a framework calls. A class has the role if it has one of the decorators or bases. */
export interface Role {
  /** What a lens calls it, if not by its framework's name. */
  label?: string;
  decorators?: readonly string[];
  bases?: readonly string[];
  /** The class must also have all of these members. */
  having?: readonly string[];
  hooks: readonly string[];
  staticHooks?: readonly string[];
  /** The hooks that an object given to the base's constructor may have. */
  options?: readonly string[];
  /** The base's other methods. With this list the base is known whole, even if its package is missing. */
  inherited?: readonly string[];
  /** It has a template, so libraries take the class in order to show it. */
  isView?: boolean;
  /** Its instances are DOM elements. */
  isElement?: boolean;
}

export interface Framework {
  name: string;
  /** The modules that its names are imported from. */
  modules: RegExp;
  /** For one that needs no import: what the text of a file that uses it holds. */
  sign?: RegExp;
  roles: readonly Role[];
  /** The members of each interface. An optional one ends in `?`. */
  interfaces?: Readonly<Record<string, readonly string[]>>;
  /** Hooks that run only on a class with a role, and whose names nothing else would have. */
  lifecycle?: {
    hooks: readonly string[];
    runsOn: string;
    /** The start of a hook's name, which people leave out or get wrong. */
    prefix?: RegExp;
  };
  /** Decorators that make the framework call the member. */
  callingDecorators?: readonly string[];
  /** Those of them under which the framework goes on to call the members of the result, as GraphQL does. */
  resolvingDecorators?: readonly string[];
  /** Decorators that call nothing. Any decorator that is listed nowhere makes its target `unknown`. */
  inertDecorators?: RegExp;
  /** The options, functions and provider tokens that take a class or an instance, each with the hooks that it calls. */
  takers?: Readonly<Record<string, readonly string[]>>;
  /** The objects whose members it calls by strings, and the functions that take those, where one of the packages is a dependency. */
  tables?: { names: RegExp; callers: readonly string[]; packages: readonly string[] };
  /** Functions that only give their argument back, or a proxy of it, and call none of its members. */
  holders?: readonly string[];
  /** Tags of template literals that hold markup. */
  templateTags?: readonly string[];
  /** For each module, declarations of what carries a type through it. They are used if it is not installed. */
  standIns?: Readonly<Record<string, string>>;
}

/** Splits a list that is written as one text. */
export const words = (text: string): string[] => text.trim().split(/\s+/);

/** Gives each of the names the same hooks. */
export const each = (names: string, hooks: readonly string[]): Record<string, readonly string[]> =>
  Object.fromEntries(words(names).map((name) => [name, hooks]));

/** A table's own entry: `constructor` is none. */
export function entryOf<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}
