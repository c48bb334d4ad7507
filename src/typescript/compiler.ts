// The compiler that ts-morph ships. We walk its nodes rather than ts-morph's wrappers, which cost several times more.
export { ts } from "ts-morph";
export { getLibFiles, libFolderInMemoryPath as LIB_FOLDER } from "@ts-morph/common";
