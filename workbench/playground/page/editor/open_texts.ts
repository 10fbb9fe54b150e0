// The texts that a language server has been told of. One editor shows them in turn, and each stays open after it.
import { type LSPClient, LSPPlugin, Workspace, type WorkspaceFile } from "@codemirror/lsp-client";
import { ChangeSet, type Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";

class OpenText implements WorkspaceFile {
  readonly languageId = "";
  version = 0;
  view: EditorView | null = null;

  /** `doc` is the text as the server has it. */
  constructor(
    readonly uri: string,
    public doc: Text,
  ) {}

  getView(): EditorView | null {
    return this.view;
  }
}

export class OpenTexts extends Workspace {
  files: OpenText[] = [];

  /** `display` brings a file into the editor, and gives null if the work has no such file. */
  constructor(
    client: LSPClient,
    private readonly display: (uri: string) => EditorView | null,
  ) {
    super(client);
  }

  /** Opens a text with no editor. */
  openText(uri: string, text: Text): OpenText {
    const known = this.files.find((file) => file.uri === uri);
    if (known) return known;
    const file = new OpenText(uri, text);
    this.files.push(file);
    this.client.didOpen(file);
    return file;
  }

  openFile(uri: string, _languageId: string, view: EditorView): void {
    this.openText(uri, view.state.doc).view = view;
  }

  /** The editor must call `client.sync()` before it turns to another file. */
  closeFile(uri: string): void {
    for (const file of this.files) if (file.uri === uri) file.view = null;
  }

  syncFiles() {
    return this.files.flatMap((file) => {
      const { view, doc: prevDoc } = file;
      if (!view || view.state.doc === prevDoc) return [];
      file.doc = view.state.doc;
      file.version++;
      LSPPlugin.get(view)?.clear();
      const changes = ChangeSet.of({ from: 0, to: prevDoc.length, insert: file.doc }, prevDoc.length);
      return [{ file, prevDoc, changes }];
    });
  }

  override displayFile(uri: string): Promise<EditorView | null> {
    return Promise.resolve(this.display(uri));
  }
}
