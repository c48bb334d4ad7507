// The build fills these in. Tests that run the sources get the fallbacks.
declare const PRODUCT_VERSION: string | undefined;
declare const PRODUCT_BUILD: string | undefined;

export const VERSION = typeof PRODUCT_VERSION === "string" ? PRODUCT_VERSION : "0.0.0";
/** A digest of the product's own code, so that no cache outlives the code that wrote it. */
export const BUILD = typeof PRODUCT_BUILD === "string" ? PRODUCT_BUILD : "source";
