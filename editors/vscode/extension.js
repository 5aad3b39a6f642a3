const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = async () => {
  const command = vscode.workspace.getConfiguration("scotch").get("path");
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "scotch" }));
  client = new LanguageClient("scotch", "Scotch", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    client = undefined;
    vscode.window.showErrorMessage(`Cannot start "${command} lsp". Put scotch on PATH, or set scotch.path.`);
  }
};

exports.deactivate = () => client?.stop();
