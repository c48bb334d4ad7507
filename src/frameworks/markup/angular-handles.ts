// A template's `#ref` and the class behind it meet in a handle, a made-up type, so that neither needs the other's file.

const handle = (text: string): string => `<angular ${text}>`;
const ANY_ELEMENT = handle("*");

export const exportedAs = (name: string): string => handle(`#${name.trim()}`);

export const handleOfPipe = (name: string): string => handle(`|${name}`);

export function handlesOfElement(tag: string, attributes: readonly string[]): string[] {
  return [handle(tag.replace(/^:\w+:/, "")), ...attributes.map((name) => handle(`[${name}]`)), ANY_ELEMENT];
}

/** One part of each alternative is enough: to match too many elements only keeps a member alive. */
export function handlesOfSelector(selector: string | undefined): string[] {
  if (selector === undefined) return [ANY_ELEMENT];
  return selector.replace(/:not\([^)]*\)/g, "").split(",").map((alternative) => {
    const attribute = /\[([^\]=]+)/.exec(alternative)?.[1];
    const tag = /^\s*([\w-]+)/.exec(alternative)?.[1];
    return attribute ? handle(`[${attribute.trim()}]`) : tag ? handle(tag) : ANY_ELEMENT;
  });
}
