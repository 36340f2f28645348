// Starts `morphc lsp`, and starts it again when its settings change.
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { contributes } = require("./package.json");

let client;

function start() {
  const settings = workspace.getConfiguration("morphc");
  const server = { command: settings.get("path"), args: ["lsp", ...settings.get("arguments")] };
  const documentSelector = contributes.languages.flatMap(({ id }) =>
    ["file", "untitled"].map((scheme) => ({ scheme, language: id })),
  );
  client = new LanguageClient("morphc", "morphc", server, { documentSelector });
  return client.start();
}

function stop() {
  return client?.isRunning() ? client.stop() : undefined;
}

exports.activate = (context) => {
  context.subscriptions.push(
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("morphc")) {
        await stop();
        await start();
      }
    }),
  );
  return start();
};

exports.deactivate = stop;
