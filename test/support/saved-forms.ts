import iconv from "iconv-lite";

const encoded = (encoding, addBOM) => (text) => iconv.encode(text, encoding, { addBOM });

/** Ways in which people save a file. `remark` is text for a comment that the form can hold. */
export const SAVED_FORMS = {
  "UTF-8 with emoji": { remark: "größe 👩‍💻 表", save: encoded("utf8", false) },
  "UTF-8 with a byte-order mark": { remark: "größe", save: encoded("utf8", true) },
  "UTF-16 LE": { remark: "größe 😀", save: encoded("utf16le", true) },
  "UTF-16 BE": { remark: "größe 😀", save: encoded("utf16be", true) },
  "UTF-16 LE without a mark": { remark: "größe", save: encoded("utf16le", false) },
  "UTF-16 BE without a mark": { remark: "größe", save: encoded("utf16be", false) },
  "UTF-32": { remark: "größe 😀", save: encoded("utf32le", true) },
  "Latin-1": { remark: "détérioré Müller ©", save: encoded("latin1", false) },
  "Latin-1 that is also valid Shift-JIS": { remark: "Müller résumés", save: encoded("latin1", false) },
  "Windows-1252": { remark: "don’t — “5 €” …", save: encoded("windows1252", false) },
  "Shift-JIS": { remark: "コールバックの表", save: encoded("shift_jis", false) },
  "Shift-JIS that ends in a backslash byte": { remark: "表", save: encoded("shift_jis", false) },
  CRLF: { remark: "plain", save: (text) => Buffer.from(text.replaceAll("\n", "\r\n")) },
  "lone CR": { remark: "plain", save: (text) => Buffer.from(text.replaceAll("\n", "\r")) },
  "mixed line ends": {
    remark: "plain",
    save: (text) => Buffer.from(text.split("\n").reduce((all, line, index) => all + ["\r\n", "\n", "\r"][index % 3] + line)),
  },
  tabs: { remark: "a\tb", save: (text) => Buffer.from(text.replace(/^ +/gm, (spaces) => "\t".repeat(spaces.length))) },
  "a Unicode line separator": { remark: "one\u2028", save: encoded("utf8", false) },
};
