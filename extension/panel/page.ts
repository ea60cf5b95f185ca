import { Uri, type Webview } from "vscode";

/** Loads the page. Its policy allows our own script, style sheet and icon font, and nothing inline. */
export function loadPage(webview: Webview, extensionUri: Uri): void {
  const dist = Uri.joinPath(extensionUri, "dist");
  const file = (name: string): string => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
  const own = webview.cspSource;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; script-src ${own}; style-src ${own}; font-src ${own}">
    <title>Logwright</title>
    <link rel="stylesheet" href="${file("panel.css")}">
  </head>
  <body><script src="${file("panel.js")}"></script></body>
</html>`;
}
