// Starts a language server for the language that package.json contributes. The setting NAME.server, where NAME is
// that of the extension, holds its command. The extension for .ag files and those of `agw extension` share this file.
"use strict";

const vscode = require("vscode");
const { LanguageClient, RevealOutputChannelOn, State } = require("vscode-languageclient/node");

/** @typedef {{ name: string, displayName: string, contributes: { languages: { id: string }[] } }} Manifest */

/** @type {LanguageClient | undefined} */
let client;

/** Starting and stopping take time, and each waits for the one before. */
let pending = Promise.resolve();

/** @param {Manifest} manifest @param {vscode.OutputChannel} outputChannel */
async function start({ name, displayName, contributes }, outputChannel) {
  /** @type {string[]} */
  const [command = "", ...args] = vscode.workspace.getConfiguration(name).get("server", []);
  const documentSelector = contributes.languages.flatMap(({ id }) =>
    ["file", "untitled"].map((scheme) => ({ language: id, scheme })),
  );
  const options = { documentSelector, outputChannel, revealOutputChannelOn: RevealOutputChannelOn.Never };
  client = new LanguageClient(name, displayName, { command, args }, options);
  try {
    await client.start();
  } catch {
    const message = `Cannot start "${command}". The setting ${name}.server holds the language server's command.`;
    void vscode.window.showErrorMessage(message, "Open the Setting").then((choice) => {
      if (choice) void vscode.commands.executeCommand("workbench.action.openSettings", `${name}.server`);
    });
  }
}

async function stop() {
  // A server that does not end in time is killed, which is as good.
  if (client?.state === State.Running) await client.stop().catch(() => undefined);
  client = undefined;
}

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  /** @type {Manifest} */
  const manifest = context.extension.packageJSON;
  const output = vscode.window.createOutputChannel(manifest.displayName);
  const restart = () => {
    pending = pending.then(stop).then(() => start(manifest, output));
  };
  const onChange = vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration(`${manifest.name}.server`)) restart();
  });
  context.subscriptions.push(output, onChange);
  restart();
}

function deactivate() {
  return pending.then(stop);
}

module.exports = { activate, deactivate };
