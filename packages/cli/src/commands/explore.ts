import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { explorerHtml } from "@gouge/report";
import { Failure } from "../errors.js";
import { printAnswer } from "../json.js";
import { writeAtomic } from "../store/files.js";
import { inFolder } from "../store/folder.js";
import { answer } from "../terminal/answer.js";
import { note, say } from "../terminal/messages.js";

export interface ExploreOptions {
  port: number;
  open: boolean;
  export?: string;
  overwrite?: boolean;
}

export async function explore({ port, open, export: folder, overwrite }: ExploreOptions): Promise<number> {
  const page = explorerHtml();
  if (folder !== undefined) {
    await inFolder(folder, /^index\.html$/, { overwrite }, () =>
      writeAtomic(join(folder, "index.html"), page),
    );
    say(`Wrote ${join(folder, "index.html")}. It works from disk, or from any web server.`);
    return 0;
  }
  const server = createServer(({ url }, response) => {
    const found = url?.split("?")[0] === "/";
    response
      .writeHead(found ? 200 : 404, { "content-type": "text/html; charset=utf-8" })
      .end(found ? page : "Not found");
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new Failure(
      `Cannot serve on port ${port} (${error.code}). Choose another --port, or leave it out.`,
    );
  });
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  say(`The explorer is at ${address}`);
  answer({ address });
  printAnswer();
  note("Press Ctrl-C to stop.");
  if (open && process.stdout.isTTY) {
    const opener = { darwin: "open", win32: "explorer" }[process.platform as string] ?? "xdg-open";
    spawn(opener, [address], { stdio: "ignore", detached: true })
      .on("error", () => note("Open that address in a browser."))
      .unref();
  }
  await once(server, "close");
  return 0;
}
