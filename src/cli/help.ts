export const HELP = `Callback Lens finds methods that only a template, a generic or a framework calls,
and callbacks that nothing calls any more. It reads TypeScript, JavaScript and C++.

Usage
  callback-lens scan  [DIR]          report; exits 0 whatever it finds
  callback-lens check [DIR]          the same, and exits 1 on a finding at or above --fail-on
  callback-lens why   MEMBER [DIR]   who registers and calls it, and what deleting it does
  callback-lens fix   [DIR]          add the missing @callbackFor tags
  callback-lens lsp --stdio          the language server, for any editor

  MEMBER is a name (func, User.func, User::func) or a place (src/user.ts:12).

Options
  --format FORMAT         text (default), json, sarif or html
  --output FILE           write the result to a file
  --fail-on SEVERITY      for check: error, warning (default) or info
  --since REF             compare with a git ref, to catch removed callbacks
  --baseline FILE         leave out the findings that the file accepts
  --write-baseline FILE   accept today's findings
  --project FOLDER        report on one part of DIR, without calling what the rest uses dead; may be repeated
  --no-cache              neither read nor write the facts of an earlier scan
  --dry-run               for fix: print a diff, and change nothing
  -h, --help              this text
  -v, --version           the version

Settings are read from DIR/callback-lens.json. A wrong call or a bad config exits 2.
`;
