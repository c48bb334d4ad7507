// Nine tenths of the extension's code. It is a bundle of its own, so that activation does not wait for it.
export { CloseAction, ErrorAction, LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
