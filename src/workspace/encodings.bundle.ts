// Its tables are half a megabyte, and nearly every file is UTF-8.
export { decode as fromBytes, encode as toBytes } from "iconv-lite";
